/** One solid of the arena, with the exact test of a sphere against its shape. Far quicker than a general narrowphase. */
import { Vec3 } from 'cannon-es';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Solid } from '../arenas/arena';
import { axesOf, bowlRadius, footprint, isObstacle, length, polar } from '../arenas/geometry';
import { progressAt, scaleAt, travelAt, turnsAt } from '../arenas/motion';
import type { Setup } from '../setup';
import { FLOOR_FRICTION, ICE_FRICTION, STEP_SECONDS } from '../tuning';
import { ownTriangles, type TriangleTree } from './triangle-tree';

/** Surfaces this close count as touching, so that a rolling marble does not flicker between ground and air. */
export const SKIN = 0.03;
/** Slower meetings do not bounce. */
export const BOUNCE_SPEED = 1;
/** Overlap is undone by moving bodies, which adds no energy, and by at most this much in a frame. */
export const MAX_PUSH_OUT = 0.1;
export const ALLOWED_OVERLAP = 0.002;
/** A marble rolls over an edge this low as if it were not there. */
export const SMOOTH_STEP = 0.045;
/** A surface whose normal is at least this upright is ground. Steeper ones have no friction, or spin would climb them. */
const GROUND_NORMAL_Y = 0.6;
/** A mesh is ground almost up to the vertical, as a bank or a pipe is ridden that high. Friction still cannot climb it. */
const TRACK_NORMAL_Y = 0.2;

type Vector = Pick<Vec3, 'x' | 'y' | 'z'>;

export class Contact {
  /** Points out of the solid. */
  readonly normal = new Vec3();
  /** Negative when they overlap. */
  gap = 0;
  /** False on an edge or a corner. */
  onFace = false;
  /** On a mesh. */
  triangle = 0;
  /** The change of speed with which a bend has already pressed on the body in this frame. */
  load = 0;
  readonly spinnerVelocity = new Vec3();
  constructor(public collider: Collider) {}

  get isGround(): boolean {
    return this.normal.y > this.collider.groundNormalY;
  }

  /** Of the solid, at this point. */
  get velocity(): Vec3 {
    return this.collider.spins ? this.spinnerVelocity : this.collider.velocity;
  }
}

export class Collider {
  readonly centre: Vec3;
  /** Of a platform, in this frame and as a change since the last. */
  readonly velocity = new Vec3();
  readonly velocityChange = new Vec3();
  readonly friction: number;
  readonly moves: boolean;
  readonly spins: boolean;
  readonly isBumper: boolean;
  /** A mesh that is meant to be rolled on. */
  readonly isTrack: boolean;
  readonly groundNormalY: number;
  /** Of a mesh that moves. Those that do not are in the terrain's one tree. */
  readonly triangles: TriangleTree | undefined;
  readonly launch: Vec3 | undefined;
  /** Half the size of the level rectangle around it. */
  readonly reachX: number;
  readonly reachZ: number;
  private readonly kind: Solid['shape']['kind'];
  private readonly axes: Vec3[];
  /** A box's half size. For round shapes, x is the radius and y the half height or the depth. A bowl's z is its sphere's radius. */
  private readonly size: Vec3;
  /** How far along its offset a platform is, on each frame of a period and the two after it. */
  private readonly travels: Float64Array;
  /** The cosine and sine of a spinner's angle, on each frame of a period. */
  private readonly angles: Float64Array;
  /** Its axes before it has turned, and the cosine and sine of one frame's turn. */
  private readonly restingAxes: Vec3[];
  private readonly frameTurn: [cos: number, sin: number];
  private readonly radiansPerSecond: number;
  private scale = 1;

  constructor(
    readonly solid: Solid,
    readonly index: number,
  ) {
    const { shape, surface, motion, spin } = solid;
    this.centre = new Vec3(...solid.position);
    this.friction = surface === 'ice' ? ICE_FRICTION : FLOOR_FRICTION;
    this.moves = motion !== undefined || spin !== undefined;
    this.spins = spin !== undefined;
    this.isBumper = surface === 'bumper';
    this.isTrack = shape.kind === 'mesh' && !isObstacle(solid);
    this.groundNormalY = this.isTrack ? TRACK_NORMAL_Y : GROUND_NORMAL_Y;
    this.triangles = shape.kind === 'mesh' && this.moves ? ownTriangles(shape) : undefined;
    this.launch = solid.launch && new Vec3(...solid.launch);
    [this.reachX, this.reachZ] = footprint(solid);
    const period = Math.round(motion?.periodFrames ?? 0);
    this.travels = new Float64Array(period && period + 2).map((_, frame) => travelAt(period, frame, motion?.phase));
    const spinPeriod = Math.round(Math.abs(spin?.periodFrames ?? 0));
    const turnsPerFrame = spin ? Math.sign(spin.periodFrames) / spinPeriod : 0;
    this.angles = new Float64Array(2 * spinPeriod);
    for (let frame = 0; frame < spinPeriod; frame++) this.angles.set(polar(turnsAt(spin!, frame)), 2 * frame);
    this.frameTurn = polar(turnsPerFrame);
    this.radiansPerSecond = 2 * Math.PI * turnsPerFrame * FRAMES_PER_SECOND;
    this.kind = shape.kind;
    this.axes = axesOf(solid.rotation).map((axis) => new Vec3(...axis));
    this.restingAxes = this.axes.map((axis) => axis.clone());
    if (shape.kind === 'box') this.size = new Vec3(...shape.halfSize);
    else if (shape.kind === 'cylinder') this.size = new Vec3(shape.radius, shape.halfHeight, 0);
    else if (shape.kind === 'mesh') this.size = new Vec3();
    else this.size = new Vec3(shape.rimRadius, shape.depth, bowlRadius(shape.rimRadius, shape.depth));
  }

