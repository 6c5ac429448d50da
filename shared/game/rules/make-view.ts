/** Copies the state into a WorldView. It reads only what is saved, so it needs no step after a restore. */
import { solidPoses } from '../arenas/motion';
import { phaseAt } from '../setup';
import type { BodyView, MarbleView, ScoreView, WorldView } from '../view';
import { gemViews } from './hunt';
import type { Marble, Piece } from './pieces';
import { activeView, heldBy, padViews } from './power-ups';
import type { GameState } from './state';

export function makeView(state: GameState, frame: number): WorldView {
  const { setup } = state;
  const view: WorldView = {
    frame,
    setup: { ...setup },
    phase: phaseAt(setup, frame),
    marbles: state.marbles.map((marble) => marbleView(marble, frame)),
    balls: state.balls.map((ball) => Object.assign(bodyView(ball), { matchBall: ball === state.matchBall })),
    gems: gemViews(state),
    pads: padViews(state, frame),
    solids: solidPoses(state.arena, setup, frame),
    scores: scoreViews(state),
  };
  if (setup.mode === 'ball') {
    const { team0, team1 } = state.goals.read(setup.round);
    view.teamScores = [team0, team1];
  }
  return view;
}

export function scoreViews({ marbles }: GameState): ScoreView[] {
  return marbles.map(({ seat, info, points }) => ({ seat, team: info.team, points }));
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
  if (held) view.held = held;
  if (active) view.active = active;
  return view;
}
