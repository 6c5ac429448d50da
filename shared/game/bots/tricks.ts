/** When a bot uses its power-up, and where it aims. */
import { length, type Point } from '../arenas/geometry';
import { activeIn, heldBy, SHOVE } from '../rules/power-ups';
import type { Plan, Situation } from './plans';

/** A boost needs this much clear floor ahead, in metres. */
const RUNWAY = 13;
const SUPER_JUMP_SECONDS = 1.6;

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
  const height = y - map.floorHeight;
  const isFalling = !grounded && velocity.y < 0 && height > -2 && !map.hasFloor(x, z, progress);
  if (isFalling && held !== 'mega' && held !== 'shove' && (held === 'super-jump' || height > 0))
    return towards(state.arena.centre[0], state.arena.centre[2]);
  if (activeIn(me, frame) || !grounded) return undefined;

  const victim = plan.victim?.position;
  const victimDistance = victim ? length(victim.x - x, victim.z - z) : Infinity;
  const distance = length(plan.x - x, plan.z - z);
  const aim = towards(plan.x, plan.z);
  const speed = length(velocity.x, velocity.z);
  const onCourse = velocity.x * aim[0] + velocity.z * aim[1] >= 0.9 * speed;
  switch (held) {
    case 'shove':
      return victim && victimDistance < 0.6 * SHOVE.range ? towards(victim.x, victim.z) : undefined;
    case 'mega':
      return victimDistance < 6 ? aim : undefined;
    case 'super-speed': {
      const { mode } = state.setup;
      if (mode !== 'hunt')
        return victim && victimDistance < (mode === 'ball' ? 6 : 2) ? towards(victim.x, victim.z) : undefined;
      return onCourse && distance > RUNWAY && map.isClear(position, { x: x + aim[0] * RUNWAY, z: z + aim[1] * RUNWAY })
        ? aim
        : undefined;
    }
    case 'glider':
      // It costs nothing on the ground, and is insurance in a crowd.
      return victimDistance < 2 ? aim : undefined;
    case 'super-jump': {
      // In a hunt it leaps over the crowd, when the flight would end at its gem.
      const overshoot = speed * SUPER_JUMP_SECONDS - distance;
      return state.setup.mode === 'hunt' && onCourse && distance > 6 && overshoot > -4 && overshoot < 1
        ? aim
        : undefined;
    }
  }
}