  /**
   * Puts it where it was as `frame` began, with the velocity that takes it to where that frame shows it. `clock` is
   * that frame as hazards count it.
   */
  pose(setup: Setup, frame: number, clock: number): void {
    const { motion, position } = this.solid;
    if (this.solid.crumbles) this.scale = scaleAt(this.solid, progressAt(setup, frame));
    if (this.spins) this.turnTo(clock - 1);
    if (!motion) return;
    const { travels, centre, velocity, velocityChange } = this;
    const { offset } = motion;
    const periodFrames = travels.length - 2;
    const earliest = ((clock % periodFrames) + 2 * periodFrames - 2) % periodFrames;
    const travel = travels[earliest + 1];
    const rate = (travels[earliest + 2] - travel) * FRAMES_PER_SECOND;
    const change = rate - (travel - travels[earliest]) * FRAMES_PER_SECOND;
    centre.x = position[0] + offset[0] * travel;
    centre.y = position[1] + offset[1] * travel;
    centre.z = position[2] + offset[2] * travel;
    velocity.x = offset[0] * rate;
    velocity.y = offset[1] * rate;
    velocity.z = offset[2] * rate;
    velocityChange.x = offset[0] * change;
    velocityChange.y = offset[1] * change;
    velocityChange.z = offset[2] * change;
  }

  /** Moves a point as this frame moves the solid, or with −1 back again. */
  carry(point: Vector, frames: 1 | -1): void {
    const { centre, velocity } = this;
    const before = frames < 0 ? STEP_SECONDS : 0;
    const after = STEP_SECONDS - before;
    const cos = this.frameTurn[0];
    const sin = this.frameTurn[1] * frames;
    const x = point.x - centre.x - velocity.x * before;
    const z = point.z - centre.z - velocity.z * before;
    point.x = centre.x + velocity.x * after + x * cos - z * sin;
    point.y += velocity.y * (after - before);
    point.z = centre.z + velocity.z * after + x * sin + z * cos;
  }

  toOwnFrame(point: Vector): void {
    const { centre, axes } = this;
    const x = point.x - centre.x;
    const y = point.y - centre.y;
    const z = point.z - centre.z;
    point.x = x * axes[0].x + y * axes[0].y + z * axes[0].z;
    point.y = x * axes[1].x + y * axes[1].y + z * axes[1].z;
    point.z = x * axes[2].x + y * axes[2].y + z * axes[2].z;
  }

  turnToWorld(direction: Vector): void {
    const { axes } = this;
    const { x, y, z } = direction;
    direction.x = x * axes[0].x + y * axes[1].x + z * axes[2].x;
    direction.y = x * axes[0].y + y * axes[1].y + z * axes[2].y;
    direction.z = x * axes[0].z + y * axes[1].z + z * axes[2].z;
  }

  /** Makes a contact its own, once it has its normal. */
  claim(contact: Contact, { position, radius }: { position: Vec3; radius: number }): void {
    contact.collider = this;
    if (!this.spins) return;
    const { centre, velocity, radiansPerSecond } = this;
    const { normal, spinnerVelocity } = contact;
    spinnerVelocity.x = velocity.x - radiansPerSecond * (position.z - radius * normal.z - centre.z);
    spinnerVelocity.y = velocity.y;
    spinnerVelocity.z = velocity.z + radiansPerSecond * (position.x - radius * normal.x - centre.x);
  }

  /** Gives how far outside it a point is at least, seen from above, where it stands and at its full size. */
  levelClearance(): (x: number, z: number) => number {
    const { size, axes, centre } = this;
    if (this.kind !== 'box') return (x, z) => length(x - centre.x, z - centre.z) - size.x;
    const halves = size.toArray();
    const [a, b, c] = axes.map((axis) => {
      const level = new Vec3(axis.x, 0, axis.z).unit();
      const reach = axes.reduce((sum, each, i) => sum + halves[i] * Math.abs(each.dot(level)), 0);
      return { x: level.x, z: level.z, reach };
    });
    const beyond = (side: typeof a, x: number, z: number): number =>
      Math.abs((x - centre.x) * side.x + (z - centre.z) * side.z) - side.reach;
    return (x, z) => Math.max(beyond(a, x, z), beyond(b, x, z), beyond(c, x, z));
  }

