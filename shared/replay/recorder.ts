/**
 * Watches the settled game, in which nothing is a prediction any more, and makes one file for each round. It knows
 * nothing of the netcode model, and outlives a play session: after a reconnection it goes on in the same file.
 */
import { arenaFor } from '../game/arenas';
import { EventKind } from '../game/events';
import type { SeatInfo, Setup } from '../game/setup';
import type { WorldView } from '../game/view';
import type { Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../netcode/core/game';
import { Cast } from './cast';
import { isMark } from './format/events';
import type { Header, Player } from './format/schemas';
import { storeArena } from './format/stored-arena';
import { todaysVocabulary } from './format/vocabulary';
import { summarise, type Snapshot, type Summary } from './summary';
import { ReplayWriter } from './writer';

/** A last gem can settle just after time is up, and a round should not end on a cut. */
export const PODIUM_FRAMES = 2 * FRAMES_PER_SECOND;
/** More than can settle twice after an outage. */
const REMEMBERED_MARKS = 64;

export interface SettledGame {
  view(frame: number): WorldView;
  seatInfo(seat: Seat): SeatInfo;
}

/** Where one file goes. */
export interface ReplaySink {
  /** `summary` is that of the file so far. */
  write(bytes: Uint8Array, summary: Summary): void;
  close(): void;
}

export interface RecorderOptions {
  /** Called as each file begins. */
  open(setup: Setup): ReplaySink;
  /** What the header should say besides the round. */
  describe(view: WorldView): Pick<Header, 'recordedAtMs' | 'model'>;
  /** Whether to record podiums whose round was missed. */
  podiums?: boolean;
  /** Whether to record those, and warm-ups as well. */
  everything?: boolean;
  /** Stands in for the game's own arenas, as it does for the game that is recorded. */
  layoutFor?: typeof arenaFor;
}

/** The same for all who see a round. The seed is random, so a room that is made again has rounds of other names. */
export const roundName = ({ round, seed, startFrame }: Setup): string => `round-${round}-${seed}-${startFrame}`;

export class Recorder {
  readonly cast = new Cast();
  private take?: Take;
  private round?: string;
  private roundBefore?: string;
  private lastFrame = -1;
  /** Marks that first settled on a repeated frame. */
  private late: TimedEvent[] = [];
  private marks: string[] = [];

  constructor(private readonly options: RecorderOptions) {}

  /** Call for each settled frame, with `game` on that frame. */
  add(game: SettledGame, frame: number, events: readonly TimedEvent[]): void {
    const view = game.view(frame);
    const { setup, phase } = view;
    const round = roundName(setup);
    // After an outage a few frames can settle a second time.
    if (frame <= this.lastFrame && (round === this.round || round === this.roundBefore)) {
      if (round === this.round) this.late.push(...events.filter((event) => isMark(event) && this.isNew(event)));
      return;
    }
    this.lastFrame = frame;
    const players = this.cast.playersIn(view.scores.map(({ seat }) => ({ seat, ...game.seatInfo(seat) })));

    if (round !== this.round) {
      this.close();
      [this.roundBefore, this.round] = [this.round, round];
      const { podiums, everything } = this.options;
      if (phase === 'countdown' || phase === 'playing' || (phase === 'podium' && podiums) || everything)
        this.take = this.begin(view);
    }
    const fresh = [...this.late.splice(0), ...events.filter((event) => !isMark(event) || this.isNew(event))];
    this.take?.add(view, players, fresh);
    if (this.take && phase === 'podium' && frame >= Math.max(setup.endFrame, this.take.firstFrame) + PODIUM_FRAMES) {
      this.close();
    }
  }

  /** Hands over the frames that are waiting for their chunk to fill, as when no more are expected for a while. */
  flush(): void {
    this.take?.writer.flush();
  }

  /** Ends the file in hand, if there is one. The rest of its round is not recorded. */
  close(): void {
    const { take } = this;
    this.take = undefined;
    this.late = [];
    this.marks = [];
    take?.close();
  }

  private isNew({ frame, kind, subject, object }: TimedEvent): boolean {
    const identity = `${frame} ${kind} ${subject} ${object}`;
    if (this.marks.includes(identity)) return false;
    if (this.marks.push(identity) > REMEMBERED_MARKS) this.marks.shift();
    return true;
  }

  private begin(view: WorldView): Take {
    const { mode, arena: arenaId, warmUp, startFrame, endFrame } = view.setup;
    const { json: arena, meshBlocks } = storeArena((this.options.layoutFor ?? arenaFor)(arenaId, mode));
    const vocabulary = todaysVocabulary();
    const header = { ...this.options.describe(view), mode, warmUp, startFrame, endFrame, vocabulary, arena };
    return new Take(header, meshBlocks, view.frame, this.options.open(view.setup));
  }
}

/** One file in the making. */
class Take {
  readonly writer: ReplayWriter;
  private atTimeUp?: Snapshot;
  private last?: Snapshot;
  private readonly atFinishes: Snapshot[] = [];

  constructor(
    header: Header,
    meshBlocks: Uint8Array,
    readonly firstFrame: number,
    private readonly sink: ReplaySink,
  ) {
    const output = (bytes: Uint8Array): void => {
      const { last, atTimeUp, atFinishes } = this;
      if (last) sink.write(bytes, summarise(header, firstFrame, { atTimeUp: atTimeUp ?? last, last, atFinishes }));
    };
    this.writer = new ReplayWriter(header, output, meshBlocks);
  }

  add(view: WorldView, players: readonly Player[], events: readonly TimedEvent[]): void {
    this.last = { view, players };
    if (!view.setup.warmUp && events.some(({ kind }) => kind === EventKind.finish)) this.atFinishes.push(this.last);
    if (view.phase === 'podium') this.atTimeUp ??= this.last;
    this.writer.add(view, players, events);
  }

  close(): void {
    this.writer.close();
    this.sink.close();
  }
}
