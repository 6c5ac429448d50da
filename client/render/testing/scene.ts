/** Posed views of the game, so that drawing and sound can be tested without running any rules. */
import { arenaFor, loadArena } from '../../../shared/game/arenas';
import type { ArenaId, Mode } from '../../../shared/game/setup';
import { LOOSE_BALL, MARBLE_RADIUS, MATCH_BALL, PIT_BALL } from '../../../shared/game/tuning';
import { POWER_UPS, type MarbleView, type Vec3, type WorldView } from '../../../shared/game/view';
import type { StageFrame } from '../stage-types';

const raised = ([x, y, z]: Vec3, by: number): Vec3 => [x, y + by, z];

export function marbleAt(position: Vec3, rest: Partial<MarbleView> = {}): MarbleView {
  const body = { position, rotation: [0, 0, 0, 1], velocity: [0, 0, 0], radius: MARBLE_RADIUS, life: 0 };
  return { ...body, id: rest.seat ?? 0, seat: 0, team: 0, grounded: true, fallen: false, ...rest } as MarbleView;
}

/** Eight marbles, five of them using a power-up each, with sixteen balls or a full pit, and every kind of gem. */
export function busyScene(id: ArenaId = 'meadow', mode: Mode = 'hunt'): StageFrame {
  const arena = arenaFor(id, mode);
  const marbles = arena.starts.slice(0, 8).map(({ position, facing }, seat) =>
    marbleAt(position, {
      seat,
      team: seat % 2 ? 1 : 0,
      velocity: [8 * facing[0], 0, 8 * facing[1]],
      held: POWER_UPS[seat - 1],
      active: seat >= 3 ? { powerUp: POWER_UPS[seat - 3], left: 0.6, aim: facing } : undefined,
    }),
  );
  const pitRows = arena.ballSpots.map((spot, index) => [...raised(spot, PIT_BALL.radius), 1, 1000 + index]);
  const view: WorldView = {
    frame: 1000,
    setup: { round: 1, mode, arena: id, warmUp: false, startFrame: 360, endFrame: 7560, seed: 1 },
    phase: 'playing',
    marbles,
    pit: id === 'ballpit' ? { radius: PIT_BALL.radius, rows: Float32Array.from(pitRows.flat()) } : undefined,
    balls: arena.ballSpots.slice(0, id === 'ballpit' ? Number(mode === 'ball') : 16).map((spot, index) => {
      const matchBall = mode === 'ball' && index === 0;
      const { radius } = matchBall ? MATCH_BALL : LOOSE_BALL;
      return { ...marbleAt(raised(matchBall ? arena.centre : spot, radius)), id: 16 + index, radius, matchBall };
    }),
    gems: (arena.gemSites[0] ?? []).map((position, id) => ({ id, position, points: id === 0 ? 5 : id % 3 ? 1 : 2 })),
    pads: arena.pads.map((pad, id) => ({ ...pad, id, readiness: id === 1 ? 0.6 : 1 })),
    solids: [],
    scores: marbles.map(({ seat, team }) => ({ seat, team, points: seat })),
    teamScores: mode === 'ball' ? [0, 0] : undefined,
  };
  const shot = { kind: 'chase', seat: 0, yaw: 0, pitch: 0.42 } as const;
  return { arena, view, events: [], designs: new Map(), shot, seconds: 1 / 60 };
}

/** Eight marbles on a course's grid, of which the first has passed so many gates. */
export async function raceScene(id: ArenaId, gatesPassed = 0): Promise<StageFrame> {
  await loadArena(id, 'race');
  const scene = busyScene(id, 'race');
  const splits = Array<number>(gatesPassed).fill(1);
  const racers = [{ seat: 0, place: 1, splits, hasFinished: false, progress: 0, isGoingWrongWay: false }];
  const [x, z] = scene.arena.starts[0].facing;
  const shot = { kind: 'chase', seat: 0, yaw: Math.atan2(-x, -z), pitch: 0.42 } as const;
  return { ...scene, shot, view: { ...scene.view, racers } };
}
