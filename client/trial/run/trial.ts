/** The page's side of a time trial on one course: the best time and its ghost, and what came of the last run. */
import type { Arena } from '../../../shared/game/arenas/arena';
import { courseFingerprint } from '../../../shared/game/arenas/fingerprint';
import { isBuiltIn, type ArenaRef } from '../../../shared/game/setup';
import { Replay } from '../../../shared/replay/replay';
import { runsIn } from '../../../shared/replay/runs';
import { explain } from '../../replay/explain';
import type { Session } from '../../ui/state/session';
import type { Shell } from '../../ui/state/shell';
import { Store } from '../../ui/state/store';
import { raceTimeText } from '../../ui/words';
import { ghostRunOf, rivals, type GhostRun } from '../ghosts/ghost-run';
import { medalFor } from '../medals';
import { bestOn, outdatedOn, recordBook } from '../records/record-book';
import { timeOf, type Best, type Ground } from '../records/record-store';

export interface Result {
  round: number;
  frames: number;
  /** The best time until this run. */
  beforeFrames?: number;
  replay: Replay;
  /** Why it is not stored. */
  problem?: string;
}

/** A player's course is filed by its geometry alone, so its times outlast a new name, theme or medal times. */
function groundOf(course: ArenaRef, arena: Arena): Ground {
  const fingerprint = courseFingerprint(arena);
  return { course: isBuiltIn(course) ? course : `own-${fingerprint}`, fingerprint };
}

export class Trial {
  private static readonly ofSession = new WeakMap<Session, Trial>();
  readonly best = new Store<Best | undefined>(undefined);
  readonly ownGhost = new Store<GhostRun | undefined>(undefined);
  readonly result = new Store<Result | undefined>(undefined);
  /** That of the ghost, to save or watch. */
  bestReplay?: Replay;
  private ground?: Ground;

  /** It lives as long as its session, whatever covers the screen meanwhile. */
  static of(shell: Shell, session: Session): Trial {
    if (!this.ofSession.has(session)) this.ofSession.set(session, new Trial(shell, session, session.trialCourse!));
    return this.ofSession.get(session)!;
  }

  private constructor(
    private readonly shell: Shell,
    private readonly session: Session,
    readonly course: ArenaRef,
  ) {
    session.ghostsIn = (view) =>
      [this.ownGhost.value, rivals.value[course]].flatMap((ghost) => ghost?.poseIn(view) ?? []);
    session.view.watch(() => !this.ground && session.arena && void this.lookUp(session.arena));
    session.replay.watch((run) => run && void this.finish(run.round, new Replay(run.file, session.arena)));
  }

  private async lookUp(arena: Arena): Promise<void> {
    const ground = (this.ground = groundOf(this.course, arena));
    const { bests, problem } = await recordBook.read();
    const [best, outdated] = [bestOn(ground, bests), outdatedOn(ground, bests)];
    if (problem) this.shell.notify(problem);
    else if (outdated && !best) {
      const time = raceTimeText(timeOf(outdated));
      this.shell.notify(`This course has changed since your ${time}, so that time is kept but not compared.`);
    }
    if (best && this.takeIfBest(best)) await this.fetchGhost(ground);
  }

  private async fetchGhost(ground: Ground): Promise<void> {
    const { value: wanted } = this.best;
    const file = await recordBook.ghostOn(ground);
    try {
      if (file && this.best.value === wanted) this.haunt(new Replay(file, this.session.arena));
    } catch (error) {
      this.shell.notify(explain(error, 'The ghost of your best run'));
    }
  }

  /** The result shows at once, and is put right if the store knows better. */
  private async finish(round: number, replay: Replay): Promise<void> {
    const ground = groundOf(this.course, replay.arena);
    const run = { ...ground, splits: runsIn(replay)[0].splits, setAtMs: Date.now() };
    const known = this.best.value && timeOf(this.best.value);
    const result = { round, frames: timeOf(run), beforeFrames: known, replay };
    this.result.set(result);
    if (this.takeIfBest(run)) {
      const medal = medalFor(this.course, result.frames);
      this.shell.sound.ui(medal && medal !== medalFor(this.course, known) ? medal : 'best');
      // Reading a ghost out of a replay takes a moment, which the result should not wait for.
      requestAnimationFrame(() => setTimeout(() => this.best.value === run && this.haunt(replay)));
    }

    const { before, problem } = await recordBook.enter(run, replay.file);
    if (this.result.value === result)
      this.result.set({ ...result, beforeFrames: before ? timeOf(before) : known, problem });
    if (before && this.takeIfBest(before)) await this.fetchGhost(ground);
  }

  private takeIfBest(best: Best): boolean {
    const isBest = !this.best.value || timeOf(best) < timeOf(this.best.value);
    if (isBest) this.best.set(best);
    return isBest;
  }

  private haunt(replay: Replay): void {
    const run = runsIn(replay).at(0);
    this.bestReplay = replay;
    this.ownGhost.set(run && ghostRunOf(replay, run, 'Your best'));
  }
}
