/**
 * Goals and kick-offs. The ball remembers which kick-off it is from, and can score only while that is also the
 * number of goals so far. Scoring raises that number, so a goal counts once however often its frame is replayed.
 */
import { SETUP_RECORD } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND, type Step } from '../../netcode/core/game';
import type { Goal } from '../arenas/arena';
import { EventKind, NOBODY } from '../events';
import type { Sphere } from '../physics/sphere';
import { GOAL_FRAMES, type Piece } from './pieces';
import type { GameState } from './state';

export const CELEBRATION_FRAMES = 2 * FRAMES_PER_SECOND;

/** How many goals have been followed by their kick-off, wrapping at 256. */
export function kickOffAt({ goals, setup }: GameState, frame: number): number {
  const { team0, team1, frame: goalFrame } = goals.read(setup.round);
  const total = team0 + team1;
  return (total > 0 && frame < goalFrame + CELEBRATION_FRAMES ? total - 1 : total) & 0xff;
}

/** For the match ball, before the physics. */
export function playBall(state: GameState, step: Step): void {
  lineUp(state, step, state.matchBall);
  watchGoals(state);
}

export function lineUp(state: GameState, step: Step, piece: Piece): void {
  const kickOff = kickOffAt(state, step.frame);
  if (piece.kickOff === kickOff) return;
  piece.kickOff = kickOff;
  piece.teleport(piece.home);
  step.affect(state.goals.id, piece.id);
}

/** Once the ball has been in for long enough it stays marked, so that a refused claim is made again. */
function watchGoals({ arena, matchBall: ball }: GameState): void {
  if (ball.outFrames === GOAL_FRAMES) return;
  const goal = isIn(ball.body, arena.goals[0]) ? 0 : isIn(ball.body, arena.goals[1]) ? 1 : undefined;
  if (goal === undefined && ball.outFrames === 0) return;
  ball.outFrames = goal === undefined ? 0 : ball.outFrames + 1;
  ball.goal = goal ?? 0;
  ball.body.stir();
  // The net catches the ball, or a hard shot would bounce out before it counted.
  const { velocity } = ball.body;
  const { facing } = arena.goals[ball.goal];
  if (!facing) velocity.x *= 0.96;
  else {
    const lost = 0.04 * (velocity.x * facing[0] + velocity.z * facing[1]);
    velocity.x -= lost * facing[0];
    velocity.z -= lost * facing[1];
  }
}

const ALONG_X = [1, 0] as [number, number];

function isIn({ position }: Sphere, { position: centre, halfSize, facing = ALONG_X }: Goal): boolean {
  const x = position.x - centre[0];
  const z = position.z - centre[2];
  return (
    Math.abs(x * facing[0] + z * facing[1]) < halfSize[0] &&
    Math.abs(position.y - centre[1]) < halfSize[1] &&
    Math.abs(z * facing[0] - x * facing[1]) < halfSize[2]
  );
}

export function claimGoal(state: GameState, step: Step): void {
  step.scope?.look(state.matchBall.id);
  const { team0, team1 } = state.goals.read(state.setup.round);
  const { outFrames, kickOff } = state.matchBall;
  if (outFrames === GOAL_FRAMES && kickOff === ((team0 + team1) & 0xff)) score(state, step, team0, team1);
}

function score(state: GameState, step: Step, team0: number, team1: number): void {
  const { goals, matchBall: ball, arena, setup } = state;
  const { frame } = step;
  const team = 1 - arena.goals[ball.goal].team;
  const toucher = state.signer(ball.lastTouch);
  const scorer = toucher?.info.team === team ? toucher : undefined;
  const records = scorer ? [goals.id, scorer.credit.id, SETUP_RECORD] : [goals.id, SETUP_RECORD];
  const event = { kind: EventKind.goal, subject: team, object: toucher?.seat ?? NOBODY, value: scorer ? 1 : 0 };
  step.claim(ball.id, records, event, () => {
    goals.write(setup.round, { team0: team0 + 1 - team, team1: team1 + team, frame });
    scorer?.addCredit();
  });
}
