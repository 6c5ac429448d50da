/** The netcode asks for an input on each of its frames. The player is asked only on those on which the game ticks. */
import { NO_BYTES } from '../core/bytes';
import type { NetClient } from '../core/net-client';
import type { Model } from '../model-names';
import type { DefinedGame } from './defined-game';
import type { Bag } from './shape';

export function inputSampler(
  game: DefinedGame,
  model: Model,
  client: () => Pick<NetClient, 'inputFrame'>,
  ask: (tick: number, seat: number) => Bag | undefined,
): (seat: number, frame: number) => Uint8Array {
  let held = NO_BYTES;
  return (seat, number) => {
    // A server that takes inputs as they arrive has frames that differ from the inputs' numbers.
    const frame = model === 'affection' ? number : client().inputFrame;
    if (game.plan.isTick(frame)) held = game.encodeInput(ask(game.plan.tickAt(frame), seat));
    return held;
  };
}
