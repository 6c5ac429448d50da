/** Copies the state into a WorldView. It reads only what is saved, so it needs no step after a restore. */
import { solidPoses } from '../arenas/motion';
import { PIT_ID, PIT_LIFE, PIT_ROW, type PitView } from '../pit-view';
import { phaseAt } from '../setup';
import { PIT_BALL } from '../tuning';
import type { BodyView, MarbleView, ScoreView, WorldView } from '../view';
import { gemViews } from './hunt';
import type { Marble, Piece } from './pieces';
import { activeView, heldBy, padViews } from './power-ups';
import { racerViews } from './race-view';
import { scoresOf } from './scores';
import type { GameState } from './state';

export function makeView(state: GameState, frame: number): WorldView {
  const { setup } = state;
  const isPit = state.arena.looseBall === PIT_BALL;
  const balls = isPit ? [state.matchBall].filter(({ present }) => present) : state.balls;
  const view: WorldView = {
    frame,
    setup: { ...setup },
    phase: phaseAt(setup, frame),
    marbles: state.marbles.map((marble) => marbleView(marble, frame)),
    balls: balls.map((ball) => Object.assign(bodyView(ball), { matchBall: ball === state.matchBall })),
    gems: gemViews(state),
    pads: padViews(state, frame),
    solids: solidPoses(state.arena, setup, frame),
    scores: scoreViews(state),
  };
  if (isPit) view.pit = pitView(state);
  if (state.arena.course) view.racers = racerViews(state, frame);
  if (setup.mode === 'ball') {
    const { team0, team1 } = state.goals.read(setup.round);
    view.teamScores = [team0, team1];
  }
  return view;
}

export const scoreViews = ({ setup, marbles }: GameState): ScoreView[] => scoresOf(setup, marbles);

function pitView({ balls, matchBall }: GameState): PitView {
  const rows = new Float32Array(PIT_ROW * (balls.length - Number(matchBall.present)));
  let at = 0;
  for (const ball of balls) {
    if (ball === matchBall) continue;
    const { position, life } = ball.pose();
    rows[at] = position.x;
    rows[at + 1] = position.y;
    rows[at + 2] = position.z;
    rows[at + PIT_LIFE] = life;
    rows[at + PIT_ID] = ball.id;
    at += PIT_ROW;
  }
  return { radius: PIT_BALL.radius, rows };
}

function bodyView(piece: Piece): BodyView {
  const { position, velocity, life } = piece.pose();
  const { body, isCurrent } = piece;
  return {
    id: piece.id,
    position: [position.x, position.y, position.z],
    rotation: isCurrent ? body.quaternion.toArray() : [0, 0, 0, 1],
    velocity: [velocity.x, velocity.y, velocity.z],
    radius: isCurrent ? body.radius : body.build.radius,
    life,
  };
}

function marbleView(marble: Marble, frame: number): MarbleView {
  const { seat, info, isCurrent } = marble;
  const view: MarbleView = Object.assign(bodyView(marble), {
    seat,
    team: info.team,
    grounded: !isCurrent || marble.body.grounded,
    fallen: isCurrent && marble.outFrames > 0,
  });
  const held = heldBy(marble);
  const active = isCurrent ? activeView(marble, frame) : undefined;
  if (isCurrent && marble.run.isPhantom) view.phantom = true;
  if (held) view.held = held;
  if (active) view.active = active;
  return view;
}
