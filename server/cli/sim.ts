/** `marble-arena sim`: a whole match with bots on virtual time, checked against the protocol's invariants. */
import { Command, InvalidArgumentError, Option } from 'commander';
import {
  ARENA_IDS,
  BOT_LEVELS,
  MAX_LOOSE_BALLS,
  MAX_PIT_BALLS,
  mostBallsIn,
  MODES,
  type BotLevel,
  type Mode,
} from '../../shared/game/setup';
import { MAX_SEATS } from '../../shared/netcode/core/entities';
import { LINK_NAMES, namedLink, type LinkConditions, type LinkName } from '../../shared/netcode/core/link-conditioner';
import { MODELS, type Model } from '../../shared/netcode/model-names';
import { STEERINGS, type Steering } from '../../shared/sim/keyboard-hands';
import type { ClientReport, SimOptions, SimReport } from '../../shared/sim/simulate';
import { INVARIANTS } from '../../shared/sim/violations';
import { wholeNumber } from './arguments';
import { prepareArena } from './sim-arena';

const MAX_RTT_MS = 2000;
const MAX_LOSS = 0.9;
const ROUND_SECONDS = 60;
const RACE_SECONDS = 300;

interface SimFlags {
  model: Model;
  mode?: Mode;
  arena: string;
  players: number;
  props?: number;
  level: BotLevel;
  steering: Steering;
  seconds?: number;
  lastMetres?: number;
  seed: number;
  link: LinkName;
  rtt?: number[];
  jitter?: number[];
  loss?: number[];
  record?: string;
  json?: boolean;
}

export function simCommand(): Command {
  const choice = (flags: string, help: string, choices: readonly string[], fallback = choices[0]): Option =>
    new Option(flags, help).choices(choices).default(fallback);

  return new Command('sim')
    .description("play a match with bots on virtual time, and check the protocol's invariants")
    .addOption(choice('--model <name>', 'the netcode model', MODELS))
    .addOption(
      new Option('--mode <name>', 'the game mode; without it, hunt, or what a file is made for').choices(MODES),
    )
    .option('--arena <name>', `an .arena file, or an arena or course: ${ARENA_IDS.join(', ')}`, ARENA_IDS[0])
    .option('--players <number>', 'how many clients', wholeNumber(1, MAX_SEATS), 4)
    .option(
      '--props <number>',
      `how many loose balls: up to ${MAX_LOOSE_BALLS}, or ${MAX_PIT_BALLS} in ballpit (default: the arena's own)`,
      wholeNumber(0, MAX_PIT_BALLS),
    )
    .addOption(choice('--level <name>', 'how well the bots play', BOT_LEVELS, 'normal'))
    .addOption(
      choice('--steering <name>', 'whether the bots steer as with a stick, or with keys and a mouse', STEERINGS),
    )
    .option(
      '--seconds <number>',
      `the round's length (default: ${ROUND_SECONDS}); a race ends once all have finished, or after this (default: ${RACE_SECONDS})`,
      wholeNumber(1, 86_400),
    )
    .option('--last-metres <number>', 'start a race about this far from the finish', wholeNumber(1, 100_000))
    .option('--seed <number>', 'decides the bots and the network', wholeNumber(0, 2 ** 32 - 1), 1)
    .addOption(choice('--link <name>', 'a named network', LINK_NAMES, 'internet').conflicts(['rtt', 'jitter', 'loss']))
    .option('--rtt <ms,...>', 'round trips, given to the players in turn', numbersUpTo(MAX_RTT_MS))
    .option('--jitter <ms,...>', 'the span over which each delay varies', numbersUpTo(MAX_RTT_MS / 2))
    .option('--loss <fraction,...>', 'the share of packets lost each way', numbersUpTo(MAX_LOSS))
    .option('--record <file>', 'save a replay of the round, as the first client saw it')
    .option('--json', 'print the result as JSON')
    .action(async (flags: SimFlags) => {
      const { arena, mode } = await prepareArena(flags.arena, flags.mode);
      const { props = 0, seconds = mode === 'race' ? RACE_SECONDS : ROUND_SECONDS } = flags;
      if (flags.lastMetres && mode !== 'race') throw new Error('--last-metres is only for --mode race.');
      if (props > mostBallsIn(arena))
        throw new Error(
          `--props goes up to ${mostBallsIn(arena)} in ${flags.arena}. For ${props}, add --arena ballpit.`,
        );
      const { simulate } = await import('../../shared/sim/simulate');
      const links = Array.from({ length: flags.players }, (_, player) => linkFor(flags, player));
      const options = { ...flags, arena, mode, seconds, links };
      const report =
        flags.record === undefined ? simulate(options) : await simulateInto(flags.record, options, flags.model);
      if (flags.json) console.log(JSON.stringify(report, null, 2));
      else printReport(report);
      if (report.violations.length > 0) throw new Error(`an invariant broke: ${report.violations[0]}`);
    });
}

