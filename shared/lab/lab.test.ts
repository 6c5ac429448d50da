import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import type { WorldView } from '../game/view';
import { FRAME_MS, FRAMES_PER_SECOND } from '../netcode/core/game';
import { MODELS } from '../netcode/model-names';
import { distance } from '../sim/track';
import { Lab } from './lab';
import { CHART_SECONDS, mean, SAMPLES_PER_SECOND } from './meters';
import { HANDS_OFF, SCENARIOS, type Hands } from './scenarios';
import { defaultsFor, type LabSettings } from './settings';
import { RIVAL, Trial, YOU } from './trial';

const labOf = (changes: Partial<LabSettings> = {}) =>
  new Lab({ ...defaultsFor(changes.scenario ?? 'hit'), ...changes });
const placeIn = (view: WorldView, seat = YOU) => view.marbles[seat].position;
const latest = (trial: Trial) => trial.samples.recent.at(-1)!;

function run(lab: Lab, seconds: number, hands?: Hands) {
  for (let frame = 0; frame < seconds * FRAMES_PER_SECOND; frame++) lab.step(hands);
}

test('two panes of one model agree exactly over a bad link, a restart repeats them, and another seed does not', () => {
  const lab = labOf({ left: 'affection', right: 'affection', jitterMs: 60, lossPercent: 20 });
  const outcomes = () => {
    run(lab, 3);
    return lab.trials.map((trial) => ({ view: trial.view(), samples: trial.samples.recent }));
  };
  const [left, right] = outcomes();
  expect(right).toEqual(left);
  lab.start();
  expect(outcomes()[0]).toEqual(left);
  lab.change({ seed: 2 });
  expect(outcomes()[0]).not.toEqual(left);
});

test.each(MODELS)('under %s the input delay on the chart is the time that a jump takes to show', (model) => {
  const link = { ...defaultsFor('hit'), rttMs: 100, rivalRttMs: 200, lossPercent: 0 };
  const trial = new Trial(model, SCENARIOS.hit, link);
  const [seenMs, chartedMs]: number[][] = [[], []];
  for (let press = 0; press < 4; press++) {
    // Time to land and come to rest.
    for (let frame = 0; frame < 2 * FRAMES_PER_SECOND + press; frame++) trial.step(NEUTRAL_INPUT, NEUTRAL_INPUT);
    const restingHeight = placeIn(trial.view())[1];
    let frames = 0;
    for (; placeIn(trial.view())[1] < restingHeight + 0.001 && frames < FRAMES_PER_SECOND; frames++) {
      trial.step({ ...NEUTRAL_INPUT, jump: true }, NEUTRAL_INPUT);
    }
    seenMs.push(frames * FRAME_MS);
    chartedMs.push(latest(trial).inputDelayMs!);
  }
  // Between snapshots a jump is blended in, and so starts to show up to four frames early.
  expect(Math.abs(mean(seenMs)! - mean(chartedMs)!)).toBeLessThan(4 * FRAME_MS);
});

test('your marble trails its ghost without prediction, leads it with, and meets it at rest', () => {
  for (const right of ['local-sync', 'affection'] as const) {
    const lab = labOf({ left: 'naive', right });
    const leads = () => lab.trials.map((trial) => placeIn(trial.truth())[2] - placeIn(trial.view())[2]);
    run(lab, 1.8);
    const [naive, predicted] = leads();
    expect(naive).toBeLessThan(-0.3);
    expect(predicted).toBeGreaterThan(0.3);
    run(lab, 2.1);
    for (const lead of leads()) expect(Math.abs(lead)).toBeLessThan(0.05);
  }
});

test('a cut link stops an unpredicted marble and not a predicted one, and both recover when it is mended', () => {
  const lab = labOf({ scenario: 'free', left: 'naive', right: 'affection', cut: true });
  const starts = lab.trials.map((trial) => placeIn(trial.view()));
  run(lab, 0.8, { right: 0, up: 1 });
  const moved = lab.trials.map((trial, side) => distance(placeIn(trial.view()), starts[side]));
  expect(moved[0]).toBe(0);
  expect(moved[1]).toBeGreaterThan(2);
  expect(latest(lab.trials[0]).inputDelayMs).toBeGreaterThan(500);

  run(lab, 3);
  for (const trial of lab.trials) expect([trial.you.live, latest(trial).inputDelayMs]).toEqual([false, undefined]);
  lab.change({ cut: false });
  run(lab, 2);
  for (const trial of lab.trials) {
    expect(trial.you.live).toBe(true);
    expect(latest(trial).errorMetres).toBeDefined();
  }
});

test('a slider changes the link under way, and the charts keep only their last seconds', () => {
  const lab = labOf({ left: 'naive', rttMs: 20 });
  const [trial] = lab.trials;
  run(lab, 4);
  const before = latest(trial).inputDelayMs!;
  lab.change({ rttMs: 320 });
  run(lab, CHART_SECONDS - 2);
  expect(lab.trials[0]).toBe(trial);
  expect(Math.abs(latest(trial).inputDelayMs! - before - 300)).toBeLessThan(60);
  expect(trial.samples.recent).toHaveLength(CHART_SECONDS * SAMPLES_PER_SECOND);
  expect(latest(trial).bytesPerSecond).toBeGreaterThan(0);
});

test('steering takes your marble from the script until the next pass, which sets the scene again', () => {
  const lab = labOf({ scenario: 'race' });
  const start = placeIn(lab.trials[0].view());
  lab.step({ ...HANDS_OFF, jump: true });
  run(lab, 3.9);
  for (const trial of lab.trials) {
    expect(distance(placeIn(trial.view()), start)).toBeLessThan(0.05);
    expect(trial.findings.gemTaker).toBe(RIVAL);
  }
  run(lab, 1);
  for (const trial of lab.trials) expect(trial.view().gems).toHaveLength(1);
  run(lab, 0.8);
  for (const trial of lab.trials) expect(distance(placeIn(trial.view()), start)).toBeGreaterThan(1);
});

test('in free play a bot plays the rival, and the scene never starts over', () => {
  const lab = labOf({ scenario: 'free' });
  const start = placeIn(lab.trials[0].view(), RIVAL);
  run(lab, 2);
  for (const trial of lab.trials) expect(distance(placeIn(trial.view(), RIVAL), start)).toBeGreaterThan(1);
  expect([lab.progress, lab.findings]).toEqual([undefined, undefined]);
});
