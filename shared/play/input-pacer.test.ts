import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import { InputPacer } from './input-pacer';

const heading = (angle) => ({ ...NEUTRAL_INPUT, moveX: Math.sin(angle), moveZ: Math.cos(angle) });

/** Offers each frame's list of inputs before that frame, from frame 1 on. Returns what the frames took. */
function pace(offers) {
  const pacer = new InputPacer();
  return offers.map((inputs, i) => {
    for (const input of inputs) pacer.offer(input);
    return pacer.take(i + 1);
  });
}

test('a camera that turns 960 times in a second acts on the 30 frames that are sent, each with its latest value', () => {
  const offers = Array.from({ length: 120 }, (_, i) => Array.from({ length: 8 }, (_, k) => heading((8 * i + k) / 50)));
  const taken = pace(offers);
  const changes = taken.flatMap(({ moveX }, i) => (i > 0 && moveX !== taken[i - 1].moveX ? [i + 1] : []));
  expect(changes).toEqual(Array.from({ length: 30 }, (_, i) => 4 * (i + 1)));
  for (const frame of changes) expect(taken[frame - 1]).toEqual(offers[frame - 1].at(-1));
});

test('keys, buttons and letting go never wait', () => {
  const turned = heading(Math.PI / 4);
  const inputs = [
    heading(0),
    turned,
    { ...turned, jump: true },
    turned,
    { ...turned, use: true },
    turned,
    NEUTRAL_INPUT,
  ];
  expect(pace(inputs.map((input) => [input]))).toEqual(inputs);
});

test('a nudge of a steady stick does not wait either', () => {
  expect(pace([[heading(0)], [], [], [], [], [heading(0.1)]]).at(-1)).toEqual(heading(0.1));
});

test.each([
  ['jump', { ...NEUTRAL_INPUT, jump: true }],
  ['back', { ...NEUTRAL_INPUT, back: true }],
  ['use', { ...NEUTRAL_INPUT, use: true, aimX: 1 }],
])('a tap of %s between two frames lasts for one frame', (_, tap) => {
  expect(pace([[tap, NEUTRAL_INPUT], [], []])).toEqual([tap, NEUTRAL_INPUT, NEUTRAL_INPUT]);
});

test('an input that leaves `back` out drifts no more often than one that has it', () => {
  const taken = pace(Array.from({ length: 40 }, (_, i) => [{ ...heading(i / 50), back: undefined }]));
  expect(new Set(taken.map(({ moveX }) => moveX)).size).toBe(11);
});
