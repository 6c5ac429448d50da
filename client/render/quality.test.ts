import { expect, test } from 'vitest';
import { QualityGovernor } from './quality';
import type { Quality } from './stage-types';

/** Plays a minute on a machine with these frame times, and lists the levels that it went through. */
function levelsOn(frameMs: Record<Quality, number>, start: Quality = 'high'): Quality[] {
  const governor = new QualityGovernor(start, 'high');
  const levels = [start];
  for (let ms = 0; ms < 60_000; ms += frameMs[governor.quality]) {
    governor.record(frameMs[governor.quality]);
    if (governor.quality !== levels.at(-1)) levels.push(governor.quality);
  }
  return levels;
}

test('a slow machine steps down until it is smooth, and does not try again', () => {
  expect(levelsOn({ high: 40, medium: 16.7, low: 16.7 })).toEqual(['high', 'medium']);
  expect(levelsOn({ high: 120, medium: 70, low: 30 })).toEqual(['high', 'medium', 'low']);
});

test('a smooth machine steps up, and back for good if that was too much', () => {
  expect(levelsOn({ high: 16.7, medium: 16.7, low: 16.7 }, 'medium')).toEqual(['medium', 'high']);
  expect(levelsOn({ high: 33, medium: 16.7, low: 16.7 }, 'medium')).toEqual(['medium', 'high', 'medium']);
});

test('a display capped at 30 frames a second gets its picture back', () => {
  expect(levelsOn({ high: 33.3, medium: 33.3, low: 33.3 })).toEqual(['high', 'medium', 'low', 'high']);
});

test('a machine too slow for one frame a second still steps down', () => {
  expect(levelsOn({ high: 1500, medium: 1100, low: 200 })).toEqual(['high', 'medium', 'low']);
});

test('hitches and hidden tabs change nothing', () => {
  const governor = new QualityGovernor('high', 'high');
  for (let frame = 0; frame < 3000; frame++) governor.record(frame % 500 ? (frame % 40 ? 16.7 : 300) : 60_000);
  expect(governor.quality).toBe('high');
});
