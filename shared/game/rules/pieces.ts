/**
 * The bodies of the game: a sphere, plus what the rules remember about it. Like records, they carry the round that
 * they belong to. One left over from another round counts as standing at home, and the next step puts it there.
 */
import { Vec3 as Vector } from 'cannon-es';
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { avatarId, type EntityId, MAX_SEATS, privateRecordId, type Seat } from '../../netcode/core/entities';
import { NOBODY } from '../events';
import type { MarbleInput } from '../input';
import { Sphere } from '../physics/sphere';
import { type SeatInfo, VACANT_SEAT } from '../setup';
import { type Build, MARBLE, MEGA_MARBLE } from '../tuning';
import { POWER_UPS, type Vec3 } from '../view';
import { type Entity, MAX_FRAME, StampedRecord } from './record';
import { Run } from './run';
import { creditRecord, ScoreRecord } from './scores';

export interface Pose {
  position: Readonly<{ x: number; y: number; z: number }>;
  velocity: Readonly<{ x: number; y: number; z: number }>;
  /** Changes whenever the body is teleported. */
  life: number;
}

/** A seat and the low byte of its occupant, so that a newcomer is not taken for the player who left. */
export type Signature = number;
export const seatOf = (signature: Signature): Seat => signature & 0xff;
const isSignature = (signature: Signature): boolean => signature === NOBODY || seatOf(signature) < MAX_SEATS;

/** The frames that a marble takes to grow to mega size. */
export const FULL_GROWTH = 24;
/** The frames that the match ball must spend in a goal. */
export const GOAL_FRAMES = 30;

const STANDING = new Vector();

export abstract class Piece implements Entity {
  readonly body: Sphere;
  // These follow from the host's records, and are not saved.
  present = false;
  home: Readonly<Vec3> = [0, 0, 0];
  currentStamp = 0;

  /** The stamp under which it was last put at home. */
  stamp = 0;
  /** Counts teleports from 1. It is 0 only before the first. */
  life = 0;
  /** The last kick-off that it was put back for. */
  kickOff = 0;
  lastTouch: Signature = NOBODY;
  /** How long it has been out of play: a marble below the arena, or the match ball in a goal. */
  outFrames = 0;

  private readonly homePosition = new Vector();
  private readonly shown: Pose = { position: STANDING, velocity: STANDING, life: 0 };

  constructor(
    readonly id: EntityId,
    build: Build,
  ) {
    this.body = new Sphere(id, build);
  }

  get isCurrent(): boolean {
    return this.stamp === this.currentStamp && this.life !== 0;
  }

  assign(stamp: number, home: Readonly<Vec3>): void {
    this.currentStamp = stamp;
    this.home = home;
    this.homePosition.set(Math.fround(home[0]), Math.fround(home[1]), Math.fround(home[2]));
  }

  /** Starts the round. The result does not depend on what the piece was before. */
  enter(kickOff: number): void {
    this.stamp = this.currentStamp;
    this.life = 0;
    this.kickOff = kickOff;
    this.teleport(this.home);
  }

  teleport(position: Readonly<Vec3>, velocity?: Readonly<Vec3>): void {
    this.body.teleport(position, velocity);
    this.life = (this.life % 255) + 1;
    this.lastTouch = NOBODY;
    this.outFrames = 0;
  }

  /** The same object on every call. */
  pose(): Pose {
    const { shown, isCurrent, currentStamp } = this;
    shown.position = isCurrent ? this.body.position : this.homePosition;
    shown.velocity = isCurrent ? this.body.velocity : STANDING;
    // A new round or a new occupant is a teleport too.
    shown.life = ((currentStamp + (currentStamp >>> 16)) & 0xff) * 256 + (isCurrent ? this.life : 1);
    return shown;
  }

  save(out: ByteWriter): void {
    this.body.save(out);
    out.u8(this.life);
    out.u8(this.kickOff);
    out.u16(this.lastTouch);
    out.u8(this.outFrames);
  }

  restore(from: ByteReader): void {
    this.body.restore(from);
    this.life = from.u8();
    this.kickOff = from.u8();
    this.lastTouch = from.u16();
    this.outFrames = from.u8();
  }

  isSound(): boolean {
    return this.body.isSound() && isSignature(this.lastTouch);
  }
}

export class Ball extends Piece {
  /** Which of the arena's goals it is in. */
  goal = 0;

  override enter(kickOff: number): void {
    super.enter(kickOff);
    this.goal = 0;
  }

