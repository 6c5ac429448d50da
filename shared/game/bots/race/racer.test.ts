import { expect, test } from 'vitest';
import { assemble, startTrack } from '../../arenas/courses/assemble';
import { gliding, slab } from '../../arenas/courses/fixtures';
import type { Track } from '../../arenas/courses/track';
import type { Layout } from '../../arenas/arena';
import { EventKind } from '../../events';
import { boxCourse } from '../../testing/box-course';
import { bot, drive, type Entrant } from '../../testing/race-figures';
import { Table } from '../../testing/table';
import type { Vec3 } from '../../view';

function courseOf(lay: (track: Track) => unknown) {
  const track = startTrack();
  lay(track);
  return assemble(track, { id: 'meadow', name: 'Test', blurb: '' });
}

/** Races to the finish, or for 40 s. */
function run(layout: Layout, entrants: Entrant[], afterFrame?: (table: Table) => void) {
  const table = new Table({ mode: 'race' }, entrants.length, () => layout);
  const runs = table.game.state.marbles.map((marble) => marble.run);
  const isOver = () => table.frame > 40 * 120 || runs.every((each) => each.hasFinished);
  drive(table, entrants, isOver, () => afterFrame?.(table));
  const finishes = runs.map((each) => (each.hasFinished ? each.splits.at(-1)! : Infinity));
  return { table, finishes, returns: table.eventsOf(EventKind.respawn).length };
}

/** Moves the first marble on one frame, as a knock would: it is no respawn. */
const knockTo =
  (frame: number, [x, y, z]: Vec3) =>
  (table: Table) => {
    if (table.frame === frame) table.game.state.seats[0].body.position.set(x, y + 0.5, z);
  };

const helix = courseOf((track) => track.straight(20, { slope: -0.1, width: 7 }).right(1.5, 10).gate().straight(20));

test('a bot that drops onto the deck below carries on from there', () => {
  const calm = run(helix, [bot('normal')]);
  const dropped = run(helix, [bot('normal')], knockTo(400, helix.course.path[82]));
  expect(dropped.returns).toBe(0);
  expect(dropped.finishes[0]).toBeLessThan(calm.finishes[0] - 4 * 120);
});

test('a bot that has missed a gate goes back for it', () => {
  const layout = courseOf((track) => track.straight(30).gate().straight(40));
  const { finishes, returns } = run(layout, [bot('normal')], knockTo(60, layout.course.path[42]));
  expect(finishes[0]).toBeLessThan(Infinity);
  expect(returns).toBe(0);
});

test.each([0, 0.2, 0.4, 0.6, 0.8])('a bot waits for a bridge that is away (phase %d)', (phase) => {
  const bridge = gliding(slab(8, 5), [0, 0, 12], { seconds: 8, phase });
  const layout = courseOf((track) => track.straight(20, { width: 5 }).crossing(8).put(0.5, 0, bridge).straight(5));
  const { finishes, returns } = run(layout, [bot('hard')]);
  expect(finishes[0]).toBeLessThan(14 * 120);
  expect(returns).toBe(0);
});

test('a hard bot passes an easy one without touching it', () => {
  const layout = courseOf((track) => track.straight(120, { width: 6 }));
  const { table, finishes } = run(layout, [bot('easy'), bot('hard')], (each) => {
    if (each.frame !== 120) return;
    const { x, y, z } = each.game.state.seats[1].body.position;
    each.game.state.seats[0].body.position.set(x + 12, y, z);
  });
  expect(finishes[1]).toBeLessThan(finishes[0]);
  expect(table.eventsOf(EventKind.hit)).toEqual([]);
});

test('a bot gives up a shortcut that keeps throwing it', () => {
  const layout = courseOf((track) => {
    const trap = track.straight(20).fork('The trap', 'left', 3).straight(10).gap(20, 0, {}).straight(10);
    track.straight(50).join(trap, 'left').straight(20);
  });
  const { finishes, returns } = run(layout, [bot('hard', 'stick', 'fast')]);
  expect(finishes[0]).toBeLessThan(Infinity);
  expect([1, 2]).toContain(returns);
});

test('a bot follows the path of a course that has no lines', () => {
  expect(run(boxCourse(), [bot('easy')]).finishes[0]).toBeLessThan(10 * 120);
});
