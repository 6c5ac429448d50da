/** Every arena has a layout for every mode. Each is built once, on first use. Nothing here pulls in physics. */
import type { ArenaId, Mode } from '../setup';
import type { Layout } from './arena';
import * as ballpit from './ballpit';
import { ArenaBuilder } from './builder';
import * as crater from './crater';
import * as foundry from './foundry';
import * as glacier from './glacier';
import * as meadow from './meadow';

const ARENAS: Record<ArenaId, { name: string; blurb: string; plans: Record<Mode, (arena: ArenaBuilder) => void> }> = {
  meadow: { name: 'Meadow', blurb: 'A bright garden of lawns, hedges and ramps.', plans: meadow },
  crater: { name: 'Crater', blurb: 'Bowls draw you in, and bumpers throw you out.', plans: crater },
  glacier: { name: 'Glacier', blurb: 'A frozen lake: start braking early.', plans: glacier },
  foundry: { name: 'Foundry', blurb: 'Launch pads and moving platforms over a long drop.', plans: foundry },
  ballpit: { name: 'Ball Pit', blurb: 'A thousand balls to plough through.', plans: ballpit },
};

const built: Partial<Record<ArenaId, Partial<Record<Mode, Layout>>>> = {};

/** For menus, which need not wait for an arena to be built. */
export const titleOf = (id: ArenaId): Pick<Layout, 'name' | 'blurb'> => ARENAS[id];

/** Returns the same object on every call. */
export function arenaFor(id: ArenaId, mode: Mode): Layout {
  return ((built[id] ??= {})[mode] ??= build(id, mode));
}

function build(id: ArenaId, mode: Mode): Layout {
  const { name, blurb, plans } = ARENAS[id];
  const builder = new ArenaBuilder();
  plans[mode](builder);
  return builder.finish({ id, name, blurb });
}