  override save(out: ByteWriter): void {
    super.save(out);
    out.u16(this.stamp);
    out.u8(this.goal);
  }

  override restore(from: ByteReader): void {
    super.restore(from);
    this.stamp = from.u16();
    this.goal = from.u8();
  }

  override isSound(): boolean {
    return super.isSound() && this.goal <= 1 && this.outFrames <= GOAL_FRAMES;
  }
}

/** The frames that a marble spends below the arena before it comes back. */
export const FALL_FRAMES = 72;

/** A spare bit of the byte for `growth`, so that a marble outside a race pays nothing for its run. */
const HAS_RUN = 0x80;

/** A class of its own, because V8 gives a copy of NEUTRAL_INPUT fields in which every new fraction is garbage. */
class HeldInput implements MarbleInput {
  moveX = 0;
  moveZ = 0;
  jump = false;
  use = false;
  aimX = 0;
  aimZ = 0;
  back = false;
}

/** A seat's marble, and that seat's records. Read those under `currentStamp`. */
export class Marble extends Piece {
  info: SeatInfo = VACANT_SEAT;
  /** Decoded afresh in every step. */
  readonly input = new HeldInput();
  /** Its place on a course's starting grid, which follows from the host's records. */
  gridSlot = 0;

  /** From 0 to FULL_GROWTH. */
  growth = 0;
  /** How much longer `lastTouch` would earn a knock-out. */
  touchTicks = 0;
  /** Wraps at 256. */
  falls = 0;
  /** Who caused the latest fall. It outlives the respawn, so that a refused claim can be made again. */
  knockedOutBy: Signature = NOBODY;

  readonly run = new Run();

  readonly score;
  /** `kind` is 1 more than an index into POWER_UPS, or 0 for none. */
  readonly held;
  /** The power-up used last. The aim is two signed bytes, and `target` is the body that a shove struck, or NOBODY. */
  readonly active;
  /** The value of `falls` that was last claimed as a knock-out. */
  readonly fallsClaimed;
  readonly credit;

  constructor(readonly seat: Seat) {
    super(avatarId(seat), MARBLE);
    const kind = POWER_UPS.length;
    const use = { kind, frame: MAX_FRAME, falls: 255, aimX: 255, aimZ: 255, target: NOBODY };
    this.score = new ScoreRecord(seat);
    this.held = new StampedRecord(privateRecordId(seat, 1), { kind });
    this.active = new StampedRecord(privateRecordId(seat, 2), use);
    this.fallsClaimed = new StampedRecord(privateRecordId(seat, 3), { falls: 255 });
    this.credit = creditRecord(seat);
  }

  get signature(): Signature {
    return (this.info.occupant & 0xff) * 256 + this.seat;
  }

  growTo(growth: number): void {
    const share = growth / FULL_GROWTH;
    this.growth = growth;
    this.body.resize(
      MARBLE.radius + (MEGA_MARBLE.radius - MARBLE.radius) * share,
      MARBLE.mass + (MEGA_MARBLE.mass - MARBLE.mass) * share,
    );
  }

  /** Call this only inside a claim that lists `credit`. */
  addCredit(): void {
    this.credit.write(this.currentStamp, { points: this.credit.read(this.currentStamp).points + 1 });
  }

  override enter(kickOff: number): void {
    super.enter(kickOff);
    this.growTo(0);
    this.touchTicks = this.falls = 0;
    this.knockedOutBy = NOBODY;
    this.run.clear();
  }

  override save(out: ByteWriter): void {
    super.save(out);
    out.u32(this.stamp);
    const hasRun = !this.run.isBlank;
    out.u8(this.growth | (hasRun ? HAS_RUN : 0));
    out.u8(this.touchTicks);
    out.u8(this.falls);
    out.u16(this.knockedOutBy);
    if (hasRun) this.run.save(out);
  }

  override restore(from: ByteReader): void {
    super.restore(from);
    this.stamp = from.u32();
    const growth = from.u8();
    this.growTo(growth & ~HAS_RUN);
    this.touchTicks = from.u8();
    this.falls = from.u8();
    this.knockedOutBy = from.u16();
    if (growth & HAS_RUN) this.run.restore(from);
    else this.run.clear();
  }

  override isSound(): boolean {
    const inRange = this.growth <= FULL_GROWTH && this.outFrames <= FALL_FRAMES;
    return super.isSound() && inRange && isSignature(this.knockedOutBy) && this.run.isSound();
  }
}
