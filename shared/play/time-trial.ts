/**
 * One marble against the clock: the rules of a race, with no room and no netcode. A restart is a new round of the same
 * game, so it builds nothing. Each run is recorded in memory, and only one that crosses the line is handed over.
 */
import type { arenaFor } from '../game/arenas';
import { EventKind } from '../game/events';
import { encodeInput, type MarbleInput } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { COUNTDOWN_FRAMES, encodeSeat, encodeSetup, type ArenaRef, type Setup } from '../game/setup';
import type { WorldView } from '../game/view';
import { ByteReader } from '../netcode/core/bytes';
import { seatRecordId, SETUP_RECORD } from '../netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../netcode/core/game';
import { stepAlone } from '../netcode/core/step-alone';
import { joinBytes } from '../replay/format/blocks';
import { Recorder } from '../replay/recorder';
import type { Member, Profile } from '../room/messages';
import { EventSpacing } from './event-spacing';
import { InputPacer } from './input-pacer';

/** Just long enough for a hand to get from the restart key back to the others. The first run gets a whole countdown. */
export const COUNT_IN_FRAMES = 0.75 * FRAMES_PER_SECOND;
/** A run's replay goes on for this long beyond the line, and then its result shows. */
export const RUN_OUT_FRAMES = 0.75 * FRAMES_PER_SECOND;
/** This bounds the memory that a forgotten run's recording takes. */
export const RUN_LIMIT_FRAMES = 10 * 60 * FRAMES_PER_SECOND;

const SEAT = 0;

export interface TimeTrialOptions {
  /** Already loaded. */
  course: ArenaRef;
  /** Milliseconds since 1970. */
  dateMs(): number;
  onEvent(event: TimedEvent): void;
  /** The replay of a run that finished, once for each. */
  onRun(round: number, file: Uint8Array): void;
  /** Stands in for the game's own courses. */
  layoutFor?: typeof arenaFor;
}

export class TimeTrial {
  private readonly game: MarbleGame;
  private frame = 0;
  private readonly pacer = new InputPacer();
  private readonly spacing = new EventSpacing();
  private readonly recorder: Recorder;
  private pieces: Uint8Array[] = [];
  private stage: 'running' | 'finished' | 'handed-over' = 'running';

  constructor(private readonly options: TimeTrialOptions) {
    this.game = new MarbleGame(options.layoutFor);
    this.recorder = new Recorder({
      open: () => ({ write: (piece) => this.pieces.push(piece), close: () => {} }),
      layoutFor: options.layoutFor,
      describe: () => ({ recordedAtMs: options.dateMs() }),
    });
    this.game.restore(seatRecordId(SEAT), new ByteReader(encodeSeat({ occupant: 1, team: 0 })));
    this.restart(COUNTDOWN_FRAMES);
  }

  /** Says whom the replays show. */
  setRacer({ name, design }: Profile): Member {
    const member = { id: 1, seat: SEAT, name, design, bot: false, connected: true };
    this.recorder.cast.setMembers([member]);
    return member;
  }

  setInput(input: MarbleInput): void {
    this.pacer.offer(input);
  }

  restart(countInFrames = COUNT_IN_FRAMES): void {
    this.handOverRun();
    this.recorder.close();
    [this.pieces, this.stage] = [[], 'running'];
    const startFrame = this.frame + countInFrames;
    const { round } = this.game.setup;
    this.setUp({
      round: (round % 0xffff) + 1,
      mode: 'race',
      arena: this.options.course,
      warmUp: false,
      startFrame,
      endFrame: startFrame + RUN_LIMIT_FRAMES,
      // Every run meets the same course, so chance is the same too.
      seed: 0,
    });
  }

  /** Computes the next frame. */
  step(): WorldView {
    const { game } = this;
    const frame = ++this.frame;
    const input = encodeInput(this.pacer.take(frame));
    const events = stepAlone(game, frame, () => input);
    if (events.some(({ kind }) => kind === EventKind.finish)) {
      this.stage = 'finished';
      this.setUp({ ...game.setup, endFrame: frame + RUN_OUT_FRAMES });
    }
    for (const event of events) if (this.spacing.allows(event)) this.options.onEvent(event);
    if (this.stage !== 'handed-over') this.recorder.add(game, frame, events);
    if (frame >= game.setup.endFrame) this.handOverRun();
    return game.view(frame);
  }

  /** This happens by itself just after the line. Call it sooner if there may be no later. */
  handOverRun(): void {
    if (this.stage !== 'finished') return;
    this.stage = 'handed-over';
    this.recorder.close();
    this.options.onRun(this.game.setup.round, joinBytes(this.pieces.splice(0)));
  }

  private setUp(setup: Setup): void {
    this.game.restore(SETUP_RECORD, new ByteReader(encodeSetup(setup)));
  }
}
