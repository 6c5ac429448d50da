/** What a bot wants in sumo. */
import { TOP_ROLLING_SPEED } from '../tuning';
import { distanceTo, nearestRival, padOnTheWay, type Plan, type Situation } from './plans';

/** Rams the nearest rival, and waits in the middle when there is none to be had safely. */
export function planSumo(situation: Situation): Plan {
  const { map, me, skill, temperament, progress } = situation;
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
  return {
    ...(padOnTheWay(situation, plan, 2.5 * skill.foresight * temperament.curiosity) ?? plan),
    victim: rival.body,
  };
}
