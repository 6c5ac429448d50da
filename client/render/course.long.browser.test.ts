import { expect, test } from 'vitest';
import { arenasFor } from '../../shared/game/setup';
import { sheetOf } from '../../shared/game/testing/meshes';
import { useArena } from '../testing/harness';
import type {} from './testing/page';

const arena = useArena({ page: 'client/render/testing' });

test('every course is drawn in few calls, and a ghost and the next gate show', async () => {
  const page = await arena.open('/');
  const complaints: string[] = [];
  page.on('console', (message) => /THREE\.|INVALID_/.test(message.text()) && complaints.push(message.text()));
  const { calls, changes } = await page.evaluate(async (ids) => {
    const { canvas, createStage, raceScene } = window.kit;
    const stage = createStage(canvas, { quality: 'medium', reducedMotion: false });
    const calls = [];
    for (const id of ids) {
      stage.draw(await raceScene(id));
      calls.push(stage.stats().drawCalls);
    }

    stage.configure({ quality: 'low', reducedMotion: false });
    const [before, after] = [await raceScene('meadow'), await raceScene('meadow', 1)];
    const { position, facing } = before.arena.course!.gates[0];
    const atGate = (frame: typeof before, hasGhost = false) => {
      const ahead = (metres: number) => [
        position[0] + metres * facing[0],
        position[1] + 0.4,
        position[2] + metres * facing[1],
      ];
      const marble = { ...frame.view.marbles[0], position: ahead(-8), velocity: [0, 0, 0] };
      const ghost = { ...marble, position: ahead(-5), design: { pattern: 'swirl', colour: 3 } };
      const shot = { ...frame.shot, yaw: Math.atan2(-facing[0], -facing[1]) };
      stage.draw({ ...frame, shot, view: { ...frame.view, marbles: [marble] }, ghosts: hasGhost ? [ghost] : [] });
      return canvas.toDataURL();
    };
    const plain = atGate(before);
    return { calls, changes: [atGate(before), atGate(before, true), atGate(after)].map((each) => each !== plain) };
  }, arenasFor('race'));

  expect(Math.min(...calls)).toBeGreaterThan(10);
  expect(Math.max(...calls)).toBeLessThan(60);
  expect(changes).toEqual([false, true, true]);
  expect(complaints).toEqual([]);
});

test("a player's arena is drawn in its theme, and two thousand more solids take no more calls", async () => {
  const page = await arena.open('/');
  const complaints: string[] = [];
  page.on('console', (message) => /THREE\.|INVALID_/.test(message.text()) && complaints.push(message.text()));
  const [meadow, crater, crowded, tinted] = await page.evaluate(async () => {
    const { canvas, createStage, prepare, busyScene } = window.kit;
    const stage = createStage(canvas, { quality: 'low', reducedMotion: false });
    const scene = { ...busyScene(), shot: { kind: 'overview' }, seconds: 0 };
    const draw = async (theme, solids) => {
      const arena = { ...scene.arena, id: 'a hash', theme, solids };
      await prepare(arena).done;
      stage.draw({ ...scene, arena });
      return { picture: canvas.toDataURL(), calls: stage.stats().drawCalls };
    };
    const shape = { kind: 'box', halfSize: [20, 0.2, 20] };
    const floor = { shape, position: [0, -0.2, 0], rotation: [0, 0, 0, 1], surface: 'floor' };
    // They are hidden in the floor, which comes last, far down the texture of poses.
    const specks = Array(2000).fill({ ...floor, shape: { kind: 'box', halfSize: [0.1, 0.1, 0.1] } });
    return [
      await draw('meadow', [floor]),
      await draw('crater', [floor]),
      await draw('crater', [...specks, floor]),
      await draw('crater', [{ ...floor, tint: '#ff0000' }]),
    ];
  });
  expect(new Set([meadow, crater, tinted].map(({ picture }) => picture)).size).toBe(3);
  expect(crowded).toEqual(crater);
  expect(complaints).toEqual([]);
});

test('a heavy arena is made by a worker, and looks as it does where the page has to make it', async () => {
  const page = await arena.open('/');
  const workers: string[] = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  const { vertices, triangles } = sheetOf(130, 130, (u, v) => [60 * u - 30, Math.sin(9 * u * v) - 2, 60 * v - 30]);
  const [apart, here] = await page.evaluate(
    async (lists) => {
      const { canvas, createStage, prepare, busyScene } = window.kit;
      const stage = createStage(canvas, { quality: 'low', reducedMotion: false });
      const scene = { ...busyScene(), shot: { kind: 'overview' }, seconds: 0 };
      async function pictures() {
        const [vertices, triangles] = [Float32Array, Uint32Array].map((kind, i) => new kind(JSON.parse(lists[i])));
        const ground = { position: [0, 0, 0], rotation: [0, 0, 0, 1], surface: 'floor' };
        const arena = { ...scene.arena, solids: [{ ...ground, shape: { kind: 'mesh', vertices, triangles } }] };
        const picture = () => (stage.draw({ ...scene, arena }), canvas.toDataURL());
        const first = picture();
        return { first, last: await prepare(arena).done!.then(picture) };
      }
      const apart = await pictures();
      Object.assign(window, { Worker: undefined });
      return [apart, await pictures()];
    },
    [vertices, triangles].map((list) => `[${list}]`),
  );
  expect([workers.length, apart.first === apart.last, apart.last === here.last]).toEqual([1, false, true]);
});
