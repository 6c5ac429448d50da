/** What the library's own games may say to a model, beyond the `Game` and `Step` that are promised to all. */
import type { EntityId, Seat } from './entities';
import type { Game, GameEvent, Step } from './game';
import type { Modifier } from './modifiers';

export interface InnerGame extends Game {
  /** It tests each claim's condition as it makes it, and is watched for mistakes only in `syncTest`. */
  readonly needsNoUmpire?: boolean;
  /** The props that a seat spawns. A model that predicts only the own avatar predicts these with it. */
  propsOf?(seat: Seat): readonly EntityId[];
  /** For a game that steps on only some frames: when the step was due that a frame shows. It may have a fraction. */
  lastStepAt?(frame: number): number;
}

export interface InnerStep extends Step {
  /** With `modifiers`, the claim lists one record, and `change` does to it just what they say. Such a claim never falls. */
  claim(
    by: EntityId,
    records: readonly EntityId[],
    event: GameEvent | undefined,
    change: () => void,
    modifiers?: readonly Modifier[],
  ): void;
}
