/** The vocabulary that arenas are written in. Solids come first; whatever stands on them finds its own height. */
import { MAX_SEATS } from '../../netcode/core/entities';
import { hash } from '../../netcode/core/random';
import { MAX_LOOSE_BALLS } from '../setup';
import { GEMS_PER_CLUSTER, GRAVITY, LOOSE_BALL, MARBLE_RADIUS, PIT_BALL } from '../tuning';
import type { PowerUp, Vec3 } from '../view';
import type { Arena, Goal, Layout, Shape, Solid, Start, Surface } from './arena';
import { encloses, footprint, groundAt, isObstacle, length, type Point, pointing, polar } from './geometry';
import { pitSpots, type Turn } from './pit-spots';

/** Floors that overlap differ in height by this much: enough to draw cleanly, and too little for a marble to feel. */
export const LAYER = 0.008;
export const QUARTERS = [0, 0.25, 0.5, 0.75];
export const HALVES = [0, 0.5];

/** Nothing is built this low, so whatever gets here has fallen off. */
export const ABYSS = -6;

const PIT_BALLS = 1000;
/** Sixteenths of a circle, in the order that keeps any number of players evenly spread. */
const SPREAD = [4, 12, 0, 8, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];

const AROUND_A_BALL: Point[] = [[0, 0], ...Array.from({ length: 12 }, (_, i) => polar(i / 12, 0.8))];

interface Slab {
  top?: number;
  thickness?: number;
  turns?: number;
}

export class ArenaBuilder {
  readonly solids: Solid[] = [];
  readonly starts: Start[] = [];
  readonly goals: Goal[] = [];
  looseBalls = 0;
  fallHeight = ABYSS;
  /** How high above the ground gems and power-ups float. */
  hover = 0.55;
  boards?: Point[];
  private readonly pads: Arena['pads'] = [];
  private readonly gemSites: Vec3[][] = [];
  private respawns?: Vec3[];
  private pitTurn?: Turn;

  box(surface: Surface, [x, z]: Point, [sizeX, sizeZ]: Point, { top = 0, thickness = 2, turns = 0 }: Slab = {}): Solid {
    const [cos, sin] = polar(turns);
    const shape: Shape = { kind: 'box', halfSize: [sizeX / 2, thickness / 2, sizeZ / 2] };
    return this.add(surface, shape, [x, top - thickness / 2, z], pointing(cos, 0, sin));
  }

  disc(surface: Surface, [x, z]: Point, radius: number, { top = 0, thickness = 2 }: Slab = {}): Solid {
    return this.add(surface, { kind: 'cylinder', radius, halfHeight: thickness / 2 }, [x, top - thickness / 2, z]);
  }

  /** A box whose top face runs from one point to another. */
  beam(surface: Surface, from: Point, fromY: number, to: Point, toY: number, width: number, thickness: number): Solid {
    const [dx, dy, dz] = [to[0] - from[0], toY - fromY, to[1] - from[1]];
    const run = length(dx, dz);
    const span = length(run, dy);
    const sink = thickness / 2 / span;
    const centre: Vec3 = [
      from[0] + dx / 2 + (sink * dy * dx) / run,
      fromY + dy / 2 - sink * run,
      from[1] + dz / 2 + (sink * dy * dz) / run,
    ];
    const shape: Shape = { kind: 'box', halfSize: [span / 2, thickness / 2, width / 2] };
    return this.add(surface, shape, centre, pointing(dx, dy, dz));
  }

  /** A wedge that rises from the floor at height 0. */
  ramp(from: Point, to: Point, rise: number, width: number): Solid {
    return this.beam('ramp', from, 0, to, rise, width, rise + 0.1);
  }

  /** Walls from point to point, with a post on each point to hide the joint. */
  fence(points: Point[], top: number, bottom = -0.5): void {
    points.forEach((point, i) => {
      this.disc('wall', point, 0.42, { top: top + 0.2, thickness: top - bottom + 0.3 });
      if (i === 0) return;
      const lift = (i % 2) * LAYER;
      this.beam('wall', points[i - 1], top + lift, point, top + lift, 0.6, top - bottom);
    });
  }

  /** A fence that closes on itself. */
  pen(corners: Point[], top: number, bottom = -0.5): void {
    this.fence(corners, top, bottom);
    this.beam('wall', corners[corners.length - 1], top - LAYER, corners[0], top - LAYER, 0.6, top - bottom);
  }

  bumper(at: Point, radius = 0.75): Solid {
    return this.disc('bumper', at, radius, { top: this.on(at, 1)[1], thickness: 1.3 });
  }

  /** A pad that throws a marble to `target` in the given time. */
  launcher(at: Point, target: Point, seconds: number): Solid {
    const [x, y, z] = this.on(at, 0);
    const climb = (this.on(target, 0)[1] - y) / seconds + (GRAVITY * seconds) / 2;
    const pad = this.disc('launch', at, 0.95, { top: y + 3 * LAYER, thickness: 0.3 });
    pad.launch = [(target[0] - x) / seconds, climb, (target[1] - z) / seconds];
    return pad;
  }

  bowl([x, z]: Point, rimRadius: number, depth: number, rimHeight = 0): Solid {
    return this.add('ramp', { kind: 'bowl', rimRadius, depth }, [x, rimHeight - depth, z]);
  }

  pad(powerUp: PowerUp, at: Point): void {
    this.pads.push({ position: this.on(at, this.hover), powerUp });
  }

