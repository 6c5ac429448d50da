import { Vec3 as Vector } from 'cannon-es';
import { describe, expect, test } from 'vitest';
import { mapOf } from '../bots/map';
import { Collider, Contact } from '../physics/collider';
import { MAX_PADS } from '../rules/state';
import { LAYOUTS } from '../testing/table';
import { MARBLE_RADIUS } from '../tuning';
import { POWER_UPS, type Vec3 } from '../view';
import type { Solid } from './arena';
import { axesOf, length, polar, topAt } from './geometry';
import { arenaFor } from './index';
import { scaleAt } from './motion';
import { startFor } from './starts';

/** Points 2 mm above a solid's flat faces, with each face's normal. */
function* facePoints({ shape, position, rotation }: Solid): Generator<[Vector, Vector]> {
  if (shape.kind === 'bowl') return;
  const half = shape.kind === 'box' ? shape.halfSize : [shape.radius * 0.7, shape.halfHeight, shape.radius * 0.7];
  const axes = axesOf(rotation).map((axis) => new Vector(...axis));
  for (const face of shape.kind === 'box' ? [0, 1, 2] : [1]) {
    for (const side of [-1, 1]) {
      for (const u of [-0.97, 0, 0.97]) {
        for (const v of [-0.97, 0, 0.97]) {
          const point = new Vector(...position).addScaledVector(side * (half[face] + 0.002), axes[face]);
          point.addScaledVector(u * half[(face + 1) % 3], axes[(face + 1) % 3], point);
          point.addScaledVector(v * half[(face + 2) % 3], axes[(face + 2) % 3], point);
          yield [point, axes[face].scale(side)];
        }
      }
    }
  }
}

test('polar agrees with the trigonometry that it replaces', () => {
  for (let turns = -2; turns < 2; turns += 0.037) {
    expect(polar(turns)[0]).toBeCloseTo(Math.cos(turns * 2 * Math.PI), 10);
    expect(polar(turns)[1]).toBeCloseTo(Math.sin(turns * 2 * Math.PI), 10);
  }
});

describe.each(LAYOUTS)('$arena for $mode', ({ arena: id, mode }) => {
  const arena = arenaFor(id, mode);
  const colliders = arena.solids.map((solid, index) => new Collider(solid, index));
  const contact = new Contact(colliders[0]);
  const isBuried = (at: Vec3, radius: number) =>
    colliders.some(
      (collider) => collider.touch({ position: new Vector(...at), radius }, contact) && contact.gap < -0.04,
    );

  test('is plain data, built once', () => {
    expect(arenaFor(id, mode)).toBe(arena);
    expect(JSON.stringify(structuredClone(arena))).not.toContain('null');
    expect(arena.pads.length).toBeLessThanOrEqual(MAX_PADS);
    expect(arena.goals).toHaveLength(mode === 'ball' ? 2 : 0);
  });

  test('has room for sixteen players, even all on one team', () => {
    expect(arena.starts).toHaveLength(16);
    const starts = arena.starts.map((_, seat) => startFor(arena, seat, 0).position);
    for (const [seat, start] of starts.entries()) {
      expect(isBuried(start, MARBLE_RADIUS)).toBe(false);
      for (const other of starts.slice(seat + 1)) {
        expect(length(start[0] - other[0], start[2] - other[2])).toBeGreaterThan(2 * MARBLE_RADIUS);
      }
    }
  });

  test('has every pickup in the open, with a route to it', () => {
    const map = mapOf(arena);
    for (const pickup of [...arena.gemSites.flat(), ...arena.pads.map((pad) => pad.position)]) {
      expect(isBuried(pickup, MARBLE_RADIUS), `at ${pickup}`).toBe(false);
      const route = map.routeTo(map.cellAt(pickup[0], pickup[2]));
      expect(route[map.cellAt(arena.starts[0].position[0], arena.starts[0].position[2])]).not.toBe(-1);
    }
    const { radius } = arena.looseBall;
    expect(arena.ballSpots.filter(([x, y, z]) => isBuried([x, y + radius, z], radius))).toEqual([]);
  });

  test('has no two visible faces in one plane, which would flicker', () => {
    const clashes = new Set<string>();
    for (const [index, solid] of arena.solids.entries()) {
      for (const [point, normal] of facePoints(solid)) {
        let twin: number | undefined;
        let hidden = false;
        for (const other of colliders) {
          if (other.index === index || !other.touch({ position: point, radius: 0 }, contact)) continue;
          hidden ||= contact.gap < 0;
          if (contact.gap < 0.005 && contact.onFace && contact.normal.dot(normal) > 0.9999) twin = other.index;
        }
        if (twin !== undefined && !hidden) clashes.add(`${index} and ${twin}`);
      }
    }
    expect([...clashes]).toEqual([]);
  });

  if (mode === 'hunt') {
    test('offers all five power-ups', () => {
      expect(new Set(arena.pads.map((pad) => pad.powerUp))).toEqual(new Set(POWER_UPS));
    });
  }

  if (mode === 'sumo') {
    test('loses over half its floor, but never that under a respawn or a pad', () => {
      const hasFloor = (x: number, z: number, progress: number) =>
        arena.solids.some((solid) => topAt(solid, x, z, scaleAt(solid, progress)) > -1);
      const area = (progress: number) =>
        Array.from({ length: 900 }).filter((_, i) => hasFloor((i % 30) - 15, Math.floor(i / 30) - 15, progress)).length;
      expect(area(1)).toBeLessThan(area(0) / 2);
      for (const [x, , z] of [...arena.respawns!, ...arena.pads.map((pad) => pad.position)]) {
        expect(hasFloor(x, z, 1)).toBe(true);
      }
    });
  }
});