  /** Fills in `contact` and returns true if the sphere is within SKIN of this solid, which is not a mesh. */
  touch(body: { position: Vec3; radius: number }, contact: Contact): boolean {
    const { position, radius } = body;
    const x = position.x - this.centre.x;
    const z = position.z - this.centre.z;
    const range = radius + SKIN;
    if (Math.abs(x) > this.reachX + range || Math.abs(z) > this.reachZ + range || this.scale === 0) return false;
    // The shapes work in place, on the offset from the centre, and leave the distance to their surface in `gap`.
    contact.normal.x = x;
    contact.normal.y = position.y - this.centre.y;
    contact.normal.z = z;
    if (this.kind === 'box') this.nearestOnBox(contact);
    else if (this.kind === 'cylinder') this.nearestOnCylinder(contact);
    else this.nearestOnBowl(contact);
    contact.gap -= radius;
    if (contact.gap > SKIN) return false;
    this.claim(contact, body);
    return true;
  }

  private turnTo(frame: number): void {
    const { angles, axes, restingAxes } = this;
    const period = angles.length >> 1;
    const at = 2 * (((frame % period) + period) % period);
    for (let i = 0; i < 3; i++) {
      const { x, z } = restingAxes[i];
      axes[i].x = x * angles[at] - z * angles[at + 1];
      axes[i].z = x * angles[at + 1] + z * angles[at];
    }
  }

  private nearestOnBox(contact: Contact): void {
    const { normal } = contact;
    const { size, axes } = this;
    const forward = axes[0];
    const up = axes[1];
    const side = axes[2];
    const x = normal.x * forward.x + normal.y * forward.y + normal.z * forward.z;
    const y = normal.x * up.x + normal.y * up.y + normal.z * up.z;
    const z = normal.x * side.x + normal.y * side.y + normal.z * side.z;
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
      const axis = farthest === beyondY ? up : farthest === beyondX ? forward : side;
      const sign = (axis === up ? y : axis === forward ? x : z) < 0 ? -1 : 1;
      normal.x = sign * axis.x;
      normal.y = sign * axis.y;
      normal.z = sign * axis.z;
      return;
    }
    const distance = Math.sqrt(outX * outX + outY * outY + outZ * outZ);
    contact.gap = distance;
    const ahead = (x < 0 ? -outX : outX) / distance;
    const above = (y < 0 ? -outY : outY) / distance;
    const beside = (z < 0 ? -outZ : outZ) / distance;
    normal.x = ahead * forward.x + above * up.x + beside * side.x;
    normal.y = ahead * forward.y + above * up.y + beside * side.y;
    normal.z = ahead * forward.z + above * up.z + beside * side.z;
  }

  private nearestOnCylinder(contact: Contact): void {
    const { x, y, z } = contact.normal;
    const fromAxis = Math.sqrt(x * x + z * z);
    const beyondSide = fromAxis - this.size.x * this.scale;
    const beyondCap = Math.abs(y) - this.size.y;
    contact.onFace = beyondSide <= 1e-9 || beyondCap <= 1e-9;
    contact.gap = contact.onFace
      ? Math.max(beyondSide, beyondCap)
      : Math.sqrt(beyondSide * beyondSide + beyondCap * beyondCap);
    let outward = beyondSide > beyondCap && fromAxis > 0 ? 1 : 0;
    let upward = 1 - outward;
    if (!contact.onFace) {
      outward = beyondSide / contact.gap;
      upward = beyondCap / contact.gap;
    }
    const spread = outward === 0 ? 0 : outward / fromAxis;
    contact.normal.x = x * spread;
    contact.normal.y = y < 0 ? -upward : upward;
    contact.normal.z = z * spread;
  }

  /** A bowl is a thin shell, solid from above and from below. */
  private nearestOnBowl(contact: Contact): void {
    const { normal } = contact;
    const { x, y, z } = normal;
    const rim = this.size.x;
    const depth = this.size.y;
    const radius = this.size.z;
    const fromAxis = Math.sqrt(x * x + z * z);
    const below = radius - y;
    contact.onFace = fromAxis * (radius - depth) <= below * rim;
    if (contact.onFace) {
      const fromCentre = Math.sqrt(fromAxis * fromAxis + below * below);
      contact.gap = Math.abs(radius - fromCentre);
      const inward = (fromCentre <= radius ? 1 : -1) / Math.max(fromCentre, 1e-9);
      normal.x = -x * inward;
      normal.y = below * inward;
      normal.z = -z * inward;
    } else {
      contact.gap = Math.sqrt((fromAxis - rim) * (fromAxis - rim) + (y - depth) * (y - depth));
      const spread = 1 - rim / Math.max(fromAxis, 1e-9);
      const shrink = 1 / Math.max(contact.gap, 1e-9);
      normal.x = x * spread * shrink;
      normal.y = (y - depth) * shrink;
      normal.z = z * spread * shrink;
    }
  }
}
