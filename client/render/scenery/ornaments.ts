/** Scatters an arena's ornaments round it, always in the same places, so that they serve as landmarks. */
import type { Arena } from '../../../shared/game/arenas/arena';
import type { Vec3 } from '../../../shared/game/view';
import { seededRandom } from '../../../shared/netcode/core/random';
import { WHITE } from '../colour';
import { lerp, TAU } from '../easing';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_SHADER } from '../gpu/toy';
import { sceneryFor } from '../themes';
import { ORNAMENTS } from './ornament-models';

const MAX_KINDS = Math.max(...Object.values(ORNAMENTS).map((kinds) => kinds.length));
const CAPACITY = 16;

export class Ornaments {
  private readonly batches: Instances[];
  private placed: { batch: Instances; position: Vec3; metres: number; yaw: number; spin: number }[] = [];

  constructor(private readonly studio: Studio) {
    const options = { capacity: CAPACITY, order: ORDER.ornaments };
    this.batches = Array.from({ length: MAX_KINDS }, () => new Instances(studio, TOY_SHADER, options));
  }

  build(arena: Arena): void {
    const { roundness, plenty } = this.studio.budget;
    const random = seededRandom(21);
    this.placed = [];
    let slot = 0;
    ORNAMENTS[sceneryFor(arena.id)].forEach(({ model, count, metres, spin = 0, airborne }, kind) => {
      const toy = new Toy(Math.max(8, roundness >> 1));
      model(toy);
      const batch = this.batches[kind];
      batch.setModel(toy.build());
      for (let copy = 0; copy < count; copy++) {
        const bearing = 0.382 * TAU * slot++;
        const farness = random();
        // Beyond the overview camera's circle, so that nothing ever comes between it and the arena.
        const out = 1.6 * arena.radius + lerp(14, 75, farness);
        const height = airborne ? lerp(-2, 9, random()) : lerp(-13, -1, random());
        const position: Vec3 = [out * Math.sin(bearing), height, out * Math.cos(bearing)];
        const yaw = bearing + Math.PI + random() - 0.5;
        if (copy < count * Math.sqrt(plenty))
          this.placed.push({ batch, position, metres: lerp(...metres, farness), yaw, spin });
      }
    });
  }

  update(seconds: number): void {
    for (const batch of this.batches) batch.clear();
    for (const { batch, position, metres, yaw, spin } of this.placed) {
      const [x, y, z] = position;
      batch.add([x, y + 0.5 * Math.sin(0.4 * seconds + x), z], metres, spun(yaw, spin * seconds), WHITE);
    }
  }
}
