import { expect, test } from 'vitest';
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS } from '../../shared/room/messages';
import { MARBLE_COLOURS, paintMarble } from './marble-art';
import { PATTERNS } from './marble-patterns';

/** Evenly spread over the unit sphere. */
function globe(count: number) {
  return Array.from({ length: count }, (_, index): [number, number, number] => {
    const y = 1 - (2 * index + 1) / count;
    return [Math.sqrt(1 - y * y) * Math.cos(2.4 * index), y, Math.sqrt(1 - y * y) * Math.sin(2.4 * index)];
  });
}

test('every design has its own icon, round and opaque', () => {
  expect(MARBLE_COLOURS).toHaveLength(MARBLE_COLOUR_COUNT);
  const icons = MARBLE_PATTERNS.flatMap((pattern) =>
    MARBLE_COLOURS.map((_, colour) => paintMarble({ pattern, colour }, 16)),
  );
  expect(new Set(icons.map((pixels) => pixels.join())).size).toBe(MARBLE_PATTERNS.length * MARBLE_COLOUR_COUNT);
  for (const pixels of icons) expect([pixels[3], pixels[4 * (8 * 16 + 8) + 3]]).toEqual([0, 255]);
});

test.each(MARBLE_PATTERNS)("%s shows both its paint and the player's colour from every side", (name) => {
  const spots = globe(1500).map((spot) => ({ spot, painted: PATTERNS[name](...spot) > 0 }));
  for (const [x, y, z] of globe(60)) {
    const seen = spots.filter(({ spot }) => spot[0] * x + spot[1] * y + spot[2] * z > 0.1);
    const share = seen.filter(({ painted }) => painted).length / seen.length;
    expect(share).toBeGreaterThan(0.05);
    expect(share).toBeLessThan(0.7);
  }
});

test('in a team, an icon takes the colour of the team and not of the player', () => {
  const icon = (colour: number, team: 0 | 1) => paintMarble({ pattern: 'swirl', colour }, 16, team);
  expect(icon(2, 0)).toEqual(icon(7, 0));
  expect(icon(2, 0)).not.toEqual(icon(2, 1));
});
