/** How a room offers a race, waits for its course, and ends it. */
import { describe, expect, test, vi } from 'vitest';
import { loadCourses } from '../game/arenas';
import { COURSE_TITLES } from '../game/arenas/courses/titles';
import type { Relay } from '../netcode/affection/relay/relay';
import { SETUP_RECORD } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { CHASE_SECONDS, GONE_AFTER_MS, LAST_CALL_SECONDS, LONGEST_RACE_SECONDS } from './race-end';
import type { ArenaLoader } from './rounds';
import { hunts, ScriptedRoom, tableOf } from './testing/scripted-rounds';
import type { Visitor } from './testing/virtual-room';

await loadCourses();

const RACE = { mode: 'race', arena: 'meadow' } as const;
const NEWCOMER_SECONDS = Math.ceil(2 * COURSE_TITLES.meadow.medals.bronze);

const lengthOf = ({ setup }: ScriptedRoom) => (setup.endFrame - setup.startFrame) / FRAMES_PER_SECOND;
const leftOf = ({ setup, server }: ScriptedRoom) => (setup.endFrame - server.frame) / FRAMES_PER_SECOND;
const timesOf = ({ room }: Visitor) =>
  room.results!.placings.map(({ place, member, race }) => [place, member.name, race!.frames]);

/** Five seconds into a cup's race, with all three past the first checkpoint. */
function underWay() {
  const room = new ScriptedRoom({ roundSeconds: 10 });
  const [ada, bo, cy] = room.gather('Ada', 'Bo', 'Cy');
  ada.command({ type: 'cup', cup: { name: 'Cup', rounds: [RACE, RACE] } });
  room.run(8);
  for (const { me } of [ada, bo, cy]) room.race(me, 1, false);
  const finish = ({ me }: Visitor) => {
    const frames = room.race(me, 4, true);
    room.run(0.3);
    return frames;
  };
  return { room, ada, bo, cy, finish };
}

test('a room never gets into a mode with an arena that lacks it', () => {
  const room = new ScriptedRoom({ mode: 'sumo', arena: 'skyway' });
  const [ada] = room.gather('Ada');
  const change = (settings: object) => ada.command({ type: 'settings', settings });
  expect(room.setup).toMatchObject({ mode: 'sumo', arena: 'meadow' });
  expect(change({ arena: 'skyway', bots: 2 })).toMatch(/skyway is only a race course/);
  expect(change({ mode: 'race', arena: 'skyway' })).toBeUndefined();
  expect(change({ mode: 'ball' })).toMatch(/only a race course/);
  expect(ada.room.settings).toMatchObject({ mode: 'race', arena: 'skyway', bots: 0 });
});

test('each course has an epoch of its own, whose notice names it', () => {
  const room = new ScriptedRoom(RACE);
  const [ada] = room.gather('Ada');
  ada.command({ type: 'start' });
  for (const settings of [{ arena: 'crater' }, { mode: 'hunt' }, { arena: 'meadow' }]) {
    ada.command({ type: 'settings', settings });
    ada.command({ type: 'start' });
  }
  expect(ada.notices.flatMap((notice) => (notice.type === 'netcode' ? [[notice.epoch, notice.needs]] : []))).toEqual([
    [0, RACE],
    [1, { mode: 'race', arena: 'crater' }],
    [2, undefined],
  ]);
});

describe('a course that is not loaded yet', () => {
  class SlowLoad implements ArenaLoader {
    private isDone = false;
    private readonly rejects: (() => void)[] = [];
    isLoaded = (_arena: string, mode: string) => mode !== 'race' || this.isDone;
    loadArena = () => new Promise<void>((_, reject) => this.rejects.push(reject));
    finish = () => (this.isDone = true);
    fail = async () => this.rejects.forEach((reject) => reject());
  }

  test('is waited for, also as the room opens', () => {
    const load = new SlowLoad();
    const room = new ScriptedRoom(RACE, { arenas: load });
    const [ada] = room.gather('Ada');
    ada.command({ type: 'start' });
    room.run(5);
    expect(room.server.trueState(SETUP_RECORD)).toBeUndefined();
    load.finish();
    room.run(2.9);
    expect([room.phase, room.setup.mode]).toEqual(['countdown', 'race']);
  });

  test('is not played if the host has chosen something else meanwhile', () => {
    const load = new SlowLoad();
    const room = new ScriptedRoom({}, { arenas: load });
    const [ada] = room.gather('Ada');
    for (const mode of ['race', 'hunt']) ada.command({ type: 'settings', settings: { mode } });
    load.finish();
    room.run(1);
    expect(room.setup.mode).toBe('hunt');
  });

  test('and fails to, is reported, and the cup waits with its standings', async () => {
    const load = new SlowLoad();
    const room = new ScriptedRoom({}, { arenas: load });
    const [ada] = room.gather('Ada');
    ada.command({ type: 'cup', cup: { name: 'Cup', rounds: [...hunts(1).rounds, RACE] } });
    room.playRound(ada);
    ada.command({ type: 'start' });
    await load.fail();
    room.run(1);
    expect(ada.last('refusal')?.message).toMatch(/course could not be loaded/);
    expect([room.phase, tableOf(ada)]).toEqual(['warm-up', ['Ada 15']]);

    load.finish();
    ada.command({ type: 'start' });
    expect([room.phase, room.setup.mode]).toEqual(['countdown', 'race']);
  });
});

