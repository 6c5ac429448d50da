import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import { boxCourse } from '../game/testing/box-course';
import { Replay } from '../replay/replay';
import { runsIn } from '../replay/runs';
import { profileOf } from '../room/testing/virtual-room';
import { COUNT_IN_FRAMES, RUN_OUT_FRAMES, TimeTrial } from './time-trial';

function openTrial() {
  const course = boxCourse(2);
  const files: Uint8Array[] = [];
  const trial = new TimeTrial({
    course: 'meadow',
    layoutFor: () => course,
    dateMs: () => 0,
    onEvent() {},
    onRun: (_, file) => files.push(file),
  });
  trial.setRacer(profileOf('<b>Ada</b>'));
  trial.setInput({ ...NEUTRAL_INPUT, moveX: 1 });
  const play = (frames: number) => Array.from({ length: frames }, () => trial.step()).at(-1)!;
  function finish() {
    for (let frames = 0; frames < 2000; frames++) {
      const [racer] = trial.step().racers!;
      if (racer.hasFinished) return racer.splits;
    }
    throw new Error('The run did not finish');
  }
  return { trial, files, play, finish };
}

test('a finished run is handed over once, as a whole replay with its splits and its racer', () => {
  const { files, play, finish } = openTrial();
  const splits = finish();
  expect(play(RUN_OUT_FRAMES).phase).toBe('podium');
  expect(files).toHaveLength(1);
  play(600);
  expect(files).toHaveLength(1);
  const replay = new Replay(files[0]);
  expect(runsIn(replay)).toMatchObject([{ player: { name: '<b>Ada</b>' }, splits, hasFinished: true }]);
  expect(replay.summary.finished).toBe(true);
});

test('a restart on the line loses no run, and the same steering then gives the very same time', () => {
  const { trial, files, finish } = openTrial();
  const splits = finish();
  trial.restart();
  expect(runsIn(new Replay(files[0]))[0].splits).toEqual(splits);
  expect(finish()).toEqual(splits);
});

test('a restart is back on the start by the next frame, and abandoned runs leave nothing behind', () => {
  const { trial, files, play, finish } = openTrial();
  const { position } = play(1).marbles[0];
  play(700);
  for (let restarts = 0; restarts < 20; restarts++) {
    trial.restart();
    const { marbles, racers, phase } = play(1);
    expect([marbles[0].position, racers![0].splits, phase]).toEqual([position, [], 'countdown']);
    expect(play(COUNT_IN_FRAMES + 10).phase).toBe('playing');
  }
  expect(files).toEqual([]);

  trial.restart();
  const frames = finish().at(-1)!;
  play(RUN_OUT_FRAMES);
  const { firstFrame, lastFrame, missing } = new Replay(files[0]);
  expect(lastFrame - firstFrame + 1).toBe(COUNT_IN_FRAMES + frames + RUN_OUT_FRAMES);
  expect(missing.gaps).toEqual([]);
});
