/** The courses, from gentle to hard, each with its map, its medals and the player's best time. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { arenaFor } from '../../../shared/game/arenas';
import type { Arena } from '../../../shared/game/arenas/arena';
import { COURSE_TITLES } from '../../../shared/game/arenas/courses/titles';
import { courseFingerprint } from '../../../shared/game/arenas/fingerprint';
import { arenasFor, type ArenaId } from '../../../shared/game/setup';
import { difficultyText } from '../../ui/room/venue-words';
import { useShell } from '../../ui/state/shell';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { raceTimeText } from '../../ui/words';
import { GhostFileButton } from '../ghosts/ghost-file';
import { medalFor, MedalTimes } from '../medals';
import { bestOn, outdatedOn, recordBook, type Records } from '../records/record-book';
import { timeOf, type Best } from '../records/record-store';
import { CourseMap } from './course-map';

/** A course takes a moment to build, so each is built in a task of its own, once the list is showing. */
function useLayout(course: ArenaId): Arena | undefined {
  const [layout, setLayout] = useState<Arena>();
  useEffect(() => {
    const timer = setTimeout(() => setLayout(arenaFor(course, 'race')));
    return () => clearTimeout(timer);
  }, [course]);
  return layout;
}

function CourseCard({ course, bests }: { course: ArenaId; bests?: Best[] }): VNode {
  const shell = useShell();
  const { name, blurb, difficulty } = COURSE_TITLES[course];
  const layout = useLayout(course);
  const ground = layout && { course, fingerprint: courseFingerprint(layout) };
  const best = ground && bests && bestOn(ground, bests);
  const outdated = ground && bests && outdatedOn(ground, bests);
  const frames = best && timeOf(best);
  return (
    <li>
      <button
        type="button"
        class="course-card"
        autofocus={course === shell.session.value.trialCourse}
        onClick={() => shell.playTrial(course)}
      >
        <span class="course-name">
          <b>{name}</b>{' '}
          <span class={`course-level level-${difficulty}`}>{difficultyText({ mode: 'race', arena: course })}</span>{' '}
        </span>
        <CourseMap id={course} course={layout?.course} />
        {ground && bests && (
          <span class={`course-best ${medalFor(course, frames) ?? ''}`}>
            {frames === undefined ? 'No time yet' : `Best ${raceTimeText(frames)}`}{' '}
          </span>
        )}
        <small class="course-blurb">{blurb} </small>
        {outdated && (
          <small class="outdated">
            Your {raceTimeText(timeOf(outdated))} is kept, but not compared: the course has changed since.{' '}
          </small>
        )}
        <MedalTimes course={course} frames={frames} />
      </button>
    </li>
  );
}

export function CourseList(): VNode {
  const shell = useShell();
  const [records, setRecords] = useState<Records>();
  useEffect(() => {
    const read = (): void => void recordBook.read().then(setRecords);
    read();
    // Another tab may have set a time meanwhile.
    window.addEventListener('focus', read);
    return () => window.removeEventListener('focus', read);
  }, []);
  return (
    <Dialog title="Time trial" width="wide">
      {records?.problem && (
        <p class="trial-problem" role="alert">
          {records.problem}
        </p>
      )}
      <ul class="course-list" aria-label="Courses">
        {arenasFor('race').map((course) => (
          <CourseCard key={course} course={course} bests={records?.bests} />
        ))}
      </ul>
      <div class="row">
        <p class="note grow">Got a friend’s .marble file of a race? Open it, or drop it here, and race their ghost.</p>
        <GhostFileButton />
      </div>
      <div class="row">
        <p class="note grow">A course that you or a friend built has a time trial too.</p>
        <Button icon="folder" onClick={() => shell.openDialog('arenas')}>
          More courses
        </Button>
      </div>
    </Dialog>
  );
}
