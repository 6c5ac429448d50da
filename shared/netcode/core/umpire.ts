/**
 * Stands between a hand-written game and a model. It names the game's mistakes, and it settles two bodies' claims on
 * one record in one frame in the same way under every model.
 *
 * The second of those claims may be sound, as a second bullet's is. Or the rules may have tested its condition before
 * the first took the coin. Only the rules can tell, so the umpire asks them again, with the records as they now are.
 */
import { sameBytes } from './bytes';
import { isBody, type EntityId } from './entities';
import type { Step } from './game';
import { restoreState, saveState } from './states';
import type { InnerGame } from './inner';
import { checkEntities, forbiddenWrite, forgottenMove, refusedSave, staleClaim, unlistedWrite } from './mistakes';
import type { Report } from './mistakes';
import { voiceOf } from './voices';

/** A mistake shows early, so all is checked until this many states have been, and then only a sample. */
const THOROUGH_STATES = 50_000;
const SAMPLED_CLAIMS = 64;

export interface UmpireOptions {
  report: Report;
  /** A body's state as the step began. */
  stateBefore(body: EntityId): Uint8Array;
  /** Whether it matters who writes a record, as it does on a relay. */
  hasVoices?: boolean;
  /** Checks every step and claim in full, and counts a stale condition as a mistake. */
  isStrict?: boolean;
}

interface Doubt {
  by: EntityId;
  key: string;
  /** The record that another body's claim had changed. */
  record: EntityId;
}

const keyOf = (by: EntityId, records: readonly EntityId[]): string => `${by} ${records}`;

export class Umpire {
  private readonly records: readonly EntityId[];
  private readonly checked = { inSteps: 0, inClaims: 0 };
  private steps = 0;
  private claims = 0;

  constructor(
    private readonly game: InnerGame,
    private readonly options: UmpireOptions,
  ) {
    checkEntities(game);
    this.records = game.entities.filter((entity) => !isBody(entity));
  }

  step(step: Step): void {
    const { game } = this;
    if (game.needsNoUmpire && !this.options.isStrict) return game.step(step);
    // A scope moves bodies from frame to frame, which would look like the game's doing.
    const watched = step.scope ? [] : this.watched();
    const before = watched.map((entity) => saveState(game, entity));
    const [moved, listed] = [new Set<EntityId>(), new Set<EntityId>()];
    const noteMove = (body: EntityId): void => {
      moved.add(body);
      step.moved(body);
    };
    let doubts = this.play({ ...step, moved: noteMove }, (_by, records) => {
      for (const record of records) listed.add(record);
      return true;
    });
    // A game with a locality cannot be stepped twice, so its second claim falls.
    while (doubts.length > 0 && !game.locality) doubts = this.askAgain(step, moved, doubts);

    watched.forEach((entity, i) => {
      const state = saveState(game, entity);
      this.checkValid(entity, state);
      if (sameBytes(state, before[i]) || (isBody(entity) ? moved : listed).has(entity)) return;
      this.options.report(isBody(entity) ? forgottenMove(entity) : unlistedWrite(entity));
    });
  }

  private watched(): readonly EntityId[] {
    const { entities } = this.game;
    this.checked.inSteps += entities.length;
    if (this.options.isStrict || this.checked.inSteps < THOROUGH_STATES) return entities;
    return [entities[this.steps++ % entities.length]];
  }

  /** Steps the game, and passes on the claims that count. Returns those that another body's claim got ahead of. */
  private play(step: Step, counts: (by: EntityId, records: readonly EntityId[]) => boolean): Doubt[] {
    const doubts: Doubt[] = [];
    const writers = new Map<EntityId, EntityId>();
    this.game.step({
      ...step,
      claim: (by, records, event, change) => {
        if (!counts(by, records)) return;
        const record = this.game.needsNoUmpire ? undefined : records.find((each) => (writers.get(each) ?? by) !== by);
        if (record !== undefined) return void doubts.push({ by, record, key: keyOf(by, records) });
        step.claim(by, records, event, () => {
          for (const written of this.carryOut(by, records, change)) writers.set(written, by);
        });
      },
    });
    return doubts;
  }

  /** Steps the bodies once more only to hear the claims, and then puts them back. */
  private askAgain(step: Step, moved: ReadonlySet<EntityId>, doubts: Doubt[]): Doubt[] {
    const { game, options } = this;
    const after = new Map([...moved].map((body) => [body, saveState(game, body)]));
    for (const body of moved) restoreState(game, body, options.stateBefore(body));
    const noteMove = (body: EntityId): void => void (after.has(body) || after.set(body, options.stateBefore(body)));
    const remaining = this.play({ ...step, moved: noteMove, affect: () => {}, emit: () => {} }, (by, records) => {
      const index = doubts.findIndex(({ key }) => key === keyOf(by, records));
      return index >= 0 && doubts.splice(index, 1).length > 0;
    });
    for (const [body, state] of after) restoreState(game, body, state);
    if (options.isStrict) for (const { by, record } of doubts) options.report(staleClaim(by, record));
    return remaining;
  }

  /** Returns the records that it wrote. */
  private carryOut(by: EntityId, records: readonly EntityId[], change: () => void): EntityId[] {
    const { game, options } = this;
    this.checked.inClaims += this.records.length;
    const isThorough =
      options.isStrict || this.checked.inClaims < THOROUGH_STATES || ++this.claims % SAMPLED_CLAIMS === 0;
    const watched = isThorough ? this.records : records;
    const before = watched.map((record) => saveState(game, record));
    change();
    return watched.filter((record, i) => {
      const state = saveState(game, record);
      if (sameBytes(state, before[i])) return false;
      this.checkValid(record, state);
      const forbidden = options.hasVoices ? forbiddenWrite(record, voiceOf(by, records)) : undefined;
      const mistake = records.includes(record) ? forbidden : unlistedWrite(record);
      if (mistake) options.report(mistake);
      return true;
    });
  }

  private checkValid(entity: EntityId, state: Uint8Array): void {
    if (!this.game.isValid(entity, state)) this.options.report(refusedSave(entity));
  }
}
