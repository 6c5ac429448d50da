/** Checks a schema, and gives each thing in it an entity. */
import { MAX_INPUT_BYTES, MAX_PROPS, MAX_SEATS, MAX_SHARED_RECORDS, MAX_STATE_BYTES } from '../core/entities';
import { propId, sharedRecordId, type EntityId, type Seat } from '../core/entities';
import { FRAMES_PER_SECOND } from '../core/game';
import { hash } from '../core/random';
import { onlyKeys, wholeNumber } from './options';
import type { Schema } from './schema';
import { Shape } from './shape';

const MIN_TICK_RATE = 20;
/** A body's state also says which one it is, and how often it has been teleported. */
const MAX_FIELD_BYTES = MAX_STATE_BYTES - 5;

export interface BodyKind {
  name: string;
  shape: Shape;
  /** The entities that can hold one: each seat's, and then those that are nobody's. */
  pools: { owner: Seat | undefined; entities: EntityId[] }[];
}

export interface RecordKind {
  name: string;
  shape: Shape;
  entities: EntityId[];
  isList: boolean;
}

/** Hands out ids in turn. */
function supply(what: string, limit: number, idOf: (index: number) => EntityId): (count: number) => EntityId[] {
  let used = 0;
  return (count) => {
    if (used + count > limit) throw new RangeError(`the game has room for over ${limit} ${what}, which is the limit`);
    return Array.from({ length: count }, () => idOf(used++));
  };
}

export class Plan {
  readonly tickRate: number;
  readonly seats: readonly Seat[];
  readonly input: Shape;
  readonly player: Shape;
  readonly playerRecord: RecordKind;
  readonly bodyKinds: readonly BodyKind[];
  readonly recordKinds: readonly RecordKind[];
  readonly events: readonly string[];
  /** Counts the bodies that are nobody's, as each avatar counts its player's. Undefined if there are none. */
  readonly keeper?: EntityId;

  constructor(schema: Schema) {
    const { tickRate = 60, seats = MAX_SEATS, input, player, bodies = {}, records = {}, events = [] } = schema;
    onlyKeys('a schema', schema, ['tickRate', 'seats', 'input', 'player', 'bodies', 'records', 'events']);
    onlyKeys('player', player, ['fields', 'record']);
    for (const [name, kind] of Object.entries(bodies))
      onlyKeys(`bodies.${name}`, kind, ['fields', 'count', 'perPlayer']);
    for (const [name, kind] of Object.entries(records)) onlyKeys(`records.${name}`, kind, ['fields', 'count']);
    this.tickRate = wholeNumber('tickRate', tickRate, MIN_TICK_RATE, FRAMES_PER_SECOND);
    this.seats = Array.from({ length: wholeNumber('seats', seats, 1, MAX_SEATS) }, (_, seat) => seat);
    this.events = events;
    this.input = new Shape('input', input, MAX_INPUT_BYTES);
    const boundless = this.input.fields.find(({ type }) => !type.pick);
    if (boundless)
      throw new TypeError(`input.${boundless.name} needs limits, as it comes from other machines: use field.fixed`);
    this.player = new Shape('player', player?.fields, MAX_FIELD_BYTES, ['id', 'seat', 'input', 'record', 'isAway']);

    const props = supply('bodies', MAX_PROPS, propId);
    if (Object.values(bodies).some(({ count }) => count)) [this.keeper] = props(1);
    this.bodyKinds = Object.entries(bodies).map(([name, { fields, count = 0, perPlayer = 0 }]) => {
      if (count + perPlayer === 0) throw new RangeError(`bodies.${name} has no room: give it a count, or a perPlayer`);
      const pools = [...this.seats, undefined].map((owner) => {
        const [option, size] = owner === undefined ? ['count', count] : ['perPlayer', perPlayer];
        return { owner, entities: props(wholeNumber(`bodies.${name}.${option}`, size, 0, MAX_PROPS)) };
      });
      return { name, shape: new Shape(name, fields, MAX_FIELD_BYTES, ['id', 'owner']), pools };
    });

    const shared = supply("records, with the players'", MAX_SHARED_RECORDS, sharedRecordId);
    const shape = new Shape('player.record', player.record ?? {}, MAX_STATE_BYTES);
    this.playerRecord = { name: '', shape, entities: shared(shape.bytes > 0 ? seats : 0), isList: true };
    this.recordKinds = Object.entries(records).map(([name, { fields, count }]) => {
      const shape = new Shape(name, fields, MAX_STATE_BYTES);
      if (shape.bytes === 0) throw new TypeError(`records.${name} has no fields`);
      const entities = shared(wholeNumber(`records.${name}.count`, count ?? 1, 1, MAX_SHARED_RECORDS));
      return { name, shape, entities, isList: count !== undefined };
    });
  }

  /** Differs between two schemas that cannot play together. */
  get signature(): number {
    const kinds = [...this.bodyKinds, ...this.recordKinds, this.playerRecord];
    const parts = kinds.map(({ shape, ...rest }) => [shape.signature, rest]);
    const text = JSON.stringify([
      this.tickRate,
      this.seats,
      this.events,
      this.input.signature,
      this.player.signature,
      parts,
    ]);
    return [...text].reduce((sum, letter) => hash(sum, letter.codePointAt(0)!), 0);
  }

  /** The netcode keeps its 120 frames a second, for its clocks, and the game steps on only some of them. */
  tickAt(frame: number): number {
    return Math.floor((frame * this.tickRate) / FRAMES_PER_SECOND);
  }

  isTick(frame: number): boolean {
    return this.tickAt(frame) > this.tickAt(frame - 1);
  }
}
