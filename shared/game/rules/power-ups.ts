/**
 * Power-ups. Taking one and using one are claims, which only write records. In later frames the marble reads the
 * `active` record and feels its effect, so a use that the relay refuses is undone by resimulating without it.
 *
 * Others hear of a use a round trip late. So boosts are a thrust over a third of a second and not an impulse, and a
 * shove takes a moment to reach its victim, who would otherwise be found a metre away from where they saw themselves.
 */
import { type EntityId, SETUP_RECORD } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND, type Step } from '../../netcode/core/game';
import { clamp, length, type Point } from '../arenas/geometry';
import { facingAfter, startFor } from '../arenas/starts';
import { EventKind, NOBODY } from '../events';
import { PIT_BALL, STEP_SECONDS } from '../tuning';
import { type MarbleView, type PadView, POWER_UPS, type PowerUp } from '../view';
import { isAloof } from './phantoms';
import { FULL_GROWTH, type Marble } from './pieces';
import { firstTo } from './races';
import type { GameState } from './state';
import { recordTouch } from './touches';

const DURATION_FRAMES: Record<PowerUp, number> = {
  'super-jump': 36,
  'super-speed': 40,
  mega: 8 * FRAMES_PER_SECOND,
  glider: 6 * FRAMES_PER_SECOND,
  shove: 30,
};
export const PAD_RETURN_FRAMES = 7 * FRAMES_PER_SECOND;
/** A race passes a pad once, so the leader must not leave it empty for the rest. */
const RACE_PAD_RETURN_FRAMES = FRAMES_PER_SECOND;
const SUPER_JUMP_THRUST = 60;
const SUPER_SPEED_THRUST = 40;
export const SHOVE = { range: 9, coneCos: 0.85, speed: 10, lift: 3.5, travelFrames: 15 };

export function heldBy(marble: Marble): PowerUp | undefined {
  const { kind } = marble.held.read(marble.currentStamp);
  return kind === 0 ? undefined : POWER_UPS[kind - 1];
}

/** The power-up at work in a frame. A fall ends it. */
export function activeIn(marble: Marble, frame: number): PowerUp | undefined {
  const use = marble.active.read(marble.currentStamp);
  if (use.kind === 0 || use.falls !== marble.falls || frame <= use.frame) return undefined;
  const powerUp = POWER_UPS[use.kind - 1];
  return frame - use.frame <= DURATION_FRAMES[powerUp] ? powerUp : undefined;
}

const toByte = (axis: number): number => Math.round(axis * 127) + 128;
const toAxis = (byte: number): number => clamp((byte - 128) / 127, -1, 1);

/** Runs before the physics. */
export function applyPowerUp(step: Step, marble: Marble): void {
  const { body } = marble;
  const powerUp = activeIn(marble, step.frame);
  body.gliding = powerUp === 'glider';

  const growth = clamp(marble.growth + (powerUp === 'mega' ? 1 : -1), 0, FULL_GROWTH);
  const resized = growth !== marble.growth;
  if (!powerUp && !resized) return;
  if (resized) {
    marble.growTo(growth);
    body.stir();
  }

  const use = marble.active.read(marble.currentStamp);
  if (powerUp === 'super-jump') {
    // Used in a fall, it first stops the fall.
    body.velocity.y = Math.max(body.velocity.y, body.velocity.y / 2) + SUPER_JUMP_THRUST * STEP_SECONDS;
    body.stir();
  } else if (powerUp === 'super-speed') {
    body.velocity.x += toAxis(use.aimX) * SUPER_SPEED_THRUST * STEP_SECONDS;
    body.velocity.z += toAxis(use.aimZ) * SUPER_SPEED_THRUST * STEP_SECONDS;
    body.matchSpin();
    body.stir();
  }

  if (resized || (powerUp !== 'shove' && !body.resting)) step.affect(marble.active.id, marble.id);
}

export function isStriking(marble: Marble, frame: number): boolean {
  return (
    frame === marble.active.read(marble.currentStamp).frame + SHOVE.travelFrames && activeIn(marble, frame) === 'shove'
  );
}

/** The one way in which a body moves another that it does not touch. It runs just before the physics. */
export function strike(state: GameState, step: Step, marble: Marble): void {
  if (!isStriking(marble, step.frame)) return;
  const { target, aimX, aimZ } = marble.active.read(marble.currentStamp);
  const victim = state.pieces[target];
  if (!victim?.present || victim === marble || isAloof(marble) || isAloof(victim)) return;
  const { body } = victim;
  const share = 1 / Math.sqrt(Math.max(1, body.mass));
  body.velocity.x += toAxis(aimX) * SHOVE.speed * share;
  body.velocity.y += SHOVE.lift * share;
  body.velocity.z += toAxis(aimZ) * SHOVE.speed * share;
  body.stir();
  recordTouch(state, marble.id, victim.id);
  step.affect(marble.active.id, victim.id);
  step.emit({ kind: EventKind.shove, subject: marble.seat, object: victim.id, value: SHOVE.speed * share });
}

const isInPlay = ({ outFrames, run }: Marble): boolean => outFrames === 0 && !run.hasFinished;

