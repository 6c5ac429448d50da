/** The race courses. This folder is loaded on demand, all but `titles.ts`. */
import type { ArenaId } from '../../setup';
import type { CourseLayout } from '../lines';
import { assemble, startTrack } from './assemble';
import { ballpit } from './ballpit';
import { crater } from './crater';
import { foundry } from './foundry';
import { glacier } from './glacier';
import { meadow } from './meadow';
import { skyway } from './skyway';
import { COURSE_TITLES } from './titles';
import type { Track } from './track';

const PLANS: Record<ArenaId, (track: Track) => void> = { meadow, ballpit, crater, glacier, foundry, skyway };

/** All but its finish. */
export function layCourse(id: ArenaId): Track {
  const track = startTrack();
  PLANS[id](track);
  return track;
}

export function buildCourse(id: ArenaId): CourseLayout {
  const { name, blurb } = COURSE_TITLES[id];
  return assemble(layCourse(id), { id, name, blurb });
}
