/** What a bot wants in sumo. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { polar } from '../arenas/geometry';
import { TOP_ROLLING_SPEED } from '../tuning';
import { distanceTo, nearestRival, padOnTheWay, type Plan, type Situation } from './plans';

/** A bot that lacks zeal attacks for part of this time, and strolls round the floor for the rest. */
const MOOD_FRAMES = 8 * FRAMES_PER_SECOND;
const STROLL_RADIUS = 4;

/** Rams the nearest rival, and waits in the middle when there is none to be had safely. */
export function planSumo(situation: Situation): Plan {
  const { map, me, skill, temperament, progress, frame } = situation;
  const rival = nearestRival(situation);
  const [homeX, , homeZ] = situation.state.arena.respawns?.[me.seat] ?? me.home;
  const wait: Plan = { x: homeX, z: homeZ, arrivalSpeed: 0, fixed: false };
  if (!rival) return wait;
  const mood = (frame / MOOD_FRAMES + temperament.curiosity * 7) % 1;
  if (mood >= skill.zeal) {
    const [x, , z] = situation.state.arena.centre;
    const [dx, dz] = polar(temperament.hand * (mood + me.seat / 4), STROLL_RADIUS);
    return map.hasFloor(x + 1.3 * dx, z + 1.3 * dz, progress)
      ? { ...wait, x: x + dx, z: z + dz, arrivalSpeed: 2 }
      : wait;
  }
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
