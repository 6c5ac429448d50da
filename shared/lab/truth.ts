/** The true state of a match at the server's present moment, for drawing as a ghost. */
import { MarbleGame } from '../game/marble-game';
import type { WorldView } from '../game/view';
import { connectedPair } from '../netcode/core/connection';
import { restoreState } from '../netcode/core/states';
import type { NetServer } from '../netcode/core/net-server';
import type { Stepper } from '../netcode/core/stepper';
import { PlaySession } from '../play/session';

export type Truth = () => WorldView;

/** An authoritative server runs the game, so its state only has to be read. */
export function truthOfServer(server: NetServer): Truth {
  const game = new MarbleGame();
  const restored: (Uint8Array | undefined)[] = [];
  return () => {
    for (const entity of game.entities) {
      const state = server.trueState(entity);
      if (state && state !== restored[entity] && game.isValid(entity, state)) restoreState(game, entity, state);
      restored[entity] = state;
    }
    return game.view(server.frame);
  };
}

/**
 * A relay holds only the owners' reports, each from its own moment in the past. What they add up to at present is
 * what a spectator sees over a perfect link. Call this once the players have joined, or the relay would hand the
 * spectator their duties, for having the best link.
 */
export function truthOfRelay(relay: NetServer, stepper: Stepper): Truth {
  const [relayEnd, connection] = connectedPair();
  const spectator = new PlaySession({ connection });
  relay.join(relayEnd);
  stepper.add((nowMs) => spectator.update(nowMs));
  return () => spectator.view();
}
