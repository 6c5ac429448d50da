/** One stay in one room: the link to it, and what the page shows of it. Leaving or joining again makes a new one. */
import type { Arena } from '../../../shared/game/arenas/arena';
import type { ArenaRef } from '../../../shared/game/setup';
import type { WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../../shared/netcode/core/game';
import type { ArenaNews, MarbleDesign, Member, RoomState } from '../../../shared/room/messages';
import type { Destination, GameLink, LinkStatus } from '../../net/game-link';
import { isLocal, openLink } from '../../net/open-link';
import type { Ghost } from '../../render/stage-types';
import { learnCards } from '../room/venue-words';
import { newsOfEvent, newsOfRoom, type News } from './news';
import { leftToWatch } from './race';
import { summariseRound, type Round } from './round';
import { Store } from './store';

const FEED_LINES = 4;
const FEED_MS = 5000;
/** A tab that was hidden gets its events late, and should not celebrate them all at once. */
const STALE_FRAMES = 3 * FRAMES_PER_SECOND;

export type NamedGhost = Ghost & { name: string };

export class Session {
  readonly link: GameLink;
  readonly status = new Store<LinkStatus>({ state: 'connecting' });
  readonly room = new Store<RoomState | undefined>(undefined);
  readonly round = new Store<Round | undefined>(undefined);
  /** Undefined until the room has had to do with a player's arena. */
  readonly arenaNews = new Store<ArenaNews | undefined>(undefined);
  /** Only solo play ever is. */
  readonly paused = new Store(false);
  readonly feed = new Store<(News & { id: number })[]>([]);
  /** The marble that a spectator or a finisher follows. Undefined is the whole arena. */
  readonly watching = new Store<Seat | undefined>(undefined);
  /** The last round that was recorded. */
  readonly replay = new Store<{ round: number; file: Uint8Array } | undefined>(undefined);
  designs: ReadonlyMap<Seat, MarbleDesign> = new Map();
  /** As last sampled. It changes on every frame, so no component should be rendered from it. */
  readonly view = new Store<WorldView | undefined>(undefined);
  /** Set by a time trial. */
  ghostsIn?: (view: WorldView) => NamedGhost[];
  /** Those still racing, once the player has finished. */
  private stillRacing: Seat[] = [];
  private events: TimedEvent[] = [];
  private newsCount = 0;
  /** Until the room has been seen, there is nothing to compare it with for news. */
  private isNewcomer = true;

  /** A `backdrop` is the bots' match behind the first screen. */
  constructor(
    readonly destination: Destination,
    readonly backdrop: boolean,
    notify: (text: string) => void,
  ) {
    this.link = openLink(destination, {
      onStatus: (status) => this.status.set(status),
      onRoom: (room) => this.onRoom(room),
      onArenas: (news) => {
        learnCards(news.cards);
        this.arenaNews.set(news);
      },
      onRefusal: notify,
      onSeatLost: () => {
        this.isNewcomer = true;
        notify('Your seat was no longer kept, so you have joined afresh.');
      },
      onRecording: (news) => (news.type === 'replay' ? this.replay.set(news) : notify(news.message)),
    });
  }

  get solo(): boolean {
    return isLocal(this.destination);
  }

  /** The course, if this is a time trial. */
  get trialCourse(): ArenaRef | undefined {
    return this.destination.kind === 'trial' ? this.destination.course : undefined;
  }

  get arena(): Arena | undefined {
    return this.view.value && this.link.arenaOf(this.view.value.setup);
  }

  /** Whether the player has no marble to steer: a spectator, or a racer who has finished before others. */
  get isWatching(): boolean {
    return this.you?.seat === undefined || this.stillRacing.length > 0;
  }

  get you(): Member | undefined {
    const room = this.room.value;
    return room?.members.find(({ id }) => id === room.youId);
  }

  get isHost(): boolean {
    const room = this.room.value;
    return room !== undefined && room.hostId === room.youId;
  }

  /** The marble that the camera is on: your own, or the one that you watch. */
  get focusSeat(): Seat | undefined {
    return this.isWatching ? this.watching.value : this.you?.seat;
  }

  setPaused(paused: boolean): void {
    if (!this.solo || paused === this.paused.value) return;
    this.link.setPaused(paused);
    this.paused.set(paused);
  }

  /** Brings `view` up to date. */
  sample(nowMs: number): WorldView | undefined {
    const sample = this.link.sample(nowMs);
    if (!sample) return this.view.value;
    const { view } = sample;
    this.followRace(view);
    this.view.set(view);

    const round = summariseRound(view, this.focusSeat, this.round.value);
    if (this.round.value && round.number !== this.round.value.number) this.feed.set([]);
    if (JSON.stringify(round) !== JSON.stringify(this.round.value)) this.round.set(round);

    const teamOf = (seat: Seat): number | undefined => view.scores.find((score) => score.seat === seat)?.team;
    for (const event of sample.events.filter(({ frame }) => view.frame - frame < STALE_FRAMES)) {
      this.events.push(event);
      const news = newsOfEvent(event, this.room.value?.members ?? [], teamOf);
      if (news) this.report(news);
    }
    return view;
  }

  /** The events sampled since the last call. */
  takeEvents(): TimedEvent[] {
    return this.events.splice(0);
  }

  /** Steps through the marbles in seat order. A spectator has the whole arena between the last and the first. */
  watchNext(step: -1 | 1): void {
    if (!this.isWatching) return;
    const inOrder = (seats: Iterable<Seat>): Seat[] => [...seats].sort((a, b) => a - b);
    const stops =
      this.stillRacing.length > 0 ? inOrder(this.stillRacing) : [undefined, ...inOrder(this.designs.keys())];
    this.watching.set(stops.at((stops.indexOf(this.watching.value) + step) % stops.length));
  }

  private followRace(view: WorldView): void {
    const seat = this.you?.seat;
    this.stillRacing = leftToWatch(view, seat);
    if (seat !== undefined && !this.stillRacing.includes(this.watching.value ?? -1))
      this.watching.set(this.stillRacing.at(0));
  }

  private onRoom(room: RoomState): void {
    const before = this.room.value;
    this.designs = new Map(room.members.flatMap(({ seat, design }) => (seat === undefined ? [] : [[seat, design]])));
    if (!this.designs.has(this.watching.value ?? -1)) this.watching.set(undefined);
    this.room.set(room);
    if (before && !this.isNewcomer) for (const news of newsOfRoom(before, room)) this.report(news);
    this.isNewcomer = false;
  }

  private report(news: News): void {
    const line = { ...news, id: this.newsCount++ };
    this.feed.set([...this.feed.value, line].slice(-FEED_LINES));
    setTimeout(() => this.feed.set(this.feed.value.filter((other) => other !== line)), FEED_MS);
  }
}
