/** Measures how the match felt, against what each marble's own player finally had. */
import { EventKind } from '../game/events';
import { phaseAt } from '../game/setup';
import { isAvatar, type Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import { Histogram } from './histogram';
import type { PlayerWatcher, SimPlayer } from './player';
import { distance } from './track';

export const HARD_HIT_SPEED = 2;
/** Two players' reports of one pair of marbles meeting within a tenth of a second are one hit. */
const SAME_HIT_FRAMES = 12;

interface Hit {
  frame: number;
  speed: number;
  between: [Seat, Seat];
  feltBy: Set<Seat>;
}

function histogramOf(histograms: WeakMap<SimPlayer, Histogram>, player: SimPlayer): Histogram {
  const histogram = histograms.get(player) ?? new Histogram();
  histograms.set(player, histogram);
  return histogram;
}

export class Feel implements PlayerWatcher {
  private readonly remoteErrors = new WeakMap<SimPlayer, Histogram>();
  private readonly shownErrors = new WeakMap<SimPlayer, Histogram>();
  private readonly hitsByPair = new Map<string, Hit[]>();
  /** A seat's marble rolls before its player's history begins, and nobody is there to feel what hits it then. */
  private readonly firstFrames = new Map<Seat, number>();

  /** On a relay each marble's own player has the last word on what hit it. Otherwise the server has, for both. */
  constructor(
    private readonly players: () => readonly SimPlayer[],
    private readonly isRelayed: boolean,
  ) {}

  /** Other marbles as this player drew them, against where they finally were on the frame that its input acted on. */
  remoteErrorsOf(player: SimPlayer): Histogram {
    return histogramOf(this.remoteErrors, player);
  }

  /** The same, against where they finally were at the moment that the player was being shown. That leaves out the lag. */
  shownErrorsOf(player: SimPlayer): Histogram {
    return histogramOf(this.shownErrors, player);
  }

  /** Hits between two players' marbles above 2 m/s, and how many of those only one of the two felt in the end. */
  countHits(): { hits: number; oneSidedHits: number } {
    const hard = [...this.hitsByPair.values()]
      .flat()
      .filter(({ speed }) => speed > HARD_HIT_SPEED)
      .filter(({ frame, between }) => between.every((seat) => frame >= (this.firstFrames.get(seat) ?? 0)));
    return { hits: hard.length, oneSidedHits: hard.filter(({ feltBy }) => feltBy.size < 2).length };
  }

  onServerEvents(events: readonly TimedEvent[]): void {
    for (const event of events) for (const seat of [event.subject, event.object]) this.noteHit(seat, event);
  }

  onSettled(owner: SimPlayer, frame: number, events: readonly TimedEvent[]): void {
    if (this.isRelayed) {
      if (!this.firstFrames.has(owner.seat)) this.firstFrames.set(owner.seat, frame);
      for (const event of events) this.noteHit(owner.seat, event);
    }
    // Marbles that stand waiting would flatter the figures.
    if (phaseAt(owner.settledGame.setup, frame) !== 'playing') return;
    const actual = owner.settled.get(owner.seat, frame);
    for (const viewer of this.players()) {
      const drawn = viewer !== owner && viewer.drawn.get(owner.seat, frame);
      if (!drawn || !actual) continue;
      this.remoteErrorsOf(viewer).add(distance(drawn, actual));
      const shown = owner.settled.between(owner.seat, frame - viewer.displayLagOn(frame));
      if (shown) this.shownErrorsOf(viewer).add(distance(drawn, shown));
    }
  }

  private noteHit(seat: Seat, { kind, subject, object, frame, value }: TimedEvent): void {
    if (kind !== EventKind.hit) return;
    const isBetweenPlayers =
      isAvatar(object) && [subject, object].every((body) => this.players().some((player) => player.seat === body));
    if (!isBetweenPlayers || (subject !== seat && object !== seat)) return;
    const pair = `${subject} ${object}`;
    const hits = this.hitsByPair.get(pair) ?? [];
    this.hitsByPair.set(pair, hits);
    let hit = hits.findLast((each) => Math.abs(each.frame - frame) <= SAME_HIT_FRAMES);
    if (!hit) hits.push((hit = { frame, speed: 0, between: [subject, object], feltBy: new Set() }));
    hit.speed = Math.max(hit.speed, value);
    hit.feltBy.add(seat);
  }
}
