/** How a bot gets to where its plan says: which point to head for, how fast, and where to push the stick for that. */
import { length, type Point } from '../arenas/geometry';
import { AIR_ACCELERATION, TOP_ROLLING_SPEED } from '../tuning';
import type { Plan, Situation } from './plans';

/** The braking that a bot counts on, in m/s². It is less than a marble has, to leave some for steering. */
const BRAKING = { floor: 11, ice: 4, air: AIR_ACCELERATION };
/** How many cells along a route it looks for a straight line, at a time and at most. */
const LOOK_STRIDE = 3;
const LOOK_AHEAD = 18;

/** The plan itself if the way is straight, or else the farthest point in sight along the route. */
export function waypointFor({ map, me }: Situation, plan: Plan): Plan {
  const { position } = me.body;
  if (!plan.fixed || map.isClear(position, plan)) return plan;
  let cell = map.cellAt(position.x, position.z, position.y);
  const route = map.routeTo(map.cellAt(plan.x, plan.z, plan.y), cell);
  let waypoint = plan;
  for (let steps = 1; steps <= LOOK_AHEAD && route[cell] >= 0; steps++) {
    cell = route[cell];
    if (steps % LOOK_STRIDE !== 0 && route[cell] >= 0) continue;
    const place = { x: map.xOf(cell), y: map.heights[cell], z: map.zOf(cell) };
    if (waypoint !== plan && !map.isClear(position, place)) break;
    waypoint = { ...place, arrivalSpeed: 5, fixed: true };
  }
  return waypoint;
}

function brakingOf({ map, me }: Situation): number {
  const { position, grounded } = me.body;
  if (!grounded) return BRAKING.air;
  return map.isIce(position) ? BRAKING.ice : BRAKING.floor;
}

/** Where to push the stick. The result may be longer than 1. */
export function stickFor(situation: Situation, waypoint: Plan): Point {
  const { me, skill } = situation;
  const { position, velocity } = me.body;
  const dx = waypoint.x - position.x;
  const dz = waypoint.z - position.z;
  const distance = length(dx, dz);
  if (distance < 0.6 && waypoint.arrivalSpeed === 0) return [0, 0];
  const braking = brakingOf(situation);
  const arrival = waypoint.arrivalSpeed * (braking === BRAKING.ice && waypoint.fixed ? 0.6 : 1);
  const speed = Math.min(TOP_ROLLING_SPEED * skill.pace, Math.sqrt(arrival * arrival + braking * distance));
  const wantX = (dx * speed) / Math.max(distance, 0.01);
  const wantZ = (dz * speed) / Math.max(distance, 0.01);
  return [
    (wantX + (wantX - velocity.x) * skill.correction) / TOP_ROLLING_SPEED,
    (wantZ + (wantZ - velocity.z) * skill.correction) / TOP_ROLLING_SPEED,
  ];
}

/** If the marble is about to run out of floor, the stick that pulls it back. */
export function rescueStick(situation: Situation): Point | undefined {
  const { state, map, me, progress } = situation;
  const { position, velocity } = me.body;
  const { x, z } = position;
  const [outX, outZ] = [x - state.arena.centre[0], z - state.arena.centre[2]];
  const inward = -1 / Math.max(1, length(outX, outZ));
  const speed = length(velocity.x, velocity.z);
  const stopping = Math.min(6, (speed * speed) / (2 * brakingOf(situation)) + 0.3);
  const seconds = stopping / Math.max(speed, 0.5);
  if (map.hasFloor(x + velocity.x * seconds, z + velocity.z * seconds, progress)) return undefined;
  if (speed < 1 || !map.hasFloor(x, z, progress)) return [outX * inward, outZ * inward];
  return [-velocity.x / speed + 0.4 * outX * inward, -velocity.z / speed + 0.4 * outZ * inward];
}
