/** Cups in a real room on virtual time, through everything that people do in an evening. */
import { describe, expect, test } from 'vitest';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { DRUM_ROLL_SECONDS, INTERMISSION_SECONDS, SEAT_KEPT_MS } from '../messages';
import { check, commandSchema } from '../schemas';
import { hunts, ScriptedRoom, tableOf } from '../testing/scripted-rounds';
import { profileOf } from '../testing/virtual-room';
import { MAX_LEAVERS } from './cup';
import { READY_MADE_CUPS } from './ready-made';

/** The podium of the first round, which Ada won from Bo and Cy. */
function afterOneRound(rounds = 3, settings = {}) {
  const room = new ScriptedRoom(settings);
  const [ada, bo, cy] = room.gather('Ada', 'Bo', 'Cy');
  ada.command({ type: 'cup', cup: hunts(rounds) });
  room.playRound(ada, [ada, 9], [bo, 5], [cy, 1]);
  return { room, ada, bo, cy };
}
const FIRST_TABLE = ['Ada 15', 'Bo 12', 'Cy 10'];

test('a cup plays its rounds by itself, crowns a champion, and leaves the room’s settings as they were', () => {
  const room = new ScriptedRoom({ mode: 'sumo', arena: 'foundry' });
  const [ada, bo] = room.gather('Ada', 'Bo');
  const rounds = [...hunts(1).rounds, { mode: 'ball', arena: 'glacier', seconds: 12 }];
  ada.command({ type: 'cup', cup: { name: '<b>Ours</b>', rounds } });
  expect([room.phase, tableOf(bo), room.listing?.mode]).toEqual(['countdown', ['Ada 0', 'Bo 0'], 'hunt']);
  room.playRound(ada, [bo, 3]);
  expect(bo.room.cup).toMatchObject({ name: '<b>Ours</b>', index: 1, standings: [{ gain: 15 }, { gain: 12 }] });

  room.run(INTERMISSION_SECONDS);
  const { mode, arena, startFrame, endFrame } = room.setup;
  expect({ mode, arena, seconds: (endFrame - startFrame) / FRAMES_PER_SECOND }).toEqual(rounds[1]);
  room.goals(2, 1);
  room.playOut();
  expect([tableOf(bo), bo.room.cup!.isOver]).toEqual([['Ada 27', 'Bo 27'], false]);

  room.run(DRUM_ROLL_SECONDS + INTERMISSION_SECONDS + 1);
  expect([room.phase, bo.room.results]).toEqual(['podium', undefined]);
  expect(bo.room.cup).toMatchObject({ isOver: true, tieBreak: 'later-round', standings: [{ place: 1 }, { place: 2 }] });
  expect(ada.room.cup).toEqual(bo.room.cup);

  ada.command({ type: 'stop' });
  expect([bo.room.cup, room.setup]).toMatchObject([undefined, { warmUp: true, mode: 'sumo', arena: 'foundry' }]);
});

describe('points stay with their owner', () => {
  test('through a reload, a drop in mid-round and a new name', () => {
    const { room, ada, bo, cy } = afterOneRound();
    const reloaded = room.enter('Bo', { token: bo.token }).idle();
    expect([tableOf(reloaded), reloaded.room.results]).toEqual([FIRST_TABLE, ada.room.results]);

    ada.command({ type: 'start' });
    room.score(cy.me, 4);
    room.drop(cy);
    reloaded.command({ type: 'profile', profile: profileOf('Ada') });
    room.playRound(ada, [reloaded, 2]);
    expect(tableOf(room.enter('Cy', { token: cy.token }))).toEqual(['Cy 25', 'Ada 25', 'Ada (2) 24']);
  });

  test('while they watch a round, and a spectator who never played is not listed', () => {
    const { room, ada, bo, cy } = afterOneRound();
    const di = room.enter('Di', { spectate: true });
    ada.command({ type: 'spectate', spectate: true });
    room.playRound(ada, [bo, 2], [cy, 1]);
    expect(tableOf(di)).toEqual(['Bo 27', 'Cy 22', 'Ada 15']);
    expect(di.room.cup!.standings.map(({ gain }) => gain)).toEqual([15, 12, undefined]);
  });

  test('and never pass to whoever takes their seat in mid-round', () => {
    const { room, ada, bo, cy } = afterOneRound();
    ada.command({ type: 'start' });
    room.score(bo.me, 50);
    room.run(4);
    room.leave(bo);
    const [other] = room.gather('Bo');
    expect(other.me.seat).toBe(bo.me.seat);
    room.score(cy.me, 2);
    room.score(ada.me, 1);
    room.playOut();
    expect(tableOf(other)).toEqual(['Ada 27', 'Cy 25', 'Bo 12 left', 'Bo 10']);
  });

  test('when they were away for longer than a seat is kept, and only that one gets them', () => {
    const { room, ada, bo } = afterOneRound();
    ada.command({ type: 'stop' });
    room.drop(bo);
    room.run(SEAT_KEPT_MS / 1000 + 1);
    expect(tableOf(ada)).toEqual(['Ada 15', 'Bo 12 left', 'Cy 10']);
    expect(JSON.stringify(ada.notices)).not.toContain(bo.token);

    expect(tableOf(room.enter('Bo', { token: bo.token }))).toEqual(FIRST_TABLE);
    expect(tableOf(room.enter('Eve', { token: bo.token }))).toEqual([...FIRST_TABLE, 'Eve 0']);
  });

  test('when the host leaves, and the next one carries on under another model', () => {
    const { room, ada, bo, cy } = afterOneRound();
    room.leave(ada);
    bo.command({ type: 'settings', settings: { model: 'naive' } });
    room.playRound(bo, [cy, 2], [bo, 1]);
    expect([cy.last('netcode')!.model, tableOf(cy)]).toEqual(['naive', ['Cy 25', 'Bo 24', 'Ada 15 left']]);
  });
});

