/**
 * An entity is a number, and the number alone says what kind of thing it is and whose it is. That lets a relay
 * enforce who may write what while knowing nothing of the game.
 *
 * **Bodies** change continuously. Everybody predicts them, and a wrong guess is corrected.
 *  - an *avatar* is the body that a seat's input steers;
 *  - a *prop* is a loose body that anybody may push.
 *
 * **Records** hold discrete facts that must never be decided twice. They change only through a claim.
 *  - a *shared* record (a gem) may be claimed by anybody;
 *  - a *private* record (a score) only by whoever plays its seat;
 *  - a *host* record (the round's set-up, who sits in a seat) is written by the host and only read by the rules.
 */
export type EntityId = number;

/** A place for one player or bot, from 0 to `MAX_SEATS - 1`. */
export type Seat = number;

export const MAX_SEATS = 16;
export const MAX_PROPS = 112;
export const PRIVATE_RECORDS_PER_SEAT = 4;
export const MAX_SHARED_RECORDS = 256;

/** The most bytes that one entity's state may take. */
export const MAX_STATE_BYTES = 64;
/** The most bytes that one seat's input may take. */
export const MAX_INPUT_BYTES = 8;

const FIRST_PROP = MAX_SEATS;
export const BODY_COUNT = FIRST_PROP + MAX_PROPS;
const FIRST_PRIVATE = BODY_COUNT;
const FIRST_SEAT_RECORD = FIRST_PRIVATE + MAX_SEATS * PRIVATE_RECORDS_PER_SEAT;
/** The host record that says what is being played. */
export const SETUP_RECORD: EntityId = FIRST_SEAT_RECORD + MAX_SEATS;
const FIRST_SHARED = SETUP_RECORD + 1;
export const ENTITY_COUNT = FIRST_SHARED + MAX_SHARED_RECORDS;

/** An avatar's id is its seat's number. */
export const avatarId = (seat: Seat): EntityId => seat;
export const propId = (index: number): EntityId => FIRST_PROP + index;
export const privateRecordId = (seat: Seat, slot: number): EntityId =>
  FIRST_PRIVATE + seat * PRIVATE_RECORDS_PER_SEAT + slot;
export const privateRecordsOf = (seat: Seat): EntityId[] =>
  Array.from({ length: PRIVATE_RECORDS_PER_SEAT }, (_, slot) => privateRecordId(seat, slot));
/** The host record that says who sits in a seat. */
export const seatRecordId = (seat: Seat): EntityId => FIRST_SEAT_RECORD + seat;
export const sharedRecordId = (index: number): EntityId => FIRST_SHARED + index;

export const isBody = (entity: EntityId): boolean => entity < BODY_COUNT;
export const isAvatar = (entity: EntityId): boolean => entity < FIRST_PROP;
export const isPrivateRecord = (entity: EntityId): boolean => entity >= FIRST_PRIVATE && entity < FIRST_SEAT_RECORD;
export const isHostRecord = (entity: EntityId): boolean => entity >= FIRST_SEAT_RECORD && entity < FIRST_SHARED;

export const seatOfPrivateRecord = (entity: EntityId): Seat =>
  Math.floor((entity - FIRST_PRIVATE) / PRIVATE_RECORDS_PER_SEAT);

/** A set of seats, one bit each. */
export type SeatMask = number;

export const hasSeat = (mask: SeatMask, seat: Seat): boolean => seat < MAX_SEATS && (mask & (1 << seat)) !== 0;
