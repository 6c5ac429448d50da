import { expect, test } from 'vitest';
import { Lab } from './lab';
import { defaultsFor } from './settings';

test('the ball pit yanks a marble that is predicted alone, and not one whose balls are predicted too', () => {
  const lab = new Lab(defaultsFor('pit'));
  while (!lab.findings) lab.step();
  const [predict, affection] = lab.findings;
  expect(predict.correctionMetres).toBeGreaterThan(1);
  expect(affection.correctionMetres).toBeLessThan(0.2);
});
