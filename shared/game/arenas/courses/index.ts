/** The race courses. This folder is loaded on demand, all but `titles.ts`. */
import type { ArenaId } from '../../setup';
import type { CourseLayout } from '../lines';
import { assemble, startTrack } from './assemble';
import { meadow } from './meadow';
import { COURSE_TITLES } from './titles';
import type { Track } from './track';

const PLANS: Record<ArenaId, (track: Track) => void> = {
  meadow,
  ballpit: meadow,
  crater: meadow,
  glacier: meadow,
  foundry: meadow,
  skyway: meadow,
};

export function buildCourse(id: ArenaId): CourseLayout {
  const { name, blurb } = COURSE_TITLES[id];
  const track = startTrack();
  PLANS[id](track);
  return assemble(track, { id, name, blurb });
}
