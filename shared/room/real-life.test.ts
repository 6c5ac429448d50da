/** Minute-long absences, on virtual time, with the real room, relay, sessions and physics. */
import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import type { PlaySession } from '../play/session';
import { HOST_ROLE_KEPT_MS } from './host-role';
import { SEAT_KEPT_MS } from './messages';
import { VirtualRoom } from './testing/virtual-room';

const pointsOf = (session: PlaySession, seat?: number) =>
  session.confirmedScores().find((s) => s.seat === seat)?.points;
const totalPoints = (session: PlaySession) => session.confirmedScores().reduce((sum, { points }) => sum + points, 0);
const marbleOf = (session: PlaySession, seat?: number) => session.view().marbles.find((m) => m.seat === seat);
const distance = (a: number[], b: number[]) => Math.hypot(...a.map((value, axis) => value - b[axis]));

/** Ada has scored in a long round and come to rest, and Bob watches. */
function roundWithPoints() {
  const room = new VirtualRoom({ roundSeconds: 600 });
  const scorer = room.enter('Ada').play('normal');
  const { seat } = scorer.me;
  const bob = room.enter('Bob', { spectate: true }).play();
  scorer.command({ type: 'start' });
  room.runUntil(() => room.phase === 'playing' && pointsOf(bob.session, seat)! > 0, 60);
  // The autopilot has done its part, and hands over to a session that touches no key.
  room.drop(scorer);
  const ada = room.enter('Ada', { token: scorer.token }).play();
  room.runUntil(() => Math.hypot(...marbleOf(bob.session, seat)!.velocity) < 0.01, 60);
  room.run(2);
  return { room, ada, bob, seat };
}

test('a drop of 60 s keeps seat, marble and score', () => {
  const { room, ada, bob, seat } = roundWithPoints();
  const points = pointsOf(bob.session, seat);
  const { seats } = room;
  room.drop(ada);
  room.run(60);
  expect(bob.room.members[0]).toMatchObject({ name: 'Ada', seat, connected: false });
  const waitingAt = marbleOf(bob.session, seat)!.position;

  const back = room.enter('Ada', { token: ada.token }).play();
  room.runUntil(() => back.session.live, 1);
  expect([back.me.seat, room.seats, pointsOf(back.session, seat)]).toEqual([seat, seats, points]);
  expect(distance(marbleOf(back.session, seat)!.position, waitingAt)).toBeLessThan(0.01);

  back.session.setInput({ ...NEUTRAL_INPUT, moveX: 1 });
  room.runUntil(() => distance(marbleOf(bob.session, seat)!.position, waitingAt) > 1, 2);
});

test('a reload keeps seat, marble and score while the old connection still plays on', () => {
  const { room, ada, bob, seat } = roundWithPoints();
  const points = pointsOf(bob.session, seat);
  const { life } = marbleOf(bob.session, seat)!;

  const reloaded = room.enter('Ada', { token: ada.token }).play();
  room.runUntil(() => reloaded.session.live, 1);
  room.run(0.2);
  expect(ada.last('ended')?.reason).toBe('replaced');
  expect([pointsOf(reloaded.session, seat), marbleOf(reloaded.session, seat)!.life]).toEqual([points, life]);
  expect(distance(marbleOf(reloaded.session, seat)!.position, marbleOf(bob.session, seat)!.position)).toBeLessThan(
    0.01,
  );
});

test('leaving removes the marble at once, and the next person in the seat starts from nothing', () => {
  const { room, ada, bob, seat } = roundWithPoints();
  room.leave(ada);
  room.run(0.2);
  expect(bob.session.view().marbles).toEqual([]);

  const cleo = room.enter('Cleo').play();
  room.run(0.5);
  expect([cleo.me.seat, pointsOf(cleo.session, seat), pointsOf(bob.session, seat)]).toEqual([seat, 0, 0]);
});

test("the host's tab, which plays the bots, freezes for 60 s: it stalls nobody, and is back within a second", () => {
  const room = new VirtualRoom({ roundSeconds: 60, bots: 2 });
  const ada = room.enter('Ada').play();
  room.run(1);
  const bob = room.enter('Bob').play();
  ada.command({ type: 'start' });
  room.run(4);

  ada.frozen = true;
  room.run(30);
  const halfway = totalPoints(bob.session);
  room.run(30);
  expect(totalPoints(bob.session)).toBeGreaterThan(halfway);
  expect(bob.session.view().phase).toBe('podium');

  ada.frozen = false;
  room.run(1);
  expect([ada.session.live, ada.session.view().phase]).toEqual([true, 'podium']);
  expect(ada.session.confirmedScores()).toEqual(bob.session.confirmedScores());
});

test("while the host's tab is frozen in the lobby, the next player may start a round, and then hands the role back", () => {
  const room = new VirtualRoom();
  const [ada, bob] = ['Ada', 'Bob'].map((name) => room.enter(name).play());
  room.run(HOST_ROLE_KEPT_MS / 1000 + 1);
  expect(bob.room.hostId, 'an idle host keeps the role').toBe(ada.me.id);

  ada.frozen = true;
  room.run(HOST_ROLE_KEPT_MS / 1000 - 1);
  expect(bob.command({ type: 'start' })).toMatch(/Only the room's host/);
  room.run(2);
  expect(bob.room.hostId).toBe(bob.me.id);
  expect([bob.command({ type: 'start' }), room.phase]).toEqual([undefined, 'countdown']);

  ada.frozen = false;
  room.run(0.5);
  expect(bob.room.hostId).toBe(ada.me.id);
  expect(bob.command({ type: 'stop' })).toMatch(/Only the room's host/);
});

test('a host whose phone goes silent and then loses its socket lends the role for as long as the seat is kept', () => {
  const room = new VirtualRoom();
  const [ada, bob] = ['Ada', 'Bob'].map((name) => room.enter(name).play());
  ada.frozen = true;
  room.run(15);
  room.drop(ada);
  room.run(1);
  expect(bob.room.hostId, 'the drop does not hand it back to her').toBe(bob.me.id);
  room.run(SEAT_KEPT_MS / 1000 - 2);
  expect(room.enter('Ada', { token: ada.token }).room.hostId).toBe(ada.me.id);
});
