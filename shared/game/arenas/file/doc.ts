/**
 * A player's arena, as plain data: a flat list of parts. docs/arena-format.md describes the file that holds one.
 *
 * Lengths are in metres, and y is up. A part's own +x is forwards, and its +z is to the right. Whatever a file may
 * leave out is filled in here, unless leaving it out means something.
 */
import type { ARENA_IDS } from '../../setup';
import type { PowerUp, Vec3 } from '../../view';
import type { Mesh } from '../arena';
import type { Medal } from '../courses/titles';
import type { Point } from '../geometry';

export type Theme = (typeof ARENA_IDS)[number];

export interface ArenaDoc {
  name: string;
  blurb: string;
  theme: Theme;
  parts: Part[];
  /** What `model` parts are made of. One mesh may be placed many times. */
  meshes: DocMesh[];
  /** The most seconds in which each is won, in a race. */
  medals?: Record<Medal, number>;
  /** A marble below this height has fallen off. Without it, that is a little below the lowest floor. */
  fallHeight?: number;
}

/** Nothing may change its arrays, so that copies of a document can share them. */
export type DocMesh = Pick<Mesh, 'vertices' | 'triangles' | 'tints'>;

interface Placed {
  position: Vec3;
  /**
   * Degrees about x, y and z, as in three's `Euler(x, y, z, 'YZX')`. So y turns it to the left, z lifts its front, and
   * x lowers its right side. Only a floor, a wall or a model can tilt: for any other, x and z are 0.
   */
  turn: Vec3;
}

/** `accent` and `ramp` are floor in other colours. */
export type Finish = 'floor' | 'accent' | 'ramp' | 'ice' | 'wall';

interface Tinted {
  /** As `#rrggbb`. */
  tint?: string;
}

interface Moving {
  /** To and fro, by metres forwards, straight up and to the right. `phase` is the share of a round trip gone by. */
  glide?: { by: Vec3; seconds: number; phase: number };
  /** Round to the left, or to the right if `seconds` is negative. */
  spin?: { seconds: number; phase: number };
  /** In sumo, it shrinks to `scale` between these shares of the round. */
  shrink?: { from: number; to: number; scale: number };
}

type Block = Placed & Tinted & Moving;

/** A box. Its position is the middle of its top, and its size is its length, thickness and width. */
export interface FloorPart extends Block {
  kind: 'floor';
  size: Vec3;
  surface: Finish;
}

/** A round floor. Its position is the middle of its top. */
export interface DiscPart extends Block {
  kind: 'disc';
  radius: number;
  thickness: number;
  surface: Finish;
}

/** A slab that rises forwards. Its size is its run, rise and width, and its position is the middle of the floor under it. */
export interface RampPart extends Block {
  kind: 'ramp';
  size: Vec3;
  surface: Finish;
}

/** A box. Its position is the middle of its foot, and its size is its length, height and thickness. */
export interface WallPart extends Block {
  kind: 'wall';
  size: Vec3;
}

/** A round wall, and one that throws marbles back. The position is the middle of the foot. */
export interface PostPart extends Block {
  kind: 'post';
  radius: number;
  height: number;
}
export interface BumperPart extends Omit<PostPart, 'kind'> {
  kind: 'bumper';
}

/** A dish. Its position is the middle of its rim. It is never deeper than its radius. */
export interface BowlPart extends Block {
  kind: 'bowl';
  radius: number;
  depth: number;
  surface: Finish;
}

/** A launch pad, which lies on the floor at its position. It gives `speed` forwards and `lift` upwards, in m/s. */
export interface LauncherPart extends Block {
  kind: 'launcher';
  radius: number;
  speed: number;
  lift: number;
}

/** A fence round a pitch, through corners in its own frame. In `ball`, whatever lands outside it is put back. */
export interface BoardsPart extends Placed {
  kind: 'boards';
  corners: Point[];
  height: number;
}

/** An imported mesh. A negative scale mirrors it. */
export interface ModelPart extends Placed, Tinted {
  kind: 'model';
  /** An index into the document's `meshes`. */
  mesh: number;
  scale: Vec3;
  surface: Finish;
}

/** A cut across a track. */
export interface Profile {
  width: number;
  /** The rise for each metre forwards. */
  slope: number;
  /** How far the edges curl up above the middle. About 3 m makes a half-pipe. */
  curl: number;
}

/** A piece of a course. Its position and turn are those of its entry. */
interface Piece extends Placed {
  /** The profile of its entry, from which it eases into its own. Snapping sets it. Without it, both are the same. */
  from?: Profile;
}

export type Rails = 'both' | 'left' | 'right' | 'none';

