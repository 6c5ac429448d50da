/** A try that begins where the player is working. It is played on a copy, whose first start has been moved there. */
import type { Course } from '../../../shared/game/arenas/course';
import { type ArenaDoc, checkpointsOf, isPiece, type Part, partsOf } from '../../../shared/game/arenas/file/doc';
import { newPart } from '../../../shared/game/arenas/file/fields';
import { Grid } from '../../../shared/game/arenas/file/ground/grid';
import { Ground } from '../../../shared/game/arenas/file/ground/ground';
import { surveyOf } from '../../../shared/game/arenas/file/layout';
import { spotsNear } from '../../../shared/game/arenas/file/spots';
import { degreesOf, facingOf } from '../../../shared/game/arenas/file/turns';
import { ahead, distance, heading, levelDistance } from '../../../shared/game/arenas/file/vectors';
import type { Mode } from '../../../shared/game/setup';
import type { Vec3 } from '../../../shared/game/view';
import { type Draft, selectedIn } from './draft';
import { finished } from './finish';
import { type Frame, pivotOf } from './frames';
import { frameOn, leaderOf, stands } from './joints';

/** A marble is put this far short of what it is to try. */
const RUN_UP_METRES = 5;
/** Further than this from a course's own way, a marble faces as the player looks. */
const BY_THE_WAY_METRES = 10;
/** Along a course's path, whose points are a metre or two apart. */
const POINTS_AHEAD = 2;
const EFFORT = 15e6;

/** With no floor near the place, there is none. */
export function droppedIn(draft: Draft, mode: Mode, view: Frame): ArenaDoc | undefined {
  const doc = mode === 'race' ? finished(draft.doc) : draft.doc;
  const { layout } = surveyOf(doc, mode);
  const wish = runUpTo(draft, view);
  const position = floorNear(new Grid(new Ground(layout, EFFORT), 0.6), wish.position, doc.parts);
  if (!position) return undefined;
  const drop = { position, turn: wish.turn };
  const parts = layout.course ? onCourse(doc, layout.course, drop) : inArena(doc, drop);
  const moved = { ...doc, parts, medals: undefined };
  return mode === 'race' ? finished(moved) : moved;
}

/** Short of the selection and facing it, or else in the middle of the view. */
function runUpTo(draft: Draft, view: Frame): Frame {
  const picked = selectedIn(draft);
  const [part] = picked;
  if (!part) return view;
  if (isPiece(part)) {
    const hasNoFloor = part.kind === 'gap' || part.kind === 'funnel';
    return frameOn((hasNoFloor && leaderOf(part, draft.doc.parts.filter(isPiece))) || part, 0.1);
  }
  if (picked.length > 1 || !(stands(part) || part.kind === 'ramp')) return { ...view, position: pivotOf(picked) };
  if (part.kind === 'start') return { position: part.position, turn: part.turn[1] };
  const turn = ['launcher', 'ramp', 'checkpoint'].includes(part.kind) ? part.turn[1] : view.turn;
  const metres = RUN_UP_METRES + (part.kind === 'ramp' ? part.size[0] / 2 : 0);
  return { position: ahead(part.position, facingOf(turn), -metres), turn };
}

/** Level and roomy. If the point is in the air, by whichever part is nearest to it and has any. */
function floorNear(grid: Grid, point: Vec3, parts: Part[]): Vec3 | undefined {
  const others = parts
    .map((part) => (isPiece(part) ? frameOn(part, 0.5) : part).position)
    .sort((a, b) => distance(a, point) - distance(b, point));
  for (const near of [point, ...others]) {
    const floor = grid.ground.floorNear(near, RUN_UP_METRES);
    const [spot] = floor ? spotsNear(grid, [[near[0], floor.y, near[2]]], [], 1, 0) : [];
    if (spot) return spot;
  }
  return undefined;
}

const startAt = ({ position, turn }: Frame): Part => newPart('start', { position, turn: [0, turn, 0] });

/** Everybody lines up there, and the checkpoints that lie behind are left out. */
function onCourse(doc: ArenaDoc, { path, gates }: Course, { position, turn }: Frame): Part[] {
  const away = path.map((point) => distance(point, position));
  const index = away.indexOf(Math.min(...away));
  const isByTheWay = away[index] < BY_THE_WAY_METRES;
  const way = isByTheWay && heading(path[index], path[Math.min(index + POINTS_AHEAD, path.length - 1)]);
  const behind = new Set<Part>(checkpointsOf(doc).filter((_, gate) => gates[gate].pathIndex <= index));
  const kept = doc.parts.filter((part) => part.kind !== 'start' && !behind.has(part));
  return [startAt({ position, turn: way ? degreesOf(way) : turn }), ...kept];
}

/** The player has the first seat, and with it the first start. On a pitch, their team takes that half. */
function inArena(doc: ArenaDoc, drop: Frame): Part[] {
  const [first] = partsOf(doc, 'start');
  const away = ({ position }: Part): number => levelDistance(position, drop.position);
  const [own] = partsOf(doc, 'goal').sort((a, b) => away(a) - away(b));
  const kept = doc.parts
    .filter((part) => part !== first)
    .map((part): Part => (part.kind === 'goal' ? { ...part, team: part === own ? 0 : 1 } : part));
  return [startAt(drop), ...kept];
}