/** By power-up, whether a marble would take it. Made once, as a closure in every step would be garbage. */
const WANTS = Object.fromEntries(
  POWER_UPS.map((powerUp) => [powerUp, (marble: Marble) => isInPlay(marble) && heldBy(marble) !== powerUp]),
);

export function claimPowerUps(state: GameState, step: Step, marbles: readonly Marble[]): void {
  for (const marble of marbles) {
    const powerUp = marble.input.use && isInPlay(marble) && heldBy(marble);
    if (powerUp) claimUse(state, step, marble, powerUp);
  }
  const { pads } = state.arena;
  for (let pad = 0; pad < pads.length; pad++) {
    const marble = firstTo(pads[pad].position, marbles, step.frame, WANTS[pads[pad].powerUp]);
    if (marble && readiness(state, pad, step.frame) === 1) claimPad(state, step, marble, pad);
  }
}

function claimPad({ arena, pads, setup }: GameState, step: Step, marble: Marble, pad: number): void {
  const { frame } = step;
  const { taken } = pads[pad].read(setup.round);
  const index = POWER_UPS.indexOf(arena.pads[pad].powerUp);
  const event = { kind: EventKind.pickUp, subject: marble.seat, object: pad + 256 * taken, value: index };
  step.claim(marble.id, [pads[pad].id, marble.held.id, SETUP_RECORD], event, () => {
    pads[pad].write(setup.round, { taken: taken + 1, frame });
    marble.held.write(marble.currentStamp, { kind: index + 1 });
  });
}

function claimUse(state: GameState, step: Step, marble: Marble, powerUp: PowerUp): void {
  const { frame } = step;
  const { held, active, currentStamp, falls } = marble;
  const index = POWER_UPS.indexOf(powerUp);
  const event = { kind: EventKind.usePowerUp, subject: marble.seat, object: index, value: 0 };
  step.claim(marble.id, [held.id, active.id, SETUP_RECORD], event, () => {
    const aim = aimOf(state, marble);
    if (powerUp === 'shove')
      for (const { entity, build } of state.spheres) if (build !== PIT_BALL) step.scope?.look(entity);
    const target = powerUp === 'shove' ? step.asSeenBy(marble.seat, () => shoveTarget(state, marble, aim)) : NOBODY;
    held.write(currentStamp, { kind: 0 });
    active.write(currentStamp, { kind: index + 1, frame, falls, aimX: toByte(aim[0]), aimZ: toByte(aim[1]), target });
  });
}

/** Where the player looks, or failing that where they steer, where they roll, or the way they faced at the start. */
function aimOf({ arena }: GameState, { input, body, seat, info, run }: Marble): Point {
  const choices: Point[] = [
    [input.aimX, input.aimZ],
    [input.moveX, input.moveZ],
    [body.velocity.x, body.velocity.z],
  ];
  const facing = arena.course ? facingAfter(arena, run.splits.length) : startFor(arena, seat, info.team).facing;
  const [x, z] = choices.find((choice) => length(...choice) > 0.05) ?? facing;
  return [x / length(x, z), z / length(x, z)];
}

/**
 * The body in range that is nearest to the line of aim, with a lean towards close ones. It passes through the
 * balls of a pit, where one is always in the way. That also keeps its target's id below NOBODY.
 */
function shoveTarget({ spheres, pieces }: GameState, { body: shover }: Marble, [aimX, aimZ]: Point): EntityId {
  let target: EntityId = NOBODY;
  let leastMiss = Infinity;
  for (const { entity, position, radius, build } of spheres) {
    if (build === PIT_BALL || isAloof(pieces[entity]!)) continue;
    const dx = position.x - shover.position.x;
    const dz = position.z - shover.position.z;
    const ahead = dx * aimX + dz * aimZ;
    const distance = position.distanceTo(shover.position);
    if (entity === shover.entity || ahead <= 0 || distance - radius > SHOVE.range) continue;
    const miss = Math.abs(dx * aimZ - dz * aimX) + distance / 4;
    if (ahead + radius / 2 < distance * SHOVE.coneCos || miss >= leastMiss) continue;
    target = entity;
    leastMiss = miss;
  }
  return target;
}

export function readiness({ pads, setup }: GameState, pad: number, frame: number): number {
  const last = pads[pad].read(setup.round);
  const returnFrames = setup.mode === 'race' ? RACE_PAD_RETURN_FRAMES : PAD_RETURN_FRAMES;
  return last.taken === 0 ? 1 : clamp((frame - last.frame) / returnFrames, 0, 1);
}

export function padViews(state: GameState, frame: number): PadView[] {
  return state.arena.pads.map(({ position, powerUp }, id) => {
    return { id, position: [...position], powerUp, readiness: readiness(state, id, frame) };
  });
}

export function activeView(marble: Marble, frame: number): MarbleView['active'] {
  const powerUp = activeIn(marble, frame);
  if (!powerUp) return undefined;
  const use = marble.active.read(marble.currentStamp);
  const left = 1 - (frame - use.frame) / DURATION_FRAMES[powerUp];
  return { powerUp, left, aim: [toAxis(use.aimX), toAxis(use.aimZ)] };
}
