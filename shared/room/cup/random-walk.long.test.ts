/** Whatever people do, in whatever order, the room's standings match books that are kept apart from it. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Command } from '../messages';
import { hunts, ScriptedRoom } from '../testing/scripted-rounds';
import { profileOf, type Visitor } from '../testing/virtual-room';
import { POINTS_BY_PLACE } from './points';

const ACTIONS = [
  ...(['wait', 'wait', 'wait', 'wait', 'wait', 'wait', 'score', 'score', 'score', 'enter', 'enter'] as const),
  ...(['leave', 'drop', 'return', 'sit', 'stand', 'rename', 'kick', 'bots', 'model', 'start', 'stop', 'skip'] as const),
];

function walk(steps: [(typeof ACTIONS)[number], number][]): number {
  const room = new ScriptedRoom();
  const people = room.gather('P0', 'P1', 'P2');
  const clerk = room.enter('Clerk', { spectate: true }).idle();
  const asHost = (command: Command) =>
    [clerk, ...people].findLast(({ frozen, room }) => !frozen && room.youId === clerk.room.hostId)?.command(command);
  asHost({ type: 'cup', cup: hunts(12) } as Command);

  const totals = new Map<number, number>();
  /** By member: their stay in a seat, and what they have scored in which round. */
  const stays = new Map<number, { occupant: number; since: number; round: number; score: number }>();
  const roundsCounted = new Set<number>();

  function noteStays() {
    const seated = clerk.room.members.filter(({ seat }) => seat !== undefined);
    const { round } = room.setup;
    for (const id of stays.keys()) if (!seated.some((member) => member.id === id)) stays.delete(id);
    for (const { id, seat } of seated) {
      const { occupant } = room.seats.find((each) => each.seat === seat)!;
      const stay = stays.get(id);
      if (stay?.round !== round) stays.set(id, { occupant, since: stay ? 0 : room.server.frame, round, score: 0 });
      else if (stay.occupant !== occupant) stays.set(id, { occupant, since: room.server.frame, round, score: 0 });
    }
  }

  function keepBooks() {
    noteStays();
    const { round, startFrame, endFrame } = room.setup;
    if (room.phase !== 'podium' || startFrame === endFrame || roundsCounted.has(round)) return;
    roundsCounted.add(round);
    const field = [...stays].filter(([, { score, since }]) => score > 0 || since <= (startFrame + endFrame) / 2);
    const scores = field.map(([, { score }]) => score).sort((a, b) => b - a);
    for (const [id, { score }] of field) {
      const covered = POINTS_BY_PLACE.slice(scores.indexOf(score), scores.lastIndexOf(score) + 1);
      totals.set(id, (totals.get(id) ?? 0) + Math.ceil(covered.reduce((a, b) => a + b) / covered.length));
    }
  }

  /** The books learn of a step a moment after the room, so none is taken just as half time or the end comes. */
  function isNearWhistle() {
    const { startFrame, endFrame, warmUp } = room.setup;
    const isNear = (frame: number) => Math.abs(room.server.frame - frame) < 1.3 * FRAMES_PER_SECOND;
    return !warmUp && (isNear(endFrame) || isNear((startFrame + endFrame) / 2));
  }

  noteStays();
  for (const [action, number] of steps) {
    const person: Visitor = people[number % people.length];
    const member = clerk.room.members[number % clerk.room.members.length];
    if (action === 'enter') people.push(...room.gather(`P${number % 4}`));
    else if (action === 'return' && person.last('welcome')) {
      const back = room.enter('Back', { token: person.token }).idle();
      person.frozen = true;
      if (back.last('welcome')) people.push(back);
    } else if (action === 'leave' || action === 'drop') room[action](person);
    else if (action === 'sit' || action === 'stand') person.command({ type: 'spectate', spectate: action === 'stand' });
    else if (action === 'rename') person.command({ type: 'profile', profile: profileOf(`P${number % 4}`) });
    else if (action === 'kick' && member.id !== clerk.me.id && member.id !== clerk.room.hostId) {
      asHost({ type: 'kick', memberId: member.id });
      if (!clerk.room.members.some(({ id }) => id === member.id)) totals.delete(member.id);
    } else if (action === 'bots') asHost({ type: 'settings', settings: { bots: number % 3 } });
    // Under a server model bots would score for themselves, so that one is tried in a warm-up only.
    else if (action === 'model' && room.phase === 'warm-up') {
      for (const model of ['naive', 'affection'] as const) asHost({ type: 'settings', settings: { model } });
    } else if ((action === 'start' || action === 'stop') && !clerk.room.cup!.isOver) asHost({ type: action });
    else if (action === 'skip') asHost({ type: 'skip', index: clerk.room.cup!.index });
    else if (action === 'score' && member.seat !== undefined && room.phase !== 'podium') {
      room.score(member, (stays.get(member.id)!.score += 1 + (number % 2)));
    }
    for (let halves = action === 'wait' ? number : 1; halves > 0 || isNearWhistle(); halves--) {
      keepBooks();
      room.run(0.5);
    }
    keepBooks();

    const { cup, members } = clerk.room;
    if (!cup) break;
    const isHere = (id: number) => members.some((each) => each.id === id);
    const bots = clerk.notices
      .flatMap((notice) => (notice.type === 'room' ? notice.room.members : []))
      .filter(({ bot }) => bot);
    const expected = [...totals].filter(([id]) => isHere(id) || !bots.some((bot) => bot.id === id));
    const table = cup.standings.filter(({ points }) => points > 0);
    if (cup.isOver) break;
    expect(new Map(table.map(({ member, points }) => [member.id, points]))).toEqual(new Map(expected));
    expect(cup.counted).toBe(roundsCounted.size);
    for (const { member, hasLeft } of cup.standings) {
      expect([hasLeft, member.name]).toEqual([
        !isHere(member.id),
        members.find(({ id }) => id === member.id)?.name ?? member.name,
      ]);
    }
    for (const other of people) if (!other.frozen && !other.last('ended')) expect(other.room.cup).toEqual(cup);
  }
  return roundsCounted.size;
}

test('the standings are right after any run of comings, goings and commands', () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...ACTIONS), fc.nat(40)), { minLength: 60, maxLength: 90 });
  let counted = 0;
  fc.assert(
    fc.property(steps, (each) => void (counted += walk(each))),
    { seed: 1, numRuns: 15, endOnFailure: true },
  );
  expect(counted).toBeGreaterThan(30);
});
