/** A defined game's records as its host reads and writes them. That needs no simulation, so it works on a relay too. */
import { SETUP_RECORD, type EntityId, type Seat } from '../core/entities';
import { saveAll, type InitialStates } from '../core/states';
import type { NetServer } from '../core/net-server';
import { Seats } from '../session/seats';
import type { DefinedGame } from './defined-game';
import { show } from './fields';
import { encodeSeat, encodeSeed, type SeatInfo } from './host-says';
import { wholeNumber } from './options';
import type { Records, Schema, SeenPlayer } from './schema';
import type { Bag, Shape } from './shape';

export type HostsServer = Pick<NetServer, 'frame' | 'publish' | 'vacate' | 'trueState'>;

type Change<R> = R extends readonly (infer One)[] ? readonly (Partial<One> | undefined)[] : Partial<R>;

/** A write replaces the whole record: the fields that it leaves out are set to what is read here at that moment. */
export interface RecordsOfHost<S extends Schema> {
  /** With no prediction in them. */
  readonly records: Records<S>;
  playerRecord(seat: Seat): SeenPlayer<S>['record'];
  /** For an array of records, it takes an array, and leaves those alone for which that has nothing. */
  write<Name extends keyof Records<S> & string>(name: Name, values: Change<Records<S>[Name]>): void;
  writePlayer(seat: Seat, values: Partial<SeenPlayer<S>['record']>): void;
}

export class HostRecords {
  readonly seats: Seats<SeatInfo>;
  private readonly initial: InitialStates;
  /** What has been written since the server's last frame. A server that simulates shows it only on the next. */
  private written = { frame: -1, states: new Map<EntityId, Uint8Array>() };

  /** The game must be in its initial state. */
  constructor(
    private readonly game: DefinedGame,
    private readonly server: HostsServer,
    seed: number,
  ) {
    this.initial = saveAll(game);
    this.seats = new Seats(server, game.plan.seats.length, encodeSeat);
    server.publish(SETUP_RECORD, encodeSeed(wholeNumber('seed', seed, 0, 2 ** 32 - 1)));
  }

  /** Takes a seat, whose record starts afresh. Undefined if all are taken. */
  seatPlayer(): Seat | undefined {
    const seat = this.seats.take((occupant) => ({ occupant, isAway: false }));
    const record = seat === undefined ? undefined : this.game.plan.playerRecord.entities.at(seat);
    if (record !== undefined) this.publish(record, this.initial.get(record)!);
    return seat;
  }

  setAway(seat: Seat, isAway: boolean): void {
    const info = this.seats.infos[seat];
    if (info && info.isAway !== isAway) this.seats.publish(seat, { ...info, isAway });
  }

  get records(): Bag {
    return this.game.cells.arrange(({ entity, shape }) => this.read(entity, shape));
  }

  playerRecord(seat: Seat): Bag {
    const record = this.recordOf(seat);
    return record === undefined ? {} : this.read(record, this.game.plan.playerRecord.shape);
  }

  writePlayer(seat: Seat, values: Bag): void {
    const [record, { shape }] = [this.recordOf(seat), this.game.plan.playerRecord];
    shape.checkNames(values);
    if (record !== undefined) this.publish(record, shape.encode({ ...this.read(record, shape), ...values }));
  }

  write(name: string, given: Bag | readonly (Bag | undefined)[]): void {
    const kind = this.game.plan.recordKinds.find((each) => each.name === name);
    if (!kind) throw new TypeError(`there is no record ${show(name)} in the schema`);
    const { shape, entities, isList } = kind;
    const all = (Array.isArray(given) ? given : [given]) as (Bag | undefined)[];
    if (Array.isArray(given) !== isList || all.length > entities.length)
      throw new TypeError(`${name} takes ${isList ? `an array of at most ${entities.length}` : 'one object'}`);
    // All are checked before any is written.
    const states = all.map(
      (values, i) => values && shape.encode({ ...this.read(entities[i], shape), ...shape.checkNames(values) }),
    );
    states.forEach((state, i) => state && this.publish(entities[i], state));
  }

  private recordOf(seat: Seat): EntityId | undefined {
    const { playerRecord, seats } = this.game.plan;
    return playerRecord.entities.at(wholeNumber('the seat', seat, 0, seats.length - 1));
  }

  private publish(record: EntityId, state: Uint8Array): void {
    this.server.publish(record, state);
    this.fresh.set(record, state);
  }

  private get fresh(): Map<EntityId, Uint8Array> {
    if (this.written.frame !== this.server.frame) this.written = { frame: this.server.frame, states: new Map() };
    return this.written.states;
  }

  /** A relay holds whatever a client has sent, so this may be garbage until the steward mends it. */
  private read(record: EntityId, shape: Shape): Bag {
    const state = this.fresh.get(record) ?? this.server.trueState(record);
    return (state && shape.tryDecode(state)) ?? shape.decode(this.initial.get(record)!);
  }
}
