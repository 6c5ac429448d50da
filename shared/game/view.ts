/** Plain data that says how the world looks on one frame. Drawing, sound and menus read this and nothing else. */
import type { Seat } from '../netcode/core/entities';
import type { PitView } from './pit-view';
import type { Phase, Setup } from './setup';

/** Metres. y is up. */
export type Vec3 = [x: number, y: number, z: number];
export type Quat = [x: number, y: number, z: number, w: number];

export const POWER_UPS = ['super-jump', 'super-speed', 'mega', 'glider', 'shove'] as const;
export type PowerUp = (typeof POWER_UPS)[number];

export interface BodyView {
  /** The entity id. A marble's is its seat. */
  id: number;
  position: Vec3;
  rotation: Quat;
  velocity: Vec3;
  radius: number;
  /** Changes whenever the body is teleported. Never interpolate or ease across a change. */
  life: number;
}

export interface MarbleView extends BodyView {
  seat: Seat;
  team: 0 | 1;
  grounded: boolean;
  /** Below the arena, behind a pitch's boards or astray on a course, and about to respawn. */
  fallen: boolean;
  /** It has just come back to a course, and passes through other bodies until it is clear of them. */
  phantom?: true;
  held?: PowerUp;
  /** `left` runs from 1 down to 0. `aim` is the level direction in which it was used. */
  active?: { powerUp: PowerUp; left: number; aim: [x: number, z: number] };
}

export interface BallView extends BodyView {
  /** The one that counts in `ball` mode. */
  matchBall: boolean;
}

/** Only gems that are out now are listed. */
export interface GemView {
  id: number;
  position: Vec3;
  points: 1 | 2 | 5;
}

export interface PadView {
  id: number;
  position: Vec3;
  powerUp: PowerUp;
  /** 1 when it can be taken, and rising from 0 while it returns. */
  readiness: number;
}

/** Where a solid of the arena is now, for each one that moves, shrinks or drops away. */
export interface SolidPose {
  /** Index into the arena's `solids`. */
  index: number;
  position: Vec3;
  rotation: Quat;
  /** Multiplies its width and depth. Zero means gone. */
  scale: number;
  /** Rises from 0 to 1 before it goes. */
  warning: number;
}

export interface ScoreView {
  seat: Seat;
  team: 0 | 1;
  points: number;
}

export interface RacerView {
  seat: Seat;
  /** From 1. Those who crossed the line on one frame share a place. */
  place: number;
  /** For each gate passed, in order, the frames from the start. With all gates passed, the last is the finishing time. */
  splits: number[];
  hasFinished: boolean;
  /** The share of the course's path that lies behind, from 0 to 1. */
  progress: number;
  isGoingWrongWay: boolean;
  /** It is beyond its next gate, and must go back through it. If it goes on, it is sent back to its last. */
  hasMissedGate?: boolean;
}

export interface WorldView {
  frame: number;
  /** `arenaFor(setup.arena, setup.mode)` is the geometry. */
  setup: Setup;
  phase: Phase;
  marbles: MarbleView[];
  /** Not those of a pit. */
  balls: BallView[];
  pit?: PitView;
  gems: GemView[];
  pads: PadView[];
  solids: SolidPose[];
  /** One for each occupied seat, in seat order. */
  scores: ScoreView[];
  /** Goals by team, in `ball` mode only. */
  teamScores?: [number, number];
  /** In `race` only: one for each occupied seat, in seat order. */
  racers?: RacerView[];
}
