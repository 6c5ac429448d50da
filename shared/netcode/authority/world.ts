/** The one true game on an authoritative server, with enough of its past to take a late input or to aim in it. */
import type { EntityId, Seat } from '../core/entities';
import type { Game, TimedEvent } from '../core/game';
import { reporter } from '../core/mistakes';
import type { Commit } from '../core/net-server';
import type { ServerTuning } from './tuning';
import type { Past } from './past';
import { Resimulator } from './resimulator';
import { Simulation, writesOf, type Outcome } from './simulation';
import type { Snapshot } from './wire';

/** 400 ms covers a round trip of 250 ms with the client's interpolation on top. */
const DEFAULT_LAG_COMPENSATION_FRAMES = 48;
/** Events are kept for clients that have not acknowledged them for as long as those stay patient. */
const EVENT_MEMORY_FRAMES = 480;

export interface WorldOptions extends ServerTuning {
  /** In its initial state. From here on only the server steps and restores it. */
  game: Game;
  /** Asked once for each new frame and each bot's seat, with the game on the frame before. */
  botInput?(seat: Seat, frame: number): Uint8Array;
  /** Hears of each claim and each write by the host, in order, once it is final. */
  onCommit?(commit: Commit, isHosts: boolean): void;
  /** Hears, once each, of the mistakes that the game makes. The default prints them. */
  onError?(error: Error): void;
  /** Hears of each frame's other events once they are final. */
  onEvents?(events: readonly TimedEvent[]): void;
}

export interface Aim {
  /** How far behind the server the seat's player sees the world. */
  lagFrames(seat: Seat): number;
  /** Whether they see their own avatar in the present. */
  seesSelfNow: boolean;
}

export class World {
  readonly simulation: Simulation;
  frame = 0;
  /** The newest frame that will never be computed again. This is what clients are sent. */
  settled: Snapshot;
  resimulatedFrames = 0;
  /** Of settled frames, oldest first. */
  claimed: TimedEvent[] = [];
  events: TimedEvent[] = [];

  private readonly resimulator: Resimulator;
  private readonly past: Past;
  private readonly hostWrites = new Map<number, Commit[]>();
  private readonly outcomes = new Map<number, Outcome>();
  private readonly rewindFrames: number;

  constructor(
    readonly options: WorldOptions,
    private readonly aim: Aim,
    goesBack: boolean,
  ) {
    this.simulation = new Simulation(options.game, reporter(options.onError));
    this.settled = { frame: 0, states: this.simulation.initial };
    this.rewindFrames = options.lagCompensationFrames ?? DEFAULT_LAG_COMPENSATION_FRAMES;
    this.resimulator = new Resimulator(this.simulation, options.rewind, goesBack);
    this.past = this.resimulator.past;
    this.past.remember(0, this.simulation.initial);
  }

  /** Writes records in the host's name, before the next new frame. */
  write(records: readonly EntityId[], state?: Uint8Array): void {
    const { initial } = this.simulation;
    const frame = this.frame + 1;
    const writes = records
      .filter((record) => initial[record]?.length > 0)
      .map((record) => ({ record, state: state?.length ? state : initial[record] }));
    this.hostWrites.set(frame, [...(this.hostWrites.get(frame) ?? []), { frame, writes }]);
  }

  advance(input: (seat: Seat, frame: number) => Uint8Array): void {
    const frame = ++this.frame;
    const byHost = this.hostWrites.get(frame) ?? [];
    for (const { writes } of byHost) for (const { record, state } of writes) this.simulation.set(record, state);
    const { events, commits } = this.simulation.step(frame, {
      claims: true,
      input: (seat) => input(seat, frame),
      asSeenBy: (seat, look) => this.asSeenBy(seat, look),
    });
    this.outcomes.set(frame, { events, commits: [...byHost, ...commits] });
    this.resimulator.remember(frame, writesOf(commits));
  }

  /** Computes again every frame from `first` on, or from the first one that has not settled. */
  replay(first: number, input: (seat: Seat, frame: number) => Uint8Array): void {
    const present = this.frame;
    const lastGood = Math.max(first - 1, this.settled.frame);
    const states = lastGood < present && this.past.statesAfter(lastGood);
    if (!states) return;
    this.resimulator.goBack(lastGood, states, present);
    this.resimulatedFrames += present - lastGood;
    for (this.frame = lastGood; this.frame < present;) this.advance(input);
  }

  settle(through: number): void {
    const states = through > this.settled.frame && this.past.statesAfter(through);
    if (!states) return;
    for (const [frame, { events, commits }] of this.outcomes) {
      if (frame > through) break;
      for (const commit of commits) {
        this.options.onCommit?.(commit, this.hostWrites.get(frame)?.includes(commit) ?? false);
        if (commit.event) this.claimed.push({ ...commit.event, frame });
      }
      this.options.onEvents?.(events);
      this.events.push(...events);
      this.outcomes.delete(frame);
      this.hostWrites.delete(frame);
    }
    this.settled = { frame: through, states };
    this.resimulator.forgetBefore(through - this.rewindFrames, through);
    for (const log of [this.claimed, this.events])
      while (log.length > 0 && log[0].frame < through - EVENT_MEMORY_FRAMES) log.shift();
  }

  private asSeenBy<T>(seat: Seat, look: () => T): T {
    const lagFrames = Math.min(this.aim.lagFrames(seat), this.rewindFrames);
    const seen = lagFrames > 0 && this.past.statesAfter(this.frame - lagFrames);
    if (!seen) return look();
    const bodies = this.simulation.bodies.filter((body) => body !== seat || !this.aim.seesSelfNow);
    return this.simulation.peek(seen, bodies, look);
  }
}