  gemSite([x, z]: Point, radius = 2.3): void {
    const ring = Array.from({ length: GEMS_PER_CLUSTER - 1 }, (_, i) =>
      polar(0.25 + i / (GEMS_PER_CLUSTER - 1), radius),
    );
    this.gemSites.push([[0, 0], ...ring].map(([dx, dz]) => this.on([x + dx, z + dz], this.hover)));
  }

  startRing(radius: number): void {
    for (const sixteenth of SPREAD) {
      const turns = sixteenth / MAX_SEATS;
      this.starts.push({ position: this.on(polar(turns, radius), MARBLE_RADIUS), facing: polar(turns + 0.5) });
    }
  }

  respawnRing(radius: number): void {
    this.respawns = SPREAD.map((sixteenth) => this.on(polar(sixteenth / MAX_SEATS, radius), MARBLE_RADIUS + 1.5));
  }

  /** Makes it a ball pit. */
  fillPit(turnOf: Turn, balls = PIT_BALLS): void {
    const { boards } = this;
    this.pitTurn = (x, z) => (boards && !encloses(boards, x, z) ? Infinity : turnOf(x, z));
    this.looseBalls = balls;
  }

  /** The point at some height above the ground. */
  on([x, z]: Point, height: number): Vec3 {
    const ground = groundAt(this.solids, x, z);
    if (!ground) throw new Error(`There is no ground at ${x}, ${z}`);
    return [x, ground.height + height, z];
  }

  finish(title: Pick<Arena, 'id' | 'name' | 'blurb'>): Layout {
    const { solids, starts, pads, goals, gemSites, looseBalls, respawns, boards, fallHeight, pitTurn } = this;
    const radius = Math.ceil(Math.max(...solids.map(farthestReach)));
    const places = {
      gemSites,
      looseBalls,
      respawns,
      boards,
      centre: this.on([0, 0], 0),
      looseBall: pitTurn ? PIT_BALL : LOOSE_BALL,
      ballSpots: pitTurn ? pitSpots(this, radius, pitTurn) : this.ballSpots(radius),
    };
    return { ...title, solids, starts, pads, goals, radius, fallHeight, ...places };
  }

  private add(surface: Surface, shape: Shape, position: Vec3, rotation: Solid['rotation'] = [0, 0, 0, 1]): Solid {
    const solid = { shape, position, rotation, surface };
    this.solids.push(solid);
    return solid;
  }

  /** Scatters spots over open floor, those outside the ring of starts first. If they run out, balls are piled up. */
  private ballSpots(radius: number): Vec3[] {
    const spacing = 1.5;
    const reach = Math.floor(radius / spacing);
    const taken = [...this.starts, ...this.pads].map(({ position }) => position);
    const spots: { position: Vec3; order: number }[] = [];
    for (let i = -reach; i <= reach; i++) {
      for (let j = -reach; j <= reach; j++) {
        const [x, z] = [i * spacing, j * spacing];
        if (length(x, z) < 2 || taken.some((at) => length(at[0] - x, at[2] - z) < 1.2) || !this.isOpen(x, z)) continue;
        spots.push({ position: this.on([x, z], 0), order: hash(i, j) + (length(x, z) < 6.5 ? 2 ** 32 : 0) });
      }
    }
    spots.sort((a, b) => a.order - b.order);
    return Array.from({ length: MAX_LOOSE_BALLS }, (_, i) => {
      const [x, y, z] = spots[i % spots.length].position;
      const storey = Math.floor(i / spots.length);
      return [x + 0.2 * storey, y + 1.2 * storey, z];
    });
  }

  private isOpen(x: number, z: number): boolean {
    const middle = groundAt(this.solids, x, z);
    if (!middle || this.goals.some((goal) => Math.abs(x - goal.position[0]) < goal.halfSize[0] + 2)) return false;
    if (this.solids.some((solid) => sweeps(solid, x, z)) || (this.boards && !encloses(this.boards, x, z))) return false;
    return AROUND_A_BALL.every(([dx, dz]) => {
      const ground = groundAt(this.solids, x + dx, z + dz);
      if (!ground || isObstacle(ground.solid) || ground.solid.launch) return false;
      return Math.abs(ground.height - middle.height) < 0.08;
    });
  }
}

/** Whether a moving solid ever comes within a metre of a point. */
function sweeps(solid: Solid, x: number, z: number): boolean {
  if (!solid.motion) return false;
  const [travelX, , travelZ] = solid.motion.offset;
  const [halfX, halfZ] = footprint(solid);
  const isWithin = (offset: number, travel: number, half: number): boolean =>
    Math.abs(offset - travel / 2) < half + Math.abs(travel) / 2 + 1;
  return isWithin(x - solid.position[0], travelX, halfX) && isWithin(z - solid.position[2], travelZ, halfZ);
}

function farthestReach(solid: Solid): number {
  const [x, , z] = solid.position;
  const [travelX, , travelZ] = solid.motion?.offset ?? [0, 0, 0];
  const [halfX, halfZ] = footprint(solid);
  const reach = (atX: number, atZ: number): number =>
    solid.shape.kind === 'box' ? length(Math.abs(atX) + halfX, Math.abs(atZ) + halfZ) : length(atX, atZ) + halfX;
  return Math.max(reach(x, z), reach(x + travelX, z + travelZ));
}

/** Makes a solid shrink to nothing, quickly, at some fraction of a sumo round. */
export function vanishAt(from: number, solid: Solid): void {
  solid.crumbles = { from, to: from + 0.03, finalScale: 0 };
}
