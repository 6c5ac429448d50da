/** One entity that can hold a body: a player's, a spawned one, or none. The rules see only its `body`, a plain object. */
import { ByteReader, ByteWriter, DecodeError, NO_BYTES, sameBytes } from '../core/bytes';
import { isAvatar, MAX_SEATS, MAX_STATE_BYTES, type EntityId, type Seat } from '../core/entities';
import type { Bag, Shape } from './shape';

const SERIALS = 2 ** 16;
/** A spawned body's id is its owner and its serial number in one. The ids below this are the players'. */
const OWNERS = 2 * MAX_SEATS;

const scratch = new ByteWriter(MAX_STATE_BYTES);

interface Header {
  /** Zero while it is empty. It changes at each teleport. */
  life: number;
  /** A spawned body's number among its owner's. For an avatar, how many it has spawned. */
  serial: number;
  /** For an avatar: which of its seat's players this is. */
  occupant: number;
}

export class Slot implements Header {
  life = 0;
  serial = 0;
  occupant = 0;
  body: Bag;
  /** The state as of the last `commit` or `restore`. */
  private state = NO_BYTES;

  /** `extras` are the members that its body has besides its fields and its id. */
  constructor(
    readonly entity: EntityId,
    readonly shape: Shape,
    readonly owner: Seat | undefined,
    private readonly extras: Bag,
  ) {
    this.body = extras;
    this.commit();
  }

  get id(): number {
    return isAvatar(this.entity) ? this.entity : (this.serial + 1) * OWNERS + (this.owner ?? MAX_SEATS);
  }

  /** A new object, so that one which the rules have despawned never comes back to life in their hands. */
  fill(values?: Bag): Bag {
    this.life = (this.life % 255) + 1;
    return (this.body = Object.seal({ id: this.id, ...this.extras, ...this.shape.make(values) }));
  }

  teleport(): void {
    this.life = (this.life % 255) + 1;
  }

  takeSerial(): number {
    const { serial } = this;
    this.serial = (serial + 1) % SERIALS;
    return serial;
  }

  /** Rounds the body to what its bytes can hold. Returns whether those have changed. */
  commit(): boolean {
    const isAvatars = isAvatar(this.entity);
    scratch.offset = 0;
    scratch.u8(this.life);
    if (this.life > 0 || isAvatars) scratch.u16(this.serial);
    if (isAvatars) scratch.u16(this.occupant);
    if (this.life > 0) {
      const fieldsAt = scratch.offset;
      this.shape.write(this.body, scratch);
      this.shape.read(new ByteReader(scratch.buffer, fieldsAt), this.body);
    }
    if (sameBytes(scratch.buffer.subarray(0, scratch.offset), this.state)) return false;
    this.state = scratch.take();
    return true;
  }

  save(out: ByteWriter): void {
    for (const byte of this.state) out.u8(byte);
  }

  restore(from: ByteReader): void {
    Object.assign(this, this.readHeader(from));
    if (this.life > 0) {
      if (this.body === this.extras) this.body = Object.seal({ id: 0, ...this.extras, ...this.shape.make() });
      this.shape.read(from, this.body).id = this.id;
    }
    this.commit();
  }

  isValid(state: Uint8Array): boolean {
    const from = new ByteReader(state);
    try {
      if (this.readHeader(from).life > 0) this.shape.read(from, {});
      return from.remaining === 0;
    } catch (error) {
      if (error instanceof DecodeError) return false;
      throw error;
    }
  }

  /** There is no way between two bodies, or between the two ends of a teleport. */
  blend(from: Uint8Array, to: Uint8Array, share: number): void {
    const [near, far] = share < 1 ? [from, to] : [to, from];
    this.restore(new ByteReader(far));
    const [{ life, id }, other] = [this, { ...this.body }];
    this.restore(new ByteReader(near));
    if (life === 0 || life !== this.life || id !== this.id) return;
    this.shape.blend({ ...this.body }, other, share < 1 ? share : 1 - share, this.body);
    this.commit();
  }

  private readHeader(from: ByteReader): Header {
    const [life, isAvatars] = [from.u8(), isAvatar(this.entity)];
    return { life, serial: life > 0 || isAvatars ? from.u16() : 0, occupant: isAvatars ? from.u16() : 0 };
  }
}
