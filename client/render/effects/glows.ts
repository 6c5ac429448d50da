/** The soft shapes that shadows, glows, sparks and trails are stamped from, and the layers that they are drawn in. */
import { GreaterDepth, type Vector3 } from 'three';
import { smoothstep } from '../easing';
import { bake, once, textureOf } from '../gpu/bake';
import { QUAD_SHADER, Quads } from '../gpu/quads';
import { ORDER, type Studio } from '../gpu/studio';

const { abs, hypot, max, sqrt } = Math;
const band = (value: number, middle: number, halfWidth: number): number =>
  smoothstep(halfWidth + 0.02, halfWidth - 0.02, abs(value - middle));

/** Each gives the cover at a point, with x and y from −1 to 1. */
const SHAPES = {
  glow: (x, y) => smoothstep(0.95, 0, hypot(x, y)) ** 2,
  blob: (x, y) => smoothstep(0.95, 0.3, hypot(x, y)),
  disc: (x, y) => band(hypot(x, y), 0, 0.88),
  ring: (x, y) => band(hypot(x, y), 0.8, 0.085),
  diamond: (x, y) => band(abs(x) + abs(y), 0.8, 0.11),
  square: () => 1,
  twinkle: (x, y) => smoothstep(1, 0.8, sqrt(abs(x)) + sqrt(abs(y))),
  bubble: (x, y) => band(hypot(x, y), 0, 0.9) * (0.1 + 0.9 * smoothstep(0.5, 1, hypot(x, y)) ** 2),
  beam: (x, y) => smoothstep(0.95, 0, abs(x)) ** 2 * smoothstep(-0.96, -0.85, y) * smoothstep(0.95, -0.9, y),
  ribbon: (x) => smoothstep(0.95, 0.25, abs(x)),
  streak: (x, y) => smoothstep(0.9, 0.4, hypot(x, y)),
  wave: (x, y) => band(hypot(x, y), 0, 0.9) * max(0, hypot(x, y) / 0.9) ** 5,
  chevron: (x, y) => band(y + 0.85 * abs(x), 0.42, 0.34) * band(x, 0, 0.9),
} satisfies Record<string, (x: number, y: number) => number>;

export const Picture = Object.fromEntries(Object.keys(SHAPES).map((name, index) => [name, index])) as Record<
  keyof typeof SHAPES,
  number
>;

const GRID = { columns: 4, rows: 4 };
const CELL = 128;

const bitmap = once(() => {
  const shapes = Object.values(SHAPES);
  const within = (pixel: number): number => (2 * (pixel % CELL) + 1) / CELL - 1;
  return bake(
    GRID.columns * CELL,
    GRID.rows * CELL,
    1,
    (x, y) => shapes[Math.floor(y / CELL) * GRID.columns + Math.floor(x / CELL)]?.(within(x), within(y)) ?? 0,
  );
});

const fragmentShader = /* glsl */ `
  uniform sampler2D pictures;
  void main() {
    gl_FragColor = vec4(vColour.rgb, 1.0 - vShine) * vColour.a * texture(pictures, vCell).r;
  }
`;

export class Glows {
  /** Shadows and signs that lie on the ground. */
  readonly marks: Quads;
  readonly air: Quads;
  /** Shows only where something stands in front of it. */
  readonly xRay: Quads;

  constructor(studio: Studio) {
    // No mipmaps: the small ones would mix neighbouring cells, and give every spark a square edge.
    const uniforms = { pictures: { value: studio.own(textureOf(bitmap(), false)) } };
    const shader = { ...QUAD_SHADER, fragmentShader, uniforms };
    this.marks = new Quads(studio, shader, { ...GRID, capacity: 512, order: ORDER.shadows });
    this.air = new Quads(studio, shader, { ...GRID, capacity: 2048, order: ORDER.glows });
    this.xRay = new Quads(studio, { ...shader, depthFunc: GreaterDepth }, { ...GRID, capacity: 2, order: ORDER.xRay });
  }

  begin(eye: Vector3): void {
    for (const layer of [this.marks, this.air, this.xRay]) layer.begin(eye);
  }

  end(): void {
    for (const layer of [this.marks, this.air, this.xRay]) layer.end();
  }
}
