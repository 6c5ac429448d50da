/** `npm run compare`: plays every model over a range of links and room sizes, and rewrites docs/models.md's figures. */
import { writeFileSync } from 'node:fs';
import { MarbleGame } from '../../../shared/game/marble-game';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import type { LinkConditions } from '../../../shared/netcode/core/link-conditioner';
import { MODELS, type Model } from '../../../shared/netcode/model-names';
import { measureInputLatencies } from '../../../shared/sim/input-latency';
import { Match } from '../../../shared/sim/match';
import { rewriteTable } from '../../../shared/sim/testing/rewrite-table';
import { lineCharts } from './charts';
import { cpuMsPerSlice, mean } from './measure';
import { PlayedScene } from './played-scene';
import { STANDARD } from './scenes';

const RTTS_MS = [0, 50, 100, 200, 300];
const PLAYER_COUNTS = [2, 4, 8, 16];
const USUAL = { rttMs: 100, players: 4 };
const WARM_UP_FRAMES = 5 * FRAMES_PER_SECOND;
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

/** The time that the server spends in its ticks while the match runs on, in ms per second. */
function runTimingServer(match: Match): number {
  // The auditor runs inside the server's tick, and would be counted as the server's work.
  match.auditor.onCommit = match.auditor.onConfirmed = () => {};
  let tickingMs = 0;
  const tick = match.server.tick.bind(match.server);
  match.server.tick = (nowMs) => {
    const before = performance.now();
    tick(nowMs);
    tickingMs += performance.now() - before;
  };
  match.run(SECONDS);
  return tickingMs / SECONDS;
}

/** A client's netcode and steps, in ms per second. It is timed on a match of its own, which has no observers. */
function clientMs(model: Model, players: number, link: LinkConditions): number {
  const scene = { ...STANDARD, model, players, link, createGame: () => new MarbleGame() };
  const recording = new PlayedScene(scene).recordings[players - 1];
  return cpuMsPerSlice([() => recording.replay(scene.createGame(), scene.seconds)], 3)[0];
}

/** One value for each of FIGURES, as the mean over the players. Jitter is a fifth of the round trip, and loss 2%. */
function measure(model: Model, { rttMs, players }: typeof USUAL): number[] {
  const link = { rttMs, jitterMs: rttMs / 5, loss: 0.02 };
  const match = new Match({ model, mode: 'hunt', arena: 'meadow', seed: 1, withoutOneHistory: true });
  const all = Array.from({ length: players }, () => match.join(link));
  match.startRound(3600);
  match.stepper.step(WARM_UP_FRAMES);
  for (const { link, ownCorrections } of all) {
    link.up.bytes = link.down.bytes = 0;
    ownCorrections.clear();
  }
  const serverMs = runTimingServer(match);
  return [
    mean(measureInputLatencies(model, Array(players).fill(link), 1)) * FRAME_MS,
    100 * mean(match.players.map(({ ownCorrections }) => ownCorrections.percentile(0.99))),
    mean(match.players.map(({ displayLagFrames }) => displayLagFrames)) * FRAME_MS,
    100 * mean(match.players.map((player) => match.feel.shownErrorsOf(player).percentile(0.5))),
    clientMs(model, players, link),
    serverMs,
    mean(all.map(({ link }) => link.down.bytes)) / SECONDS / 1000,
    mean(all.map(({ link }) => link.up.bytes)) / SECONDS / 1000,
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
  ...[...usual].map(([model, values]) => [`\`${model}\``, ...values.map((value) => value.toFixed(value < 10 ? 1 : 0))]),
];
await rewriteTable('models.md', 'figures', rows, 1);
