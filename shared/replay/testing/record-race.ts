/** A short race on a small course that has one of everything, with the truth that its replay should hold. */
import type { Layout, Mesh } from '../../game/arenas/arena';
import { VACANT_SEAT } from '../../game/setup';
import { boxCourse } from '../../game/testing/box-course';
import { Table } from '../../game/testing/table';
import type { WorldView } from '../../game/view';
import { memoryRecorder } from './record-match';
import { member } from './scripted-game';

/** A wavy sheet of 2 × rows × columns triangles, a metre to a square. */
export function wavyMesh(rows: number, columns: number): Mesh {
  const vertices: number[] = [];
  const triangles: number[] = [];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const at = vertices.push(row, Math.sin(row / 5) + (column * column) / 70, column) / 3 - 1;
      if (row > 0 && column > 0) triangles.push(at - columns - 2, at - columns - 1, at, at - columns - 2, at, at - 1);
    }
  }
  return { kind: 'mesh', vertices: Float32Array.from(vertices), triangles: Uint32Array.from(triangles) };
}

export function fullCourse(): Layout {
  const plain = boxCourse();
  const [floor] = plain.solids;
  const bar = { ...floor, shape: { kind: 'box', halfSize: [1, 0.3, 0.2] }, surface: 'wall' } as const;
  const points = plain.course!.path.slice(12, 19).map(([x]) => [x + 1 / 3, 0, -6]);
  return {
    ...plain,
    solids: [
      floor,
      { ...floor, shape: wavyMesh(40, 8), position: [0, 0, 10] },
      { ...bar, position: [30, 0.3, 6], spin: { periodFrames: -300, phase: 0.25 } },
      {
        ...floor,
        shape: { ...wavyMesh(3, 3), tiling: Float32Array.from({ length: 32 }, (_, i) => i / 4) },
        position: [50, 0, -14],
        motion: { offset: [4, 0, 0], periodFrames: 400, phase: 0.5 },
      },
    ],
    course: { ...plain.course, fastLines: [{ from: 12, to: 18, points }] },
    pads: [{ position: [10, 0.55, 0], powerUp: 'glider' }],
    ballSpots: [[25.123456, 0, 6.5]],
    looseBalls: 1,
  } as Layout;
}

/** Ada wins and leaves, Bo is second, and Cy falls off after a gate and then goes the wrong way. The end is brought forward. */
export function recordRace(course = fullCourse()) {
  const layoutFor = () => course;
  const table = new Table({ mode: 'race', startFrame: 60, endFrame: 36_000 }, 3, layoutFor);
  const { recorder, file, takes } = memoryRecorder({ layoutFor });
  recorder.cast.setMembers(['Ada', 'Bo', 'Cy'].map((name, seat) => member(seat + 1, seat, name)));
  const views = new Map<number, WorldView>();
  const play = (seconds: number) =>
    table.play(seconds, () => {
      recorder.add(table.game, table.frame, table.events.splice(0));
      views.set(table.frame, table.view);
    });
  [1, 0.8, 0.9].forEach((moveX, seat) => table.hold(seat, { moveX }));
  play(3.5);
  table.game.place(2, [25, 0, 30], [0, -5, 0]);
  table.hold(2, { moveX: -0.3 });
  play(3);
  table.hold(0, {});
  table.setUp({ endFrame: 1100 });
  play(1.5);
  table.hold(1, {});
  table.seat(0, VACANT_SEAT);
  play(3.5);
  return { course, file: file(), views, ...takes[0] };
}
