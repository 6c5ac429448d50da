/**
 * Gem Hunt. One cluster of gems is out at a time, and the next appears elsewhere when its last gem is taken.
 *
 * Each of a cluster's places has a record that counts how often its gem was taken. The cluster's number is the least
 * of those counts. So nobody has to decide that a new cluster starts, and two players who take different gems write
 * no record in common.
 */
import { SETUP_RECORD } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import { hash } from '../../netcode/core/random';
import { EventKind } from '../events';
import { GEMS_PER_CLUSTER } from '../tuning';
import type { GemView, Vec3 } from '../view';
import type { Marble } from './pieces';
import { firstTo } from './races';
import { MAX_COUNT } from './record';
import type { GameState } from './state';

/** No gem can be reached from farther than this from its cluster's middle, along x or z. */
const CLUSTER_REACH = 4;

function currentCluster({ gems, setup }: GameState): number {
  let cluster = MAX_COUNT;
  for (const gem of gems) cluster = Math.min(cluster, gem.read(setup.round).taken);
  return cluster;
}

/** Every fourth cluster is in the middle of the arena. The three between are at different sites around it. */
function siteOf({ arena, setup }: GameState, cluster: number): Vec3[] {
  const turn = cluster % 4;
  const others = arena.gemSites.length - 1;
  if (turn === 0 || others === 0) return arena.gemSites[0];
  const luck = hash(setup.seed, cluster - turn) >>> 2;
  const stride = 1 + ((luck >>> 16) % Math.max(1, (others - 1) >> 1));
  return arena.gemSites[1 + ((luck + turn * stride) % others)];
}

function pointsOf(cluster: number, place: number): GemView['points'] {
  if (place === 0) return cluster % 2 === 0 ? 5 : 2;
  return (place + cluster) % 4 === 0 ? 2 : 1;
}

const isOut = ({ gems, setup }: GameState, cluster: number, place: number): boolean =>
  cluster < MAX_COUNT && gems[place].read(setup.round).taken === cluster;

const gemId = (cluster: number, place: number): number => cluster * GEMS_PER_CLUSTER + place;

export function claimGems(state: GameState, step: Step, marbles: readonly Marble[] = state.marbles): void {
  const cluster = currentCluster(state);
  const site = siteOf(state, cluster);
  if (!isAnyNear(marbles, site[0])) return;
  for (let place = 0; place < GEMS_PER_CLUSTER; place++) {
    const marble = isOut(state, cluster, place) && firstTo(site[place], marbles, step.frame);
    if (marble) claimGem(state, step, marble, cluster, place);
  }
}

function isAnyNear(marbles: readonly Marble[], middle: Vec3): boolean {
  for (const { body } of marbles) {
    const { x, z } = body.position;
    if (Math.abs(x - middle[0]) <= CLUSTER_REACH && Math.abs(z - middle[2]) <= CLUSTER_REACH) return true;
  }
  return false;
}

function claimGem({ gems, setup }: GameState, step: Step, marble: Marble, cluster: number, place: number): void {
  const { score, currentStamp } = marble;
  const points = pointsOf(cluster, place);
  const event = { kind: EventKind.gem, subject: marble.seat, object: gemId(cluster, place), value: points };
  step.claim(marble.id, [gems[place].id, score.id, SETUP_RECORD], event, () => {
    gems[place].write(setup.round, { taken: cluster + 1 });
    score.addPoints(currentStamp, points);
  });
}

export function gemViews(state: GameState): GemView[] {
  if (state.setup.mode !== 'hunt') return [];
  const cluster = currentCluster(state);
  const gems: GemView[] = [];
  siteOf(state, cluster).forEach(([x, y, z], place) => {
    if (!isOut(state, cluster, place)) return;
    gems.push({ id: gemId(cluster, place), position: [x, y, z], points: pointsOf(cluster, place) });
  });
  return gems;
}
