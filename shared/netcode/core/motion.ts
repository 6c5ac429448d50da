import { sameBytes } from './bytes';
import type { EntityId } from './entities';
import type { Game, Motion } from './game';
import { restoreState, saveState } from './states';

/** Whether two states of a body differ in nothing but their motion. It leaves the body as it was. */
export function agreeButForMotion(game: Game, body: EntityId, a: Uint8Array, b: Uint8Array): boolean {
  const { motion } = game;
  if (!motion || sameBytes(a, b)) return sameBytes(a, b);
  const present = saveState(game, body);
  const agree = motion.agrees?.(body, a, b) ?? agreeWithOneMotion(game, motion, body, [a, b]);
  restoreState(game, body, present);
  return agree;
}

function agreeWithOneMotion(game: Game, motion: Motion, body: EntityId, states: Uint8Array[]): boolean {
  const values = motion.read(body);
  const [a, b] = states.map((state) => {
    restoreState(game, body, state);
    motion.write(body, values);
    return saveState(game, body);
  });
  return sameBytes(a, b);
}
