import { expect, test } from 'vitest';
import { endingWords } from './endings';

test('a room that was lost can be rejoined, but not one that never was, nor one that kicked you', () => {
  expect(endingWords('no-such-room', true).retry).toBe('Rejoin');
  expect(endingWords('no-such-room', false).retry).toBeUndefined();
  expect(endingWords('kicked', true).retry).toBeUndefined();
});
