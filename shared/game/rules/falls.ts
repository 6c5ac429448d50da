/** Falling off and coming back, and the knock-outs of sumo. */
import { isAvatar, MAX_SEATS, SETUP_RECORD } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import type { Layout } from '../arenas/arena';
import { ABYSS } from '../arenas/builder';
import { encloses } from '../arenas/geometry';
import type { Sphere } from '../physics/sphere';
import { EventKind, NOBODY } from '../events';
import { PIT_BALL } from '../tuning';
import type { Vec3 } from '../view';
import { FALL_FRAMES, type Marble, type Piece } from './pieces';
import type { GameState } from './state';

/** Bodies come back from above, clear of whatever is standing on their spot. */
const DROP_HEIGHT = 1.5;

/** Less than the time it takes to come to rest, so nothing settles out of bounds unnoticed. */
const BOUNDS_CHECK_FRAMES = 8;
/** On a pitch, only the top of the boards is this high. */
const ABOVE_THE_PITCH = 1.5;

/** Whether a body has fallen off, or has landed on or behind a pitch's boards. */
function isLost(
  { fallHeight, boards, abovePitch = ABOVE_THE_PITCH, course, field }: Layout,
  body: Sphere,
  frame: number,
): boolean {
  const { position, radius, grounded, resting } = body;
  if (position.y < fallHeight) {
    if (isAvatar(body.entity) || course || position.y < (field?.floorHeight ?? 0) + ABYSS) return true;
  }
  if (!boards || !grounded || resting || frame % BOUNDS_CHECK_FRAMES !== 0) return false;
  return position.y - radius > abovePitch || !encloses(boards, position.x, position.z);
}

export function catchMarble({ arena }: GameState, step: Step, marble: Marble): void {
  if (!waitOutFall(step, marble, isLost(arena, marble.body, step.frame))) return;
  const [x, y, z] = marble.home;
  respawn(step, marble, arena.respawns?.[marble.seat] ?? [x, y + DROP_HEIGHT, z]);
}

/** Begins a fall, or counts a frame of one. Returns whether it is time to come back. */
export function waitOutFall(step: Step, marble: Marble, isOff: boolean): boolean {
  if (marble.outFrames === 0) {
    if (!isOff) return false;
    marble.falls = (marble.falls + 1) & 0xff;
    marble.knockedOutBy = marble.lastTouch;
    step.emit({ kind: EventKind.fall, subject: marble.seat, object: 0, value: 0 });
  }
  marble.body.stir();
  return marble.outFrames++ >= FALL_FRAMES;
}

export function respawn(step: Step, marble: Marble, position: Readonly<Vec3>): void {
  marble.teleport(position);
  step.emit({ kind: EventKind.respawn, subject: marble.seat, object: 0, value: 0 });
}

export function catchBall({ arena }: GameState, step: Step, ball: Piece): void {
  if (!isLost(arena, ball.body, step.frame)) return;
  // A pit has floor under every home, and far too many balls for the marbles' spots.
  const [x, y, z] = (arena.looseBall === PIT_BALL ? undefined : arena.respawns?.[ball.id % MAX_SEATS]) ?? ball.home;
  ball.teleport([x, y + DROP_HEIGHT, z]);
}

/**
 * The marble that fell makes the claim, since only its own player knows for sure. It owes one for as long as its
 * count of falls is ahead of its record, so a refused claim is made again, even after the respawn.
 */
export function claimKnockOut(state: GameState, step: Step, marble: Marble): void {
  const owed = (marble.falls - marble.fallsClaimed.read(marble.currentStamp).falls) & 0xff;
  // The count is behind the record if a fall was claimed and a correction then saved the marble.
  if (owed !== 0 && owed < 0x80) claimFall(state, step, marble);
}

function claimFall(state: GameState, step: Step, marble: Marble): void {
  const { fallsClaimed, currentStamp, falls } = marble;
  const winner = state.signer(marble.knockedOutBy);
  const records = winner ? [fallsClaimed.id, winner.credit.id, SETUP_RECORD] : [fallsClaimed.id, SETUP_RECORD];
  const event = {
    kind: EventKind.knockOut,
    subject: marble.seat,
    object: winner?.seat ?? NOBODY,
    value: winner ? 1 : 0,
  };
  step.claim(marble.id, records, event, () => {
    fallsClaimed.write(currentStamp, { falls });
    winner?.addCredit();
  });
}
