/**
 * What a player notices of a wrong guess: an award or a hit that was shown and then undone, and the jolt that comes
 * with a hit. Corrections over all messages hide these, since nearly every message corrects nothing.
 */
import { EventKind } from '../game/events';
import { isAvatar } from '../netcode/core/entities';
import { SAME_EVENT_FRAMES } from '../netcode/core/event-filter';
import { FRAMES_PER_SECOND, type TimedEvent } from '../netcode/core/game';
import { HARD_HIT_SPEED } from './feel';
import { Histogram } from './histogram';
import type { PlayerWatcher, SimPlayer } from './player';

const NEAR_A_HIT_FRAMES = FRAMES_PER_SECOND / 2;
/** A marble that misses a gem and takes it this much later was first shown an award that it did not get. */
const SAME_AWARD_FRAMES = FRAMES_PER_SECOND / 2;

export interface SurpriseReport {
  /** Gems and power-ups that a player was shown as theirs, and how many of those they did not get. */
  awardsShown: number;
  awardsUndone: number;
  /** Hard hits between a player's marble and another that they were shown, and how many of those never happened. */
  hitsShown: number;
  hitsUndone: number;
  /** Over hard hits, in metres: the largest correction of the player's own marble within half a second. */
  hitCorrectionP50: number;
  hitCorrectionP90: number;
  hitCorrectionP99: number;
}

/** What one player has lately seen, and what really happened to them. Each list is kept only until it is judged. */
class Recent {
  shown: TimedEvent[] = [];
  happened: TimedEvent[] = [];
  hits: number[] = [];
  corrections: { frame: number; metres: number }[] = [];
}

const isOwnAward = ({ kind, subject }: TimedEvent, { seat }: SimPlayer): boolean =>
  (kind === EventKind.gem || kind === EventKind.pickUp) && subject === seat;

const isOwnHit = ({ kind, subject, object }: TimedEvent, { seat }: SimPlayer): boolean =>
  kind === EventKind.hit && isAvatar(object) && (subject === seat || object === seat);

export class Surprises implements PlayerWatcher {
  readonly hitCorrections = new Histogram();
  private readonly counts = { awardsShown: 0, awardsUndone: 0, hitsShown: 0, hitsUndone: 0 };
  private readonly recent = new WeakMap<SimPlayer, Recent>();

  report(): SurpriseReport {
    const at = (share: number): number => this.hitCorrections.percentile(share);
    return { ...this.counts, hitCorrectionP50: at(0.5), hitCorrectionP90: at(0.9), hitCorrectionP99: at(0.99) };
  }

  onPredicted(player: SimPlayer, event: TimedEvent): void {
    const isHardHit = isOwnHit(event, player) && event.value > HARD_HIT_SPEED;
    if (isHardHit || isOwnAward(event, player)) this.of(player).shown.push(event);
  }

  onCorrected(player: SimPlayer, metres: number): void {
    if (metres > 0) this.of(player).corrections.push({ frame: player.session.client.frame, metres });
  }

  onSettled(player: SimPlayer, frame: number, events: readonly TimedEvent[]): void {
    const recent = this.of(player);
    for (const event of events) {
      if (isOwnAward(event, player) || isOwnHit(event, player)) recent.happened.push(event);
      if (isOwnHit(event, player) && event.value > HARD_HIT_SPEED) recent.hits.push(event.frame);
    }
    if (frame % NEAR_A_HIT_FRAMES !== 0) return;

    const judged = frame - NEAR_A_HIT_FRAMES;
    for (const event of recent.shown) if (event.frame <= judged) this.judge(event, recent.happened);
    for (const hit of recent.hits.filter((each) => each <= judged)) {
      const near = recent.corrections.filter((each) => Math.abs(each.frame - hit) <= NEAR_A_HIT_FRAMES);
      this.hitCorrections.add(Math.max(0, ...near.map(({ metres }) => metres)));
    }
    recent.shown = recent.shown.filter((each) => each.frame > judged);
    recent.hits = recent.hits.filter((each) => each > judged);
    recent.happened = recent.happened.filter((each) => each.frame > judged - NEAR_A_HIT_FRAMES);
    recent.corrections = recent.corrections.filter((each) => each.frame > judged - NEAR_A_HIT_FRAMES);
  }

  private judge(shown: TimedEvent, happened: readonly TimedEvent[]): void {
    const isHit = shown.kind === EventKind.hit;
    const isTrue = happened.some(
      ({ kind, subject, object, frame }) =>
        kind === shown.kind &&
        subject === shown.subject &&
        object === shown.object &&
        Math.abs(frame - shown.frame) <= (isHit ? SAME_EVENT_FRAMES : SAME_AWARD_FRAMES),
    );
    this.counts[isHit ? 'hitsShown' : 'awardsShown']++;
    if (!isTrue) this.counts[isHit ? 'hitsUndone' : 'awardsUndone']++;
  }

  private of(player: SimPlayer): Recent {
    const recent = this.recent.get(player) ?? new Recent();
    this.recent.set(player, recent);
    return recent;
  }
}
