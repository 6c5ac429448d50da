import { expect, test } from 'vitest';
import { seededRandom } from '../netcode/core/random';
import { normaliseCode, randomCode } from './code';

test('codes ignore case and spaces', () => {
  expect([' ab c1 ', 'ABC1', 'a\tb\u00a0C1'].map(normaliseCode)).toEqual(['ABC1', 'ABC1', 'ABC1']);
});

test.each(['', 'abc', 'abcdefghi', 'ab-cd', 'straße', '../..'])('"%s" is not a code', (text) => {
  expect(normaliseCode(text)).toBeUndefined();
});

test('fresh codes are already in their one spelling', () => {
  const random = seededRandom(1);
  const codes = Array.from({ length: 100 }, () => randomCode(random));
  expect(codes.map(normaliseCode)).toEqual(codes);
});