test('a late joiner starts from nothing, and earns nothing for sitting down as a round ends, or after it', () => {
  const { room, ada } = afterOneRound();
  ada.command({ type: 'start' });
  room.run(10);
  const [di, eve] = room.gather('Di', 'Eve');
  expect(tableOf(di)).toEqual([...FIRST_TABLE, 'Di 0', 'Eve 0']);
  room.score(eve.me, 1);
  room.playOut();
  const { results } = ada.room;
  const [fay] = room.gather('Fay');
  expect(tableOf(fay)).toEqual(['Ada 25', 'Bo 22', 'Cy 20', 'Eve 15', 'Di 0', 'Fay 0']);
  expect(fay.room.results).toEqual(results);
});

test('somebody who is kicked is struck out, and the others keep their points', () => {
  const { ada, bo } = afterOneRound();
  ada.command({ type: 'kick', memberId: bo.me.id });
  expect(tableOf(ada)).toEqual(['Ada 15', 'Cy 10']);
  expect(JSON.stringify(ada.room)).not.toContain('Bo');
});

test('a bot scores like anybody, and leaves the table with its seat', () => {
  const { room, ada } = afterOneRound(3, { bots: 1 });
  const bot = ada.room.members.find(({ bot }) => bot)!;
  expect(tableOf(ada)).toEqual([...FIRST_TABLE, `${bot.name} 8`]);
  for (const bots of [0, 1]) ada.command({ type: 'settings', settings: { bots } });
  room.run(0.1);
  expect(ada.room.cup!.standings.map(({ points }) => points)).toEqual([15, 12, 10, 0]);
});

test('only the best of those who left are kept', () => {
  const room = new ScriptedRoom();
  const [ada] = room.gather('Ada');
  ada.command({ type: 'cup', cup: hunts(3) });
  for (const round of ['a', 'b']) {
    const guests = room.gather(...Array.from({ length: 10 }, (_, i) => round + i));
    room.playRound(ada, [guests[9], 1]);
    for (const guest of guests) room.leave(guest);
  }
  expect(tableOf(ada)).toHaveLength(1 + MAX_LEAVERS);
  expect(tableOf(ada)).toEqual(expect.arrayContaining(['a9 15 left', 'b9 15 left']));
});

