/**
 * A client's claims and commits, by frame. A claim goes through three stages:
 *  - **predicted**: the rules made it, for anybody at all. A rollback drops it, and the rules think again.
 *  - **stated**: its frame closed, it is this client's to speak, and it went to the relay. A rollback replays it.
 *  - **committed**: the relay decided its frame. A rollback replays the relay's word in place of all the rest.
 *
 * Where the physics is exact, each stage only confirms the one before, and none costs a rollback.
 */
import { NO_BYTES, sameBytes } from '../../core/bytes';
import { MAX_RECORDS_PER_CLAIM, nameOf, type EntityId } from '../../core/entities';
import type { Game, GameEvent, TimedEvent } from '../../core/game';
import type { History } from '../../core/history';
import { restoreState, saveState, type InitialStates } from '../../core/states';
import { modified, type Modifier } from '../../core/modifiers';
import type { Commit, Write } from '../../core/net-server';
import type { Claim, ClaimPart } from '../messages';
import { hasVoice, VOICE_COUNT, voiceOf, type VoiceMask } from '../../core/voices';
import { Bases } from './bases';
import type { AffectionGraph } from './graph';

/** One frame's entries. */
class Page {
  /** What the game was given when the frame was last simulated. */
  carriedOut: { claim: Claim; writes: Write[] }[] = [];
  readonly stated: Claim[] = [];
  readonly commits: Commit[] = [];
  readonly hostWrites: Commit[] = [];
}

export interface Verdict {
  /** The first frame that was predicted wrongly, or Infinity. */
  changedFrom: number;
  events: TimedEvent[];
  /** How many of this client's own claims the relay refused. */
  refused: number;
}

const NO_WRITES: readonly Write[] = [];

const writesOf = (claim: Claim): ClaimPart[] => claim.parts.filter(({ state }) => state.length > 0);

function cameTrue(expected: readonly Write[], { writes }: Commit): boolean {
  const isSame = ({ record, state }: Write, i: number): boolean =>
    record === writes[i].record && sameBytes(state, writes[i].state);
  return expected.length === writes.length && expected.every(isSame);
}

/** What a modifier comes to depends on the others', so any write of its record will do. */
function wasAccepted(claim: Claim, commit: Commit): boolean {
  const modifying = claim.parts.find(({ modifiers }) => modifiers);
  return modifying ? commit.writes[0]?.record === modifying.record : cameTrue(writesOf(claim), commit);
}

export class Ledger {
  private readonly bases: Bases;
  private readonly pages = new Map<number, Page>();
  private readonly spokenThrough = new Array<number>(VOICE_COUNT).fill(0);

  constructor(
    private readonly game: Game,
    private readonly initial: InitialStates,
    private readonly history: History,
    private readonly graph: AffectionGraph,
    public decided: number,
  ) {
    this.bases = new Bases(game, initial, history);
  }

  /** Takes a call of `claim` by the rules. Returns whether it was carried out. */
  predict(
    frame: number,
    by: EntityId,
    records: readonly EntityId[],
    event: GameEvent | undefined,
    change: () => void,
    modifiers?: readonly Modifier[],
  ): boolean {
    if (records.length > MAX_RECORDS_PER_CLAIM) {
      throw new RangeError(
        `${nameOf(by)} made a claim that lists ${records.length} records, and the limit is ${MAX_RECORDS_PER_CLAIM}`,
      );
    }
    const voice = voiceOf(by, records);
    if (frame <= Math.max(this.decided, this.spokenThrough[voice])) return false;
    const { carriedOut } = this.page(frame);
    const listed = [...new Set([...records, ...this.undecidedCausesOf(by)])].slice(0, MAX_RECORDS_PER_CLAIM);
    const before = listed.map((record) => saveState(this.game, record));
    change();
    const writes: Write[] = [];
    const parts = listed.map((record, i): ClaimPart => {
      const state = saveState(this.game, record);
      const isModified = modifiers !== undefined && i === 0;
      const isWritten = isModified || !sameBytes(state, before[i]);
      if (isWritten) writes.push({ record, state });
      if (isModified) return { record, base: 0, state: this.initial.get(record)!, modifiers };
      return { record, base: this.bases.of(record, before[i]), state: isWritten ? state : NO_BYTES };
    });
    for (const { record } of writes) this.history.record(record, frame);
    carriedOut.push({ claim: { type: 'claim', frame, order: carriedOut.length, voice, parts, event }, writes });
    return true;
  }

