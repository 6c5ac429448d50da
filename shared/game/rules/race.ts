/**
 * A race. A marble keeps its own count of the gates that it has passed, with the time of each, and owes a claim for
 * as long as its record is behind that. So the order at the finish is that of the crossings, and not of the claims.
 */
import { isAvatar, MAX_SEATS, SETUP_RECORD } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND, type Step } from '../../netcode/core/game';
import type { Layout } from '../arenas/arena';
import { type Gate, GATE_BANK } from '../arenas/course';
import { EventKind } from '../events';
import { isSteered } from '../physics/handling';
import type { Referee } from '../physics/meet-body';
import type { Sphere } from '../physics/sphere';
import { phaseAt } from '../setup';
import { MARBLE_RADIUS } from '../tuning';
import { respawn, waitOutFall } from './falls';
import { isAstray, markProgress, takeBearings } from './guidance';
import { stepGroups } from './phantoms';
import type { Marble } from './pieces';
import { nextSplit } from './run';
import type { GameState } from './state';

/** Long enough to get going, before those who come through the gate at speed can hit it. */
export const PHANTOM_FRAMES = FRAMES_PER_SECOND;
/** In a warm-up, a marble rolls on for this long after the finish, and then starts again. */
export const LAP_PAUSE_FRAMES = 1.5 * FRAMES_PER_SECOND;
const RETURN_HEIGHT = MARBLE_RADIUS + 0.15;
const FULL_PUSH = 0.99;

/** Scratch space, shared by every game: by seat, the x, y and z of each marble before the physics. */
const before = new Float64Array(3 * MAX_SEATS);

/** What a racer does by itself, before the physics. `isNew` is whether it has just entered the round. */
export function beginRacer(state: GameState, step: Step, marble: Marble, isNew: boolean): void {
  const { setup, arena } = state;
  const { run, body, input } = marble;
  const phase = phaseAt(setup, step.frame);
  if (isNew) {
    run.gridSlot = marble.gridSlot;
    // A latecomer's start may have somebody on it.
    run.isPhantom = phase !== 'countdown';
  }
  if (phase === 'countdown') return keepToGrid(marble);

  fillOutPush(body);
  const isBackPressed = input.back && !run.isBackDown;
  if (input.back !== run.isBackDown) body.stir();
  run.isBackDown = input.back;

  if (setup.warmUp) practise(state, step, marble);
  if (isBackPressed && marble.outFrames === 0) marble.falls = (marble.falls + 1) & 0xff;
  const isRacing = phase !== 'podium' && !run.hasFinished;
  const gate = isRacing ? nextGate(arena, marble) : undefined;
  const isOff = gate ? body.position.y < gate.fallHeight || isAstray(run) : body.position.y < arena.fallHeight;
  if (isBackPressed || waitOutFall(step, marble, isOff)) comeBack(arena, step, marble);
  if (isRacing && marble.outFrames === 0) takeBearings(arena.course!, marble, step.frame);
}

/**
 * An input's bytes make a full push a little short of 1, by more in some directions than others. A marble keeps the
 * speed from a slope only under a whole push, so its time would depend on the compass.
 */
function fillOutPush(body: Sphere): void {
  const push = Math.sqrt(body.moveX * body.moveX + body.moveZ * body.moveZ);
  if (push < FULL_PUSH) return;
  body.moveX /= push;
  body.moveZ /= push;
}

/** The grid is drawn among those who are there, so it changes when somebody joins or leaves in the countdown. */
function keepToGrid(marble: Marble): void {
  if (marble.run.gridSlot === marble.gridSlot) return;
  marble.run.gridSlot = marble.gridSlot;
  marble.teleport(marble.home);
}