describe('the host', () => {
  test.each(['stop', 'start'])(
    'sends %s in mid-round, and that round counts for nothing and is played again',
    (type) => {
      const { room, ada, bo, cy } = afterOneRound();
      ada.command({ type: 'start' });
      room.score(cy.me, 99);
      room.run(5);
      ada.command({ type });
      expect([tableOf(bo), bo.room.cup!.index, room.setup.arena]).toEqual([FIRST_TABLE, 1, 'crater']);
      room.playRound(ada, [bo, 2], [ada, 1]);
      expect(tableOf(bo)).toEqual(['Bo 27', 'Ada 27', 'Cy 20']);
    },
  );

  test('skips a round, once for two presses, and skipping the last crowns the leader', () => {
    const { room, ada, cy } = afterOneRound();
    ada.command({ type: 'start' });
    room.score(cy.me, 99);
    expect([1, 1].map((index) => ada.command({ type: 'skip', index }))).toEqual([
      undefined,
      expect.stringMatching(/Only the round/),
    ]);
    expect([room.phase, room.setup.arena, cy.room.cup!.index]).toEqual(['countdown', 'meadow', 2]);
    ada.command({ type: 'skip', index: 2 });
    expect([room.phase, cy.room.cup!.isOver, tableOf(cy)]).toEqual(['podium', true, FIRST_TABLE]);
  });

  test('ends a cup early, which crowns the leader if there is one', () => {
    const { room, ada, bo } = afterOneRound();
    expect(ada.command({ type: 'cup', cup: hunts(1) })).toMatch(/End it first/);
    ada.command({ type: 'end-cup' });
    room.leave(bo);
    room.gather('Di');
    expect([ada.room.cup!.isOver, tableOf(ada)]).toEqual([true, ['Ada 15', 'Bo 12 left', 'Cy 10']]);

    ada.command({ type: 'cup', cup: hunts(1) });
    ada.command({ type: 'end-cup' });
    expect([ada.room.cup, room.phase]).toEqual([undefined, 'warm-up']);
  });

  test('presses twice for the champion, and the ceremony stays; later it begins the cup again', () => {
    const { room, ada } = afterOneRound(1);
    for (let press = 0; press < 2; press++) ada.command({ type: 'start' });
    expect([ada.room.cup!.isOver, tableOf(ada)]).toEqual([true, FIRST_TABLE]);
    room.run(3);
    ada.command({ type: 'start' });
    expect([room.phase, tableOf(ada)]).toEqual(['countdown', ['Ada 0', 'Bo 0', 'Cy 0']]);
  });

  test('is too quick for the next round, and a winner too quick to watch: the round is counted first', () => {
    const { room, ada, cy } = afterOneRound();
    ada.command({ type: 'start' });
    room.score(cy.me, 1);
    room.run(12.5);
    cy.command({ type: 'spectate', spectate: true });
    ada.command({ type: 'start' });
    expect(room.phase).toBe('playing');
    room.run(0.5);
    expect([room.phase, cy.room.cup!.index, cy.me.seat]).toEqual(['countdown', 2, undefined]);
    expect(tableOf(cy)).toEqual(['Ada 26', 'Cy 25', 'Bo 23']);
  });
});

describe('refusals', () => {
  const round = { mode: 'hunt', arena: 'meadow' };
  const cupOf = (...rounds: unknown[]) => ({ type: 'cup', cup: { name: 'Cup', rounds } });

  test.each([
    [cupOf(), /from 1 to 12 rounds/],
    [cupOf(...Array(13).fill(round)), /from 1 to 12 rounds/],
    [cupOf(round, { ...round, mode: 'golf' }), /no such mode/],
    [cupOf({ ...round, arena: '__proto__' }), /no such arena/],
    [cupOf({ ...round, arena: 'skyway' }), /only a race course/],
    [cupOf({ ...round, seconds: 9 }), /from 10 to 3600 seconds/],
    [cupOf({ mode: 'race', arena: 'meadow', seconds: 60 }), /has no length/],
    [cupOf(null), /needs a mode and an arena/],
    [{ type: 'cup', cup: 'Quick Cup' }, /needs a name and a list/],
    [{ type: 'cup', cup: { name: ' ', rounds: [round] } }, /give the cup a name/],
    [{ type: 'cup', cup: { name: 'x'.repeat(21), rounds: [round] } }, /at most 20 characters/],
    [{ type: 'skip', index: 0 }, /No cup is being played/],
    [{ type: 'end-cup' }, /No cup is being played/],
  ])('bad command %# names its cause, and changes nothing', (command, cause) => {
    const room = new ScriptedRoom();
    const [ada] = room.gather('Ada');
    expect(ada.command(command)).toMatch(cause);
    expect([ada.room.cup, room.setup.round]).toEqual([undefined, 1]);
  });

  test('only the host runs a cup', () => {
    const { bo } = afterOneRound();
    for (const command of [cupOf(round), { type: 'skip', index: 1 }, { type: 'end-cup' }]) {
      expect(bo.command(command)).toMatch(/Only the room's host/);
    }
  });

  test.each(READY_MADE_CUPS)('$name is not refused', (cup) => {
    expect(check(commandSchema, { type: 'cup', cup })).toMatchObject({ ok: true });
  });
});
