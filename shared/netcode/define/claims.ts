/** One tick's claims and modifiers. They wait until the bodies have moved, and are then taken one after another. */
import { MAX_RECORDS_PER_CLAIM, propId, type EntityId } from '../core/entities';
import type { GameEvent } from '../core/game';
import type { InnerStep } from '../core/inner';
import { MAX_MODIFIERS, modified, OPERATIONS, type Modifier, type Operation } from '../core/modifiers';
import type { Write } from '../core/net-server';
import { hash } from '../core/random';
import type { Cell, Cells } from './cells';
import { show } from './fields';

export type Changes = Record<string, Partial<Record<Operation, number>> | undefined>;

/** Stands for the world. To a model, its claims are those of a prop. */
export const WORLD = -1;
export const entityOf = (by: EntityId): EntityId => (by === WORLD ? propId(0) : by);

interface Waiting {
  by: EntityId;
  /** Returns whether it ran any of the rules' code that could change a body. */
  make(step: InnerStep): boolean;
}

export class Claims {
  /** While a claim's `then` runs, the event that it has emitted goes here. */
  making?: { event?: GameEvent };
  private first: Waiting[] = [];
  private waiting: Waiting[] = [];
  private last: Waiting[] = [];

  constructor(private readonly cells: Cells) {}

  claim(by: EntityId, when: () => boolean, then: () => void): void {
    if (typeof when !== 'function' || typeof then !== 'function')
      throw new TypeError('world.claim takes a body and two functions: the condition, and the change');
    (by === WORLD ? this.last : this.waiting).push({
      by,
      make: (step) => this.makeClaim(step, entityOf(by), when, then),
    });
  }

  /** For what `join` has assigned to a new player's record, which nobody else can have had a say in. */
  write(by: EntityId, writes: Write[]): void {
    const make = (step: InnerStep): boolean => {
      step.claim(
        by,
        writes.map(({ record }) => record),
        undefined,
        () => this.cells.apply(writes),
      );
      return false;
    };
    this.first.push({ by, make });
  }

  modify(by: EntityId, record: object, changes: Changes): void {
    const cell = this.cells.cellOf(record);
    if (!cell) throw new TypeError("world.modify takes a record: one of world.records, or a player's record");
    const modifiers = modifiersOf(cell, changes);
    const make = (step: InnerStep): boolean => {
      step.claim(entityOf(by), [cell.entity], undefined, () => cell.set(modified(cell.state, modifiers)), modifiers);
      return false;
    };
    (by === WORLD ? this.last : this.waiting).push({ by, make });
  }

  clear(): void {
    [this.first, this.waiting, this.last] = [[], [], []];
  }

  /** In an order drawn by lot, as the rules' own would favour the lower seats. Returns whether any `then` ran. */
  settle(step: InnerStep, tick: number): boolean {
    const inTurn = this.waiting.sort((a, b) => hash(tick, a.by) - hash(tick, b.by));
    return [...this.first, ...inTurn, ...this.last].filter(({ make }) => make(step)).length > 0;
  }

  private makeClaim(step: InnerStep, by: EntityId, when: () => boolean, then: () => void): boolean {
    const { cells } = this;
    let holds = false;
    const tested = cells.watch(() => (holds = when()));
    if (!holds) return false;
    const making: Claims['making'] = (this.making = {});
    const { used, assigned, writes } = cells.draft(then);
    this.making = undefined;

    const names = (some: Set<Cell>): string => [...new Set([...some].map(({ shape }) => shape.label))].join(', ');
    if (![...assigned].some((cell) => tested.has(cell))) {
      throw new TypeError(
        `a claim writes ${names(assigned) || 'no record'}, and its condition reads none of what it writes, so two ` +
          'players could both win it: test the record inside the condition, or use world.modify',
      );
    }
    const records = new Set([...tested, ...used]);
    if (records.size > MAX_RECORDS_PER_CLAIM)
      throw new RangeError(
        `a claim uses ${records.size} records (${names(records)}), and the limit is ${MAX_RECORDS_PER_CLAIM}`,
      );
    step.claim(
      by,
      [...records].map(({ entity }) => entity),
      making.event,
      () => cells.apply(writes),
    );
    return true;
  }
}

function modifiersOf({ shape }: Cell, changes: Changes): Modifier[] {
  shape.checkNames(changes);
  const modifiers = shape.fields.flatMap(({ name, type: { range }, offset }) => {
    if (changes[name] === undefined) return [];
    const [where, given] = [`${shape.label}.${name}`, Object.entries(changes[name] ?? {})];
    if (!range) throw new TypeError(`${where} cannot be modified: only a field.int can`);
    if (given.length === 0)
      throw new TypeError(`${where} was given ${show(changes[name])}: write { add: 1 }, or the like`);
    return given.map(([key, number]): Modifier => {
      const [operation, most] = [key as Operation, range.max - range.min];
      if (!OPERATIONS.includes(operation))
        throw new TypeError(`${where} has no modifier "${key}", only ${OPERATIONS.join(', ')}`);
      if (!Number.isInteger(number))
        throw new RangeError(`${where} was modified by ${show(number)}, which is no whole number`);
      if (operation === 'setBits' && range.min !== 0) throw new RangeError(`${where} must begin at 0 for setBits`);
      if (operation === 'setBits') return { operation, offset, most, operand: number >>> 0 };
      const [operand, least] = operation === 'add' ? [number, -most] : [number - range.min, 0];
      return { operation, offset, most, operand: Math.max(least, Math.min(most, operand)) };
    });
  });
  if (modifiers.length <= MAX_MODIFIERS) return modifiers;
  throw new RangeError(
    `${shape.label} was given ${modifiers.length} modifiers at once, and the limit is ${MAX_MODIFIERS}`,
  );
}
