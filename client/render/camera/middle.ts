import type { Arena } from '../../../shared/game/arenas/arena';
import type { Vec3 } from '../../../shared/game/view';

/** Where play is, with no marble to go by. A built-in arena lies round the origin, and a player's may be anywhere. */
export const middleOf = ({ theme, starts }: Arena): Vec3 => (theme ? starts[0].position : [0, 0, 0]);
