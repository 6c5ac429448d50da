/**
 * Carries out a bot's wishes as a person at a keyboard would: in eight directions from a camera that the mouse keeps
 * turning, with a change of keys three to six times a second, on any frame. Others find that far harder to guess than
 * a stick, which moves a little at a time.
 */
import type { MarbleInput } from '../game/input';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { hash, seededRandom, type Random } from '../netcode/core/random';
import { clamp, polar, type Point } from '../game/arenas/geometry';

export const STEERINGS = ['stick', 'keys'] as const;
export type Steering = (typeof STEERINGS)[number];

const HOLD_FRAMES = { least: FRAMES_PER_SECOND / 6, most: FRAMES_PER_SECOND / 3 };
/** In turns a frame. The camera follows the way to go at up to 2.3 rad/s, and sways by 0.4 rad/s besides. */
const FOLLOW = 0.003;
const SWAY = 0.0005;
const SWAY_FRAMES = 200;
const DIRECTIONS = [0, 1, 2, 3, 4, 5, 6, 7];

export class KeyboardHands {
  private readonly random: Random;
  private cameraTurns: number;
  /** In eighths of a turn from where the camera looks. Undefined with no key down. */
  private direction?: number;
  private frames = 0;
  private nextChange = 0;

  constructor(seed: number) {
    this.random = seededRandom(hash(seed, DIRECTIONS.length));
    this.cameraTurns = this.random();
  }

  /** Call once for each frame. */
  play(wish: MarbleInput): MarbleInput {
    const [lookX, lookZ] = polar(this.cameraTurns);
    const aside = lookX * wish.moveZ - lookZ * wish.moveX;
    this.cameraTurns += FOLLOW * clamp(aside, -1, 1) + SWAY * polar(this.frames / SWAY_FRAMES)[0];
    if (++this.frames >= this.nextChange) this.changeKeys(wish);
    const [moveX, moveZ] = this.direction === undefined ? [0, 0] : this.heading(this.direction);
    return { ...wish, moveX, moveZ };
  }

  /** To the best keys that are not down already. Somebody who is on course taps to one side, and comes back. */
  private changeKeys({ moveX, moveZ }: MarbleInput): void {
    this.nextChange = this.frames + HOLD_FRAMES.least + this.random() * (HOLD_FRAMES.most - HOLD_FRAMES.least);
    const worth = (direction: number): number => {
      const [x, z] = this.heading(direction);
      return x * moveX + z * moveZ;
    };
    const others = DIRECTIONS.filter((direction) => direction !== this.direction);
    const letsGo = moveX === 0 && moveZ === 0;
    this.direction = letsGo ? undefined : others.reduce((best, each) => (worth(each) > worth(best) ? each : best));
  }

  private heading(direction: number): Point {
    return polar(this.cameraTurns + direction / DIRECTIONS.length);
  }
}
