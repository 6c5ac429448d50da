/**
 * Where a sphere touches a mesh. Several triangles are usually within its reach, but most only by an edge that they
 * share with a nearer one. Such an edge would trip it, so a point counts only if the surface around it is no nearer.
 * That is decided from the points alone, so it needs no welded vertices, and holds between two meshes too.
 */
import { LOOSE_BALL, PIT_BALL } from '../tuning';
import { type Collider, type Contact, SKIN, SMOOTH_STEP } from './collider';
import type { Sphere } from './sphere';
import { Probe, type TriangleTree } from './triangle-tree';

/** From one tree. Any more are further away than these. */
export const MAX_MESH_CONTACTS = 8;
/**
 * How many triangles a body may look at, and how many pairs of them it may compare. A mesh that is made for rolling on
 * needs a few dozen of each. Any mesh then costs a bounded time, and least for the bodies that come by the thousand.
 */
const EFFORT = { marble: 768, ball: 192, pitBall: 96 };
const PAIRS_PER_TRIANGLE = 3;
/** A point this close to a triangle is on it. */
const ON_TRIANGLE = 1e-3;

/** Faces rank before edges, and then the nearer first. */
const EDGE = 100;
const DONE = 1000;

/** The nearest point of one triangle in reach. */
class Point {
  triangle = 0;
  /** From it to the sphere's centre. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  distance = 0.5;
  rank = 0.5;
}

const points: Point[] = [];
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
  const effort = body.build === PIT_BALL ? EFFORT.pitBall : body.build === LOOSE_BALL ? EFFORT.ball : EFFORT.marble;
  const size = gatherPoints(tree, effort);
  let count = first;
  let pairs = PAIRS_PER_TRIANGLE * effort;
  for (let left = size; left > 0 && pairs > 0 && count < first + MAX_MESH_CONTACTS; left--, pairs -= size) {
    let best = points[0];
    for (let i = 1; i < size; i++) if (points[i].rank < best.rank) best = points[i];
    const onFace = best.rank < EDGE;
    best.rank = DONE;
    if (!onFace && liesOnNearer(tree, best, size)) continue;

    const contact = contacts[count++];
    const { distance } = best;
    // A centre that is put exactly in the sheet comes out on top.
    const shrink = distance > 0 ? 1 / distance : 0;
    const x = (contact.normal.x = best.x * shrink);
    const y = (contact.normal.y = distance > 0 ? best.y * shrink : 1);
    const z = (contact.normal.z = best.z * shrink);
    contact.gap = distance - body.radius;
    contact.onFace = onFace;
    contact.triangle = best.triangle;
    for (let i = 0; i < size; i++) {
      const other = points[i];
      if (other.rank === DONE) continue;
      const heightAbovePlane = distance - (other.x * x + other.y * y + other.z * z);
      if (heightAbovePlane >= 1e-4 && !(onFace && other.rank >= EDGE && heightAbovePlane < SMOOTH_STEP)) continue;
      other.rank = DONE;
      left--;
    }
  }
  return count;
}

/** Fills the start of `points`, and returns how many there are. */
function gatherPoints(tree: TriangleTree, most: number): number {
  const { found } = tree;
  let size = 0;
  for (let i = 0, count = tree.under(centre, most); i < count; i++) {
    if (!tree.measure(found[i], centre)) continue;
    if (size === points.length) points.push(new Point());
    const point = points[size++];
    point.triangle = found[i];
    point.x = centre.offsetX;
    point.y = centre.offsetY;
    point.z = centre.offsetZ;
    point.distance = centre.distance;
    point.rank = centre.onFace ? centre.distance : centre.distance + EDGE;
  }
  return size;
}

/** Whether a point is also on a triangle that comes nearer to the centre somewhere else. */
function liesOnNearer(tree: TriangleTree, point: Point, size: number): boolean {
  spot.x = centre.x - point.x;
  spot.y = centre.y - point.y;
  spot.z = centre.z - point.z;
  for (let i = 0; i < size; i++) {
    if (points[i].distance < point.distance - 1e-5 && tree.measure(points[i].triangle, spot)) return true;
  }
  return false;
}