/** A lap of a warm-up is timed from the first touch of the controls, and another follows it. */
function practise({ setup, arena }: GameState, step: Step, marble: Marble): void {
  const { run } = marble;
  const frames = step.frame - setup.startFrame;
  if (run.hasFinished && frames - run.setOff - run.splits[run.splits.length - 1] >= LAP_PAUSE_FRAMES) {
    run.beginLap(run.lap + 1);
    comeBack(arena, step, marble);
  }
  if (run.setOff === 0 && run.splits.length === 0 && isSteered(marble.body)) run.setOff = Math.max(1, frames);
}

function comeBack({ course }: Layout, step: Step, marble: Marble): void {
  const { run } = marble;
  const foot = course!.gates[run.splits.length - 1]?.position;
  respawn(step, marble, foot ? [foot[0], foot[1] + RETURN_HEIGHT, foot[2]] : marble.home);
  marble.growTo(0);
  run.isPhantom = true;
  run.phantomFrames = PHANTOM_FRAMES;
  markProgress(course!, run);
}

const nextGate = ({ course }: Layout, { run }: Marble): Gate | undefined => course!.gates[run.splits.length];

/** The physics of a race, and the gates that it takes marbles through. `bodies` are those that the step computes. */
export function moveRacers(state: GameState, step: Step, bodies: readonly Sphere[], referee: Referee): void {
  let marbles = 0;
  for (; marbles < bodies.length && isAvatar(bodies[marbles].entity); marbles++) {
    const { position, entity } = bodies[marbles];
    before[3 * entity] = position.x;
    before[3 * entity + 1] = position.y;
    before[3 * entity + 2] = position.z;
  }
  stepGroups(state, step, bodies, referee);
  const phase = phaseAt(state.setup, step.frame);
  if (phase === 'countdown' || phase === 'podium') return;
  for (let i = 0; i < marbles; i++) passGates(state, step, state.seats[bodies[i].entity]);
}

function passGates({ arena, setup }: GameState, step: Step, marble: Marble): void {
  const { run } = marble;
  while (marble.outFrames === 0 && !run.hasFinished) {
    const gate = nextGate(arena, marble);
    if (!gate || !hasCrossed(gate, marble.body)) return;
    run.splits.push(nextSplit(run.splits, step.frame - setup.startFrame - run.setOff));
    run.hasFinished = !nextGate(arena, marble);
    markProgress(arena.course!, run);
  }
}

/** Whether the line that a marble's centre took in this step goes forwards through the gate's opening. */
function hasCrossed({ position: foot, facing, halfWidth, height }: Gate, { position, entity }: Sphere): boolean {
  const x = before[3 * entity] - foot[0];
  const z = before[3 * entity + 2] - foot[2];
  const toX = position.x - foot[0];
  const toZ = position.z - foot[2];
  const from = x * facing[0] + z * facing[1];
  const to = toX * facing[0] + toZ * facing[1];
  if (!(from < 0 && to >= 0)) return false;
  const share = from / (from - to);
  const across = Math.abs((x + (toX - x) * share) * facing[1] - (z + (toZ - z) * share) * facing[0]);
  const y = before[3 * entity + 1];
  const up = y + (position.y - y) * share - foot[1];
  return across <= halfWidth && up <= height && up >= -GATE_BANK * across;
}

export function claimGates(step: Step, marbles: readonly Marble[]): void {
  for (const marble of marbles) {
    const { splits, hasFinished } = marble.score.timingOf(marble.currentStamp, marble.run.lap);
    // The record is ahead if a gate was claimed and a correction then put the marble back.
    if (!hasFinished && splits.length < marble.run.splits.length) claimGate(step, marble, splits.length);
  }
}

function claimGate(step: Step, { id, seat, score, run, currentStamp }: Marble, gate: number): void {
  const { lap } = run;
  const frames = run.splits[gate];
  const isFinish = run.hasFinished && gate === run.splits.length - 1;
  const event = {
    kind: isFinish ? EventKind.finish : EventKind.checkpoint,
    subject: seat,
    object: gate,
    value: frames,
  };
  step.claim(id, [score.id, SETUP_RECORD], event, () => score.addSplit(currentStamp, lap, frames, isFinish));
}
