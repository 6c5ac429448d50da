/** Makes an arena's parts of a model's markers. */
import type { Part } from '../game/arenas/file/doc';
import { newPart } from '../game/arenas/file/fields';
import { LIMITS } from '../game/arenas/file/limits';
import { Probe, type TriangleTree } from '../game/physics/triangle-tree';
import { POWER_UPS, type Vec3 } from '../game/view';
import { byNumbers } from './marker-names';
import type { Marker } from './model';

/** A marker may be sunk this far into its floor, in metres. */
const SUNKEN = 1.5;
/** Between two faces that are closer, a marker is inside a slab. */
const HEADROOM = 1.2;
const HAIR = 0.01;

export function partsFor(markers: Marker[], ground: TriangleTree, note: (text: string) => void): Part[] {
  const named = (kind: Marker['kind']): Marker[] => markers.filter((each) => each.kind === kind).sort(byNumbers);
  /** Of too many, an even choice from the first to the last. */
  const atMost = (most: number, found: Marker[], what: string): Marker[] => {
    if (found.length <= most) return found;
    note(`Of its ${found.length} ${what}, ${most} are used, which is the most that an arena may have.`);
    return Array.from({ length: most }, (_, at) => found[Math.round((at * (found.length - 1)) / (most - 1))]);
  };
  const placed = ({ position }: Marker): { position: Vec3 } => ({ position: onFloor(position, ground) });
  const aimed = (marker: Marker): { position: Vec3; turn?: Vec3; autoTurn?: true } => ({
    ...placed(marker),
    ...(isAim(marker.aim) ? { turn: turnAlong(marker.aim) } : { autoTurn: true }),
  });

  let [goals, finishes] = [named('goal'), named('finish')];
  if (goals.length === 1 && finishes.length === 0) {
    note('Its one goal is taken as the finish of a race. A pitch needs two.');
    [goals, finishes] = [[], goals];
  }
  const { each } = LIMITS;
  goals = atMost(each.goal, goals, 'goals');
  return [
    ...atMost(each.start, named('start'), 'starts').map((marker) => newPart('start', aimed(marker))),
    ...atMost(each.gems, named('gem'), 'gems').map((marker) => newPart('gems', placed(marker))),
    ...atMost(each.checkpoint, [...named('checkpoint'), ...finishes], 'checkpoints').map((marker, index) =>
      newPart('checkpoint', { ...aimed(marker), number: index + 1 }),
    ),
    ...atMost(each['power-up'], named('power-up'), 'power-ups').map((marker, index) =>
      newPart('power-up', { ...placed(marker), power: marker.powerUp ?? POWER_UPS[index % POWER_UPS.length] }),
    ),
    ...atMost(each.ball, named('ball'), 'balls').map((marker, index) =>
      newPart('ball', { ...placed(marker), match: index === 0 && goals.length === 2 }),
    ),
    ...goals.map((marker, team) => {
      const towards = (goals[1 - team]?.position ?? [0, 0, 0]).map((value, axis) => value - marker.position[axis]);
      const turn = turnAlong(isAim(marker.aim) ? marker.aim : towards);
      return newPart('goal', { ...placed(marker), team: team ? 1 : 0, turn });
    }),
  ];
}

const isAim = (aim?: Vec3): aim is Vec3 => aim !== undefined && Math.hypot(aim[0], aim[2]) > Math.abs(aim[1]) / 2;
const turnAlong = ([x, , z]: number[]): Vec3 => [0, Math.round((1800 * Math.atan2(-z, x)) / Math.PI) / 10 + 0, 0];

/** A modeller hangs a marker wherever it can be seen. With no floor under it, it stays there, for the check to find. */
function onFloor([x, y, z]: Vec3, ground: TriangleTree): Vec3 {
  const probe = new Probe();
  const heightMet = (from: number, to: number): number => {
    probe.range = 1e-3;
    return ground.cast({ x, y: from, z }, { x, y: to, z }, probe) < 0 ? Infinity : probe.y;
  };
  const [above, below] = [heightMet(y + HAIR, y + SUNKEN), heightMet(y + HAIR, -2 * LIMITS.extent)];
  const height = above - y < Math.abs(y - below) + HAIR || Math.abs(above - below) < HEADROOM ? above : below;
  return [x, height < Infinity ? Math.round(1000 * height) / 1000 + 0 : y, z];
}