/** The file has no date, so the same seed gives the same bytes. */
async function simulateInto(path: string, options: SimOptions, model: string): Promise<SimReport> {
  const { simulate } = await import('../../shared/sim/simulate');
  const { FileRecording } = await import('./replay-files');
  const { homeStretch } = await import('../../shared/sim/home-stretch');
  const recording = new FileRecording(path, () => ({ model }), homeStretch(options.lastMetres));
  return recording.during(() =>
    simulate({
      ...options,
      watcher: {
        onSettled: ({ seat, settledGame }, frame, events) =>
          seat === 0 && recording.recorder.add(settledGame, frame, events),
      },
    }),
  );
}

function numbersUpTo(max: number): (text: string) => number[] {
  return (text) =>
    text.split(',').map((part) => {
      if (/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(part) && Number(part) <= max) return Number(part);
      throw new InvalidArgumentError(`It must be a number from 0 to ${max}, or several with commas between.`);
    });
}

function linkFor({ link, rtt, jitter, loss }: SimFlags, player: number): LinkConditions {
  if (!rtt && !jitter && !loss) return namedLink(link, player);
  const inTurn = (values = [0]): number => values[player % values.length];
  return { rttMs: inTurn(rtt), jitterMs: inTurn(jitter), loss: inTurn(loss) };
}

/** The winner first. Players are numbered as in the table above it. */
function printFinishes(clients: readonly ClientReport[]): void {
  const racers = clients.flatMap(({ place, ...client }, player) => (place ? { ...client, place, player } : []));
  if (racers.length === 0) return;
  console.log('Place  Player   Finish s  Checkpoints s');
  for (const { place, player, finishSeconds, splitSeconds = [] } of racers.sort((a, b) => a.place - b.place)) {
    const checkpoints = splitSeconds
      .slice(0, finishSeconds ? -1 : undefined)
      .map((each) => each.toFixed(2).padStart(6));
    const finish = finishSeconds?.toFixed(3) ?? 'unfinished';
    console.log(
      `${String(place).padStart(5)} ${String(player).padStart(7)} ${finish.padStart(10)} ${checkpoints.join(' ')}`.trimEnd(),
    );
  }
}

function printReport(report: SimReport): void {
  const cm = (metres: number): number => Math.round(metres * 1000) / 10;
  console.log(`${report.awards} awards, ${report.hits} hits, ${report.oneSidedHits} of them one-sided`);
  console.log(`Awards shown to a player as theirs: ${report.awardsShown}, of which ${report.awardsUndone} were undone`);
  console.log(`Hits shown to a player as theirs: ${report.hitsShown}, of which ${report.hitsUndone} were undone`);
  const atHits = [report.hitCorrectionP50, report.hitCorrectionP90, report.hitCorrectionP99].map(cm);
  console.log(`Largest correction within half a second of a hit: ${atHits.join(', ')} cm (p50, p90, p99)`);
  console.table(
    report.clients.map((client) => ({
      'rtt ms': client.rttMs,
      score: client.score,
      falls: client.falls,
      'input frames': client.inputLatencyFrames,
      'resim/s': client.resimulatedFramesPerSecond,
      'own p99 cm': cm(client.ownCorrectionP99),
      'others p50 cm': cm(client.remoteErrorP50),
      'others p99 cm': cm(client.remoteErrorP99),
      'up B/s': client.bytesUpPerSecond,
      'down B/s': client.bytesDownPerSecond,
    })),
  );
  printFinishes(report.clients);
  const broken = INVARIANTS.filter((name) => report[name] > 0).map((name) => `${name} ${report[name]}`);
  console.log(
    broken.length > 0 ? [`Broken: ${broken.join(', ')}`, ...report.violations].join('\n') : 'Every invariant held.',
  );
}
