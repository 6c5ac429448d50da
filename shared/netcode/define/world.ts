/** What the rules of a defined game are handed. It turns their calls into those of a `Step`, and refuses wrong ones. */
import { isAvatar, MAX_SEATS, type EntityId, type Seat } from '../core/entities';
import type { GameEvent } from '../core/game';
import type { InnerStep } from '../core/inner';
import { hash } from '../core/random';
import type { Cells } from './cells';
import { Claims, entityOf, WORLD, type Changes } from './claims';
import { show } from './fields';
import type { HiddenPast } from './hidden';
import type { Plan } from './plan';
import type { Population } from './population';
import type { Identified } from './schema';
import type { Bag } from './shape';
import type { Slot } from './slot';

const PHASES = { setup: 'in setup', moving: 'in a step', claiming: 'inside a claim', idle: 'outside the rules' };
type Phase = keyof typeof PHASES;

/** Bodies are sealed and records frozen, and an engine's own words for that do not say what to do. */
function explained<T>(run: () => T): T {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    if (/extensible/.test(error.message)) error.message += ': a body or a record has only the fields of the schema';
    if (/read[ -]?only/.test(error.message)) error.message += ': a record changes only in a claim, and an input never';
    throw error;
  }
}

/** Its methods are arrows, so that the rules may take it apart. */
export class RulesWorld {
  /** No player and no body has this. */
  readonly id = MAX_SEATS;
  tick = 0;
  readonly dt: number;
  readonly bodies: Bag = {};
  readonly records: Bag;

  private readonly claims: Claims;
  /** A bullet that has hit and gone may still be named in that tick, as the maker of a claim or of an event. */
  private readonly recent = new Map<number, Slot>();
  private phase: Phase = 'idle';
  private step?: InnerStep;

  constructor(
    private readonly plan: Plan,
    private readonly population: Population,
    private readonly cells: Cells,
    private readonly past?: HiddenPast<unknown, unknown>,
  ) {
    this.dt = 1 / plan.tickRate;
    this.records = cells.named;
    this.claims = new Claims(cells);
    for (const { name } of plan.bodyKinds) {
      Object.defineProperty(this.bodies, name, { enumerable: true, get: () => population.census.byKind.get(name) });
    }
  }

  get players(): readonly Bag[] {
    return this.population.census.players;
  }

  get hidden(): unknown {
    if (!this.past) throw new TypeError('world.hidden was read, and the rules have no `hidden` that makes it');
    return this.past.engine;
  }

  setUp(setup: () => void): void {
    this.phase = 'setup';
    this.cells.apply(this.cells.draft(setup).writes);
    this.population.commit();
    this.phase = 'idle';
  }

  play(step: InnerStep, tick: number, move: () => void): void {
    [this.step, this.tick, this.phase] = [step, tick, 'moving'];
    this.recent.clear();
    this.claims.clear();
    explained(move);
    for (const body of this.population.commit()) step.moved(body);

    this.phase = 'claiming';
    const [changed] = explained(() => this.claims.settle(step, tick)) ? this.population.commit() : [];
    this.phase = 'idle';
    if (changed === undefined) return;
    const rule = 'a claim changes only records, so have the body read the record in the next step';
    throw new TypeError(`a ${this.population.slots[changed].shape.label} was changed inside a claim: ${rule}`);
  }

  /** Lets `join` assign to the new player's record. */
  welcome(seat: Seat, join: () => void): void {
    const { writes } = this.cells.draft(join);
    const odd = writes.find(({ record }) => record !== this.plan.playerRecord.entities[seat]);
    if (odd)
      throw new TypeError(
        `join assigned to ${this.cells.byEntity.get(odd.record)!.shape.label}, and may only to that player's record: use world.claim`,
      );
    if (writes.length > 0) this.claims.write(seat, writes);
  }

