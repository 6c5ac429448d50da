/** `npm run compare`: plays every model over a range of links and room sizes, and rewrites docs/models.md's figures. */
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { MarbleGame } from '../../../shared/game/marble-game';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { MODELS, type Model } from '../../../shared/netcode/model-names';
import { measureInputLatencies } from '../../../shared/sim/input-latency';
import { lineCharts } from './charts';
import { leastCpuMs } from './measure';
import { RecordedScene } from './scene';

const RTTS_MS = [0, 50, 100, 200, 300];
const PLAYER_COUNTS = [2, 4, 8, 16];
const USUAL = { rttMs: 100, players: 4 };
const SECONDS = 60;
const DOCS = new URL('../../../docs/', import.meta.url);

const FIGURES = [
  'Input delay, ms',
  'Own correction p99, cm',
  "Others' display lag, ms",
  "Others' error p50, cm",
  'Client CPU, ms/s',
  'Server CPU, ms/s',
  'Down, kB/s',
  'Up, kB/s',
];

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** One value for each of FIGURES, as the mean over the players. Jitter is a fifth of the round trip, and loss 2%. */
function measure(model: Model, { rttMs, players }: typeof USUAL): number[] {
  const link = { rttMs, jitterMs: rttMs / 5, loss: 0.02 };
  const scene = new RecordedScene({
    model,
    mode: 'hunt',
    arena: 'meadow',
    seed: 1,
    players,
    link,
    seconds: SECONDS,
    createGame: () => new MarbleGame(),
  });
  const { match } = scene;
  return [
    mean(measureInputLatencies(model, Array(players).fill(link), 1)) * FRAME_MS,
    100 * mean(match.players.map(({ ownCorrections }) => ownCorrections.percentile(0.99))),
    mean(match.players.map(({ displayLagFrames }) => displayLagFrames)) * FRAME_MS,
    100 * mean(match.players.map((player) => match.feel.shownErrorsOf(player).percentile(0.5))),
    leastCpuMs([() => scene.replayClient().play], 2)[0] / SECONDS,
    scene.serverMs,
    mean(scene.bytesDown) / 1000,
    mean(scene.bytesUp) / 1000,
  ];
}

const usual = new Map<Model, number[]>();

async function sweep(file: string, axis: string, key: keyof typeof USUAL, steps: readonly number[]): Promise<void> {
  const points = MODELS.flatMap((model) =>
    steps.flatMap((x) => {
      console.log(`${model}, ${axis}: ${x}`);
      const isUsual = x === USUAL[key];
      const values = (isUsual && usual.get(model)) || measure(model, { ...USUAL, [key]: x });
      if (isUsual) usual.set(model, values);
      return values.map((y, i) => ({ series: model, chart: FIGURES[i], x, y }));
    }),
  );
  writeFileSync(new URL(`images/${file}`, DOCS), await lineCharts(points, axis));
}

await sweep('models-by-round-trip.svg', 'Round trip, ms', 'rttMs', RTTS_MS);
await sweep('models-by-players.svg', 'Players', 'players', PLAYER_COUNTS);

const rows = [
  ['Model', ...FIGURES],
  ['---', ...FIGURES.map(() => '--:')],
  ...[...usual].map(([model, values]) => [`\`${model}\``, ...values.map((value) => value.toFixed(value < 10 ? 1 : 0))]),
];
const page = new URL('models.md', DOCS);
const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const text = readFileSync(page, 'utf8').replace(
  /(<!-- figures -->)[^]*(<!-- end of figures -->)/,
  `$1\n\n${table}\n\n$2`,
);
writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
