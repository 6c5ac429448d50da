/** How the marble game's corrections are eased. */
import type { MarbleGame } from '../game/marble-game';
import type { Vec3 } from '../game/view';
import type { EntityId } from '../netcode/core/entities';
import { Easing, type Places } from '../netcode/view/easing';

/** An offset halves in 35 ms. */
const FADE_PER_FRAME = 0.85;
const MAX_EASED_METRES = 5;

type Posed = Pick<MarbleGame, 'bodies' | 'pose'>;

export class MarbleEasing extends Easing {
  constructor(private readonly game: Posed) {
    super(placesIn(game), { fade: FADE_PER_FRAME, maxDistance: MAX_EASED_METRES });
  }

  drawnPosition(body: EntityId): Vec3 | undefined {
    const offset = this.offset(body);
    const pose = this.game.pose(body);
    if (!pose) return undefined;
    const { x, y, z } = pose.position;
    return offset ? [x + offset[0], y + offset[1], z + offset[2]] : [x, y, z];
  }
}

function placesIn(game: Posed): Places {
  const place = { values: new Float64Array(3), life: 0 };
  return {
    get bodies() {
      return game.bodies;
    },
    place(body) {
      const pose = game.pose(body);
      if (!pose) return undefined;
      place.values[0] = pose.position.x;
      place.values[1] = pose.position.y;
      place.values[2] = pose.position.z;
      place.life = pose.life;
      return place;
    },
  };
}
