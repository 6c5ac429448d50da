/** When a bot uses its power-up, and where it aims. */
import { length, type Point } from '../arenas/geometry';
import { activeIn, heldBy, SHOVE } from '../rules/power-ups';
import type { Plan, Situation } from './plans';

/** A boost needs this much clear floor ahead, in metres. */
const RUNWAY = 13;

/** Returns the aim, if now is a good moment. */
export function powerUpAim(situation: Situation, plan: Plan): Point | undefined {
  const { state, map, me, frame, progress } = situation;
  const held = heldBy(me);
  if (!held) return undefined;
  const { position, velocity, grounded } = me.body;
  const { x, y, z } = position;
  const towards = (toX: number, toZ: number): Point => {
    const distance = Math.max(0.01, length(toX - x, toZ - z));
    return [(toX - x) / distance, (toZ - z) / distance];
  };
  const isFalling = !grounded && velocity.y < 0 && y > -2 && !map.hasFloor(x, z, progress);
  if (isFalling && held !== 'mega' && held !== 'shove' && (held === 'super-jump' || y > 0)) return towards(0, 0);
  if (activeIn(me, frame) || !grounded) return undefined;

  const victim = plan.victim?.position;
  const victimDistance = victim ? length(victim.x - x, victim.z - z) : Infinity;
  const distance = length(plan.x - x, plan.z - z);
  const aim = towards(plan.x, plan.z);
  switch (held) {
    case 'shove':
      return victim && victimDistance < 0.6 * SHOVE.range ? towards(victim.x, victim.z) : undefined;
    case 'mega':
      return victimDistance < 6 ? aim : undefined;
    case 'super-speed': {
      const { mode } = state.setup;
      if (mode !== 'hunt')
        return victim && victimDistance < (mode === 'ball' ? 6 : 2) ? towards(victim.x, victim.z) : undefined;
      const onCourse = velocity.x * aim[0] + velocity.z * aim[1] >= 0.9 * length(velocity.x, velocity.z);
      return onCourse && distance > RUNWAY && map.isClear(x, z, x + aim[0] * RUNWAY, z + aim[1] * RUNWAY)
        ? aim
        : undefined;
    }
    case 'glider':
      // It costs nothing on the ground, and is insurance in a crowd.
      return victimDistance < 2 ? aim : undefined;
    case 'super-jump': {
      const isBelow = map.heights[map.cellAt(plan.x, plan.z)] > y + 0.4;
      const isSlow = length(velocity.x, velocity.z) < 4;
      return isBelow && isSlow && distance < 6 && !map.isClear(x, z, plan.x, plan.z) ? aim : undefined;
    }
  }
}
