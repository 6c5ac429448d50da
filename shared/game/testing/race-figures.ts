/** Runs races on one machine, and times them. Call `loadCourses` first. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { hash } from '../../netcode/core/random';
import { KeyboardHands, type Steering } from '../../sim/keyboard-hands';
import { MEDAL_RULES, medalTime } from '../arenas/courses/medals';
import { type Medal, MEDALS } from '../arenas/courses/titles';
import { arenaFor } from '../arenas/index';
import type { Shortcut } from '../arenas/lines';
import { Bot } from '../bots/bot';
import type { LineChoice } from '../bots/race/racer';
import { EventKind } from '../events';
import type { MarbleInput } from '../input';
import type { MarbleGame } from '../marble-game';
import { type ArenaId, BOT_LEVELS, type BotLevel } from '../setup';
import { Table } from './table';

/** Whoever has not finished by then never will. */
export const GIVE_UP_SECONDS = 300;

export type Driver = (game: MarbleGame, frame: number) => MarbleInput;
/** Makes the driver of a seat, for a round's seed. */
export type Entrant = (seat: number, seed: number) => Driver;

export const bot =
  (level: BotLevel, steering: Steering = 'stick', line?: LineChoice): Entrant =>
  (seat, seed) => {
    const mind = new Bot(seat, level, seed, line);
    const hands = steering === 'keys' ? new KeyboardHands(hash(seed, seat)) : undefined;
    return (game, frame) => hands?.play(mind.think(game, frame)) ?? mind.think(game, frame);
  };

/** Plays until `isOver`, which is asked once a second. */
export function drive(table: Table, entrants: Entrant[], isOver: () => boolean, afterFrame?: () => void): void {
  const drivers = entrants.map((entrant, seat) => entrant(seat, table.game.setup.seed));
  while (!isOver()) {
    table.play(1, () => {
      drivers.forEach((driver, seat) => table.hold(seat, driver(table.game, table.frame + 1)));
      afterFrame?.();
    });
  }
}

export const raceTable = (arena: ArenaId, racers: number, seed: number): Table =>
  new Table({ mode: 'race', arena, seed, endFrame: GIVE_UP_SECONDS * FRAMES_PER_SECOND }, racers);

export interface RaceResult {
  /** Infinity for one who did not finish. */
  seconds: number;
  /** Every return to a gate, by a fall or by choice. */
  falls: number;
  /** From each gate to the next. */
  legs: { seconds: number; falls: number }[];
}

export function race(arena: ArenaId, entrants: Entrant[], seed: number, watch?: (table: Table) => void): RaceResult[] {
  const table = raceTable(arena, entrants.length, seed);
  const { marbles } = table.game.state;
  const isOver = () => table.frame >= table.game.setup.endFrame || marbles.every(({ run }) => run.hasFinished);
  drive(table, entrants, isOver, watch && (() => watch(table)));
  return marbles.map(({ seat, run }) => {
    const returns = table.eventsOf(EventKind.respawn).filter(({ subject }) => subject === seat);
    const legs = run.splits.map((end, i) => {
      const start = run.splits[i - 1] ?? 0;
      const falls = returns.filter(({ frame }) => frame > start && frame <= end).length;
      return { seconds: (end - start) / FRAMES_PER_SECOND, falls };
    });
    const seconds = run.hasFinished ? run.splits.at(-1)! / FRAMES_PER_SECOND : Infinity;
    return { seconds, legs, falls: legs.reduce((sum, leg) => sum + leg.falls, 0) };
  });
}

export const seedsUpTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i + 1);
export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values: number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** One run alone for each seed. */
export const soloRuns = (arena: ArenaId, entrant: Entrant, seeds: number): RaceResult[] =>
  seedsUpTo(seeds).map((seed) => race(arena, [entrant], seed)[0]);

/** Seats take the levels in turn. */
export const crowdOf16 = (steering: Steering): Entrant[] =>
  Array.from({ length: 16 }, (_, seat) => bot(BOT_LEVELS[seat % BOT_LEVELS.length], steering));

/** The index of the gate that follows a shortcut. */
export const legOf = (arena: ArenaId, { leaves }: Shortcut): number =>
  arenaFor(arena, 'race').course!.gates.findIndex(({ pathIndex }) => pathIndex > leaves);

export function measureMedals(arena: ArenaId): Record<Medal, number> {
  const [gold, silver, bronze] = MEDALS.map((medal) => {
    const rule = MEDAL_RULES[medal];
    const runs = soloRuns(arena, bot(rule.level, 'stick', rule.line), rule.runs);
    return medalTime(
      rule,
      runs.map((run) => run.seconds),
    );
  });
  return { gold, silver, bronze };
}