  /** Gives the game the frame's writes that do not come from the rules. */
  apply(frame: number): void {
    const page = this.pages.get(frame);
    if (!page) return;
    if (frame <= this.decided) for (const { writes } of page.commits) this.write(writes, frame);
    else for (const claim of page.stated) this.replay(claim, page);
    for (const { writes } of page.hostWrites) this.write(writes, frame);
  }

  /** Gives the game the host's writes of some frames, all as those of the last. */
  applyHostWrites(after: number, through: number): void {
    for (const [, { hostWrites }] of this.pagesWithin(after, through)) {
      for (const { writes } of hostWrites) this.write(writes, through);
    }
  }

  /** All that the game was given on a frame that has just been simulated. */
  writesOn(frame: number): readonly Write[] {
    const page = this.pages.get(frame);
    if (!page) return NO_WRITES;
    return [...(frame <= this.decided ? page.commits : page.carriedOut), ...page.hostWrites].flatMap(
      ({ writes }) => writes,
    );
  }

  /** Gives the game states from outside the rules, as those of a frame. */
  write(writes: Commit['writes'], frame: number): void {
    for (const { record, state } of writes) {
      restoreState(this.game, record, state);
      this.history.record(record, frame);
      this.bases.noteGiven(record, frame, state);
    }
  }

  rewind(frame: number): void {
    for (const [number, page] of this.pages) if (number > frame) page.carriedOut = [];
  }

  /** Returns these voices' claims up to a closed frame, but for those that it has returned before. */
  state(voices: VoiceMask, through: number): Claim[] {
    const claims: Claim[] = [];
    for (const [frame, page] of this.pagesWithin(this.decided, through)) {
      for (const { claim } of page.carriedOut) {
        if (!hasVoice(voices, claim.voice) || frame <= this.spokenThrough[claim.voice]) continue;
        page.stated.push(claim);
        claims.push(claim);
      }
    }
    for (let voice = 0; voice < VOICE_COUNT; voice++) if (hasVoice(voices, voice)) this.spokenThrough[voice] = through;
    return claims;
  }

  /** Files a commit whose states are all sound. */
  file(commit: Commit, isHosts: boolean): void {
    this.page(commit.frame)[isHosts ? 'hostWrites' : 'commits'].push(commit);
  }

  /** Every commit up to this frame has been filed. */
  decide(through: number): Verdict {
    const verdict: Verdict = { changedFrom: Infinity, events: [], refused: 0 };
    for (const [frame, { carriedOut, stated, commits }] of this.pagesWithin(this.decided, through)) {
      const wasRight =
        carriedOut.length === commits.length && carriedOut.every(({ writes }, i) => cameTrue(writes, commits[i]));
      if (!wasRight) verdict.changedFrom = Math.min(verdict.changedFrom, frame);
      verdict.refused += stated.filter((claim) => !commits.some((commit) => wasAccepted(claim, commit))).length;
      verdict.events.push(...this.eventsOf(frame));
    }
    this.decided = through;
    return verdict;
  }

  /** Those of a decided frame. */
  eventsOf(frame: number): TimedEvent[] {
    return this.pages.get(frame)?.commits.flatMap(({ event }) => (event ? { ...event, frame } : [])) ?? [];
  }

  forgetThrough(frame: number): void {
    this.bases.forgetThrough(frame);
    for (const number of this.pages.keys()) if (number <= frame) this.pages.delete(number);
  }

  /** The records that may yet turn out differently, and that have moved a body. A gem reached on a boost falls with it. */
  private undecidedCausesOf(body: EntityId): EntityId[] {
    return this.graph
      .recordsUpstreamOf(body, this.decided)
      .filter((record) => this.history.lastChange(record) > this.decided);
  }

  /** A stated claim that no longer fits is left out, as the relay will leave it out. */
  private replay(claim: Claim, page: Page): void {
    if (!claim.parts.every(({ record, base, modifiers }) => modifiers || base === this.bases.of(record))) return;
    const writes = writesOf(claim).map(({ record, state, modifiers }) => ({
      record,
      state: modifiers ? modified(saveState(this.game, record), modifiers) : state,
    }));
    this.write(writes, claim.frame);
    page.carriedOut.push({ claim, writes });
  }

  private pagesWithin(after: number, through: number): [number, Page][] {
    return [...this.pages].filter(([frame]) => frame > after && frame <= through).sort(([a], [b]) => a - b);
  }

  private page(frame: number): Page {
    let page = this.pages.get(frame);
    if (!page) this.pages.set(frame, (page = new Page()));
    return page;
  }
}
