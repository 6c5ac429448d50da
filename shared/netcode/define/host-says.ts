/** The host records of a defined game: one for each seat, and one with the seed of its chance. */
import { MAX_STATE_BYTES } from '../core/entities';
import { field } from './fields';
import { Shape } from './shape';

/** An occupant of zero stands for nobody. */
export type SeatInfo = { occupant: number; isAway: boolean };

export const SEAT_SHAPE = new Shape('seat', { occupant: field.int(0, 0xffff), isAway: field.bool() }, MAX_STATE_BYTES);
export const SEED_SHAPE = new Shape('host', { seed: field.int(0, 2 ** 32 - 1) }, MAX_STATE_BYTES);

export const encodeSeat = (info?: SeatInfo): Uint8Array => SEAT_SHAPE.encode(SEAT_SHAPE.make(info));
export const encodeSeed = (seed: number): Uint8Array => SEED_SHAPE.encode({ seed });