  readonly spawn = (kind: string, values: Bag = {}, owner?: Identified | Seat): Bag | undefined => {
    this.allow('spawn', 'setup', 'moving');
    const seat =
      owner === undefined ? undefined : this.seatOf('spawn', typeof owner === 'number' ? { id: owner } : owner);
    const slot = this.population.spawn(kind, values, seat);
    if (slot) this.recent.set(slot.id, slot);
    if (slot && seat !== undefined) this.step?.affect(seat, slot.entity);
    return slot?.body;
  };

  readonly despawn = (body: Identified): void => {
    this.allow('despawn', 'setup', 'moving');
    const slot = this.slotOf('despawn', body);
    if (isAvatar(slot.entity)) throw new TypeError('a player cannot be despawned: give it a field, such as isAlive');
    if (slot.id === body.id) this.population.empty(slot);
  };

  readonly teleport = (body: Identified, values: Bag = {}): void => {
    this.allow('teleport', 'setup', 'moving');
    const slot = this.slotOf('teleport', body);
    Object.assign(body, slot.shape.checkNames(values));
    if (slot.life > 0) slot.teleport();
  };

  readonly claim = (by: Identified, when: () => boolean, then: () => void): void => {
    this.allow('claim', 'moving');
    this.claims.claim(this.speakerOf('claim', by), when, then);
  };

  readonly modify = (by: Identified, record: object, changes: Changes): void => {
    this.allow('modify', 'moving');
    this.claims.modify(this.speakerOf('modify', by), record, changes);
  };

  readonly emit = (type: string, body: Identified, value = 0): void => {
    const { making } = this.claims;
    if (!making) this.allow('emit', 'moving');
    const kind = this.plan.events.indexOf(type);
    if (kind < 0) throw new TypeError(`the event ${show(type)} is not among the schema's events`);
    if (!Number.isFinite(Math.fround(value)))
      throw new RangeError(`the event "${type}" has the value ${show(value)}, and needs a finite number`);
    const event: GameEvent = {
      kind,
      subject: entityOf(this.speakerOf('emit', body)),
      object: body.id,
      value: Math.fround(value),
    };
    if (making?.event) throw new TypeError(`a claim may emit one event, and "${type}" is its second`);
    if (making) making.event = event;
    else this.step!.emit(event);
  };

  readonly random = (...keys: number[]): number => hash(this.cells.seed, this.tick, ...keys) / 2 ** 32;

  readonly touch = (a: Identified, b: Identified): void => {
    this.allow('touch', 'moving');
    const [first, second] = [a, b].map((body) => this.slotOf('touch', body).entity);
    this.step!.affect(first, second);
    this.step!.affect(second, first);
  };

  readonly asSeenBy = <T>(player: Identified, look: () => T): T => {
    this.allow('asSeenBy', 'claiming');
    return this.step!.asSeenBy(this.seatOf('asSeenBy', player), look);
  };

  private allow(call: string, ...phases: Phase[]): void {
    if (phases.includes(this.phase)) return;
    const places = phases.map((phase) => PHASES[phase]).join(' or ');
    throw new TypeError(`world.${call} was called ${PHASES[this.phase]}, and belongs ${places}`);
  }

  private slotOf(call: string, body: Identified | undefined): Slot {
    const slot = body && (this.recent.get(body.id) ?? this.population.find(body.id));
    if (!slot) throw new TypeError(`world.${call} takes a player or a body of this tick, and was given ${show(body)}`);
    this.recent.set(body.id, slot);
    return slot;
  }

  private seatOf(call: string, player: Identified): Seat {
    const { entity, shape } = this.slotOf(call, player);
    if (!isAvatar(entity)) throw new TypeError(`world.${call} takes a player, and was given a ${shape.label}`);
    return entity;
  }

  /** A player speaks for what they have spawned, whichever entity holds it. */
  private speakerOf(call: string, body: Identified): EntityId {
    if (body?.id === this.id) return WORLD;
    const { owner, entity } = this.slotOf(call, body);
    return owner ?? entity;
  }
}
