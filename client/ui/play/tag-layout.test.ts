import { expect, test } from 'vitest';
import { layOutTags } from './tag-layout';

const tag = (leftPx: number, topPx: number) => ({ leftPx, topPx, widthPx: 80, heightPx: 20 });

test('a tag gives way to the scoreboard and to an earlier tag, but not to one that gave way itself', () => {
  const scoreboard = { leftPx: 0, topPx: 0, widthPx: 150, heightPx: 200 };
  const tags = layOutTags([tag(140, 50), tag(200, 50), tag(270, 60), tag(20, 200)], [scoreboard], 400);
  expect(tags.map(({ covered }) => covered)).toEqual([true, false, true, false]);
});

test('a tag at the side of the screen moves in, so that the whole name shows', () => {
  expect(layOutTags([tag(-30, 0), tag(370, 0)], [], 400).map(({ leftPx }) => leftPx)).toEqual([0, 320]);
});
