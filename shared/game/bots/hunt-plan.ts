/**
 * What a bot wants in a hunt. It races for the gems that it could win and leaves the rest, which spreads a crowd
 * round a cluster. When it is too late for all of them, it gets ready for the next cluster instead.
 */
import { clamp, length } from '../arenas/geometry';
import { gemViews } from '../rules/hunt';
import type { Marble } from '../rules/pieces';
import { ROLLING_ACCELERATION } from '../tuning';
import type { GemView } from '../view';
import { distanceTo, nearestRival, padOnTheWay, type Plan, type Situation } from './plans';

/** The speed that a bot expects of any marble on its way to a gem, in m/s. */
const CRUISE = 7;
/** How long a marble that is already in a cluster takes over each gem. */
const SECONDS_PER_GEM = 0.55;
/** What a gem that a rival is about to take is still worth, since the rival may miss. */
const LONG_SHOT = 0.12;
/** A plan is kept unless another is this much better, or it would dither. */
const LOYALTY = 1.4;

export function planHunt(situation: Situation, previous: Plan | undefined): Plan {
  const gems = gemViews(situation.state);
  const plan = isTooLate(situation, gems) ? getReady(situation) : chase(situation, gems, previous);
  return { ...plan, victim: nearestRival(situation)?.body };
}

/** The distance at a cruise, and the time lost in getting the marble to roll that way. */
function secondsTo(marble: Marble, { position: [x, , z] }: GemView): number {
  const { position, velocity } = marble.body;
  const distance = Math.max(0.01, distanceTo(marble, x, z));
  const turnX = (CRUISE * (x - position.x)) / distance - velocity.x;
  const turnZ = (CRUISE * (z - position.z)) / distance - velocity.z;
  return distance / CRUISE + (turnX * turnX + turnZ * turnZ) / (2 * CRUISE * ROLLING_ACCELERATION);
}

const rivalsOf = ({ state, me }: Situation): Marble[] =>
  state.marbles.filter((marble) => marble !== me && marble.outFrames === 0);

/** Whether those who are ahead will have cleared the cluster before it arrives. */
function isTooLate(situation: Situation, gems: GemView[]): boolean {
  const arrival = (marble: Marble): number => Math.min(...gems.map((gem) => secondsTo(marble, gem)));
  const mine = arrival(situation.me) - situation.temperament.nerve;
  let taken = 0;
  for (const rival of rivalsOf(situation)) {
    // A rival that is standing about may never set off.
    if (!rival.body.resting) taken += Math.max(0, Math.ceil((mine - arrival(rival)) / SECONDS_PER_GEM));
  }
  return taken >= gems.length;
}

/** Fetches a power-up, or drifts to its own side of the middle, which is never far from the next cluster. */
function getReady(situation: Situation): Plan {
  const { state, me, temperament } = situation;
  const [x, , z] = state.arena.centre;
  const [outX, outZ] = [me.body.position.x - x, me.body.position.z - z];
  const inward = 4 / Math.max(4, length(outX, outZ));
  const wait: Plan = {
    x: x + Math.round(outX * inward),
    z: z + Math.round(outZ * inward),
    arrivalSpeed: 0,
    fixed: true,
  };
  return padOnTheWay(situation, wait, 8 * temperament.curiosity) ?? wait;
}

function chase(situation: Situation, gems: GemView[], previous: Plan | undefined): Plan {
  const { me, skill, temperament } = situation;
  const rivals = rivalsOf(situation).filter((rival) => !rival.body.resting);
  let best: { worth: number; plan: Plan } = { worth: 0, plan: { x: 0, z: 0, arrivalSpeed: 0, fixed: true } };
  for (const gem of gems) {
    const [x, y, z] = gem.position;
    const seconds = secondsTo(me, gem);
    const lateness = seconds - Math.min(...rivals.map((rival) => secondsTo(rival, gem)));
    const chance = clamp(1 - lateness / temperament.nerve, LONG_SHOT, 1);
    const line = lineBeyond(me, gem, gems);
    const value = 1 + ((gem.points - 1) * 0.5 * temperament.greed + 0.5 * line) * skill.foresight;
    const loyalty = previous?.x === x && previous.z === z ? LOYALTY : 1;
    const worth = (loyalty * chance * value) / (seconds + 0.15);
    if (worth > best.worth)
      best = { worth, plan: { x, y, z, arrivalSpeed: (5.5 + 3 * line) * skill.pace, fixed: true } };
  }
  return padOnTheWay(situation, best.plan, 1.2 * temperament.curiosity) ?? best.plan;
}

/** From 0 to 1: how straight the marble could roll on through a gem to another. */
function lineBeyond(me: Marble, gem: GemView, gems: GemView[]): number {
  const [x, , z] = gem.position;
  const [inX, inZ] = [x - me.body.position.x, z - me.body.position.z];
  let straightest = 0;
  for (const next of gems) {
    const [outX, outZ] = [next.position[0] - x, next.position[2] - z];
    const cos = (inX * outX + inZ * outZ) / Math.max(0.01, length(inX, inZ) * length(outX, outZ));
    straightest = Math.max(straightest, cos);
  }
  return straightest * straightest;
}
