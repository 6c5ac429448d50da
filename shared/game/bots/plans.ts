/** What a bot wants in each mode. A plan is a place to roll to, and perhaps something to use a power-up on. */
import type { Random } from '../../netcode/core/random';
import { clamp, length } from '../arenas/geometry';
import type { Sphere } from '../physics/sphere';
import { gemViews } from '../rules/hunt';
import type { Marble } from '../rules/pieces';
import { heldBy, readiness } from '../rules/power-ups';
import type { GameState } from '../rules/state';
import { MATCH_BALL, TOP_ROLLING_SPEED } from '../tuning';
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

const distanceTo = ({ body }: Marble, x: number, z: number): number => length(x - body.position.x, z - body.position.z);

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

/** The team's nearest marble gets behind the ball and drives it at the goal. The others cover. */
export function planBall(situation: Situation): Plan {
  const { state, me, skill } = situation;
  const ball = state.matchBall.body;
  const attack = me.info.team === 0 ? 1 : -1;
  const goalX = Math.abs(state.arena.goals[0].position[0]);
  const lead = Math.min(0.6, distanceTo(me, ball.position.x, ball.position.z) / 12) * skill.foresight;
  const x = clamp(ball.position.x + ball.velocity.x * lead, -goalX, goalX);
  const z = clamp(ball.position.z + ball.velocity.z * lead, -12, 12);

  const effort = (marble: Marble): number => distanceTo(marble, x - attack * 2, z);
  const rank = state.marbles.filter((mate) => mate.info.team === me.info.team && effort(mate) < effort(me)).length;
  if (rank > 0 && effort(me) > 3) {
    const depth = rank % 2 === 1 ? 0.45 : 0.75;
    const lane = rank > 2 ? (me.seat % 4 < 2 ? 3 : -3) : 0;
    const cover = {
      x: x + (-attack * (goalX - 3) - x) * depth,
      z: z * (1 - depth) + lane,
      arrivalSpeed: 0,
      fixed: false,
    };
    return padOnTheWay(situation, cover, 6) ?? cover;
  }

  const range = Math.max(0.1, length(attack * goalX - x, z));
  const shotX = (attack * goalX - x) / range;
  const shotZ = -z / range;
  const fromX = me.body.position.x - x;
  const fromZ = me.body.position.z - z;
  const behind = -(fromX * shotX + fromZ * shotZ);
  const aside = fromZ * shotX - fromX * shotZ;
  const touching = MATCH_BALL.radius + me.body.radius;
  const around = (back: number, across: number, arrivalSpeed: number): Plan => ({
    x: x - shotX * back - shotZ * across,
    z: z - shotZ * back + shotX * across,
    arrivalSpeed,
    fixed: false,
  });
  if (behind > 0.8 * Math.abs(aside)) {
    const isLinedUp = behind > 3 * Math.abs(aside);
    const back = isLinedUp ? 0.5 * touching : 0.85 * touching;
    return { ...around(back, 0, TOP_ROLLING_SPEED), victim: isLinedUp ? ball : undefined };
  }
  // From the wrong side it goes around the ball, and not through it towards its own goal.
  const detour = behind > 0 ? around(touching + 1, 0, 4) : around(touching, (aside < 0 ? -1 : 1) * (touching + 0.8), 6);
  const { map } = situation;
  if (map.isClear(x, z, detour.x, detour.z)) return detour;
  // The ball is against the boards, so knock it loose.
  return around(0.5, 0, TOP_ROLLING_SPEED);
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
function padOnTheWay({ state, map, me, frame }: Situation, plan: Plan, detour: number): Plan | undefined {
  if (heldBy(me)) return undefined;
  const direct = distanceTo(me, plan.x, plan.z);
  const pad = state.arena.pads.find(({ position: [x, , z] }, index) => {
    const extra = distanceTo(me, x, z) + length(plan.x - x, plan.z - z) - direct;
    if (extra > detour || readiness(state, index, frame) < 1) return false;
    return map.isClear(me.body.position.x, me.body.position.z, x, z);
  });
  return pad && { x: pad.position[0], z: pad.position[2], arrivalSpeed: 7, fixed: false };
}
