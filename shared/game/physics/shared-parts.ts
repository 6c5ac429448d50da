/**
 * Most of a cannon-es Body is there for a World: forces, shapes, inertia tensors and earlier poses. Our step has no use
 * for those, and a thousand copies of them push what it does use out of the CPU's cache. So all spheres share one set.
 */
import { AABB, type Body, Mat3, Quaternion, Vec3 } from 'cannon-es';

// Frozen, so that a method such as applyForce throws, where it would otherwise change every sphere.
const ZERO = Object.freeze(new Vec3());
const UNTURNED = Object.freeze(new Quaternion());
const NO_TENSOR = new Mat3();
Object.freeze(NO_TENSOR.elements);
const NONE: never[] = [];
Object.freeze(NONE);
const NO_BOUNDS = Object.assign(new AABB(), { lowerBound: ZERO, upperBound: ZERO });

/** The solver reads this one, and is faster if all the vectors that it meets are alike. So it is not frozen. */
const EVERY_AXIS = new Vec3(1, 1, 1);

export function shareUnusedParts(body: Body): void {
  body.initPosition = body.previousPosition = body.interpolatedPosition = ZERO;
  body.initQuaternion = body.previousQuaternion = body.interpolatedQuaternion = UNTURNED;
  body.initVelocity = body.initAngularVelocity = body.force = body.torque = ZERO;
  body.inertia = body.invInertia = body.invInertiaSolve = ZERO;
  body.invInertiaWorld = body.invInertiaWorldSolve = NO_TENSOR;
  body.shapes = body.shapeOffsets = body.shapeOrientations = NONE;
  body.aabb = NO_BOUNDS;
  body.linearFactor = body.angularFactor = EVERY_AXIS;
}
