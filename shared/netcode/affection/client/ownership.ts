/**
 * Which bodies this client reports, and which of their states.
 *
 * It owns the avatars of its seats, and for a short while whatever they have affected. If it is the steward, it also
 * looks after the bodies that nobody owns. It says nothing of the rest, so no state echoes back and forth.
 *
 * Everybody simulates from the same inputs, and so nearly always has the same states already. While the digests show
 * that, none of this is needed. Otherwise states are reported a few times a second, and at once when something about
 * them is news or a report was lost.
 */
import { hasSeat, isAvatar, isBody, MAX_SEATS, type EntityId, type SeatMask } from '../../core/entities';
import type { Game } from '../../core/game';
import { SEND_PERIOD_FRAMES } from '../../core/timing';
import type { BodyUpdate, Duties } from '../messages';
import { CARETAKING_PERIOD_FRAMES, MIN_LEASE_FRAMES, OWN_AFTER_TOUCH_FRAMES, REPORT_PERIOD_FRAMES } from '../tuning';
import type { Timeline } from './timeline';

/** In bodies that have ever moved. */
const SMALL_WORLD = 8;
const AVATARS = Array.from({ length: MAX_SEATS }, (_, seat) => seat);

/** The last that was said of one body. */
interface Report {
  version: number;
  update?: BodyUpdate;
  /** From the first report that claims it until one that lets it go has arrived. */
  isOwned: boolean;
  /** It was lost, or went out under a version that has since been raised. */
  failed: boolean;
}

interface Due extends Pick<BodyUpdate, 'body' | 'frame' | 'touchFrame'> {
  need: 'prompt' | 'routine';
}

export class Ownership {
  duties: Duties = {
    seats: 0,
    voices: 0,
    steward: false,
    unattended: 0,
    stewardSeats: 0,
    agreement: 'agreed',
    isWatched: false,
    wantsCheckpoint: false,
  };
  private readonly reports: (Report | undefined)[] = [];
  /** The closed frame when the graph was last looked at. The first look takes in the touch that began a dispute. */
  private surveyedFrame = -Infinity;

  constructor(
    private readonly timeline: Timeline,
    private readonly game: Pick<Game, 'isChallengeable'>,
  ) {}

  get isReporting(): boolean {
    return this.duties.agreement !== 'agreed' || this.duties.isWatched;
  }

  /** Whose each body would be if they were being reported: the client's whose avatar touched it last. */
  wouldOwn(): Map<EntityId, SeatMask> {
    const { graph, history, frame } = this.timeline;
    const avatars = history.bodies.filter(isAvatar);
    const touches = avatars.flatMap((seat) =>
      [...graph.touchedBy(1 << seat, frame - 2 * OWN_AFTER_TOUCH_FRAMES, frame)].map(([body, { last }]) => ({
        body,
        last,
        seat,
      })),
    );
    const inTurn = [...touches.sort((a, b) => a.last - b.last), ...avatars.map((seat) => ({ body: seat, seat }))];
    const { seats, stewardSeats } = this.duties;
    const seatsWith = (seat: number): SeatMask =>
      [seats, stewardSeats].find((mask) => hasSeat(mask, seat)) ?? 1 << seat;
    return new Map(inTurn.map(({ body, seat }) => [body, seatsWith(seat)]));
  }

  /** Returns whether the version is news. */
  learnVersion(body: EntityId, version: number): boolean {
    const report = this.of(body);
    if (version <= report.version) return false;
    report.version = version;
    report.failed = this.owns(body) || report.isOwned;
    return true;
  }

  owns(body: EntityId): boolean {
    return isAvatar(body) ? hasSeat(this.duties.seats, body) : this.isReporting && this.of(body).isOwned;
  }

