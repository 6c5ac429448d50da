/** A room's results against real play: real sessions and physics, under every model, over slow links. */
import { expect, test } from 'vitest';
import { arenaFor, loadCourses } from '../game/arenas';
import { NEUTRAL_INPUT } from '../game/input';
import { boxCourse } from '../game/testing/box-course';
import { FRAME_MS, FRAMES_PER_SECOND } from '../netcode/core/game';
import { namedLink } from '../netcode/core/link-conditioner';
import { MODELS } from '../netcode/model-names';
import { tableOf } from './testing/scripted-rounds';
import { VirtualRoom, type Visitor } from './testing/virtual-room';

await loadCourses();

const STRAIGHT = boxCourse(2);
const onStraight: typeof arenaFor = (arena, mode) => (mode === 'race' ? STRAIGHT : arenaFor(arena, mode));
const RACE = { mode: 'race', arena: 'meadow' };
const SLOW = { rttMs: 400, jitterMs: 40, loss: 0.05 };

const roll = ({ session }: Visitor, moveX: number) => session!.setInput({ ...NEUTRAL_INPUT, moveX });

test.each(MODELS)('under %s a cup of a race and a hunt gives what the players saw', (model) => {
  const room = new VirtualRoom({ model }, { layoutFor: onStraight });
  const ada = room.enter('Ada', {}, namedLink('lan', 0)).play();
  const bo = room.enter('Bo', {}, SLOW).play();
  ada.command({ type: 'cup', cup: { name: 'Cup', rounds: [RACE, { mode: 'hunt', arena: 'meadow', seconds: 10 }] } });
  roll(bo, 1);
  roll(ada, 0.6);
  room.runUntil(() => ada.room.results !== undefined, 20);
  room.run(1);

  const times = ada.room.results!.placings.map(({ race }) => race!.frames);
  for (const { session } of [ada, bo]) {
    expect(session.view().phase).toBe('podium');
    expect([bo, ada].map(({ me }) => session.view().racers![me.seat!].splits[1])).toEqual(times);
  }
  expect(tableOf(bo)).toEqual(['Bo 15', 'Ada 12']);

  ada.play('hard');
  ada.command({ type: 'start' });
  room.runUntil(() => ada.room.cup!.counted === 2, 20);
  room.run(1);
  const points = ada.room.results!.placings.map(({ points }) => points);
  expect(points[0]).toBeGreaterThan(0);
  for (const { session } of [ada, bo]) expect(session.confirmedScores().map((score) => score.points)).toEqual(points);
  expect([tableOf(bo), bo.room.cup]).toEqual([['Ada 27', 'Bo 27'], ada.room.cup]);
});

// A relay keeps a player's moves through a second's stall, and a rollback server through 0.4 s.
test.each([
  ['affection', 700],
  ['rollback', 360],
] as const)('under %s a finish on the last frames counts, though word of it comes after the end', (model, stallMs) => {
  const room = new VirtualRoom({ model }, { layoutFor: onStraight });
  const ada = room.enter('Ada').play();
  const bo = room.enter('Bo', {}, { rttMs: 60, jitterMs: 0, loss: 0 }).play();
  ada.command({ type: 'cup', cup: { name: 'Cup', rounds: [RACE, RACE] } });
  const position = () => bo.session.view().marbles[bo.me.seat!].position[0];
  const line = STRAIGHT.course!.gates[1].position[0];

  // Bo creeps up to the line and waits there. The room gives up on him while he is cut off, and he comes back.
  roll(ada, 1);
  while (room.phase === 'countdown' || position() < line - 0.5) {
    roll(bo, Math.min(1, Math.max(0.03, (line - position()) / 20)));
    room.run(0.05);
  }
  roll(bo, 0);
  bo.frozen = true;
  room.runUntil(() => room.setup.endFrame - room.server.frame < 3 * FRAMES_PER_SECOND, 15);
  bo.frozen = false;
  const { endFrame } = room.setup;
  const runTo = (frame: number) => room.run((frame - room.server.frame) / FRAMES_PER_SECOND);
  runTo(endFrame - 42);
  expect(position()).toBeLessThan(line);

  bo.link!.up.cut = true;
  roll(bo, 1);
  runTo(endFrame - 42 + stallMs / FRAME_MS);
  room.host.command(ada, { type: 'start' });
  bo.link!.up.cut = false;
  expect(ada.room.cup!.counted).toBe(0);
  room.runUntil(() => ada.room.cup!.counted === 1, 3);
  expect(tableOf(ada)).toEqual(['Ada 15', 'Bo 12']);
});
