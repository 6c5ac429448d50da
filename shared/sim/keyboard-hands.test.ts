import { expect, test } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import { KeyboardHands } from './keyboard-hands';

test('keys change three to six times a second on any frame, the camera turns between, and the wish is followed', () => {
  const hands = new KeyboardHands(1);
  const inputs = Array.from({ length: 7200 }, () => hands.play({ ...NEUTRAL_INPUT, moveX: 0.5 }));
  const turns = inputs.slice(1).map(({ moveX, moveZ }, i) => ({
    frame: i,
    radians: Math.abs(
      Math.atan2(inputs[i].moveX * moveZ - inputs[i].moveZ * moveX, inputs[i].moveX * moveX + inputs[i].moveZ * moveZ),
    ),
  }));
  const presses = turns.filter(({ radians }) => radians > 0.1);
  const holds = presses.slice(1).map(({ frame }, i) => frame - presses[i].frame);

  expect(Math.min(...holds)).toBeGreaterThanOrEqual(20);
  expect(Math.max(...holds)).toBeLessThanOrEqual(40);
  expect(new Set(presses.map(({ frame }) => frame % 4)).size).toBe(4);
  for (const { radians } of presses)
    expect(radians / (Math.PI / 4)).toBeCloseTo(Math.round(radians / (Math.PI / 4)), 1);
  expect(turns.filter(({ radians }) => radians > 0).length / turns.length).toBeGreaterThan(0.99);
  expect(inputs.reduce((sum, { moveX }) => sum + moveX, 0) / inputs.length).toBeGreaterThan(0.8);
});
