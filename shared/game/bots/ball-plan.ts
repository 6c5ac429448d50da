/** What a bot wants in ball mode. The team's nearest marble gets behind the ball and strikes it. The others cover. */
import { clamp, length, type Point } from '../arenas/geometry';
import type { Marble } from '../rules/pieces';
import { MATCH_BALL, TOP_ROLLING_SPEED } from '../tuning';
import { distanceTo, padOnTheWay, type Plan, type Situation } from './plans';

/** The speed that a bot expects a shot to have, in m/s. */
const SHOT_SPEED = 12;

export function planBall(situation: Situation): Plan {
  const { state, me, skill } = situation;
  const { position, velocity } = state.matchBall.body;
  const attack = me.info.team === 0 ? 1 : -1;
  // The pitch is measured from half way between the goals: along the line to team 1's, and across that.
  const [[westX, , westZ], [eastX, , eastZ]] = state.arena.goals.map((goal) => goal.position);
  const [middleX, middleZ] = [(westX + eastX) / 2, (westZ + eastZ) / 2];
  const half = length(eastX - middleX, eastZ - middleZ) || 1;
  const [cos, sin] = [(eastX - middleX) / half, (eastZ - middleZ) / half];
  const at = (along: number, across: number): Point => [
    middleX + along * cos - across * sin,
    middleZ + along * sin + across * cos,
  ];
  const lead = Math.min(0.6, distanceTo(me, position.x, position.z) / 16) * skill.foresight;
  const [dx, dz] = [position.x + velocity.x * lead - middleX, position.z + velocity.z * lead - middleZ];
  const wide = state.arena.field?.halfWidth ?? 12;
  const along = clamp(dx * cos + dz * sin, -half, half);
  const across = clamp(dz * cos - dx * sin, -wide, wide);

  const effort = (marble: Marble): number => distanceTo(marble, ...at(along - attack * 3, across));
  const rank = state.marbles.filter((mate) => mate.info.team === me.info.team && effort(mate) < effort(me)).length;
  if (rank === 0 || effort(me) < 3.3) return strike(situation, at(along, across), at(attack * (half + 1.8), 0));

  // Foresight keeps a defender nearer its own goal. Without it, everybody chases the ball.
  const depth = rank % 2 === 1 ? 0.5 * skill.foresight : 0.65;
  const lane = rank > 2 ? (me.seat % 4 < 2 ? 3 : -3) : 0;
  const [x, z] = at(along + (-attack * (half - 3) - along) * depth, across * (1 - depth) + lane);
  const cover = { x, z, arrivalSpeed: 0, fixed: false };
  return padOnTheWay(situation, cover, 6) ?? cover;
}

/** Goes for a ball that will be at (x, z), to send it towards a target. */
function strike({ state, map, me, skill }: Situation, [x, z]: Point, [targetX, targetZ]: Point): Plan {
  const ball = state.matchBall.body;
  // The push has to cancel some of the ball's own motion.
  const scale = SHOT_SPEED / (length(targetX - x, targetZ - z) || 1);
  const pushX = (targetX - x) * scale - ball.velocity.x * 0.45 * skill.foresight;
  const pushZ = (targetZ - z) * scale - ball.velocity.z * 0.45 * skill.foresight;
  const push = Math.max(0.1, length(pushX, pushZ));
  const shotX = pushX / push;
  const shotZ = pushZ / push;

  // Where the marble is, measured from the ball against the shot and across it.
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

  // Aiming farther back the more it is off the line makes it curve in behind the ball.
  const curve = 0.17 * Math.abs(aside);
  if (behind > 3 * Math.abs(aside)) return { ...around(0.45 * touching + curve, 0, TOP_ROLLING_SPEED), victim: ball };
  if (behind > 0.5 * Math.abs(aside)) return around(0.55 * touching + curve, 0, 6);
  // From the wrong side it goes around the ball, and not through it towards its own goal.
  const detour =
    behind > 0 ? around(touching, 0, 6.5) : around(touching, (aside < 0 ? -1 : 1) * (touching + 0.45), 7.5);
  // With the ball against the boards there is no way around, so it knocks it loose.
  return map.isClear({ x, y: ball.position.y, z }, detour) ? detour : around(0.5, 0, TOP_ROLLING_SPEED);
}
