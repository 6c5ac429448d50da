/**
 * The Lab's ready scenes. Each is a set, a list of key presses for each of two players, and a pair of models and a
 * link with which it makes its point. The presses go by the clock and never by what a player sees, so both panes
 * get the very same ones. Whatever differs between the panes is the netcode's doing.
 */
import type { ArenaMode } from '../game/setup';
import type { Model } from '../netcode/model-names';

export const SCENARIO_IDS = ['hit', 'race', 'ball', 'lag', 'pit', 'free'] as const;
export type ScenarioId = (typeof SCENARIO_IDS)[number];

/** What a player's hands are doing, as on the screen: `right` and `up` run from −1 to 1. */
export interface Hands {
  right: number;
  up: number;
  jump?: boolean;
  use?: boolean;
}

export const HANDS_OFF: Readonly<Hands> = { right: 0, up: 0 };

/** The hands stay so until the next cue. */
type Cue = [seconds: number, right: number, up?: number];

export interface Scenario {
  mode: ArenaMode;
  /** The camera's, so that you start on the left and the rival on the right. */
  yaw: number;
  /** How many gems lie in the middle. */
  gems: 0 | 1;
  /** If there are any, it is played in the ball pit and not on the meadow. */
  pitBalls?: number;
  /** Without one the scene never ends: you steer, and a bot steers the rival. */
  script?: { seconds: number; you: Cue[]; rival: Cue[] };
  suggested: { left: Model; right: Model; rttMs: number; rivalRttMs: number };
}

/** Time for the new set to reach both players over the slowest link, before anybody moves. */
export const LEAD_IN_SECONDS = 1;

const LAWN = { mode: 'hunt', yaw: Math.PI / 2, gems: 0 } as const;
const PITCH = { mode: 'ball', yaw: 0, gems: 0 } as const;

// prettier-ignore
export const SCENARIOS: Record<ScenarioId, Scenario> = {
  hit: {
    ...LAWN,
    script: { seconds: 3, you: [[0, 0.6], [0.9, 0]], rival: [[0, -0.6], [0.9, 0]] },
    suggested: { left: 'predict', right: 'affection', rttMs: 200, rivalRttMs: 60 },
  },
  race: {
    ...LAWN,
    gems: 1,
    // They pass the gem on opposite sides, so that the race is not decided by a collision.
    script: {
      seconds: 3,
      you: [[0, 0.45, -0.054], [1, 0]],
      rival: [[0.06, -0.45, 0.054], [1.06, 0]],
    },
    suggested: { left: 'local-sync', right: 'rollback', rttMs: 250, rivalRttMs: 20 },
  },
  ball: {
    ...PITCH,
    script: { seconds: 4, you: [[0, 0.5], [1.5, 0]], rival: [[1.1, -0.5], [2.2, 0]] },
    suggested: { left: 'local-sync', right: 'affection', rttMs: 200, rivalRttMs: 60 },
  },
  lag: {
    ...LAWN,
    script: {
      seconds: 4,
      you: [[0, 0.2, 0.5], [0.5, 0.2, -0.5], [1.4, 0.2, 0.5], [2.3, 0, -0.5], [2.8, 0]],
      rival: [[0, -0.2, -0.5], [0.5, -0.2, 0.5], [1.4, -0.2, -0.5], [2.3, 0, 0.5], [2.8, 0]],
    },
    suggested: { left: 'lockstep', right: 'rollback', rttMs: 30, rivalRttMs: 300 },
  },
  pit: {
    ...PITCH,
    // Enough to bury the midfield. The page runs two whole matches, so the full thousand would slow a phone.
    pitBalls: 300,
    script: { seconds: 3, you: [[0, 0.55, 0.26], [1.5, 0]], rival: [[0, -0.55, -0.26], [1.5, 0]] },
    suggested: { left: 'predict', right: 'affection', rttMs: 200, rivalRttMs: 60 },
  },
  free: { ...PITCH, suggested: { left: 'naive', right: 'affection', rttMs: 150, rivalRttMs: 60 } },
};

/** `seconds` count from the end of the lead-in. */
export function handsAt(cues: readonly Cue[], seconds: number): Hands {
  const [, right = 0, up = 0] = cues.findLast(([from]) => from <= seconds) ?? [];
  return { right, up };
}
