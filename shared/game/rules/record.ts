/**
 * A record is a few whole numbers under a stamp: the round, and for a seat's records its occupant. Under any other
 * stamp it reads as all zeros. So nobody has to reset anything when a round starts or a seat changes hands.
 */
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import type { EntityId } from '../../netcode/core/entities';

/** Whatever the netcode saves and restores. */
export interface Entity {
  readonly id: EntityId;
  save(out: ByteWriter): void;
  /** May throw a DecodeError. */
  restore(from: ByteReader): void;
  /** Whether what was restored is within its limits. */
  isSound(): boolean;
}

export const MAX_FRAME = 0xffffffff;
/** More than any count reaches in a month of play. */
export const MAX_COUNT = 0x7fffff;

export const stampOf = (round: number, occupant: number): number => occupant * 0x10000 + round;

export class StampedRecord<Field extends string> implements Entity {
  private stamp = 0;
  private readonly fields: Field[];
  private readonly blank: Record<Field, number>;
  private readonly values: Record<Field, number>;

  /** `limits` names the fields, and gives the largest value of each. */
  constructor(
    readonly id: EntityId,
    private readonly limits: Readonly<Record<Field, number>>,
  ) {
    this.fields = Object.keys(limits) as Field[];
    this.blank = { ...limits };
    for (const field of this.fields) this.blank[field] = 0;
    this.values = { ...this.blank };
  }

  read(stamp: number): Readonly<Record<Field, number>> {
    return stamp === this.stamp ? this.values : this.blank;
  }

  /** Call this only inside a claim. */
  write(stamp: number, values: Record<Field, number>): void {
    this.stamp = stamp;
    for (const field of this.fields) this.values[field] = Math.min(values[field], this.limits[field]);
  }

  save(out: ByteWriter): void {
    out.varint(this.stamp);
    for (const field of this.fields) out.varint(this.values[field]);
  }

  restore(from: ByteReader): void {
    this.stamp = from.varint();
    for (const field of this.fields) this.values[field] = from.varint();
  }

  isSound(): boolean {
    return this.fields.every((field) => this.values[field] <= this.limits[field]);
  }
}
