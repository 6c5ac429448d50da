/** Valid documents that are made to be slow. Each has the parts for every mode. */
import { seededRandom } from '../../../../netcode/core/random';
import { sheetOf } from '../../../testing/meshes';
import type { Vec3 } from '../../../view';
import type { ArenaDoc, DocMesh, Part } from '../doc';
import { newPart } from '../fields';
import { LIMITS } from '../limits';
import { at, floor } from './docs';

const times = <T>(length: number, make: (i: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const random = seededRandom(1);
const around = (metres: number) => (2 * random() - 1) * metres;

/** With every kind at its limit, over a square of this half width. */
const markers = (half: number, y = 0): Part[] => {
  const place = (): Vec3 => [around(half), y, around(half)];
  return [
    ...times(16, () => at('start', place(), { autoTurn: true })),
    ...times(64, () => at('gems', place())),
    ...times(24, () => at('power-up', place())),
    ...times(12, (number) => at('checkpoint', place(), { number, autoTurn: true })),
    ...times(100, () => at('ball', place())),
    ...([0, 1] as const).map((team) => at('goal', place(), { team })),
  ];
};
const pit = at('pit', [0, 0, 0], { size: [30, 30], balls: LIMITS.pitBalls });
const PARTS_LEFT = LIMITS.parts - 230;

const soup = (triangles: number, corners: (i: number) => number[]): DocMesh => ({
  vertices: Float32Array.from(times(triangles, corners).flat()),
  triangles: Uint32Array.from(times(3 * triangles, (i) => i)),
});
const docOf = (parts: Part[], meshes: DocMesh[] = []): ArenaDoc => ({
  name: 'Hostile',
  blurb: '',
  theme: 'meadow',
  parts,
  meshes,
});
const withMesh = (mesh: DocMesh, ...parts: Part[]) => docOf([newPart('model'), ...parts], [mesh]);

export function hills(triangles: number, metres: number): DocMesh {
  const side = Math.floor(Math.sqrt(triangles / 2));
  return sheetOf(side, side, (u, v) => {
    const [x, z] = [(u - 0.5) * metres, (v - 0.5) * metres];
    return [x, 0.5 * Math.sin(x / 6) * Math.cos(z / 5), z];
  });
}

/** Those with meshes have so many triangles. */
export const HOSTILE: Record<string, (triangles: number) => ArenaDoc> = {
  'one triangle, again and again': (triangles) =>
    withMesh(
      {
        vertices: Float32Array.of(-40, 0, -30, 40, 0, -30, 0, 0, 50),
        triangles: Uint32Array.from(times(3 * triangles, (i) => i % 3)),
      },
      ...markers(8),
      pit,
    ),
  'slivers through one place': (triangles) =>
    withMesh(
      soup(triangles, () => {
        const [x, y, z] = [around(400), around(2), around(400)];
        return [x, y, z, -x, -y, -z, -x, -y, 0.01 - z];
      }),
      floor([0, 0, 0], 40, 40),
      ...markers(8),
      pit,
    ),
  'gravel on the floor': (triangles) =>
    withMesh(
      soup(triangles, () => {
        const [x, z] = [around(6), around(6)];
        return times(3, () => [x + around(0.2), 0.02 + around(0.02), z + around(0.2)]).flat();
      }),
      floor([0, 0, 0], 40, 40),
      ...markers(5),
      pit,
    ),
  'storeys over the whole extent': (triangles) =>
    withMesh(
      soup(triangles, (i) => [-500, (i % 1000) - 500, -500, 500, (i % 1000) - 500, -500, 0, (i % 1000) - 500, 500]),
      ...markers(200),
    ),
  'hills over the whole extent': (triangles) => withMesh(hills(triangles, 1000), ...markers(480), pit),
  'one mesh placed many times': (triangles) =>
    docOf(
      [
        ...times(PARTS_LEFT, () =>
          at('model', [around(3), 0, around(3)], { turn: [0, around(180), 0], scale: [1 + random(), 1, 1] }),
        ),
        ...markers(8),
        pit,
      ],
      [hills(triangles / PARTS_LEFT, 30)],
    ),
  'huge floors in one place': () =>
    docOf([
      ...times(PARTS_LEFT, () => floor([0, 0, 0], 500, 500, { turn: [0, around(180), 0] })),
      ...markers(200),
      pit,
    ]),
  'long thin walls': () =>
    docOf([
      floor([0, 0, 0], 180, 180),
      ...times(PARTS_LEFT, () =>
        at('wall', [around(10), 0, around(10)], { size: [170, 1, 0.05], turn: [0, around(180), 0] }),
      ),
      ...markers(80),
      pit,
    ]),
  'everything moves': () =>
    docOf([
      floor([0, 0, 0], 60, 60, { shrink: { from: 0.9, to: 1, scale: 0.9 } }),
      ...times(LIMITS.moving - 1, (i) =>
        floor([around(3), 0.05, around(3)], 50, i % 2 ? 50 : 0.3, {
          glide: { by: [around(20), i % 3 ? 0 : 1, around(20)], seconds: i % 4 ? 60 : 0.5, phase: 0 },
          spin: { seconds: i % 5 ? 60 : 0.5, phase: 0 },
          shrink: { from: 0.99, to: 1, scale: 0 },
        }),
      ),
      ...markers(8),
      pit,
    ]),
  'track in a heap': () =>
    docOf([
      ...times(LIMITS.track / 5, (i) =>
        at('track', [5 * (i % 3), 0, 0], { length: 5, width: 40, curl: i % 2 ? 0.1 : 0, roof: 'closed' }),
      ),
      ...markers(8),
      pit,
    ]),
  'a pit that is thrown into one corner': () =>
    docOf([
      floor([0, 0, 0], 60, 60),
      ...times(36, (i) => {
        const [x, z] = [6 * (i % 6) - 15, 6 * Math.floor(i / 6) - 15];
        return at('launcher', [x, 0, z], {
          radius: 4.3,
          speed: 32,
          lift: 1,
          turn: [0, (Math.atan2(z, -x) * 180) / Math.PI, 0],
        });
      }),
      at('floor', [0, 2.9, 0], { size: [60, 2, 60] }),
      ...markers(8),
      { ...pit, position: [0, -1, 0], size: [58, 58] },
    ]),
};
