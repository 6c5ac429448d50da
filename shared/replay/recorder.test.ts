import { expect, test } from 'vitest';
import { exportFrames } from './export-lines';
import { PODIUM_FRAMES } from './recorder';
import { Replay } from './replay';
import { memoryRecorder } from './testing/record-match';
import { gemAt, member, ScriptedGame } from './testing/scripted-game';

const namesAt = (replay: Replay, frame: number) => replay.at(frame).players.map(({ name }) => name);

test('each round is one file, from its countdown to a little of its podium, and a warm-up is none', () => {
  const { recorder, takes, file } = memoryRecorder();
  new ScriptedGame({ round: 1, warmUp: true }).play(recorder, 0, 99);
  new ScriptedGame({ round: 2, startFrame: 460, endFrame: 1000 }).play(recorder, 100, 1999, [gemAt(1005, 1, 5)]);
  new ScriptedGame({ round: 3, startFrame: 2360, endFrame: 9000, mode: 'sumo' }).play(recorder, 2000, 2599);
  new ScriptedGame({ round: 4, warmUp: true }).play(recorder, 2600, 2700);

  expect(takes.map(({ closed }) => closed)).toEqual([true, true]);
  const [whole, calledOff] = [new Replay(file(0)), new Replay(file(1))];
  expect([whole.firstFrame, whole.lastFrame]).toEqual([100, 1000 + PODIUM_FRAMES]);
  expect(whole.summary).toMatchObject({ finished: true, players: [{ seat: 1, points: 5 }, { points: 0 }] });
  expect(calledOff.summary).toMatchObject({ mode: 'sumo', finished: false });
  expect(calledOff.missing.warnings).toEqual([]);
});

test('somebody who arrives during a podium records nothing of that round', () => {
  const { recorder, takes } = memoryRecorder();
  new ScriptedGame({ endFrame: 100 }).play(recorder, 150, 900);
  expect(takes).toEqual([]);
});

test('what has been written at any moment plays, and is less than four seconds behind', () => {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame({ endFrame: 9000 });
  game.play(recorder, 0, 399);
  for (let frame = 400; frame < 2000; frame += 100) {
    game.play(recorder, frame, frame + 99);
    expect(frame + 99 - new Replay(file()).lastFrame).toBeLessThan(4 * 120);
  }
});

test('after an outage the same file goes on, through frames that jump ahead or come again', () => {
  const { recorder, takes, file } = memoryRecorder();
  const game = new ScriptedGame({ endFrame: 2000 });
  game.play(recorder, 0, 499, [gemAt(495, 0)]);
  game.play(recorder, 490, 599, [gemAt(495, 0), gemAt(497, 1)]);
  game.play(recorder, 1200, 2500);

  expect(takes).toHaveLength(1);
  const replay = new Replay(file());
  expect(replay.marks).toMatchObject([{ frame: 495 }, { frame: 497, settledFrame: 500 }]);
  expect(replay.missing.gaps).toEqual([{ firstFrame: 600, lastFrame: 1199, cause: 'outage' }]);
  expect(replay.missing.warnings).toEqual(['The connection was lost while recording: 0:05.0 to 0:10.0 is missing.']);
});

test('frames of the warm-up that settle again do not end the round after it', () => {
  const { recorder, takes } = memoryRecorder();
  const [warmUp, round] = [new ScriptedGame({ warmUp: true }), new ScriptedGame({ round: 2, startFrame: 460 })];
  warmUp.play(recorder, 0, 99);
  round.play(recorder, 100, 105);
  warmUp.play(recorder, 95, 99);
  round.play(recorder, 100, 600);
  expect(takes).toMatchObject([{ closed: false }]);
});

test('a seat that changes hands changes name when the settled game does, not when the room says so', () => {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame();
  recorder.cast.setMembers([member(1, 0, 'Ada'), member(2, 1, 'Bo')]);
  game.play(recorder, 0, 99);
  recorder.cast.setMembers([member(1, 0, 'Ada L'), member(3, 1, 'Ada L')]);
  game.play(recorder, 100, 159, [gemAt(150, 1)]);
  game.occupants[1] = 3;
  game.play(recorder, 160, 300, [gemAt(200, 1)]);
  recorder.close();

  const replay = new Replay(file());
  expect([99, 159, 160].map((frame) => namesAt(replay, frame))).toEqual([
    ['Ada', 'Bo'],
    ['Ada L', 'Bo'],
    ['Ada L', 'Ada L'],
  ]);
  const events = [...exportFrames(replay)].flatMap((line) => (line as { events: object[] }).events);
  expect(events).toMatchObject([{ player: 'Bo' }, { player: 'Ada L (seat 1)' }]);
});

test('a winner who leaves during the podium is still the winner', () => {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame({ endFrame: 500 });
  recorder.cast.setMembers([member(1, 0, 'Ada'), member(2, 1, 'Bo')]);
  game.play(recorder, 0, 600, [gemAt(300, 1, 2)]);
  game.occupants[1] = 0;
  game.play(recorder, 601, 900);
  expect(new Replay(file()).summary.players).toMatchObject([{ name: 'Bo', points: 2 }, { name: 'Ada' }]);
});
