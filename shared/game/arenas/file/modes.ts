/** Which modes a document has the parts for. It builds nothing, so a relay may ask. */
import { type Mode, MODES } from '../../setup';
import { type ArenaDoc, type Kind, partsOf } from './doc';

export interface Modes {
  playable: Mode[];
  /** For each of the others, what it needs, such as "a start and a gem site". */
  lacks: Partial<Record<Mode, string>>;
}

/** An arena was most likely made for the first of these that it has the parts for. */
export const LIKELIEST_FIRST: readonly Mode[] = ['race', 'ball', 'hunt', 'sumo'];

const GROUND: Kind[] = ['floor', 'disc', 'ramp', 'bowl', 'model', 'track', 'link', 'funnel'];

export function modesOf(doc: Pick<ArenaDoc, 'parts'>): Modes {
  const has = (kind: Kind): boolean => doc.parts.some((part) => part.kind === kind);
  const teams = new Set(partsOf(doc, 'goal').map(({ team }) => team));
  const own: Record<Mode, string | false> = {
    hunt: !has('gems') && 'a gem site',
    sumo: false,
    ball: teams.size < 2 && 'a goal for each team',
    race: !has('checkpoint') && 'a checkpoint to finish at',
  };
  const lacks: Modes['lacks'] = {};
  for (const mode of MODES) {
    const needs = [!GROUND.some(has) && 'a floor', !has('start') && 'a start', own[mode]].filter(Boolean);
    if (needs.length > 0) lacks[mode] = needs.join(', ').replace(/, ([^,]*)$/, ' and $1');
  }
  return { playable: MODES.filter((mode) => !lacks[mode]), lacks };
}