/** A straight, a slope, a curve, a half-pipe or a helix. */
export interface TrackPart extends Piece, Profile {
  kind: 'track';
  /** Along its middle, measured level. */
  length: number;
  /** Degrees to the left. A whole turn or more, on a slope, is a helix. */
  curve: number;
  /** How much the floor rises for each metre towards the outside of the curve. Both ends are level. */
  bank: number;
  /** How much wider it is in the middle than at its ends. */
  swell: number;
  rails: Rails;
  roof: 'none' | 'closed' | 'ribs';
  surface: Finish;
}

/** Track that curves smoothly to an exit anywhere: `to` is in its own frame, and faces `curve` degrees to the left. */
export interface LinkPart extends Piece, Profile {
  kind: 'link';
  to: Vec3;
  curve: number;
  rails: Rails;
  surface: Finish;
}

/** A piece with no floor, which says how bots cross it. A `step` is walled behind, and has next to no length. */
export interface GapPart extends Piece, Profile {
  kind: 'gap';
  length: number;
  rise: number;
  by: 'flying' | 'jumping' | 'riding' | 'step';
  /** How high the flight arches, as from a launch pad. */
  arch: number;
  /** In m/s, at its lip. */
  leastSpeed?: number;
  mostSpeed?: number;
}

/** It lies below its entry and to one `side`. Marbles drop onto a tray, whose exit faces `curve` degrees to the left. */
export interface FunnelPart extends Piece {
  kind: 'funnel';
  radius: number;
  side: 'left' | 'right';
  curve: number;
}

// The position of each of the rest is a point of the floor. In play, one that is a little off it settles onto it.

interface Aimed extends Placed {
  /** Its `turn` is ignored: it faces along the course, or else towards the middle. `aimed` works that out. */
  autoTurn?: true;
}

/** With fewer than sixteen, the rest are found beside them. */
export interface StartPart extends Aimed {
  kind: 'start';
}

/** Where marbles come back in an open arena, if the floor under the starts will not last. */
export interface RespawnPart extends Placed {
  kind: 'respawn';
}

/** A site for a cluster of gems. The first in the list is the arena's middle. */
export interface GemsPart extends Placed {
  kind: 'gems';
  radius: number;
}

export interface PowerUpPart extends Placed {
  kind: 'power-up';
  power: PowerUp;
}

/** A loose ball, or with `match` where the big ball kicks off, which is otherwise half way between the goals. */
export interface BallPart extends Placed {
  kind: 'ball';
  match: boolean;
}

/** Small balls, strewn over a rectangle of this length and width, or over the oval inside it. */
export interface PitPart extends Placed {
  kind: 'pit';
  size: Point;
  round: boolean;
  balls: number;
}

/** It opens forwards, and `team` defends it. Its size is its depth, height and width. */
export interface GoalPart extends Placed {
  kind: 'goal';
  team: 0 | 1;
  size: Vec3;
}

/** It is passed forwards. They count in the order of `number`, then of the list, and the last is the finish. */
export interface CheckpointPart extends Aimed {
  kind: 'checkpoint';
  number: number;
  width: number;
  height: number;
  /** On the way to it, a marble this far below all of that way has fallen. Without it, the arena's own height counts. */
  fallDepth?: number;
}

export type BlockPart = FloorPart | DiscPart | RampPart | WallPart | PostPart | BumperPart | BowlPart | LauncherPart;
export type PiecePart = TrackPart | LinkPart | GapPart | FunnelPart;
export type MarkerPart =
  StartPart | RespawnPart | GemsPart | PowerUpPart | BallPart | PitPart | GoalPart | CheckpointPart;
export type Part = BlockPart | BoardsPart | ModelPart | PiecePart | MarkerPart;

export type Kind = Part['kind'];
export type PartOf<K extends Kind> = Extract<Part, { kind: K }>;

/** Where a piece begins or ends. Both face the way that a marble goes through it. */
export interface End extends Profile {
  position: Vec3;
  /** Degrees to the left of +x. */
  turn: number;
}

export const partsOf = <K extends Kind>({ parts }: Pick<ArenaDoc, 'parts'>, kind: K): PartOf<K>[] =>
  parts.filter((part): part is PartOf<K> => part.kind === kind);

export const isPiece = (part: Part): part is PiecePart =>
  part.kind === 'track' || part.kind === 'link' || part.kind === 'gap' || part.kind === 'funnel';

/** In the order in which they are passed. */
export const checkpointsOf = (doc: Pick<ArenaDoc, 'parts'>): CheckpointPart[] =>
  partsOf(doc, 'checkpoint').sort((a, b) => a.number - b.number);
