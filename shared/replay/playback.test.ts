import { expect, test } from 'vitest';
import { EventKind, NOBODY } from '../game/events';
import { findBestMoment } from './best-moment';
import { Playback, SPEEDS } from './playback';
import { Replay } from './replay';
import { memoryRecorder } from './testing/record-match';
import { gemAt, ScriptedGame, scriptedFile } from './testing/scripted-game';

const playbackOf = (file: Uint8Array) => new Playback(new Replay(file));

test.each([
  ['a minute', 60],
  ['an hour', 3600],
])('seeking anywhere in %s inflates one chunk', (_, seconds) => {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame({ endFrame: seconds * 120 });
  game.occupants = [1];
  game.play(recorder, 0, seconds * 120, [gemAt(5000, 0)]);
  recorder.close();

  const playback = playbackOf(file());
  const { replay } = playback;
  expect(replay.marks).toHaveLength(1);
  expect(replay.chunksRead).toBe(1);
  for (const share of [0.9, 0.1, 0.5, 0.7, 0, 0.3]) {
    const [frame, before] = [share * seconds * 120, replay.chunksRead];
    playback.seek(frame);
    const [x] = playback.sample().before.view.marbles[0].position;
    expect(x).toBeCloseTo(game.view(frame).marbles[0].position[0], 2);
    expect(replay.chunksRead - before).toBe(1);
  }
});

test.each(SPEEDS)('at %s times, every event is passed once, and playing stops at the end', (speed) => {
  const playback = playbackOf(scriptedFile(800, [gemAt(1, 0), gemAt(359, 0), gemAt(360, 1), gemAt(799, 0)]));
  playback.speed = speed;
  playback.play();
  const passed = [];
  let seconds = 0;
  for (; playback.playing; seconds += 1 / 60) passed.push(...playback.advance(1 / 60));
  expect(passed.map(({ frame }) => frame)).toEqual([1, 359, 360, 799]);
  expect(seconds).toBeCloseTo(799 / 120 / speed, 1);
  playback.play();
  expect(playback.frame).toBe(0);
});

test('reverse takes the score back, and a step is one frame', () => {
  const playback = playbackOf(scriptedFile(800, [gemAt(700, 0, 5)]));
  const points = () => playback.sample().before.view.scores[0].points;
  playback.play(-1);
  expect([playback.frame, points()]).toEqual([799, 5]);
  expect(playback.advance(99.5 / 120)).toEqual([]);
  expect([playback.frame, points(), playback.sample().fraction]).toEqual([699, 0, 0.5]);
  expect(playback.step(1)).toMatchObject([{ frame: 700 }]);
  expect([playback.position, points(), playback.playing]).toEqual([700, 5, false]);
  playback.step(-1);
  expect([playback.position, points()]).toEqual([699, 0]);
});

test('the play head hops over missing frames, both ways', () => {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame();
  game.play(recorder, 0, 99);
  game.play(recorder, 500, 599);
  recorder.close();
  const playback = playbackOf(file());
  playback.seek(99);
  playback.play();
  playback.advance(0.001);
  expect(playback.position).toBe(500);
  playback.play(-1);
  playback.advance(0.001);
  expect(playback.position).toBe(99);
  playback.seek(300);
  expect(playback.position).toBe(500);
});

test('the best moment is the richest few seconds of one player', () => {
  const gems = [gemAt(300, 0, 5), gemAt(800, 1, 2), gemAt(850, 0, 1), gemAt(900, 1, 2), gemAt(1000, 1, 2)];
  const moment = findBestMoment(new Replay(scriptedFile(1800, gems)))!;
  expect(moment).toMatchObject({ seat: 1, deeds: [{ frame: 800 }, { frame: 900 }, { frame: 1000 }] });
  expect([moment.firstFrame, moment.lastFrame]).toEqual([560, 1120]);
});

test('a knock-out beats a fall, a goal beats an own goal, and an empty round has no best moment', () => {
  const event = (frame: number, kind: number, subject: number, object: number, value: number) => ({
    frame,
    kind,
    subject,
    object,
    value,
  });
  const best = (...events: ReturnType<typeof event>[]) => findBestMoment(new Replay(scriptedFile(1800, events)));
  const { knockOut, goal } = EventKind;
  expect(best(event(500, knockOut, 0, 1, 1), event(1500, knockOut, 0, NOBODY, 0))?.seat).toBe(1);
  expect(best(event(500, goal, 0, 0, 1), event(1500, goal, 0, 1, 0))?.seat).toBe(0);
  expect(best()).toBeUndefined();
});
