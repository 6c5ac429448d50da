/** What plans are made from. A plan is a place to roll to, and perhaps something to use a power-up on. */
import type { Random } from '../../netcode/core/random';
import { length } from '../arenas/geometry';
import type { Sphere } from '../physics/sphere';
import type { Marble } from '../rules/pieces';
import { heldBy, readiness } from '../rules/power-ups';
import type { GameState } from '../rules/state';
import type { ArenaMap, Place } from './map';
import type { Skill } from './skill';
import type { Temperament } from './temperament';

export interface Situation {
  state: GameState;
  map: ArenaMap;
  me: Marble;
  skill: Skill;
  temperament: Temperament;
  random: Random;
  frame: number;
  /** How far a sumo round will have gone by the time that a plan made now matters. */
  progress: number;
}

export interface Plan extends Place {
  /** How fast to be rolling on arrival, in m/s. */
  arrivalSpeed: number;
  /** Whether the place stays put, so that a route to it is worth working out. */
  fixed: boolean;
  /** What it would like to hit. */
  victim?: Sphere;
}

export const distanceTo = ({ body }: Marble, x: number, z: number): number =>
  length(x - body.position.x, z - body.position.z);

export function nearestRival({ state, map, me }: Situation): Marble | undefined {
  let nearest: Marble | undefined;
  let least = Infinity;
  for (const rival of state.marbles) {
    const { x, y, z } = rival.body.position;
    const distance = distanceTo(me, x, z) + (rival.growth > me.growth ? 8 : 0);
    if (rival === me || y < map.floorHeight - 1.5 || distance >= least) continue;
    nearest = rival;
    least = distance;
  }
  return nearest;
}

/** With empty hands, a ready pad that lengthens the way by at most `detour` metres. */
export function padOnTheWay({ state, map, me, frame }: Situation, plan: Plan, detour: number): Plan | undefined {
  if (heldBy(me)) return undefined;
  const direct = distanceTo(me, plan.x, plan.z);
  const pad = state.arena.pads.find(({ position: [x, y, z] }, index) => {
    const extra = distanceTo(me, x, z) + length(plan.x - x, plan.z - z) - direct;
    if (extra > detour || readiness(state, index, frame) < 1) return false;
    return map.isClear(me.body.position, { x, y, z });
  });
  return pad && { x: pad.position[0], z: pad.position[2], arrivalSpeed: 7, fixed: false };
}
