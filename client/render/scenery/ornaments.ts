/** Scatters an arena's ornaments round it or along its course, always in the same places, so that they serve as landmarks. */
import { Vector3 } from 'three';
import type { Vec3 } from '../../../shared/game/view';
import { seededRandom } from '../../../shared/netcode/core/random';
import { WHITE } from '../colour';
import { lerp, smoothstep, TAU } from '../easing';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_SHADER } from '../gpu/toy';
import type { Solids } from '../solids';
import { sceneryFor } from '../themes';
import { ORNAMENTS } from './ornament-models';
import { besideCourse } from './wayside';

const MAX_KINDS = Math.max(...Object.values(ORNAMENTS).map((kinds) => kinds.length));
/** A course has this many times as many, and those further off than this shrink away into the mist. */
const ON_COURSE = { plenty: 3, seenMetres: 240 };
const CAPACITY = 16 * ON_COURSE.plenty;

export class Ornaments {
  private readonly batches: Instances[];
  private placed: { batch: Instances; position: Vec3; metres: number; yaw: number; spin: number }[] = [];

  constructor(private readonly studio: Studio) {
    const options = { capacity: CAPACITY, order: ORDER.ornaments };
    this.batches = Array.from({ length: MAX_KINDS }, () => new Instances(studio, TOY_SHADER, options));
  }

  build(solids: Solids): void {
    const { arena, spread } = solids;
    const { roundness, plenty } = this.studio.budget;
    const random = seededRandom(21);
    this.placed = [];
    let slot = 0;
    ORNAMENTS[sceneryFor(arena.theme ?? arena.id)].forEach(({ model, count, metres, spin = 0, airborne }, kind) => {
      const toy = new Toy(Math.max(8, roundness >> 1));
      model(toy);
      const batch = this.batches[kind];
      batch.setModel(toy.build());
      const { course } = arena;
      const copies = count * (course ? ON_COURSE.plenty : 1);
      for (let copy = 0; copy < copies; copy++) {
        const share = (0.382 * slot++) % 1;
        const bearing = TAU * share;
        const farness = random();
        const size = lerp(...metres, farness);
        // Beyond the overview camera's circle, so that nothing ever comes between it and the arena.
        const out = 1.6 * spread.radius + lerp(14, 75, farness);
        const up: [number, number] = airborne ? [-2, 9] : [-13, -1];
        const place = course
          ? besideCourse(course, { share, out: [20, 30 + 45 * farness], up, clearance: 17 + 1.5 * size }, random)
          : new Vector3().setFromCylindricalCoords(out, bearing, lerp(...up, random())).add(spread.centre);
        const yaw = bearing + Math.PI + random() - 0.5;
        if (!place || copy >= copies * Math.sqrt(plenty)) continue;
        // A player's course may have ground far from its path.
        if (arena.theme && solids.groundBelow(place.clone().setY(place.y + 2 * size), 40 + 2 * size)) continue;
        const position = place.toArray();
        const overlaps = ({ position: [x, , z], metres }: (typeof this.placed)[number]): boolean =>
          Math.hypot(x - position[0], z - position[2]) < 1.5 * (metres + size);
        if (!course || !this.placed.some(overlaps)) this.placed.push({ batch, position, metres: size, yaw, spin });
      }
    });
  }

  update(seconds: number, eye: Vector3): void {
    for (const batch of this.batches) batch.clear();
    for (const { batch, position, metres, yaw, spin } of this.placed) {
      const [x, y, z] = position;
      const size = metres * smoothstep(1.2, 1, Math.hypot(x - eye.x, z - eye.z) / ON_COURSE.seenMetres);
      if (size > 0) batch.add([x, y + 0.5 * Math.sin(0.4 * seconds + x), z], size, spun(yaw, spin * seconds), WHITE);
    }
  }
}
