/**
 * Turns a person's input, which changes whenever it likes, into one input for each frame.
 *
 * Every change is sent to every other player, and a turning camera or a trembling thumb makes hundreds a second. So a
 * decision (a key, a button, starting or stopping) acts on the next frame, while steady drift acts only on the frames
 * on which a packet leaves. Drift then never waits to be sent, and the others guess it for up to three frames less.
 */
import { length } from '../game/arenas/geometry';
import { NEUTRAL_INPUT, type MarbleInput } from '../game/input';
import { SEND_PERIOD_FRAMES } from '../netcode/core/timing';

/** A second key moves the stick by 0.77. */
const MAX_DRIFT = 0.5;

const isRolling = (input: MarbleInput): boolean => input.moveX !== 0 || input.moveZ !== 0;
const travel = (from: MarbleInput, to: MarbleInput): number => length(to.moveX - from.moveX, to.moveZ - from.moveZ);

function isDecision(from: MarbleInput, to: MarbleInput): boolean {
  const buttonsDiffer = from.jump !== to.jump || from.use !== to.use || !from.back !== !to.back;
  return buttonsDiffer || isRolling(from) !== isRolling(to) || travel(from, to) > MAX_DRIFT;
}

export class InputPacer {
  private held: MarbleInput = NEUTRAL_INPUT;
  /** What is held, and also any press that ended before a frame could see it. */
  private next: MarbleInput = NEUTRAL_INPUT;
  private taken: MarbleInput = NEUTRAL_INPUT;
  private hasDecided = false;
  private steadyFrames = 0;

  offer(input: MarbleInput): void {
    const { held, next } = this;
    const unseen = next === held ? NEUTRAL_INPUT : next;
    this.hasDecided ||= isDecision(held, input);
    this.held = { ...input };
    this.next = { ...input, jump: input.jump || unseen.jump, back: input.back || unseen.back };
    if (unseen.use && !input.use) Object.assign(this.next, { use: true, aimX: unseen.aimX, aimZ: unseen.aimZ });
  }

  /** Call once for each frame. */
  take(frame: number): MarbleInput {
    const { held, next, taken } = this;
    const mayDrift = ++this.steadyFrames >= SEND_PERIOD_FRAMES || frame % SEND_PERIOD_FRAMES === 0;
    if (!this.hasDecided && !mayDrift) return taken;
    if (travel(taken, next) > 0 || next.use) this.steadyFrames = 0;
    // A tap that is over must end on the next frame.
    this.hasDecided = isDecision(next, held);
    this.next = held;
    return (this.taken = next);
  }
}
