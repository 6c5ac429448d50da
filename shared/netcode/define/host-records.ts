/** A defined game's records as its host reads and writes them. That needs no simulation, so it works on a relay too. */
import type { EntityId, Seat } from '../core/entities';
import { saveAll, type InitialStates } from '../core/states';
import type { NetServer } from '../core/net-server';
import { Seats } from '../session/seats';
import { encodeOccupant, type DefinedGame } from './defined-game';
import { show } from './fields';
import { wholeNumber } from './plan';
import type { Bag, Shape } from './shape';

export class HostRecords {
  readonly seats: Seats<number>;
  private readonly initial: InitialStates;
  /** What has been written since the server's last frame. A server that simulates shows it only on the next. */
  private written = { frame: -1, states: new Map<EntityId, Uint8Array>() };

  /** The game must be in its initial state. */
  constructor(
    private readonly game: DefinedGame,
    private readonly server: NetServer,
  ) {
    this.initial = saveAll(game);
    this.seats = new Seats(server, game.plan.seats.length, (occupant = 0) => encodeOccupant(occupant));
  }

  /** Takes a seat, whose record starts afresh. Undefined if all are taken. */
  seatPlayer(): Seat | undefined {
    const seat = this.seats.take((occupant) => occupant);
    const record = seat === undefined ? undefined : this.game.plan.playerRecord.entities.at(seat);
    if (record !== undefined) this.publish(record, this.initial.get(record)!);
    return seat;
  }

  named(): Bag {
    return this.game.cells.arrange(({ entity, shape }) => this.read(entity, shape));
  }

  ofPlayer(seat: Seat): Bag {
    const { playerRecord, seats } = this.game.plan;
    const record = playerRecord.entities.at(wholeNumber('the seat', seat, 0, seats.length - 1));
    return record === undefined ? {} : this.read(record, playerRecord.shape);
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
