/** What stands on a track, or moves over it. Each fixture makes its solids at whatever spot it is put. */
import { FRAMES_PER_SECOND } from '../../../netcode/core/game';
import type { Vec3 } from '../../view';
import type { Shape, Solid, Surface } from '../arena';
import { LAYER } from '../builder';
import { type Point, pointing } from '../geometry';

/** A point of the floor, and the way that the track runs there. */
export interface Spot {
  position: Vec3;
  facing: Point;
}

export type Fixture = (spot: Spot) => Solid[];

export interface Timing {
  /** For a trip there and back, or for a whole turn. A negative time turns the other way. */
  seconds: number;
  /** The share of that time by which it is ahead. */
  phase?: number;
}

/** Metres forwards, up and to the right. */
type Local = [ahead: number, up: number, aside: number];

export const PAD_RADIUS = 0.95;

const inWorld = ({ facing: [x, z] }: Spot, [ahead, up, aside]: Local): Vec3 => [
  x * ahead - z * aside,
  up,
  z * ahead + x * aside,
];

function solid(spot: Spot, surface: Surface, shape: Shape, middle: Local): Solid {
  const [dx, dy, dz] = inWorld(spot, middle);
  const [x, y, z] = spot.position;
  const rotation = shape.kind === 'box' ? pointing(spot.facing[0], 0, spot.facing[1]) : pointing(1, 0, 0);
  return { shape, surface, rotation, position: [x + dx, y + dy, z + dz] };
}

/** A box whose top is `top` above the floor. */
const box = (spot: Spot, surface: Surface, [long, high, wide]: Local, top: number): Solid =>
  solid(spot, surface, { kind: 'box', halfSize: [long / 2, high / 2, wide / 2] }, [0, top - high / 2, 0]);

const drum = (spot: Spot, surface: Surface, radius: number, high: number, top: number): Solid =>
  solid(spot, surface, { kind: 'cylinder', radius, halfHeight: high / 2 }, [0, top - high / 2, 0]);

const cycle = ({ seconds, phase = 0 }: Timing): { periodFrames: number; phase: number } => ({
  periodFrames: Math.round(seconds * FRAMES_PER_SECOND),
  phase,
});

const spinning = (part: Solid, timing: Timing): Solid => ({ ...part, spin: cycle(timing) });

/** Glides from where it is put by `travel`, and back. */
export const gliding =
  (fixture: Fixture, travel: Local, timing: Timing): Fixture =>
  (spot) =>
    fixture(spot).map((part) => ({ ...part, motion: { offset: inWorld(spot, travel), ...cycle(timing) } }));

export const bumper =
  (radius = 0.75): Fixture =>
  (spot) => [drum(spot, 'bumper', radius, 1.3, 1)];

export const post =
  (radius = 0.42, height = 1.2): Fixture =>
  (spot) => [drum(spot, 'wall', radius, height + 0.3, height)];

export const block =
  (long: number, wide: number, height = 1.4): Fixture =>
  (spot) => [box(spot, 'wall', [long, height + 0.1, wide], height)];

/** Comes up through the floor, and sinks again. */
export const piston = (long: number, wide: number, timing: Timing): Fixture =>
  gliding((spot) => [box(spot, 'wall', [long, 1.9, wide], 2 * LAYER)], [0, 1.7, 0], timing);

/** A piece of floor, for a gap. */
export const slab =
  (long: number, wide: number, surface: Surface = 'accent'): Fixture =>
  (spot) => [box(spot, surface, [long, 0.6, wide], -LAYER)];

/** A bar that turns about a hub. It is low enough to jump. */
export const sweeper =
  (reach: number, timing: Timing): Fixture =>
  (spot) => [spinning(box(spot, 'wall', [0.5, 0.62, 2 * reach], 0.7), timing), drum(spot, 'accent', 0.7, 1.5, 1.3)];

/** A round floor that turns. It lies a hair above the track, whose ends it overlaps. */
export const turntable =
  (radius: number, timing: Timing): Fixture =>
  (spot) => [spinning(drum(spot, 'accent', radius, 0.7, 2 * LAYER), timing)];

/** A cross of planks that turns about its middle, and so bridges its gap four times in a turn. */
export const swingBridge =
  (long: number, wide: number, timing: Timing): Fixture =>
  (spot) => [
    spinning(box(spot, 'ramp', [long, 0.6, wide], -LAYER), timing),
    spinning(box(spot, 'ramp', [wide, 0.6, long], -2 * LAYER), timing),
    drum(spot, 'wall', 0.9, 4, -0.7),
  ];

/** Sets the speed of whatever rolls onto it, forwards and upwards. Pads that overlap need different layers. */
export const launcher =
  (forwards: number, upwards: number, layer = 3): Fixture =>
  (spot) => [
    { ...drum(spot, 'launch', PAD_RADIUS, 0.3, layer * LAYER), launch: inWorld(spot, [forwards, upwards, 0]) },
  ];

/** A launcher that throws flat. A marble keeps the speed for as long as it leans into it. */
export const booster = (speed: number): Fixture => launcher(speed, 1.5);

export type Storey = [surface: Surface, radius: number, height: number];

/** A landmark: drums on top of each other, from `base` upwards. */
export const stack =
  (base: number, ...storeys: Storey[]): Fixture =>
  (spot) => {
    let top = base;
    return storeys.map(([surface, radius, height]) => drum(spot, surface, radius, height, (top += height)));
  };
