/** Marble colours, and small pictures of marbles for menus. Nothing here needs three or WebGL. */
import type { MarbleDesign } from '../../shared/room/messages';
import { blend, CREAM, INK, rgb, WHITE, type Rgb } from './colour';
import { clamp, smoothstep } from './easing';
import { OUTLINE_WIDTH, PATTERNS } from './marble-patterns';

export interface NamedColour {
  name: string;
  css: string;
}

export const MARBLE_COLOURS: readonly NamedColour[] = [
  { name: 'Cherry', css: '#f0304e' },
  { name: 'Tangerine', css: '#ff8324' },
  { name: 'Sunshine', css: '#ffc414' },
  { name: 'Lime', css: '#8fd41f' },
  { name: 'Clover', css: '#16a555' },
  { name: 'Lagoon', css: '#14c2b4' },
  { name: 'Sky', css: '#41b8ff' },
  { name: 'Cobalt', css: '#2f5cf0' },
  { name: 'Grape', css: '#9147f0' },
  { name: 'Bubblegum', css: '#ff66c0' },
  { name: 'Toffee', css: '#a8622f' },
  { name: 'Midnight', css: '#2e2963' },
];

/** By team. The shape is drawn under its marbles and over its goal, for those who cannot tell the colours apart. */
export const TEAM_COLOURS: readonly (NamedColour & { shape: 'circle' | 'diamond' })[] = [
  { name: 'Coral', css: '#ff5d73', shape: 'circle' },
  { name: 'Blue', css: '#3d8bff', shape: 'diamond' },
];

const MARBLE_RGB = MARBLE_COLOURS.map(({ css }) => rgb(css));
export const TEAM_RGB = TEAM_COLOURS.map(({ css }) => rgb(css));

/** In a team a marble keeps its pattern, and wears the team's colour. */
export function marbleRgb(design: MarbleDesign, team?: 0 | 1): Rgb {
  if (team !== undefined) return TEAM_RGB[team];
  return MARBLE_RGB[design.colour] ?? MARBLE_RGB[0];
}

const icons = new Map<string, string>();

/** A data URL of a shaded marble, `sizePx` square. */
export function marbleIcon(design: MarbleDesign, sizePx: number, team?: 0 | 1): string {
  const size = Math.max(1, Math.round(sizePx));
  const key = `${design.pattern} ${design.colour} ${size} ${team}`;
  let url = icons.get(key);
  if (url === undefined) {
    const canvas = document.createElement('canvas');
    canvas.width = canvas.height = size;
    const image = new ImageData(paintMarble(design, size, team), size);
    // A canvas that lives on the graphics card would stall the game to be read back.
    canvas.getContext('2d', { willReadFrequently: true })?.putImageData(image, 0, 0);
    icons.set(key, (url = canvas.toDataURL()));
  }
  return url;
}

/** The icon's pixels, as rows of red, green, blue and alpha. */
export function paintMarble(design: MarbleDesign, sizePx: number, team?: 0 | 1): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(sizePx * sizePx * 4);
  const base = marbleRgb(design, team);
  const pixel = 2 / sizePx;
  for (let row = 0; row < sizePx; row++) {
    for (let column = 0; column < sizePx; column++) {
      const x = (column + 0.5) * pixel - 1;
      const y = 1 - (row + 0.5) * pixel;
      const cover = clamp((1 - Math.hypot(x, y)) / pixel + 0.5, 0, 1);
      if (cover === 0) continue;
      const shrink = Math.min(1, 0.999 / Math.hypot(x, y));
      const colour = shade(design, base, x * shrink, y * shrink, pixel);
      pixels.set([colour[0] * 255, colour[1] * 255, colour[2] * 255, cover * 255], (row * sizePx + column) * 4);
    }
  }
  return pixels;
}

function shade(design: MarbleDesign, base: Rgb, x: number, y: number, pixel: number): Rgb {
  const z = Math.sqrt(1 - x * x - y * y);
  // Tipped a little, so that the pattern is seen to wrap round a ball.
  const [tippedX, tippedY] = [0.94 * x + 0.34 * y, 0.94 * y - 0.34 * x];
  const inside = (PATTERNS[design.pattern] ?? PATTERNS.swirl)(
    tippedX,
    0.96 * tippedY + 0.27 * z,
    0.96 * z - 0.27 * tippedY,
  );
  const blur = 0.6 * pixel;
  let colour = blend(base, INK, 0.3 * smoothstep(-blur, blur, inside + OUTLINE_WIDTH));
  colour = blend(colour, CREAM, smoothstep(-blur, blur, inside));

  const sunward = -0.42 * x + 0.58 * y + 0.7 * z;
  colour = blend(colour, INK, 0.5 * smoothstep(0.75, -0.45, sunward));
  colour = blend(colour, blend(base, WHITE, 0.55), 0.6 * (1 - z) ** 2);
  return blend(colour, WHITE, 0.2 * smoothstep(0.75, 1, sunward) + 0.8 * smoothstep(0.972, 0.986, sunward));
}
