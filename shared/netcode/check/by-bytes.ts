/** How the observers compare the bodies of a game that they know nothing of: by the bytes that it saves. */
import { agreeButForMotion } from '../core/motion';
import { checksum } from '../core/bytes';
import { isBody, nameOf, type EntityId } from '../core/entities';
import type { Game } from '../core/game';
import { restoreState, saveState } from '../core/states';
import type { Comparison } from './agreement';
import type { Lens } from './one-history';
import type { Observed } from './scene';

/** On the scale of the game's motion. A model may leave a smaller error in the own avatar. */
const TOLERANCE = 0.01;
const PATIENCE_SECONDS = 4;

/** As many bits as a picture holds exactly. */
const sumOf = (game: Game, body: EntityId): number => checksum(saveState(game, body)) % 2 ** 24;

export function byBytes({ entities }: Game): Lens<Game> {
  const bodies = entities.filter(isBody);
  return {
    picture: (game) => Float32Array.from(bodies, (body) => sumOf(game, body)),
    difference(game, picture) {
      const odd = bodies.find((body, i) => sumOf(game, body) !== picture[i]);
      return odd === undefined ? undefined : `has ${nameOf(odd)} otherwise than one machine`;
    },
  };
}

export function atRestByBytes(players: readonly Observed[], game: Game): Comparison<Game> {
  const bodies = game.entities.filter(isBody);
  return {
    game,
    patienceSeconds: PATIENCE_SECONDS,
    mayNeverRest: true,
    bodies: () => bodies,
    hasJustMoved: () => true,
    bodyDifference(truth, body) {
      const state = saveState(truth, body);
      const odd = players.find((player) => !isNear(truth, body, state, saveState(player.game, body)));
      return odd && `player ${odd.seat} has another state than the server`;
    },
  };
}

/** `game` has the body in `state`, and is left so. */
function isNear(game: Game, body: EntityId, state: Uint8Array, other: Uint8Array): boolean {
  const motion = game.motion?.read(body) ?? [];
  restoreState(game, body, other);
  const otherMotion = game.motion?.read(body) ?? [];
  restoreState(game, body, state);
  return (
    agreeButForMotion(game, body, state, other) &&
    motion.every((value, i) => Math.abs(value - otherMotion[i]) <= TOLERANCE)
  );
}
