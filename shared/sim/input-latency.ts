/** Measures from the outside, in a quiet match of its own, how long a key press takes to show on the player's screen. */
import { NEUTRAL_INPUT } from '../game/input';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { LinkConditions } from '../netcode/core/link-conditioner';
import type { Model } from '../netcode/model-names';
import { Match } from './match';
import type { SimPlayer } from './player';

/** An odd spacing, so that the presses fall on each of the four frames between two packets. */
const PRESSES = 4;
const SPACING_FRAMES = 3 * FRAMES_PER_SECOND + 1;
const HOLD_FRAMES = 30;
const VISIBLE_METRES = 0.001;

/** For each player, the mean number of frames from pressing jump until the frame that draws the marble rising. */
export function measureInputLatencies(
  model: Model | undefined,
  links: readonly LinkConditions[],
  seed: number,
): number[] {
  const match = new Match({ model, mode: 'hunt', arena: 'meadow', props: 0, seed });
  const probes = links.map((link) => probe(match.join(link)));
  match.startRound(3600, 0);
  match.stepper.step((PRESSES + 3) * SPACING_FRAMES);
  return probes.map(
    (latencies) => Math.round((10 * latencies.reduce((sum, each) => sum + each, 0)) / latencies.length) / 10,
  );
}

function probe(player: SimPlayer): number[] {
  const latencies: number[] = [];
  let frames = 0;
  let restingHeight: number | undefined;
  player.steer = () => {
    const height = player.session.easing.drawnPosition(player.seat)?.[1] ?? 0;
    const sincePress = ++frames % SPACING_FRAMES;
    if (restingHeight !== undefined && height > restingHeight + VISIBLE_METRES) {
      latencies.push(sincePress);
      restingHeight = undefined;
    }
    if (sincePress === 0 && latencies.length < PRESSES) restingHeight = height;
    return { ...NEUTRAL_INPUT, jump: restingHeight !== undefined && sincePress < HOLD_FRAMES };
  };
  return latencies;
}
