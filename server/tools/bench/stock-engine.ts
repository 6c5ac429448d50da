/**
 * The standard scene in another physics engine. Marbles are rolled by the match's own inputs, and slow balls are sent
 * off again. Each second starts from where the real match was, so that every engine meets the same contacts.
 */
import type { Solid } from '../../../shared/game/arenas/arena';
import { decodeInput, NEUTRAL_INPUT } from '../../../shared/game/input';
import { LOOSE_BALL, MARBLE, ROLLING_ACCELERATION } from '../../../shared/game/tuning';
import type { BodyView } from '../../../shared/game/view';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import type { PlayedScene } from './played-scene';

const SLOW_SPEED = 1;
const NUDGE_SPEED = 4;
/** What gives a solid sphere that grips the floor our marble's acceleration. */
const TORQUE = (7 / 5) * MARBLE.mass * MARBLE.radius * ROLLING_ACCELERATION;

export interface Vector {
  x: number;
  y: number;
  z: number;
}

/** `spinDamping` is per second. It stands for our rolling resistance, and gives marbles the same top speed. */
export interface BodyKind {
  radius: number;
  mass: number;
  bounce: number;
  spinDamping: number;
}

export interface StockBody {
  /** As of the last step. */
  readonly position: Vector;
  readonly velocity: Vector;
  place(position: Vector, velocity: Vector, spin: Vector): void;
  setMotion(velocity: Vector, spin: Vector): void;
  /** It holds until the next call. */
  setTorque(x: number, z: number): void;
}

export interface StockEngine {
  addSolid(solid: Solid): void;
  addBody(kind: BodyKind): StockBody;
  /** Leaves each body's position, rotation and velocity where JavaScript can read them, as our step does. */
  step(): void;
  free?(): void;
}

export const toVector = ([x, y, z]: readonly number[]): Vector => ({ x, y, z });

const rollingSpin = ({ x, z }: Vector, radius: number): Vector => ({ x: z / radius, y: 0, z: -x / radius });

/** Yields the work of each second. */
export function* playOn(engine: StockEngine, played: PlayedScene): Generator<() => void> {
  const game = played.gameAtStart();
  let frame = played.startFrame;
  for (const solid of game.state.arena.solids) engine.addSolid(solid);
  const marbles = game.view(frame).marbles.map(() => engine.addBody({ ...MARBLE, spinDamping: 5 }));
  const balls = game.view(frame).balls.map(() => engine.addBody({ ...LOOSE_BALL, spinDamping: 2.5 }));
  const inputs = marbles.map(() => ({ ...NEUTRAL_INPUT }));

  const step = (): void => {
    frame++;
    marbles.forEach((marble, seat) => {
      const input = inputs[seat];
      const { moveX, moveZ } = input;
      decodeInput(played.inputOf(seat, frame), input);
      if (input.moveX !== moveX || input.moveZ !== moveZ) marble.setTorque(input.moveZ * TORQUE, -input.moveX * TORQUE);
    });
    balls.forEach((ball, index) => {
      const { x, y, z } = ball.velocity;
      if (x * x + y * y + z * z > SLOW_SPEED ** 2) return;
      const velocity = { x: NUDGE_SPEED * Math.cos(frame + index), y: 0, z: NUDGE_SPEED * Math.sin(frame + index) };
      ball.setMotion(velocity, rollingSpin(velocity, LOOSE_BALL.radius));
    });
    engine.step();
  };
  const place = (body: StockBody, { position, velocity, radius }: BodyView): void =>
    body.place(toVector(position), toVector(velocity), rollingSpin(toVector(velocity), radius));

  for (const playRealSecond of played.alone(game)) {
    const view = game.view(frame);
    view.marbles.forEach((real, index) => place(marbles[index], real));
    view.balls.forEach((real, index) => place(balls[index], real));
    // The first step after a teleport rebuilds the engine's contacts, which no real game would have it do.
    engine.step();
    yield () => {
      for (let count = 0; count < FRAMES_PER_SECOND; count++) step();
    };
    playRealSecond();
  }
  engine.free?.();
}
