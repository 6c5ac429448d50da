/** How the library's observers compare marbles and balls: by their positions, within a centimetre. */
import { MarbleGame } from '../game/marble-game';
import type { Comparison } from '../netcode/check/agreement';
import type { Lens } from '../netcode/check/one-history';
import type { EntityId } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { SimPlayer } from './player';
import { distance, toVec3 } from './track';

const TOLERANCE_METRES = 0.01;

/** A picture has the id and the position of each body that is present. */
export const byPosition: Lens<MarbleGame> = {
  picture(game) {
    const picture = new Float32Array(4 * game.bodies.length);
    game.bodies.forEach((body, i) => {
      const { x, y, z } = game.pose(body)!.position;
      picture[4 * i] = body;
      picture[4 * i + 1] = x;
      picture[4 * i + 2] = y;
      picture[4 * i + 3] = z;
    });
    return picture;
  },

  difference(game, picture) {
    for (let at = 0; at < picture.length; at += 4) {
      const position = game.pose(picture[at])?.position;
      if (!position) return `lacks body ${picture[at]}`;
      const [dx, dy, dz] = [position.x - picture[at + 1], position.y - picture[at + 2], position.z - picture[at + 3]];
      const metres = Math.sqrt(dx * dx + dy * dy + dz * dz);
      // Half of it, so that any two clients are within all of it.
      if (!(metres <= TOLERANCE_METRES / 2)) return `has body ${picture[at]} ${metres.toFixed(3)} m from one machine's`;
    }
    return undefined;
  },
};

export function atRest(players: readonly SimPlayer[], game = new MarbleGame()): Comparison<MarbleGame> {
  return {
    game,
    patienceSeconds: 20,
    bodies: (truth) => truth.bodies,
    bodyDifference: (truth, body, isAtRest) =>
      isAtRest ? restingDifference(players, truth, body) : movingDifference(players, body),
    hasJustMoved: (body) =>
      players.some(({ game, settled, settledFrame }) => {
        const [pose, before] = [game.pose(body), settled.get(body, settledFrame - FRAMES_PER_SECOND / 2)];
        return pose && before && distance(before, toVec3(pose.position)) > 0;
      }),
  };
}

function restingDifference(players: readonly SimPlayer[], truth: MarbleGame, body: EntityId): string | undefined {
  const pose = truth.pose(body);
  for (const { seat, session } of players) {
    const drawn = session.easing.drawnPosition(body);
    const metres = pose && drawn ? distance(drawn, toVec3(pose.position)) : Infinity;
    if (!(metres <= TOLERANCE_METRES)) return `player ${seat} has it ${metres.toFixed(3)} m from the server's`;
  }
  return undefined;
}

/** Clients are on different frames, so a moving body is compared on the last frame that all of them have settled. */
function movingDifference(players: readonly SimPlayer[], body: EntityId): string | undefined {
  const frame = Math.min(...players.map(({ settledFrame }) => settledFrame));
  const [first, ...others] = players.map(({ settled }) => settled.get(body, frame));
  const metres = Math.max(0, ...others.map((other) => (first && other ? distance(first, other) : Infinity)));
  return metres <= TOLERANCE_METRES ? undefined : `players have it ${metres.toFixed(3)} m apart on frame ${frame}`;
}
