import { expect, test } from 'vitest';
import { placePictures } from './retime';

const addedAtMs = [5000, 5040, 5300, 5330, 5370, 8000, 8040, 8075];
const recorded = (pictures: number[]) => pictures.map((picture) => addedAtMs[picture] - 5000);

test('pictures that all came back are a frame apart, whatever their times', () => {
  const places = placePictures([0, 250, 260, 900, 905, 910, 3500, 3501], addedAtMs);
  expect(places).toEqual(addedAtMs.map((_, index) => [index, 1]));
});

test('the picture before a dropped one is held, and the rest stay in step to the end', () => {
  const places = placePictures(recorded([0, 1, 4, 5, 6]), addedAtMs);
  expect(places.map(([start]) => start)).toEqual([0, 1, 4, 5, 6]);
  expect(places.map(([, length]) => length)).toEqual([1, 3, 1, 1, 2]);
});

test('a repeated picture takes no time from the others', () => {
  const times = [...recorded([0, 1, 2, 3, 4]), 1370, 2370, ...recorded([5, 6, 7])];
  expect(placePictures(times, addedAtMs).map(([start]) => start)).toEqual([0, 1, 2, 3, 4, 4.04, 4.08, 5, 6, 7]);
});

test('one late picture among many does not pass for a drop', () => {
  const steady = Array.from({ length: 100 }, (_, index) => 33 * index);
  const times = steady.filter((_, index) => index !== 80).map((ms, index) => (index === 10 ? ms + 25 : ms));
  const held = placePictures(times, steady).filter(([, length]) => length !== 1);
  expect(held).toEqual([[expect.closeTo(79, -0.5), 2]]);
});
