/** Meshes from formulas, and bodies that roll on them with no rules, for tests of physics and drawing. */
import type { GameEvent, Step } from '../../netcode/core/game';
import type { Arena, Mesh, Solid } from '../arenas/arena';
import { stepPhysics } from '../physics/physics';
import { Sphere } from '../physics/sphere';
import { Terrain } from '../physics/terrain';
import type { Setup } from '../setup';
import { type Build, MARBLE } from '../tuning';
import type { Vec3 } from '../view';

/** `pointAt` is given shares from 0 to 1. */
export function sheetOf(rows: number, columns: number, pointAt: (along: number, across: number) => Vec3): Mesh {
  const vertices = new Float32Array(3 * (rows + 1) * (columns + 1));
  const triangles: number[] = [];
  for (let row = 0, at = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++, at++) {
      vertices.set(pointAt(row / rows, column / columns), 3 * at);
      if (row < rows && column < columns)
        triangles.push(at, at + 1, at + columns + 2, at, at + columns + 2, at + columns + 1);
    }
  }
  return { kind: 'mesh', vertices, triangles: Uint32Array.from(triangles) };
}

/** The same surface as a careless exporter would write it: unwelded, wound either way, with doubles and slivers. */
export function roughened({ vertices, triangles }: Mesh, random: () => number): Mesh {
  const corners: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = triangles.subarray(at, at + 3);
    corners.push(...(random() < 0.5 ? [a, b, c] : [b, a, c]));
    if (random() < 0.2) corners.push(c, b, a);
    if (random() < 0.2) corners.push(a, b, b);
  }
  return {
    kind: 'mesh',
    vertices: Float32Array.from(corners.flatMap((corner) => [...vertices.subarray(3 * corner, 3 * corner + 3)])),
    triangles: Uint32Array.from(corners.keys()),
  };
}

export function solidOf(shape: Solid['shape'], rest: Partial<Solid> = {}): Solid {
  return { shape, position: [0, 0, 0], rotation: [0, 0, 0, 1], surface: 'floor', ...rest };
}

export function arenaOf(solids: Solid[], rest: Partial<Arena> = {}): Arena {
  const parts = { starts: [], pads: [], goals: [] };
  return { id: 'meadow', name: 'Test', blurb: '', solids, ...parts, radius: 900, fallHeight: -900, ...rest };
}

export class Rink {
  readonly terrain: Terrain;
  readonly bodies: Sphere[] = [];
  readonly events: GameEvent[] = [];
  setup: Setup = { round: 1, mode: 'race', arena: 'meadow', warmUp: false, startFrame: 0, endFrame: 1e6, seed: 1 };
  frame = 0;

  constructor(arena: Arena) {
    this.terrain = new Terrain(arena);
  }

  add(position: Vec3, velocity?: Vec3, build: Build = MARBLE): Sphere {
    const body = new Sphere(this.bodies.length, build);
    body.teleport(position, velocity);
    this.bodies.push(body);
    return body;
  }

  play(frames: number, afterFrame?: () => void): void {
    for (let left = frames; left > 0; left--) {
      this.frame++;
      this.step(this.bodies);
      afterFrame?.();
    }
  }

  step(bodies: readonly Sphere[]): void {
    const step: Partial<Step> = {
      frame: this.frame,
      moved() {},
      affect() {},
      emit: (event) => this.events.push(event),
    };
    this.terrain.pose(this.setup, this.frame);
    stepPhysics(bodies, this.terrain, { hitKick: () => 0, touched() {} }, step as Step);
  }
}
