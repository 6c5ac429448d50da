/** How a bot behaves within touching distance of other marbles. */
import { length, type Point } from '../arenas/geometry';
import type { Situation } from './plans';

/** Marbles closer than this gap, in metres, and slower than this against each other, in m/s, are only leaning. */
const LEANING = { gap: 0.35, speed: 2.5 };

/** If it is leaning on a marble that is in its way, the stick that takes it back and to one side. */
export function wayOutOfScrum({ state, me, temperament }: Situation, [wantX, wantZ]: Point): Point | undefined {
  const { position, velocity, radius } = me.body;
  const { hand } = temperament;
  for (const { body } of state.marbles) {
    if (body === me.body || body.position.distanceTo(position) > radius + body.radius + LEANING.gap) continue;
    if (body.velocity.distanceTo(velocity) > LEANING.speed) continue;
    const [x, z] = [body.position.x - position.x, body.position.z - position.z];
    const distance = Math.max(0.01, length(x, z));
    const isInTheWay = x * wantX + z * wantZ > 0.3 * distance * length(wantX, wantZ);
    if (isInTheWay) return [(-0.4 * x - 0.5 * hand * z) / distance, (-0.4 * z + 0.5 * hand * x) / distance];
  }
  return undefined;
}
