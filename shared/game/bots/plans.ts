/** What a bot wants in a hunt and in sumo. A plan is a place to roll to, and perhaps something to use a power-up on. */
import type { Random } from '../../netcode/core/random';
import { length } from '../arenas/geometry';
import type { Sphere } from '../physics/sphere';
import { gemViews } from '../rules/hunt';
import type { Marble } from '../rules/pieces';
import { heldBy, readiness } from '../rules/power-ups';
import type { GameState } from '../rules/state';
import { TOP_ROLLING_SPEED } from '../tuning';
import type { ArenaMap } from './map';
import type { Skill } from './skill';

export interface Situation {
  state: GameState;
  map: ArenaMap;
  me: Marble;
  skill: Skill;
  random: Random;
  frame: number;
  /** How far a sumo round will have gone by the time that a plan made now matters. */
  progress: number;
}

export interface Plan {
  x: number;
  z: number;
  /** How fast to be rolling on arrival, in m/s. */
  arrivalSpeed: number;
  /** Whether the place stays put, so that a route to it is worth working out. */
  fixed: boolean;
  /** What it would like to hit. */
  victim?: Sphere;
}

export const distanceTo = ({ body }: Marble, x: number, z: number): number =>
  length(x - body.position.x, z - body.position.z);

/** The gem that is worth most for its distance from where the marble is heading. */
export function planHunt(situation: Situation, previous: Plan | undefined): Plan {
  const { state, me, skill } = situation;
  const { position, velocity } = me.body;
  const x = position.x + velocity.x * 0.3 * skill.foresight;
  const z = position.z + velocity.z * 0.3 * skill.foresight;
  let plan: Plan = { x: 0, z: 0, arrivalSpeed: 0, fixed: true };
  let best = 0;
  for (const { position: gem, points } of gemViews(state)) {
    const loyalty = previous?.x === gem[0] && previous.z === gem[2] ? 1.25 : 1;
    const worth = (loyalty * (1 + (points - 1) * 0.5 * skill.foresight)) / (length(gem[0] - x, gem[2] - z) + 1);
    if (worth <= best) continue;
    best = worth;
    plan = { x: gem[0], z: gem[2], arrivalSpeed: 5.5 * skill.pace, fixed: true };
  }
  plan = padOnTheWay(situation, plan, 1.2) ?? plan;
  plan.victim = nearestRival(situation)?.body;
  return plan;
}

/** Rams the nearest rival, and waits in the middle when there is none to be had safely. */
export function planSumo(situation: Situation): Plan {
  const { map, me, skill, progress } = situation;
  const rival = nearestRival(situation);
  const [homeX, , homeZ] = situation.state.arena.respawns?.[me.seat] ?? me.home;
  const wait: Plan = { x: homeX, z: homeZ, arrivalSpeed: 0, fixed: false };
  if (!rival) return wait;
  const { position, velocity } = rival.body;
  const lead = Math.min(0.4, distanceTo(me, position.x, position.z) / 12) * skill.foresight;
  const x = position.x + velocity.x * lead;
  const z = position.z + velocity.z * lead;
  const ram: Plan = { x, z, arrivalSpeed: TOP_ROLLING_SPEED, fixed: false };
  const plan = map.hasFloor(x, z, progress) ? ram : wait;
  return { ...(padOnTheWay(situation, plan, 2.5 * skill.foresight) ?? plan), victim: rival.body };
}

function nearestRival({ state, me }: Situation): Marble | undefined {
  let nearest: Marble | undefined;
  let least = Infinity;
  for (const rival of state.marbles) {
    const { x, y, z } = rival.body.position;
    const distance = distanceTo(me, x, z) + (rival.growth > me.growth ? 8 : 0);
    if (rival === me || y < -1.5 || distance >= least) continue;
    nearest = rival;
    least = distance;
  }
  return nearest;
}

/** With empty hands, a ready pad that lengthens the way by at most `detour` metres. */
export function padOnTheWay({ state, map, me, frame }: Situation, plan: Plan, detour: number): Plan | undefined {
  if (heldBy(me)) return undefined;
  const direct = distanceTo(me, plan.x, plan.z);
  const pad = state.arena.pads.find(({ position: [x, , z] }, index) => {
    const extra = distanceTo(me, x, z) + length(plan.x - x, plan.z - z) - direct;
    if (extra > detour || readiness(state, index, frame) < 1) return false;
    return map.isClear(me.body.position.x, me.body.position.z, x, z);
  });
  return pad && { x: pad.position[0], z: pad.position[2], arrivalSpeed: 7, fixed: false };
}