  /** The updates that are due: those that have waited longest first, so that none starves. */
  *dueUpdates(closed: number): Generator<BodyUpdate> {
    if (!this.isReporting) return yield* this.quietUpdates();
    const { graph, history, ledger } = this.timeline;
    const { seats } = this.duties;
    const touched = graph.touchedBy(seats, Math.min(this.surveyedFrame, closed - OWN_AFTER_TOUCH_FRAMES), closed);
    const isUndecided = (entity: EntityId): boolean => !isBody(entity) && history.lastChange(entity) > ledger.decided;
    const unsure = graph.downstreamOf(isUndecided, ledger.decided, closed);
    this.surveyedFrame = closed;

    const due: Due[] = [];
    const { bodies } = history;
    for (const body of bodies) {
      // What a claim has caused is held back until the claim is decided, or a boost that was never won could spread.
      const frame = (unsure.get(body)?.first ?? closed + 1) - 1;
      const touch = hasSeat(seats, body) ? undefined : touched.get(body);
      const touchFrame = touch && touch.first <= frame ? Math.min(touch.last, frame) : undefined;
      const need = this.needOf(body, frame, touchFrame);
      if (need && frame >= this.timeline.settledFrame) due.push({ body, frame, touchFrame, need });
    }
    const turnOf = ({ body }: Due): number => this.of(body).update?.frame ?? 0;
    due.sort((a, b) => turnOf(a) - turnOf(b));

    // Routine reports are spread over their period. Sent all at once, they would hold up inputs on a thin link.
    let routineLeft = Math.ceil((bodies.length * SEND_PERIOD_FRAMES) / CARETAKING_PERIOD_FRAMES);
    for (const { body, frame, touchFrame, need } of due) {
      if (need === 'routine' && routineLeft-- <= 0) continue;
      yield this.updateOf(body, frame, touchFrame);
    }
  }

  noteSent(updates: readonly BodyUpdate[]): void {
    for (const update of updates) {
      const report = Object.assign(this.of(update.body), { update, failed: false });
      report.isOwned ||= update.touchFrame !== undefined;
    }
  }

  /** A bundle's fate matters only for bodies of which nothing has been said since. */
  noteFate(updates: readonly BodyUpdate[], hasArrived: boolean): void {
    for (const update of updates) {
      const report = this.of(update.body);
      if (report.update !== update) continue;
      if (!hasArrived) report.failed = true;
      else if (update.touchFrame === undefined) report.isOwned = false;
    }
  }

  /**
   * The relay keeps these to itself. They tell a host that asks where the players are, and in a small
   * world the props too.
   */
  private *quietUpdates(): Generator<BodyUpdate> {
    const { history, ledger, settledFrame } = this.timeline;
    const { seats, steward } = this.duties;
    const frame = Math.min(ledger.decided, this.timeline.frame);
    if (frame <= settledFrame) return;
    for (const body of history.bodies.length <= SMALL_WORLD ? history.bodies : AVATARS) {
      if (!(isAvatar(body) ? hasSeat(seats, body) : steward)) continue;
      const { update: last, failed } = this.of(body);
      const [lastChange, since] = [history.lastChange(body, frame), last?.frame ?? -1];
      const periodFrames = lastChange === history.lastChange(body) ? REPORT_PERIOD_FRAMES : CARETAKING_PERIOD_FRAMES;
      const isDue = failed || (lastChange > since && frame - since >= periodFrames);
      if (isDue && lastChange >= 0) yield this.updateOf(body, frame);
    }
  }

  private updateOf(body: EntityId, frame: number, touchFrame?: number): BodyUpdate {
    const [state, challengeable] = [
      this.timeline.history.stateAt(body, frame),
      this.game.isChallengeable?.(body) ?? true,
    ];
    return { body, frame, touchFrame, state, challengeable, version: this.of(body).version };
  }

  /** Undefined if no report is due. */
  private needOf(body: EntityId, frame: number, touchFrame: number | undefined): Due['need'] | undefined {
    const { update: last, isOwned: wasOwned, failed } = this.of(body);
    const { seats, steward, unattended, agreement } = this.duties;
    const isOwned = hasSeat(seats, body) || touchFrame !== undefined;
    const isInCare = steward && (!isAvatar(body) || hasSeat(unattended, body));
    if (!isOwned && !isInCare && !wasOwned) return undefined;
    if (!last) return isOwned ? 'prompt' : 'routine';

    const changesHands = (touchFrame === undefined) !== (last.touchFrame === undefined);
    const isTouchedAgain = (touchFrame ?? 0) > (last.touchFrame ?? Infinity) && frame - last.frame >= MIN_LEASE_FRAMES;
    const lastChange = this.timeline.history.lastChange(body);
    const isAtRest = lastChange <= frame;
    if (failed || changesHands || isTouchedAgain || (isAtRest && lastChange > last.frame)) return 'prompt';
    // In a dispute a resting body is restated too, to mend a client that alone thinks it was bumped.
    if (isAtRest && touchFrame === undefined && agreement !== 'disputed') return undefined;
    const isBusy = touchFrame !== undefined || (!isAtRest && (isAvatar(body) || agreement === 'disputed'));
    if (frame - last.frame < (isBusy ? REPORT_PERIOD_FRAMES : CARETAKING_PERIOD_FRAMES)) return undefined;
    return isBusy ? 'prompt' : 'routine';
  }

  private of(body: EntityId): Report {
    return (this.reports[body] ??= { version: 0, isOwned: false, failed: false });
  }
}
