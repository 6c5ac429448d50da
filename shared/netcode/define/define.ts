import { DefinedGame } from './defined-game';
import { onlyKeys } from './options';
import { Plan } from './plan';
import type { Rules, Schema } from './schema';

/** What `hostGame`, `joinGame` and `checkGame` take. */
export interface GameDefinition<S extends Schema> {
  readonly schema: S;
}

const parts = new WeakMap<object, { plan: Plan; rules: Rules<Schema> }>();

/** Describes a game once, as if for one machine. It then runs under every model. */
export function defineGame<const S extends Schema, Engine = unknown, Snapshot = unknown>(
  schema: S,
  rules: Rules<NoInfer<S>, Engine, Snapshot>,
): GameDefinition<S> {
  const plan = new Plan(schema);
  if (typeof rules?.step !== 'function') throw new TypeError('defineGame takes a schema, and then rules with a step');
  onlyKeys('the rules', rules, ['setup', 'join', 'leave', 'step', 'hidden']);
  const definition = { schema };
  parts.set(definition, { plan, rules: rules as unknown as Rules<Schema> });
  return definition;
}

export const isDefinition = (value: object): value is GameDefinition<Schema> => parts.has(value);

export function partsOf(definition: GameDefinition<Schema>): { plan: Plan; rules: Rules<Schema> } {
  const known = parts.get(definition);
  if (!known) throw new TypeError('the game must be what defineGame returned');
  return known;
}

/** One machine's copy. A copy that never `goesBack` keeps no past of its hidden state. */
export function makeGame(definition: GameDefinition<Schema>, goesBack = true): DefinedGame {
  const { plan, rules } = partsOf(definition);
  return new DefinedGame(plan, rules, goesBack);
}