describe('the end of a race', () => {
  test('the first finish leaves the rest a newcomer’s time, and the last ends it', () => {
    const { room, ada, bo, cy, finish } = underWay();
    expect(lengthOf(room)).toBe(LONGEST_RACE_SECONDS);
    const first = finish(bo);
    expect(lengthOf(room)).toBe(NEWCOMER_SECONDS);
    room.race(cy.me, 4, true);
    const second = finish(ada);
    expect(leftOf(room)).toBeCloseTo(LAST_CALL_SECONDS, 0);
    room.playOut();
    expect(timesOf(cy)).toEqual([
      [1, 'Bo', first],
      [2, 'Ada', second],
      [2, 'Cy', second],
    ]);
  });

  test('after a slow winner the rest still have their chase, and those who miss it did not finish', () => {
    const { room, ada, cy, finish } = underWay();
    room.run(NEWCOMER_SECONDS);
    room.race(cy.me, 3, false);
    const time = finish(ada);
    expect(lengthOf(room)).toBeCloseTo(time / FRAMES_PER_SECOND + CHASE_SECONDS);
    room.playOut();
    expect(timesOf(cy).flat()).toEqual([1, 'Ada', time, 2, 'Cy', undefined, 3, 'Bo', undefined]);
    expect(tableOf(cy)).toEqual(['Ada 15', 'Cy 6', 'Bo 5']);
  });

  test('a finish that is taken back before it is final sets no limit', () => {
    const { room, ada } = underWay();
    // As when a slow player's input is awaited, and it will turn out that they knocked Ada aside.
    const decided = vi.spyOn((room.server as Relay).chronicle, 'decide').mockImplementation(() => {});
    room.run(0.1);
    room.race(ada.me, 4, true);
    room.run(0.3);
    room.race(ada.me, 3, false);
    decided.mockRestore();
    room.run(0.3);
    expect(lengthOf(room)).toBe(LONGEST_RACE_SECONDS);
  });

  test('it waits for a reload, but not for somebody who has left or stays away', () => {
    const { room, ada, bo, cy, finish } = underWay();
    finish(ada);
    room.leave(cy);
    room.drop(bo);
    room.run(5);
    const back = room.enter('Bo', { token: bo.token }).idle();
    room.run(GONE_AFTER_MS / 1000);
    expect(lengthOf(room)).toBe(NEWCOMER_SECONDS);
    room.drop(back);
    room.run(GONE_AFTER_MS / 1000 + 0.3);
    expect(leftOf(room)).toBeLessThan(LAST_CALL_SECONDS);
  });

  test('nor for somebody who sits at the start, who gets no points', () => {
    const { room, ada, bo, cy, finish } = underWay();
    room.gather('Di');
    for (const racer of [ada, bo, cy]) finish(racer);
    room.run(CHASE_SECONDS - 2);
    expect(lengthOf(room)).toBe(NEWCOMER_SECONDS);
    room.run(2);
    expect(leftOf(room)).toBeLessThan(LAST_CALL_SECONDS);
    room.playOut();
    expect(tableOf(ada)).toEqual(['Ada 15', 'Bo 12', 'Cy 10', 'Di 0']);
  });

  test('a finish stands if its racer leaves or watches, cannot be run twice, and is lost by a kick', () => {
    const { room, ada, bo, cy, finish } = underWay();
    const [di] = room.gather('Di');
    const times = [di, bo, cy].map(finish);
    ada.command({ type: 'kick', memberId: di.me.id });
    room.leave(bo);
    for (const spectate of [true, false]) cy.command({ type: 'spectate', spectate });
    finish(cy);
    times.push(finish(ada));
    room.playOut();
    expect(timesOf(ada).flat()).toEqual([1, 'Bo', times[1], 2, 'Cy', times[2], 3, 'Ada', times[3]]);
    expect(tableOf(ada)).toEqual(['Bo 15 left', 'Cy 12', 'Ada 10']);
  });
});
