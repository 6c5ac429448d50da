/**
 * Runs cannon-es's Gauss-Seidel solver on one island: a group of bodies that touch. An island's result then depends
 * on nothing outside it, bit for bit, and a body alone on the floor needs a single pass.
 */
import { Body, Equation, GSSolver, type Vec3, type World } from 'cannon-es';
import { STEP_SECONDS } from '../tuning';
import type { Sphere } from './sphere';

const MAX_ITERATIONS = 10;
const GROUND = new Body({ mass: 0 });

/**
 * Asks for a change of speed along one direction, within limits on the impulse. cannon-es's own contact equation
 * mixes bounce with a spring, which gains energy, and pays for inertia tensors that spheres do not need.
 */
class Push extends Equation {
  body!: Sphere;
  /** Pushed the opposite way. Undefined for the arena. */
  other: Sphere | undefined = undefined;
  speedChange = 0;
  inverseMass = 0;

  constructor() {
    super(GROUND, GROUND);
    this.eps = 0;
  }

  override computeB(): number {
    return this.speedChange;
  }

  override computeC(): number {
    return this.inverseMass;
  }

  override computeGWlambda(): number {
    const { body, other, jacobianElementA: row } = this;
    const own = row.multiplyVectors(body.vlambda, body.wlambda);
    return other ? own - row.spatial.dot(other.vlambda) : own;
  }

  override addToWlambda(impulse: number): void {
    const { body, other, jacobianElementA: row } = this;
    body.vlambda.addScaledVector(impulse * body.invMass, row.spatial, body.vlambda);
    if (other) other.vlambda.addScaledVector(-impulse * other.invMass, row.spatial, other.vlambda);
    else body.wlambda.addScaledVector(impulse * body.invMoment, row.rotational, body.wlambda);
  }
}

/** Keeps an array of each length, because resizing one makes garbage. */
class Prefixes<T> {
  private readonly byLength: T[][] = [];

  of(items: readonly T[], length: number): T[] {
    const prefix = (this.byLength[length] ??= items.slice(0, length));
    for (let i = 0; i < length; i++) prefix[i] = items[i];
    return prefix;
  }
}

export class IslandSolver {
  private readonly solver = new GSSolver();
  private readonly pushes: Push[] = [];
  private readonly pushLists = new Prefixes<Push>();
  private readonly bodyLists = new Prefixes<Body>();
  /** All that the solver reads of a World. */
  private readonly world: Pick<World, 'bodies'> = { bodies: [] };
  private count = 0;
  private contactCount = 0;

  constructor() {
    this.solver.tolerance = 1e-4;
  }

  /** Raises the speed at which `body` leaves `other` (or the arena) along `normal` by at least `speedChange`. */
  addContact(body: Sphere, other: Sphere | undefined, normal: Vec3, speedChange: number): void {
    const push = this.add(body, other, normal, speedChange);
    push.jacobianElementA.rotational.setZero();
    push.inverseMass = body.invMass + (other ? other.invMass : 0);
    push.minForce = 0;
    push.maxForce = Infinity;
    this.contactCount++;
  }

  /** Opposes a slip over the arena. One equation along the slip, not two across it, grips alike in every direction. */
  addFriction(body: Sphere, normal: Vec3, direction: Vec3, slipSpeed: number, maxImpulse: number): void {
    const push = this.add(body, undefined, direction, -slipSpeed);
    const { rotational } = push.jacobianElementA;
    direction.cross(normal, rotational).scale(body.radius, rotational);
    push.inverseMass = body.invMass + body.invMoment * body.radius * body.radius;
    push.minForce = -maxImpulse;
    push.maxForce = maxImpulse;
  }

  /** Changes the velocities of the first `size` bodies, and forgets the equations. */
  solve(island: readonly Sphere[], size: number): void {
    if (this.count === 0) return;
    // On a sphere, one contact and its friction do not disturb each other.
    this.solver.iterations = this.contactCount === 1 ? 1 : MAX_ITERATIONS;
    this.solver.equations = this.pushLists.of(this.pushes, this.count);
    this.world.bodies = this.bodyLists.of(island, size);
    this.solver.solve(STEP_SECONDS, this.world as World);
    this.count = this.contactCount = 0;
  }

  private add(body: Sphere, other: Sphere | undefined, direction: Vec3, speedChange: number): Push {
    const push = (this.pushes[this.count++] ??= new Push());
    push.body = body;
    push.other = other;
    push.speedChange = speedChange;
    push.jacobianElementA.spatial.copy(direction);
    return push;
  }
}
