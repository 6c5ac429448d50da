/** Which racer of a replay is to be the ghost, or why none can. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { arenaFor } from '../../../shared/game/arenas';
import { courseFingerprint, type Raced } from '../../../shared/game/arenas/fingerprint';
import { isArenaHash, isBuiltIn, type ArenaRef } from '../../../shared/game/setup';
import type { Replay } from '../../../shared/replay/replay';
import { runsIn, type Run } from '../../../shared/replay/runs';
import { baseUrl } from '../../net/host-api';
import { explain } from '../../replay/explain';
import { venueTitle } from '../../ui/room/venue-words';
import { useShell } from '../../ui/state/shell';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { Icon } from '../../ui/widgets/icon';
import { Marble, Name } from '../../ui/widgets/player';
import { raceTimeText } from '../../ui/words';
import { timeOf } from '../records/record-store';
import { ghostRunOf, rivals } from './ghost-run';

interface Offer {
  course: ArenaRef;
  runs: Run[];
  isComparable: boolean;
}

/** A player's course is named by its content, so it is always as it was. */
const todaysCourse = ({ arena }: Replay): Raced => (isBuiltIn(arena.id) ? arenaFor(arena.id, 'race') : arena);

/** A sentence, if there is nobody to race. */
function offerIn(replay: Replay): Offer | string {
  const { arena, header } = replay;
  if (header.mode !== 'race' || header.warmUp) return 'This replay is not of a race, so it has no ghost.';
  const course = arena.id;
  if (!isBuiltIn(course) && !isArenaHash(course))
    return `This version of the game does not have the course “${arena.name}”. You can still watch the replay.`;
  const runs = runsIn(replay);
  if (runs.length === 0) return 'Nobody races in this replay.';
  return { course, runs, isComparable: courseFingerprint(arena) === courseFingerprint(todaysCourse(replay)) };
}

function Racers({ replay, offer: { course, runs, isComparable } }: { replay: Replay; offer: Offer }): VNode {
  const shell = useShell();
  const { solo, room } = shell.session.value;
  async function race(run: Run): Promise<void> {
    try {
      if (!isBuiltIn(course) && !(await (await import('../../arenas/find')).findArena(course, baseUrl()))) {
        return shell.notify(`To race on “${replay.arena.name}” you need its .arena file, just as it was then.`);
      }
      const ghost = ghostRunOf(replay, run, run.player.name, todaysCourse(replay));
      rivals.set({ ...rivals.value, [course]: { ...ghost, isComparable } });
      shell.playTrial(course);
    } catch (error) {
      shell.notify(explain(error, 'That replay'));
    }
  }
  return (
    <>
      <p>
        Whom will you race on{' '}
        <b>{isBuiltIn(course) ? venueTitle({ mode: 'race', arena: course }).name : replay.arena.name}</b>?
        {!solo && <small>A time trial is played alone, so you will leave the room.</small>}
        {solo && room.value?.cup && <small>This ends your cup.</small>}
      </p>
      {!isComparable && (
        <p class="trial-problem" role="alert">
          The course had another shape when this was recorded. The ghost will roll the way it did then, and times will
          not be compared.
        </p>
      )}
      <ul class="list ghost-list" aria-label="Racers">
        {runs.map((run) => (
          <li key={run.player.id}>
            <Marble design={run.player.design} />
            <span class="grow row">
              <Name of={run.player} />
            </span>
            {run.hasFinished ? raceTimeText(timeOf(run)) : <small>Did not finish</small>}
            <Button tone="sunny" size="small" label={`Race ${run.player.name}`} onClick={() => race(run)}>
              Race
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}

export function GhostChoice(): VNode | null {
  const replay = useStore(useShell().ghostSource);
  const offer = useMemo(() => {
    try {
      return replay && offerIn(replay);
    } catch (error) {
      return explain(error, 'That replay');
    }
  }, [replay]);
  if (!replay || !offer) return null;
  return (
    <Dialog title="Race a ghost">
      {typeof offer === 'string' ? (
        <div class="message">
          <Icon name="ghost" />
          <p role="alert">{offer}</p>
        </div>
      ) : (
        <Racers replay={replay} offer={offer} />
      )}
    </Dialog>
  );
}
