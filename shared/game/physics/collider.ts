/** One solid of the arena, with the exact test of a sphere against its shape. Far quicker than a general narrowphase. */
import { Vec3 } from 'cannon-es';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Solid } from '../arenas/arena';
import { axesOf, bowlRadius, footprint, length } from '../arenas/geometry';
import { scaleAt, travelAt } from '../arenas/motion';
import { FLOOR_FRICTION, ICE_FRICTION } from '../tuning';

/** Surfaces this close count as touching, so that a rolling marble does not flicker between ground and air. */
export const SKIN = 0.03;

export class Contact {
  /** Points out of the solid. */
  readonly normal = new Vec3();
  /** Negative when they overlap. */
  gap = 0;
  /** False on an edge or a corner. */
  onFace = false;
  constructor(public collider: Collider) {}
}

export class Collider {
  readonly centre: Vec3;
  /** Of a platform, in this frame and as a change since the last. */
  readonly velocity = new Vec3();
  readonly velocityChange = new Vec3();
  readonly friction: number;
  readonly moves: boolean;
  readonly isBumper: boolean;
  readonly launch: Vec3 | undefined;
  /** Half the size of the level rectangle around it. */
  readonly reachX: number;
  readonly reachZ: number;
  private readonly kind: Solid['shape']['kind'];
  private readonly axes: Vec3[];
  /** A box's half size. For round shapes, x is the radius and y the half height or the depth. */
  private readonly size: Vec3;
  private scale = 1;

  constructor(
    readonly solid: Solid,
    readonly index: number,
  ) {
    const { shape, surface } = solid;
    this.centre = new Vec3(...solid.position);
    this.friction = surface === 'ice' ? ICE_FRICTION : FLOOR_FRICTION;
    this.moves = solid.motion !== undefined;
    this.isBumper = surface === 'bumper';
    this.launch = solid.launch && new Vec3(...solid.launch);
    [this.reachX, this.reachZ] = footprint(solid);
    this.kind = shape.kind;
    this.axes = axesOf(solid.rotation).map((axis) => new Vec3(...axis));
    if (shape.kind === 'box') this.size = new Vec3(...shape.halfSize);
    else if (shape.kind === 'cylinder') this.size = new Vec3(shape.radius, shape.halfHeight, 0);
    else this.size = new Vec3(shape.rimRadius, shape.depth, 0);
  }

  /** Puts it where it was as `frame` began, with the velocity that takes it to where that frame shows it. */
  pose(frame: number, progress: number): void {
    const { motion, position } = this.solid;
    this.scale = scaleAt(this.solid, progress);
    if (!motion) return;
    const { offset, periodFrames } = motion;
    const travel = travelAt(periodFrames, frame - 1);
    const rate = (travelAt(periodFrames, frame) - travel) * FRAMES_PER_SECOND;
    const change = rate - (travel - travelAt(periodFrames, frame - 2)) * FRAMES_PER_SECOND;
    this.centre.set(
      position[0] + offset[0] * travel,
      position[1] + offset[1] * travel,
      position[2] + offset[2] * travel,
    );
    this.velocity.set(offset[0] * rate, offset[1] * rate, offset[2] * rate);
    this.velocityChange.set(offset[0] * change, offset[1] * change, offset[2] * change);
  }

  /** Fills in `contact` and returns true if the sphere is within SKIN of this solid. */
  touch(position: Vec3, radius: number, contact: Contact): boolean {
    const x = position.x - this.centre.x;
    const z = position.z - this.centre.z;
    const range = radius + SKIN;
    if (Math.abs(x) > this.reachX + range || Math.abs(z) > this.reachZ + range || this.scale === 0) return false;
    // The shapes work in place, on the offset from the centre, and leave the distance to their surface in `gap`.
    contact.normal.set(x, position.y - this.centre.y, z);
    if (this.kind === 'box') this.nearestOnBox(contact);
    else if (this.kind === 'cylinder') this.nearestOnCylinder(contact);
    else this.nearestOnBowl(contact);
    contact.gap -= radius;
    if (contact.gap > SKIN) return false;
    contact.collider = this;
    return true;
  }

  private nearestOnBox(contact: Contact): void {
    const { normal } = contact;
    const { size, axes } = this;
    const forward = axes[0];
    const up = axes[1];
    const side = axes[2];
    const x = normal.dot(forward);
    const y = normal.dot(up);
    const z = normal.dot(side);
    const beyondX = Math.abs(x) - size.x * this.scale;
    const beyondY = Math.abs(y) - size.y;
    const beyondZ = Math.abs(z) - size.z * this.scale;
    const outX = beyondX > 0 ? beyondX : 0;
    const outY = beyondY > 0 ? beyondY : 0;
    const outZ = beyondZ > 0 ? beyondZ : 0;
    const farthest = Math.max(beyondX, beyondY, beyondZ);
    contact.onFace = outX + outY + outZ <= Math.max(farthest, 0) + 1e-9;
    if (contact.onFace) {
      // Over one face, or inside and nearest to it.
      contact.gap = farthest;
      if (farthest === beyondY) up.scale(y < 0 ? -1 : 1, normal);
      else if (farthest === beyondX) forward.scale(x < 0 ? -1 : 1, normal);
      else side.scale(z < 0 ? -1 : 1, normal);
      return;
    }
    const distance = Math.sqrt(outX * outX + outY * outY + outZ * outZ);
    contact.gap = distance;
    forward.scale((x < 0 ? -outX : outX) / distance, normal);
    normal.addScaledVector((y < 0 ? -outY : outY) / distance, up, normal);
    normal.addScaledVector((z < 0 ? -outZ : outZ) / distance, side, normal);
  }

  private nearestOnCylinder(contact: Contact): void {
    const { x, y, z } = contact.normal;
    const fromAxis = length(x, z);
    const beyondSide = fromAxis - this.size.x * this.scale;
    const beyondCap = Math.abs(y) - this.size.y;
    contact.onFace = beyondSide <= 1e-9 || beyondCap <= 1e-9;
    contact.gap = contact.onFace ? Math.max(beyondSide, beyondCap) : length(beyondSide, beyondCap);
    let outward = beyondSide > beyondCap && fromAxis > 0 ? 1 : 0;
    let upward = 1 - outward;
    if (!contact.onFace) {
      outward = beyondSide / contact.gap;
      upward = beyondCap / contact.gap;
    }
    const spread = outward === 0 ? 0 : outward / fromAxis;
    contact.normal.set(x * spread, y < 0 ? -upward : upward, z * spread);
  }

  /** A bowl is a thin shell, solid from above and from below. */
  private nearestOnBowl(contact: Contact): void {
    const { normal } = contact;
    const { x, y, z } = normal;
    const rim = this.size.x;
    const depth = this.size.y;
    const radius = bowlRadius(rim, depth);
    const fromAxis = length(x, z);
    const below = radius - y;
    contact.onFace = fromAxis * (radius - depth) <= below * rim;
    if (contact.onFace) {
      const fromCentre = length(fromAxis, below);
      contact.gap = Math.abs(radius - fromCentre);
      const inward = (fromCentre <= radius ? 1 : -1) / Math.max(fromCentre, 1e-9);
      normal.set(-x * inward, below * inward, -z * inward);
    } else {
      contact.gap = length(fromAxis - rim, y - depth);
      const spread = 1 - rim / Math.max(fromAxis, 1e-9);
      const shrink = 1 / Math.max(contact.gap, 1e-9);
      normal.set(x * spread * shrink, (y - depth) * shrink, z * spread * shrink);
    }
  }
}
