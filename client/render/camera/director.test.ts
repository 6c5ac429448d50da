import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { arenaFor } from '../../../shared/game/arenas';
import { EventKind } from '../../../shared/game/events';
import { LAYOUTS, Table } from '../../../shared/game/testing/table';
import type { MarbleView } from '../../../shared/game/view';
import { seededRandom } from '../../../shared/netcode/core/random';
import { Solids } from '../solids';
import type { StageFrame } from '../stage-types';
import { busyScene, marbleAt } from '../testing/scene';
import { Director } from './director';

const [LANDSCAPE, PORTRAIT] = [16 / 9, 9 / 19.5];

function film(director: Director, marble: MarbleView, changes: Partial<StageFrame> = {}) {
  const scene = busyScene();
  const frame = { ...scene, view: { ...scene.view, marbles: [marble] }, ...changes };
  director.aim(frame, new Solids(frame.arena), LANDSCAPE);
  return director.camera;
}

test.each(LAYOUTS)(
  'through a round of $mode in $arena, the camera keeps out of walls and sees the marble',
  (layout) => {
    const table = new Table({ ...layout, endFrame: 12 * 120 }, ['hard', 'easy', 'normal', 'hard']);
    const arena = arenaFor(layout.arena, layout.mode);
    const solids = new Solids(arena);
    const random = seededRandom(7);
    const players = [0, 1, 2, 3].map((seat) => ({ seat, director: new Director(), yaw: seat, pitch: 0.42 }));
    const worst = { toWall: Infinity, alongSight: Infinity, offCentre: 0, yawError: 0 };

    while (table.frame < 12 * 120) {
      table.play(1 / 30);
      const { view } = table;
      solids.pose(view.solids);
      for (const player of players) {
        const { seat, director } = player;
        player.yaw += random() < 0.05 ? 6 * random() : 0.05;
        if (random() < 0.03) player.pitch = 1.45 * random() - 0.15;
        const shot = { kind: 'chase', seat, yaw: player.yaw, pitch: player.pitch } as const;
        const frame = { arena, view, shot, events: [], designs: new Map(), seconds: 1 / 30 };
        director.aim(frame, solids, seat % 2 ? PORTRAIT : LANDSCAPE);

        const eye = director.camera.position;
        const { position } = view.marbles[seat];
        const { x, y, behind } = director.project(position);
        const sight = [0.1, 0.25, 0.5, 0.75].map((share) => solids.distance(new Vector3(...position).lerp(eye, share)));
        worst.toWall = Math.min(worst.toWall, solids.distance(eye));
        worst.alongSight = Math.min(worst.alongSight, ...sight);
        worst.offCentre = Math.max(worst.offCentre, Math.abs(x - 0.5), Math.abs(y - 0.5), Number(behind));
        worst.yawError = Math.max(worst.yawError, Math.abs(director.camera.rotation.y - player.yaw));
      }
    }
    // The corners of the near plane are up to 0.17 m from the camera.
    expect(worst.toWall).toBeGreaterThan(0.17);
    expect(worst.alongSight).toBeGreaterThan(0);
    expect(worst.offCentre).toBeLessThan(0.42);
    expect(worst.yawError).toBe(0);
  },
);

describe('the chase camera', () => {
  test('rises over a wall behind the marble, smoothly, and keeps its distance', () => {
    const arena = arenaFor('meadow', 'ball');
    const director = new Director();
    const heights = [];
    for (let z = 0; z < 8.85; z += 0.1) {
      const { position } = film(director, marbleAt([0, 0.4, z], { velocity: [0, 0, 6] }), { arena });
      expect(position.distanceTo(new Vector3(0, 0.4, z))).toBeGreaterThan(4);
      heights.push(position.y);
    }
    expect(heights.at(-1)).toBeGreaterThan(heights[0] + 2);
    expect(Math.max(...heights.slice(1).map((height, index) => Math.abs(height - heights[index])))).toBeLessThan(0.4);
  });

  test('softens a bump, but cuts straight to a respawn', () => {
    const director = new Director();
    const resting = film(director, marbleAt([0, 0.4, 0])).position.y;
    expect(film(director, marbleAt([0, 1.4, 0])).position.y - resting).toBeLessThan(0.3);
    expect(film(director, marbleAt([0, 1.4, 0], { life: 1 })).position.y - resting).toBeCloseTo(1);
  });

  test('stays up by the arena while the marble falls', () => {
    const director = new Director();
    for (let y = 0; y > -14; y -= 0.3) expect(film(director, marbleAt([40, y, 0])).position.y).toBeGreaterThan(-2);
  });

  test('shows the whole arena while the seat has no marble', () => {
    const { position } = film(new Director(), marbleAt([0, 0.4, 0], { seat: 5 }));
    expect(position.length()).toBeGreaterThan(busyScene().arena.radius);
  });
});

test.each([
  { reducedMotion: false, moves: true },
  { reducedMotion: true, moves: false },
])('with reducedMotion $reducedMotion, shake, zoom and orbit are $moves', ({ reducedMotion, moves }) => {
  const director = Object.assign(new Director(), { reducedMotion });
  const still = marbleAt([0, 0.4, 0]);
  const calm = film(director, still).clone();
  const hit = { kind: EventKind.hit, subject: 0, object: 1, value: 14, frame: 1000 };
  expect(Math.abs(film(director, still, { events: [hit] }).rotation.x - calm.rotation.x) > 1e-6).toBe(moves);
  expect(film(director, { ...still, velocity: [25, 0, 0] }).fov > calm.fov).toBe(moves);
  const overview = () => film(director, still, { shot: { kind: 'overview' } }).position.clone();
  expect(overview().distanceTo(overview()) > 0).toBe(moves);
});

test('a point behind the camera is projected to the side towards which to turn', () => {
  const director = new Director();
  film(director, marbleAt([0, 0.4, 0]), { shot: { kind: 'free', position: [0, 1, 0], yaw: 0, pitch: 0 } });
  expect(director.project([0, 1, -5])).toEqual({ x: 0.5, y: 0.5, behind: false, distance: 5 });
  expect(director.project([0, 2, -5]).y).toBeLessThan(0.5);
  const behindRight = director.project([3, 1, 5]);
  expect(behindRight.behind).toBe(true);
  expect(behindRight.x).toBeGreaterThan(0.5);
});
