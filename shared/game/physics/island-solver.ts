/**
 * Runs cannon-es's Gauss-Seidel solver on one island: a group of bodies that touch. An island's result then depends
 * on nothing outside it, bit for bit. A lone body with one contact has nothing to iterate, and is pushed directly.
 */
import { type Body, GSSolver, type Vec3, type World } from 'cannon-es';
import { STEP_SECONDS } from '../tuning';
import { Push } from './push';
import type { Sphere } from './sphere';

const MAX_PASSES = 10;
/** The solver stops early when a pass changes the impulses by less than this in all. */
const TOLERANCE = 1e-4;
const LONGEST_KEPT = 64;

/** The solver reads whole arrays, and resizing one is slow. So each short length has its own, and the rest share one. */
class Lists<T> {
  private readonly short = Array.from({ length: LONGEST_KEPT + 1 }, (_, length) => new Array<T>(length));
  private readonly long: T[] = [];

  ofLength(length: number): T[] {
    if (length <= LONGEST_KEPT) return this.short[length];
    this.long.length = length;
    return this.long;
  }
}

export class IslandSolver {
  private readonly solver = new GSSolver();
  /** All that the solver reads of a World. */
  private readonly world: Pick<World, 'bodies'> = { bodies: [] };
  private readonly bodyLists = new Lists<Body>();
  private readonly pushLists = new Lists<Push>();
  private readonly pushes: Push[] = [];
  private count = 0;
  private contactCount = 0;

  constructor() {
    this.solver.tolerance = TOLERANCE;
  }

  /** Has `body` leave `other`, or the arena, along `normal`. Set the least `speed` on the result. */
  addContact(body: Sphere, other: Sphere | undefined, normal: Vec3): Pick<Push, 'speed'> {
    this.contactCount++;
    return this.nextPush().asContact(body, other, normal);
  }

  /**
   * Opposes a slip over the arena. One equation along the slip, not two across it, grips alike in every direction.
   * Set the ground's `speed` in that direction, and its `grip`, on the result.
   */
  addFriction(body: Sphere, normal: Vec3, slip: Vec3): Pick<Push, 'speed' | 'grip'> {
    return this.nextPush().asFriction(body, normal, slip);
  }

  /** Changes the velocities of the bodies at the first `size` indices in `island`, and forgets the equations. */
  solve(bodies: readonly Sphere[], island: Int32Array, size: number): void {
    const { pushes, count, contactCount, solver, world } = this;
    this.count = this.contactCount = 0;
    if (size === 1 && contactCount <= 1) {
      // On a sphere, one contact and its friction do not disturb each other.
      for (let i = 0; i < count; i++) pushes[i].applyAlone();
      return;
    }
    world.bodies = this.bodyLists.ofLength(size);
    for (let i = 0; i < size; i++) world.bodies[i] = bodies[island[i]];
    solver.equations = this.pushLists.ofLength(count);
    for (let i = 0; i < count; i++) solver.equations[i] = pushes[i].prepare();
    solver.iterations = contactCount === 1 ? 1 : MAX_PASSES;
    solver.solve(STEP_SECONDS, world as World);
  }

  private nextPush(): Push {
    if (this.count === this.pushes.length) this.pushes.push(new Push());
    return this.pushes[this.count++];
  }
}
