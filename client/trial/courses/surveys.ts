/**
 * What the time trial's menus need of a course's geometry: its line for a map, and its fingerprint. A course takes a
 * moment to build, so they are built one to a task, and only these small parts are kept.
 */
import { useEffect, useState } from 'preact/hooks';
import type { Course } from '../../../shared/game/arenas/course';
import { buildCourse } from '../../../shared/game/arenas/courses';
import { courseFingerprint } from '../../../shared/game/arenas/fingerprint';
import type { ArenaId } from '../../../shared/game/setup';

export interface Survey extends Course {
  fingerprint: string;
}

const surveys = new Map<ArenaId, Survey>();

export function surveyOf(id: ArenaId): Survey {
  if (!surveys.has(id)) {
    const layout = buildCourse(id);
    surveys.set(id, { ...layout.course!, fingerprint: courseFingerprint(layout) });
  }
  return surveys.get(id)!;
}

/** Undefined until its turn has come. */
export function useSurvey(id: ArenaId): Survey | undefined {
  const [, setSurvey] = useState<Survey>();
  useEffect(() => {
    const timer = setTimeout(() => setSurvey(surveyOf(id)));
    return () => clearTimeout(timer);
  }, [id]);
  return surveys.get(id);
}
