/**
 * A game together with the saved state of each of its entities. A state is never changed in place, so a copy of the
 * whole world is a copy of one array, and "has this changed?" is a comparison of two references.
 */
import { ByteReader, NO_BYTES, sameBytes } from '../core/bytes';
import { isBody, type EntityId, type Seat } from '../core/entities';
import type { Step, TimedEvent } from '../core/game';
import { restoreState, saveState } from '../core/states';
import type { InnerGame } from '../core/inner';
import { reporter, type Report } from '../core/mistakes';
import type { Commit, Write } from '../core/net-server';
import { Umpire } from '../core/umpire';
import { selectiveFor, type Memory, type Selective } from '../selective/selective';

/** Indexed by entity id, up to the game's highest. Empty for an id that the game does not use. */
export type States = readonly Uint8Array[];

export interface StepRules {
  input(seat: Seat): Uint8Array;
  /** False on a client that leaves all claims to the server. */
  claims: boolean;
  asSeenBy?: Step['asSeenBy'];
}

export interface Outcome {
  events: TimedEvent[];
  commits: Commit[];
}

const NO_WRITES: readonly Write[] = [];

export const writesOf = (commits: readonly Commit[]): readonly Write[] =>
  commits.length === 0 ? NO_WRITES : commits.flatMap(({ writes }) => writes);

/** Stands for a body that was set between two states, so that it equals neither. */
const BLENDED = new Uint8Array(0);

export class Simulation {
  readonly initial: States;
  /** Those that have ever been other than at the beginning. A game may list thousands that it never uses. */
  readonly bodies: EntityId[] = [];
  readonly records: readonly EntityId[];
  private readonly current: Uint8Array[];

  private readonly unused: Set<EntityId>;
  private readonly umpire: Umpire;
  private selective?: Selective;

  constructor(
    readonly game: InnerGame,
    report: Report = reporter(),
  ) {
    this.umpire = new Umpire(game, { report, stateBefore: (body) => this.current[body] });
    this.current = new Array(Math.max(-1, ...game.entities) + 1).fill(NO_BYTES);
    for (const entity of game.entities) this.current[entity] = saveState(game, entity);
    this.initial = this.snapshot();
    this.unused = new Set(game.entities.filter(isBody));
    this.records = game.entities.filter((entity) => !isBody(entity));
  }

  /** The live array. Use `snapshot` for one that stays as it is. */
  get states(): States {
    return this.current;
  }

  /** From here on its steps are noted for selective rollbacks, if the game has opted in to those. */
  beSelective(memory: Memory): Selective | undefined {
    return (this.selective = selectiveFor(this.game, this.umpire, memory));
  }

  /** An entity's state as the game has it now. */
  refresh(entity: EntityId): Uint8Array {
    this.noteChange(entity);
    return this.current[entity];
  }

  snapshot(): States {
    return this.current.slice();
  }

  set(entity: EntityId, state: Uint8Array): void {
    if (state === this.current[entity]) return;
    this.game.restore(entity, new ByteReader(state));
    this.current[entity] = state;
    this.noteUse(entity);
  }

  /** Call with each snapshot from elsewhere, before anything else is done with it. */
  notice(states: States): void {
    const { initial } = this;
    for (let entity = 0; entity < initial.length; entity++)
      if (states[entity] !== initial[entity]) this.noteUse(entity);
  }

  load(states: States, entities?: readonly EntityId[]): void {
    for (const list of entities ? [entities] : [this.bodies, this.records]) {
      for (const entity of list) this.set(entity, states[entity]);
    }
  }

  step(frame: number, { input, claims, asSeenBy = (_seat, look) => look() }: StepRules): Outcome {
    const moved: EntityId[] = [];
    const outcome: Outcome = { events: [], commits: [] };
    // Where claims are left to the server, so are the mistakes.
    (claims ? (this.selective ?? this.umpire) : this.game).step({
      frame,
      input,
      asSeenBy,
      moved: (body) => void moved.push(body),
      affect: () => {},
      emit: (event) => void outcome.events.push({ ...event, frame }),
      claim: (_by, records, event, change) => {
        if (!claims) return;
        change();
        const written = records.filter((record) => this.noteChange(record));
        outcome.commits.push({
          frame,
          event,
          writes: written.map((record) => ({ record, state: this.current[record] })),
        });
      },
    });
    for (const body of moved) this.noteChange(body);
    return outcome;
  }

  /** Sets a body `share` of the way from one state to another. Beyond 1 it extrapolates. */
  blend(body: EntityId, from: Uint8Array, to: Uint8Array, share: number): void {
    const { motion } = this.game;
    if (!motion || from === to || share === 0 || share === 1) return this.set(body, share < 1 ? from : to);
    if (motion.blend) {
      motion.blend(body, from, to, share);
    } else {
      const [start, life, end] = [this.motionIn(body, from), motion.life?.(body), this.motionIn(body, to)];
      // There is no way between the two ends of a teleport.
      if (motion.life?.(body) !== life) return this.set(body, share < 1 ? from : to);
      motion.write(
        body,
        start.map((value, i) => value + (end[i] - value) * share),
      );
    }
    this.current[body] = BLENDED;
  }

  /** Sets a body to a state and reads its motion, which is empty for a game that has none. */
  motionIn(body: EntityId, state: Uint8Array): number[] {
    this.set(body, state);
    return this.game.motion?.read(body) ?? [];
  }

  setMotion(body: EntityId, values: readonly number[]): void {
    this.game.motion?.write(body, values);
    this.noteChange(body);
  }

  /** Runs `look` with some bodies in past states. It may be called in the middle of a step. */
  peek<T>(past: States, bodies: readonly EntityId[], look: () => T): T {
    const present = bodies.map((body) => saveState(this.game, body));
    for (const body of bodies) restoreState(this.game, body, past[body]);
    const seen = look();
    bodies.forEach((body, i) => restoreState(this.game, body, present[i]));
    return seen;
  }

  private noteChange(entity: EntityId): boolean {
    const state = saveState(this.game, entity);
    if (sameBytes(state, this.current[entity])) return false;
    this.current[entity] = state;
    this.noteUse(entity);
    return true;
  }

  private noteUse(entity: EntityId): void {
    if (this.unused.delete(entity)) this.bodies.push(entity);
  }
}
