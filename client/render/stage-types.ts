import type { Arena } from '../../shared/game/arenas/arena';
import type { Quat, Vec3, WorldView } from '../../shared/game/view';
import type { Seat } from '../../shared/netcode/core/entities';
import type { TimedEvent } from '../../shared/netcode/core/game';
import type { MarbleDesign } from '../../shared/room/messages';

export type Quality = 'low' | 'medium' | 'high';

/**
 * Angles are radians. At `yaw` 0 the camera looks along −z, and at any yaw along (−sin yaw, −cos yaw).
 * A positive `pitch` looks down.
 */
export type Shot =
  | { kind: 'chase'; seat: Seat; yaw: number; pitch: number }
  /** Circles the whole arena slowly, or on a course whoever leads. */
  | { kind: 'overview' }
  /** Circles one marble closely. */
  | { kind: 'showcase'; seat: Seat }
  | { kind: 'free'; position: Vec3; yaw: number; pitch: number };

/** A see-through marble that is no part of the game. */
export interface Ghost {
  position: Vec3;
  rotation: Quat;
  radius: number;
  design: MarbleDesign;
}

export const MAX_GHOSTS = 8;

export interface StageFrame {
  arena: Arena;
  view: WorldView;
  /** Those since the last frame drawn. */
  events: readonly TimedEvent[];
  designs: ReadonlyMap<Seat, MarbleDesign>;
  /** Up to `MAX_GHOSTS`. */
  ghosts?: readonly Ghost[];
  shot: Shot;
  /** Since the last frame drawn. */
  seconds: number;
}

export interface StageOptions {
  quality: Quality | 'auto';
  reducedMotion: boolean;
}

/** Where a point of the world is on the canvas, from 0 to 1 and from the top left. Outside that, it is off screen. */
export interface ScreenPoint {
  x: number;
  y: number;
  /** Behind the camera. `x` and `y` then still lie on the side towards which to turn. */
  behind: boolean;
  distance: number;
}

/** Draws views of the game on a canvas, at whatever size the page gives it. */
export interface Stage {
  /** The level in use, which `auto` changes. */
  readonly quality: Quality;
  draw(frame: StageFrame): void;
  /** As of the last frame drawn. */
  project(position: Vec3): ScreenPoint;
  configure(options: StageOptions): void;
  /** Draw calls in the last frame, and GPU resources alive. */
  stats(): { drawCalls: number; geometries: number; textures: number; programs: number };
  dispose(): void;
}
