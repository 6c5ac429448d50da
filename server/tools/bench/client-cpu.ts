/** The rows for one physics step and for a client's whole second, against stock cannon-es. */
import { encodeInput } from '../../../shared/game/input';
import { Bot } from '../../../shared/game/bots/bot';
import { NO_BYTES } from '../../../shared/netcode/core/bytes';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { restoreState, saveAll } from '../../../shared/netcode/core/history';
import { stepAlone } from '../../../shared/netcode/core/step-alone';
import { RestlessGame, STANDARD_SCENE } from '../../../shared/sim/standard-scene';
import { leastCpuMs, type Row } from './measure';
import { framesIn, RecordedScene } from './scene';
import { StockWorld } from './stock-world';

const RTT_MS = 150;
const SECONDS = 20;
const MESSAGE_PERIOD_FRAMES = 4;
/** The baseline is so much slower that it gets fewer seconds. */
const STOCK_SECONDS = 2;

export function recordStandardScene(): RecordedScene {
  const link = { rttMs: RTT_MS, jitterMs: 0, loss: 0 };
  return new RecordedScene({
    ...STANDARD_SCENE,
    link,
    seconds: SECONDS,
    seed: 1,
    createGame: () => new RestlessGame(),
  });
}

/** The product's figure is the whole step of the rules, with pickups and rounding. The baseline's is physics alone. */
export function physicsStep({ match }: RecordedScene): Row {
  const { session } = match.players[0];
  const [start, first, view] = [saveAll(session.game), session.client.frame, session.view()];
  const frames = SECONDS * FRAMES_PER_SECOND;
  const game = new RestlessGame();
  const rewind = (): void => start.forEach((state, entity) => restoreState(game, entity, state));

  rewind();
  const bots = view.marbles.map(({ seat }) => new Bot(seat, 'normal', 1));
  const inputs = Array.from({ length: frames }, (_, i) => {
    const frameInputs = bots.map((bot) => encodeInput(bot.think(game, first + 1 + i)));
    stepAlone(game, first + 1 + i, (seat) => frameInputs[seat]);
    return frameInputs;
  });

  const stockFrames = STOCK_SECONDS * FRAMES_PER_SECOND;
  const [stockMs, ownMs] = leastCpuMs([
    () => {
      const world = new StockWorld(view);
      return () => repeat(stockFrames, () => world.step());
    },
    () => {
      rewind();
      return () => repeat(frames, (i) => stepAlone(game, first + 1 + i, (seat) => inputs[i][seat] ?? NO_BYTES));
    },
  ]);
  const [baselineValue, value] = [(1000 * stockMs) / stockFrames, (1000 * ownMs) / frames];
  return { name: 'One physics step', baseline: 'cannon-es with its defaults', baselineValue, value, unit: 'µs' };
}

/** The product's figure has everything that the browser's worker does: packets, rollbacks, easing and views. */
export function clientSecond(scene: RecordedScene): Row {
  const view = scene.match.players[0].session.view();
  const depth = framesIn(RTT_MS);
  const [stockMs, ownMs] = leastCpuMs([
    () => {
      const world = new StockWorld(view);
      const history = Array.from({ length: depth + 1 }, () => world.save());
      const advance = (): void => {
        world.step();
        history.push(world.save());
      };
      return () =>
        repeat(STOCK_SECONDS * FRAMES_PER_SECOND, (frame) => {
          if (frame % MESSAGE_PERIOD_FRAMES === 0) {
            history.length -= depth;
            world.restore(history[history.length - 1]);
            repeat(depth, advance);
          }
          advance();
          history.shift();
        });
    },
    () => scene.replayClient().play,
  ]);
  return {
    name: `A client's second at ${RTT_MS} ms`,
    baseline: 'default cannon-es, all rolled back on every message',
    baselineValue: stockMs / STOCK_SECONDS,
    value: ownMs / SECONDS,
    unit: 'ms',
  };
}

function repeat(count: number, work: (index: number) => void): void {
  for (let i = 0; i < count; i++) work(i);
}
