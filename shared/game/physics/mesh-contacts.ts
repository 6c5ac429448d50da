/**
 * Where a sphere touches a mesh. Several triangles are usually within its reach, but most only by an edge that they
 * share with a nearer one. Such an edge would trip it, so a point counts only if the surface around it is no nearer.
 * That is decided from the points alone, so it needs no welded vertices, and holds between two meshes too.
 */
import { type Collider, type Contact, SKIN, SMOOTH_STEP } from './collider';
import type { Sphere } from './sphere';
import { Probe, type TriangleTree } from './triangle-tree';

/** From one tree. Any more are further away than these. */
export const MAX_MESH_CONTACTS = 8;
/** A point this close to a triangle is on it. */
const ON_TRIANGLE = 1e-3;

// The nearest point of each triangle in reach: the offset from it to the sphere's centre, and then these.
const DISTANCE = 3;
/** Faces come before edges, and then the nearer first. */
const RANK = 4;
const STRIDE = 5;
const EDGE = 100;
const DONE = 1000;

let points = new Float64Array(64 * STRIDE);
const centre = new Probe();
const spot = new Probe();
spot.range = ON_TRIANGLE;

/** Adds contacts after the first `count`, and returns how many there then are. `colliders` are the whole arena's. */
export function touchFixed(
  tree: TriangleTree,
  colliders: readonly Collider[],
  body: Sphere,
  contacts: Contact[],
  count: number,
): number {
  centre.moveTo(body.position);
  const total = touch(tree, body, contacts, count);
  for (let i = count; i < total; i++) contacts[i].collider = colliders[tree.solidOf(contacts[i].triangle)];
  return total;
}

/** The same for a mesh that moves, whose tree is in its own frame. */
export function touchMoving(collider: Collider, body: Sphere, contacts: Contact[], count: number): number {
  collider.toOwnFrame(centre.moveTo(body.position));
  const total = touch(collider.triangles!, body, contacts, count);
  for (let i = count; i < total; i++) {
    collider.turnToWorld(contacts[i].normal);
    collider.claim(contacts[i], body);
  }
  return total;
}

function touch(tree: TriangleTree, body: Sphere, contacts: Contact[], first: number): number {
  centre.range = body.radius + SKIN;
  const size = gatherPoints(tree);
  let count = first;
  while (count < first + MAX_MESH_CONTACTS) {
    let best = 0;
    for (let i = 1; i < size; i++) if (points[i * STRIDE + RANK] < points[best * STRIDE + RANK]) best = i;
    const at = best * STRIDE;
    if (size === 0 || points[at + RANK] === DONE) break;
    const onFace = points[at + RANK] < EDGE;
    points[at + RANK] = DONE;
    if (!onFace && liesOnNearer(tree, best, size)) continue;

    const contact = contacts[count++];
    const distance = points[at + DISTANCE];
    // A centre that is put exactly in the sheet comes out on top.
    const shrink = distance > 0 ? 1 / distance : 0;
    const x = (contact.normal.x = points[at] * shrink);
    const y = (contact.normal.y = distance > 0 ? points[at + 1] * shrink : 1);
    const z = (contact.normal.z = points[at + 2] * shrink);
    contact.gap = distance - body.radius;
    contact.onFace = onFace;
    contact.triangle = tree.found[best];
    if (size === 1) break;
    for (let other = 0; other < size * STRIDE; other += STRIDE) {
      const heightAbovePlane = distance - (points[other] * x + points[other + 1] * y + points[other + 2] * z);
      if (heightAbovePlane < (onFace && points[other + RANK] >= EDGE ? SMOOTH_STEP : 1e-4)) points[other + RANK] = DONE;
    }
  }
  return count;
}

/** Fills `points`, leaves their triangles at the start of the tree's `found`, and returns how many there are. */
function gatherPoints(tree: TriangleTree): number {
  const { found } = tree;
  const near = tree.under(centre);
  if (points.length < near * STRIDE) points = new Float64Array(2 * near * STRIDE);
  let size = 0;
  for (let i = 0; i < near; i++) {
    if (!tree.measure(found[i], centre)) continue;
    const at = size * STRIDE;
    found[size++] = found[i];
    points[at] = centre.offsetX;
    points[at + 1] = centre.offsetY;
    points[at + 2] = centre.offsetZ;
    points[at + DISTANCE] = centre.distance;
    points[at + RANK] = centre.onFace ? centre.distance : centre.distance + EDGE;
  }
  return size;
}

/** Whether a point is also on a triangle that comes nearer to the centre somewhere else. */
function liesOnNearer(tree: TriangleTree, point: number, size: number): boolean {
  const at = point * STRIDE;
  spot.x = centre.x - points[at];
  spot.y = centre.y - points[at + 1];
  spot.z = centre.z - points[at + 2];
  for (let other = 0; other < size; other++) {
    const isNearer = points[other * STRIDE + DISTANCE] < points[at + DISTANCE] - 1e-5;
    if (isNearer && tree.measure(tree.found[other], spot)) return true;
  }
  return false;
}
