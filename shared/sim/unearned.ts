/**
 * Checks that a power-up which a player used but never won has left no trace on their marble. For the frames after
 * each predicted use, one machine steps from the settled state, which holds confirmed records only. If the settled
 * marble then goes anywhere else, something pushed it that the relay never allowed.
 */
import type { arenaFor } from '../game/arenas/index';
import { EventKind } from '../game/events';
import { MarbleGame } from '../game/marble-game';
import type { Vec3 } from '../game/view';
import { isAvatar } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import { restoreState, saveState } from '../netcode/core/states';
import { stepAlone } from '../netcode/core/step-alone';
import type { PlayerWatcher, SimPlayer } from './player';
import { distance, toVec3 } from './track';
import type { Violations } from './violations';

const CHECKED_FRAMES = 8;
/** The weakest thrust adds 0.33 m/s in a frame. Steering, which the referee does not know, adds at most 0.2. */
const STEERING_SPEED = 0.25;
/** Another marble this close may touch, by input that the referee does not know. */
const CLEARANCE = 2;

interface Suspicion {
  useFrame: number;
  expectedVelocity?: Vec3;
  framesOff: number;
}

export class UnearnedEffects implements PlayerWatcher {
  private readonly suspicions = new Map<SimPlayer, Suspicion>();
  private referee?: MarbleGame;

  constructor(
    private readonly violations: Violations,
    private readonly layoutFor?: typeof arenaFor,
  ) {}

  onPredicted(player: SimPlayer, { kind, subject, frame }: TimedEvent): void {
    if (kind === EventKind.usePowerUp && subject === player.seat)
      this.suspicions.set(player, { useFrame: frame, framesOff: 0 });
  }

  onSettled(player: SimPlayer, frame: number): void {
    const suspicion = this.suspicions.get(player);
    const pose = player.settledGame.pose(player.seat);
    if (!suspicion || !pose || frame < suspicion.useFrame) return;

    const { expectedVelocity } = suspicion;
    if (expectedVelocity && distance(expectedVelocity, toVec3(pose.velocity)) > STEERING_SPEED) suspicion.framesOff++;
    if (frame < suspicion.useFrame + CHECKED_FRAMES) {
      suspicion.expectedVelocity = this.nextVelocity(player, frame);
      return;
    }
    // A jump or a landing differs on one frame. A thrust differs on all of them.
    if (suspicion.framesOff > CHECKED_FRAMES / 2) {
      this.violations.add('unearnedEffects', `player ${player.seat} kept a boost from frame ${suspicion.useFrame}`);
    }
    this.suspicions.delete(player);
  }

  private nextVelocity({ settledGame, settled, seat }: SimPlayer, frame: number): Vec3 | undefined {
    const own = settled.get(seat, frame);
    const isCrowded = settledGame.bodies.some((body) => {
      const other = isAvatar(body) && body !== seat && settled.get(body, frame);
      return own && other && distance(own, other) < CLEARANCE;
    });
    if (isCrowded) return undefined;
    const referee = (this.referee ??= new MarbleGame(this.layoutFor));
    for (const entity of referee.entities) restoreState(referee, entity, saveState(settledGame, entity));
    stepAlone(referee, frame + 1, () => undefined);
    const pose = referee.pose(seat);
    return pose && toVec3(pose.velocity);
  }
}
