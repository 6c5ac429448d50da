/**
 * A mesh has no inside to push a body out of, so a centre that got through it would be pushed on, out of the far side.
 * Speed alone cannot do that, but a crowd or a piston can add to it. So a body that has moved as far as the nearest
 * surface was has its path checked, and is put back if that crossed a triangle.
 */
import { Vec3 } from 'cannon-es';
import { type Collider, SKIN, SMOOTH_STEP } from './collider';
import type { Sphere } from './sphere';
import type { Terrain } from './terrain';
import { Probe } from './triangle-tree';

/** A path this close to a triangle has crossed it, so that a crack between two is no way through. */
const CRACK = 0.04;

/** For each member of the island being stepped: where it began, and how far it can safely go. */
let starts = new Float64Array(4 * 64);
const start = new Vec3(0.5, 0.5, 0.5);
const from = new Vec3(0.5, 0.5, 0.5);
const to = new Vec3(0.5, 0.5, 0.5);
const crossing = new Probe();
crossing.range = CRACK;

/** Before anything has moved the body, whose contacts are the first `count` of the terrain's. */
export function noteStart(member: number, { position, radius }: Sphere, { contacts }: Terrain, count: number): void {
  const at = 4 * member;
  if (at === starts.length) {
    const known = starts;
    starts = new Float64Array(2 * at);
    starts.set(known);
  }
  let beyondSkin = 0;
  for (let i = 0; i < count; i++) beyondSkin = Math.min(beyondSkin, contacts[i].gap - SKIN);
  starts[at] = position.x;
  starts[at + 1] = position.y;
  starts[at + 2] = position.z;
  starts[at + 3] = radius + SKIN + beyondSkin - SMOOTH_STEP - CRACK;
}

/** After the body has moved. Between a mesh that moves and one that does not, it is the first that lets it through. */
export function keepToItsSide(member: number, body: Sphere, terrain: Terrain): void {
  const { position, velocity } = body;
  const at = 4 * member;
  start.x = starts[at];
  start.y = starts[at + 1];
  start.z = starts[at + 2];
  const moving = terrain.movingMeshesNear(start);
  for (let i = 0; i < moving.length; i++) keepAheadOf(moving[i], body);

  const x = position.x - start.x;
  const y = position.y - start.y;
  const z = position.z - start.z;
  if (Math.sqrt(x * x + y * y + z * z) < starts[at + 3]) return;
  if (terrain.triangles.cast(start, position, crossing) < 0) return;
  const { offsetX, offsetY, offsetZ } = crossing;
  const closing = Math.max(0, -(velocity.x * offsetX + velocity.y * offsetY + velocity.z * offsetZ));
  velocity.x += closing * offsetX;
  velocity.y += closing * offsetY;
  velocity.z += closing * offsetZ;
  position.copy(start);
  body.round();
}

/** Seen from the mesh, the body stops half way to it. The next frame's contact changes its speed. */
function keepAheadOf(collider: Collider, body: Sphere): void {
  collider.toOwnFrame(from.copy(start));
  collider.carry(to.copy(body.position), -1);
  collider.toOwnFrame(to);
  if (collider.triangles!.cast(from, to, crossing) < 0) return;
  const share = crossing.distance / from.distanceTo(to) / 2;
  collider.carry(from.copy(start), 1);
  from.lerp(body.position, share, body.position);
  body.round();
}
