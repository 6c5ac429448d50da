/**
 * One frame of physics. Starting from each awake body, it gathers the island of bodies that touch it, waking those
 * at rest, and solves and moves that island by itself. A body at rest that nothing touches costs almost nothing.
 *
 * Who touches whom is decided from where the bodies are as the frame begins, and islands are gathered in order of id.
 * So any part of the list that holds whole islands gets exactly what it would get among all the rest.
 *
 * A step makes no garbage but its events. V8 puts a fraction on the heap to pass it to a function that it has not
 * inlined, so the larger functions in this folder pass each other only objects and whole numbers.
 */
import type { Step } from '../../netcode/core/game';
import { IslandSolver } from './island-solver';
import { meetArena } from './meet-arena';
import { meetBody, type Referee } from './meet-body';
import { Neighbours } from './neighbours';
import { keepToItsSide } from './sheet-guard';
import { SETTLE_FRAMES, type Sphere } from './sphere';
import type { Terrain } from './terrain';

const STILL_SPEED = 0.2;
/** The solver's few passes leave a tremor in an island of more bodies than this, so it rests at a higher speed. */
const HEAP_SIZE = 24;
const HEAP_STILL_SPEED = 0.6;

// How far the step has got with a body. Once it is MET, it has its contacts with all its neighbours.
const WAITING = 0;
const GATHERED = 1;
const MET = 2;

// Scratch space, shared by every game. Nothing in it outlives a step.
const solver = new IslandSolver();
const neighbours = new Neighbours();
/** By index into the bodies. */
let stages = new Uint8Array(0);
/** Indices into the bodies. */
let island = new Int32Array(0);

/** `bodies` are in order of id. */
export function stepPhysics(bodies: readonly Sphere[], terrain: Terrain, referee: Referee, step: Step): void {
  if (stages.length < bodies.length) {
    stages = new Uint8Array(2 * bodies.length);
    island = new Int32Array(2 * bodies.length);
  }
  neighbours.sort(bodies);
  for (let i = 0; i < bodies.length; i++) {
    if (bodies[i].resting && isDisturbed(i, bodies, terrain)) bodies[i].stir();
    stages[i] = WAITING;
  }
  for (let i = 0; i < bodies.length; i++) {
    if (stages[i] === WAITING && !bodies[i].resting) stepIsland(i, bodies, terrain, referee, step);
  }
}

function stepIsland(first: number, bodies: readonly Sphere[], terrain: Terrain, referee: Referee, step: Step): void {
  let size = 1;
  island[0] = first;
  meetArena(bodies[first], 0, terrain, solver, step);

  for (let member = 0; member < size; member++) {
    const index = island[member];
    stages[index] = MET;
    for (let n = 0, count = neighbours.find(index); n < count; n++) {
      const other = neighbours.found[n];
      if (stages[other] === MET) continue;
      if (stages[other] === WAITING) {
        stages[other] = GATHERED;
        island[size++] = other;
        bodies[other].resting = false;
        meetArena(bodies[other], size - 1, terrain, solver, step);
      }
      meetBody(bodies[index], bodies[other], solver, referee, step);
    }
  }
  solver.solve(bodies, island, size);

  // An island rests all at once. Otherwise bodies that lean on each other would wake each other for ever.
  let settled = true;
  for (let member = 0; member < size; member++) {
    const body = bodies[island[member]];
    body.advance();
    if (terrain.hasMeshes) keepToItsSide(member, body, terrain);
    body.stillFrames = isStill(body, size) ? Math.min(SETTLE_FRAMES, body.stillFrames + 1) : 0;
    settled &&= body.stillFrames === SETTLE_FRAMES;
    step.moved(body.entity);
  }
  if (settled) for (let member = 0; member < size; member++) bodies[island[member]].rest();
}

function isStill({ velocity: v, angularVelocity: spin, radius }: Sphere, islandSize: number): boolean {
  const speed = islandSize > HEAP_SIZE ? HEAP_STILL_SPEED : STILL_SPEED;
  const limit = speed * speed;
  if (v.x * v.x + v.y * v.y + v.z * v.z >= limit) return false;
  return (spin.x * spin.x + spin.y * spin.y + spin.z * spin.z) * radius * radius < limit;
}

/** Whether a resting body has lost what held it up, or is met by a platform. Nothing has moved yet. */
function isDisturbed(index: number, bodies: readonly Sphere[], terrain: Terrain): boolean {
  const body = bodies[index];
  let supported = body.grounded;
  if (terrain.mayChangeNear(body)) {
    supported = false;
    for (let i = terrain.findContacts(body) - 1; i >= 0; i--) {
      if (terrain.contacts[i].collider.moves) return true;
      supported ||= terrain.contacts[i].isGround;
    }
    if (body.grounded) return !supported;
  }
  if (supported) return false;
  for (let n = neighbours.find(index) - 1; n >= 0; n--) {
    if (bodies[neighbours.found[n]].position.y < body.position.y) return false;
  }
  // What remains may be wedged between steep walls.
  return terrain.findContacts(body) < 2;
}
