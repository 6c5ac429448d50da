/** A round of the ordinary game on one machine, with only bots in it, or with marbles that nobody steers. */
import { ByteReader } from '../../../../netcode/core/bytes';
import { seatRecordId, SETUP_RECORD } from '../../../../netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../../../netcode/core/game';
import { stepAlone } from '../../../../netcode/core/step-alone';
import { Bot } from '../../../bots/bot';
import type { LineChoice } from '../../../bots/race/racer';
import { encodeInput } from '../../../input';
import { MarbleGame } from '../../../marble-game';
import type { Marble } from '../../../rules/pieces';
import { ARENA_IDS, type BotLevel, encodeSeat, encodeSetup, type Setup } from '../../../setup';
import type { Layout } from '../../arena';
import type { Task } from './findings';

/** So long that a sumo floor hardly shrinks. */
const ROUND_FRAMES = 3600 * FRAMES_PER_SECOND;
const SLICE_FRAMES = 30;

export class Rehearsal {
  readonly events: TimedEvent[] = [];
  frame = 0;
  private readonly game: MarbleGame;
  private readonly bots: (Bot | undefined)[];

  /** Teams alternate. */
  constructor(
    layout: Layout,
    changes: Pick<Setup, 'mode'> & Partial<Setup>,
    levels: readonly (BotLevel | undefined)[],
    line?: LineChoice,
  ) {
    const game = (this.game = new MarbleGame(() => layout));
    const setup = {
      round: 1,
      arena: ARENA_IDS[0],
      warmUp: false,
      startFrame: 0,
      endFrame: ROUND_FRAMES,
      seed: 1,
      ...changes,
    };
    game.restore(SETUP_RECORD, new ByteReader(encodeSetup(setup)));
    this.bots = levels.map((bot, seat) => {
      game.restore(seatRecordId(seat), new ByteReader(encodeSeat({ occupant: seat + 1, team: seat % 2 ? 1 : 0, bot })));
      return bot && new Bot(seat, bot, setup.seed, line);
    });
  }

  get marbles(): readonly Marble[] {
    return this.game.state.marbles;
  }

  eventsOf(kind: number): TimedEvent[] {
    return this.events.filter((event) => event.kind === kind);
  }

  /** For at most so many seconds. Returns whether what it waits for came about. */
  *play(seconds: number, isOver: () => boolean = () => false): Task<boolean> {
    const { game, bots } = this;
    for (let played = 0; played < seconds * FRAMES_PER_SECOND; played += SLICE_FRAMES) {
      if (isOver()) return true;
      yield played / (seconds * FRAMES_PER_SECOND);
      for (let i = 0; i < SLICE_FRAMES; i++) {
        const frame = ++this.frame;
        const inputs = bots.map((bot) => bot && encodeInput(bot.think(game, frame)));
        this.events.push(...stepAlone(game, frame, (seat) => inputs[seat]));
      }
    }
    return isOver();
  }
}
