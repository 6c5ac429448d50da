/** An arena is plain data, so that it can be drawn, simulated, and stored in a replay. */
import type { Build } from '../tuning';
import type { PowerUp, Quat, Vec3 } from '../view';
import type { Course } from './course';

/** How a solid behaves. `accent` is floor in a second colour, and a `wall` has no friction. */
export type Surface = 'floor' | 'accent' | 'ramp' | 'wall' | 'ice' | 'bumper' | 'launch';

export type Shape =
  | { kind: 'box'; halfSize: Vec3 }
  /** Upright. */
  | { kind: 'cylinder'; radius: number; halfHeight: number }
  /** A dish cut from a sphere, open upwards. The solid's position is its lowest point. */
  | { kind: 'bowl'; rimRadius: number; depth: number }
  | Mesh;

/**
 * A sheet of triangles, solid from both sides. It may be open, and its triangles may be wound either way, and be
 * degenerate, doubled or unwelded. Where they meet at a shallow angle, it rolls and looks like a smooth curve.
 */
export interface Mesh {
  kind: 'mesh';
  /** x, y and z of each, in its solid's own frame. */
  vertices: Float32Array;
  /** Three indices of vertices for each. */
  triangles: Uint32Array;
  /** For drawing only: where each vertex is on the chequer, in tiles along and across. Else that follows the axes. */
  tiling?: Float32Array;
  /** For drawing only: each colours the next so many triangles. The rest have the theme's colour, and a solid's own tint wins. */
  tints?: { tint: string; triangles: number }[];
}

export interface Solid {
  shape: Shape;
  position: Vec3;
  rotation: Quat;
  surface: Surface;
  /** For drawing only: a colour of its own, as `#rrggbb`. */
  tint?: string;
  /** The velocity that a launch pad gives. */
  launch?: Vec3;
  /**
   * A platform that glides to `position + offset` and back. The view gives its pose on each frame. A period is a whole
   * number of frames, and `phase` is the share of it that has gone by on frame 0, or as a race starts.
   */
  motion?: { offset: Vec3; periodFrames: number; phase?: number };
  /** Turns about the upright through `position`, from +x towards +z, or the other way if the period is negative. */
  spin?: { periodFrames: number; phase?: number };
  /** In `sumo`, it shrinks between these fractions of the round, unless it is a mesh. The view gives its pose. */
  crumbles?: { from: number; to: number; finalScale: number };
}

export interface Start {
  position: Vec3;
  /** The level direction in which the camera starts. */
  facing: [x: number, z: number];
}

export interface Goal {
  /** The team that defends it. */
  team: 0 | 1;
  position: Vec3;
  /** Half its depth, height and width. */
  halfSize: Vec3;
  /** The level direction in which it opens. Without it, it is at an end of the x axis and opens towards the origin. */
  facing?: [x: number, z: number];
}

export interface Arena {
  /** One of `ARENA_IDS`, unless it comes from a replay that another release made. */
  id: string;
  name: string;
  /** One sentence for the menu. */
  blurb: string;
  /** The built-in arena whose look it has, if that is not its `id`. */
  theme?: string;
  solids: Solid[];
  starts: Start[];
  pads: { position: Vec3; powerUp: PowerUp }[];
  goals: Goal[];
  /** Everything lies within this distance of the origin. */
  radius: number;
  /** A marble below this height has fallen off. A ball may lie lower, in a pit. */
  fallHeight: number;
  /** In `race` only. */
  course?: Course;
}

/** An arena, with the places that only the rules need. */
export interface Layout extends Arena {
  /** Where a cluster of gems can appear: one position for each gem, the middle one first. Rounds open on site 0. */
  gemSites: Vec3[][];
  /** Points on level floor, one for each loose ball that a round may ask for. */
  ballSpots: Vec3[];
  /** How many loose balls there are, unless the round says otherwise. */
  looseBalls: number;
  looseBall: Build;
  /** The point of the floor in the middle, where the match ball is put. */
  centre: Vec3;
  /** Where each seat comes back after a fall, if the starts will not last the round. */
  respawns?: Vec3[];
  /** The corners of a pitch's boards. Whatever lands outside them is put back. */
  boards?: [x: number, z: number][];
  /** So is whatever lands this high, which only their top is. The game's own pitches leave it out. */
  abovePitch?: number;
  /** On a pitch, where each seat starts if its own start is in the other team's half. */
  otherStarts?: Start[];
  /** The square that bots have a map of, and its lowest floor in play. Without it, that is all within `radius`, and 0. */
  field?: { x: number; z: number; halfWidth: number; floorHeight: number };
}
