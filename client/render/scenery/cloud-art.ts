/** Clouds are heaps of balls, lit from one side and then blurred. The first channel is light, the second cover. */
import { seededRandom } from '../../../shared/netcode/core/random';
import { smoothstep, TAU } from '../easing';
import { bake, once } from '../gpu/bake';

/** How near the viewer the heap comes at each pixel. It wraps round at the edges. */
class Heap {
  private heights: Float32Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.heights = new Float32Array(width * height);
  }

  at(x: number, y: number): number {
    return this.heights[this.index(x, y)];
  }

  addBall(centreX: number, centreY: number, radius: number, lift: number): void {
    for (let y = Math.ceil(centreY - radius); y < centreY + radius; y++) {
      for (let x = Math.ceil(centreX - radius); x < centreX + radius; x++) {
        const squared = radius ** 2 - (x - centreX) ** 2 - (y - centreY) ** 2;
        if (squared > 0) this.heights[this.index(x, y)] = Math.max(this.at(x, y), lift + Math.sqrt(squared));
      }
    }
  }

  blur(passes: number): void {
    for (let pass = 0; pass < 2 * passes; pass++) {
      const [across, up] = pass % 2 ? [1, 0] : [0, 1];
      const next = new Float32Array(this.heights.length);
      for (let y = 0; y < this.height; y++) {
        for (let x = 0; x < this.width; x++) {
          next[y * this.width + x] = (this.at(x - across, y - up) + this.at(x, y) + this.at(x + across, y + up)) / 3;
        }
      }
      this.heights = next;
    }
  }

  /** From −1 to 1: how squarely the surface faces up and to the left. */
  facing(x: number, y: number): number {
    const [slopeX, slopeY] = [this.at(x + 1, y) - this.at(x - 1, y), this.at(x, y + 1) - this.at(x, y - 1)];
    return (0.45 * slopeX - 0.89 * slopeY) / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 4);
  }

  /** Both sizes are powers of two, so a mask wraps them. */
  private index(x: number, y: number): number {
    return (y & (this.height - 1)) * this.width + (x & (this.width - 1));
  }
}

/** The sea of cloud from above. It tiles. */
export const seaBitmap = once(() => {
  const size = 256;
  const random = seededRandom(3);
  const heap = new Heap(size, size);
  for (let bank = 0; bank < 46; bank++) {
    const [x, y, radius] = [size * random(), size * random(), 11 + 14 * random()];
    heap.addBall(x, y, radius, 0);
    for (let puff = 0; puff < 12; puff++) {
      const [angle, out] = [TAU * random(), radius * (0.5 + 0.7 * random())];
      const lift = 0.75 * (1.2 * radius - out);
      heap.addBall(x + out * Math.cos(angle), y + out * Math.sin(angle), radius * (0.25 + 0.25 * random()), lift);
    }
  }
  heap.blur(4);
  return bake(size, size, 1, (x, y) => 0.2 + heap.at(x, y) / 36 + 0.17 * heap.facing(x, y));
});

export const CUMULUS_GRID = { columns: 2, rows: 2 };

/** Four clouds from the side, each twice as wide as tall, with a foot that melts into whatever is behind it. */
export const cumulusBitmap = once(() => {
  const [width, height] = [256, 128];
  const random = seededRandom(11);
  const heap = new Heap(2 * width, 2 * height);
  for (let cloud = 0; cloud < 4; cloud++) {
    const [left, bottom] = [(cloud % 2) * width, (cloud >> 1) * height];
    for (let puff = 0; puff < 46; puff++) {
      const across = 2 * random() - 1;
      const bulk = 1 - Math.abs(across) ** 1.4;
      const radius = (11 + 21 * bulk) * (puff < 14 ? 1 : 0.4 + 0.3 * random());
      const rise = random() * bulk;
      const y = 34 + rise * (84 - radius);
      heap.addBall(
        left + width / 2 + 104 * across,
        bottom + y,
        radius,
        puff < 14 ? 4 : 4 + 22 * bulk * (1 - 0.7 * rise),
      );
    }
  }
  heap.blur(3);
  return bake(2 * width, 2 * height, 2, (x, y, channel) => {
    const up = (y % height) / height;
    if (channel === 0) return 0.36 + 0.72 * up + 0.27 * heap.facing(x, y);
    return smoothstep(1, 8, heap.at(x, y)) * smoothstep(0.06, 0.42, up);
  });
});
