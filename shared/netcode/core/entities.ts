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
export const MAX_PROPS = 4096;
export const PRIVATE_RECORDS_PER_SEAT = 4;
export const MAX_SHARED_RECORDS = 256;
export const MAX_RECORDS_PER_CLAIM = 32;

/** The most bytes that one entity's state may take. */
export const MAX_STATE_BYTES = 512;
/** The most bytes that one seat's input may take. */
export const MAX_INPUT_BYTES = 16;

/** The first props have ids of one byte. The rest come after the records, so a small game has only small ids. */
const NEAR_PROPS = 112;
const FIRST_PROP = MAX_SEATS;
const FIRST_PRIVATE = FIRST_PROP + NEAR_PROPS;
const FIRST_SEAT_RECORD = FIRST_PRIVATE + MAX_SEATS * PRIVATE_RECORDS_PER_SEAT;
/** The host record that says what is being played. */
export const SETUP_RECORD: EntityId = FIRST_SEAT_RECORD + MAX_SEATS;
const FIRST_SHARED = SETUP_RECORD + 1;
const FIRST_FAR_PROP = FIRST_SHARED + MAX_SHARED_RECORDS;
/** Every id is below this. */
export const ENTITY_COUNT = FIRST_FAR_PROP + MAX_PROPS - NEAR_PROPS;

/** Without this, a number that is too large would be the id of some other entity. */
function below(count: number, index: number, what: string): number {
  if (Number.isInteger(index) && index >= 0 && index < count) return index;
  throw new RangeError(`there is no ${what} ${index}: they are numbered from 0 to ${count - 1}`);
}

export const checkSeat = (seat: Seat): Seat => below(MAX_SEATS, seat, 'seat');

/** An avatar's id is its seat's number. */
export const avatarId = (seat: Seat): EntityId => checkSeat(seat);
export const propId = (index: number): EntityId =>
  below(MAX_PROPS, index, 'prop') + (index < NEAR_PROPS ? FIRST_PROP : FIRST_FAR_PROP - NEAR_PROPS);
export const privateRecordId = (seat: Seat, slot: number): EntityId =>
  FIRST_PRIVATE + checkSeat(seat) * PRIVATE_RECORDS_PER_SEAT + below(PRIVATE_RECORDS_PER_SEAT, slot, 'private record');
export const privateRecordsOf = (seat: Seat): EntityId[] =>
  Array.from({ length: PRIVATE_RECORDS_PER_SEAT }, (_, slot) => privateRecordId(seat, slot));
/** The host record that says who sits in a seat. */
export const seatRecordId = (seat: Seat): EntityId => FIRST_SEAT_RECORD + checkSeat(seat);
export const sharedRecordId = (index: number): EntityId =>
  FIRST_SHARED + below(MAX_SHARED_RECORDS, index, 'shared record');

export const isBody = (entity: EntityId): boolean => entity < FIRST_PRIVATE || entity >= FIRST_FAR_PROP;
export const isAvatar = (entity: EntityId): boolean => entity < FIRST_PROP;
export const isPrivateRecord = (entity: EntityId): boolean => entity >= FIRST_PRIVATE && entity < FIRST_SEAT_RECORD;
export const isHostRecord = (entity: EntityId): boolean => entity >= FIRST_SEAT_RECORD && entity < FIRST_SHARED;

export const seatOfPrivateRecord = (entity: EntityId): Seat =>
  Math.floor((entity - FIRST_PRIVATE) / PRIVATE_RECORDS_PER_SEAT);

/** An entity as a program would write it, for an error's message. */
export function nameOf(entity: EntityId): string {
  const name = (maker: string, ...numbers: number[]): string => `entity ${entity}, ${maker}(${numbers.join(', ')}),`;
  if (isAvatar(entity)) return name('avatarId', entity);
  if (isBody(entity))
    return name('propId', entity - (entity < FIRST_PRIVATE ? FIRST_PROP : FIRST_FAR_PROP - NEAR_PROPS));
  if (isPrivateRecord(entity))
    return name('privateRecordId', seatOfPrivateRecord(entity), (entity - FIRST_PRIVATE) % PRIVATE_RECORDS_PER_SEAT);
  if (entity === SETUP_RECORD) return `entity ${entity}, SETUP_RECORD,`;
  return isHostRecord(entity)
    ? name('seatRecordId', entity - FIRST_SEAT_RECORD)
    : name('sharedRecordId', entity - FIRST_SHARED);
}

/** A set of seats, one bit each. */
export type SeatMask = number;

export const hasSeat = (mask: SeatMask, seat: Seat): boolean => seat < MAX_SEATS && (mask & (1 << seat)) !== 0;
