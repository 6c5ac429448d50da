/** The scene on which figures are taken: 8 marbles and 16 loose balls, all moving, on the meadow's 60 or so boxes. */
import { MarbleGame } from '../game/marble-game';
import type { Piece } from '../game/rules/pieces';
import { isAvatar } from '../netcode/core/entities';
import type { Step } from '../netcode/core/game';
import { hash } from '../netcode/core/random';

export const STANDARD_SCENE = { mode: 'hunt', arena: 'meadow', players: 8, props: 16 } as const;

const SLOW_SPEED = 1;
const NUDGE_SPEED = 5;

/** The marble game, except that a ball which slows down is sent off again, the same way on every machine. */
export class RestlessGame extends MarbleGame {
  protected override begin(step: Step, piece: Piece): void {
    const { id, body } = piece;
    if (!isAvatar(id) && body.grounded && body.velocity.lengthSquared() <= SLOW_SPEED ** 2) {
      const luck = hash(id, step.frame);
      body.velocity.set(((luck & 0xff) / 127.5 - 1) * NUDGE_SPEED, 0, (((luck >> 8) & 0xff) / 127.5 - 1) * NUDGE_SPEED);
      body.matchSpin();
      body.stir();
    }
    super.begin(step, piece);
  }
}
