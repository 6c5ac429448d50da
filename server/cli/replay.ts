/** `marble-arena replay`: looks inside a `.marble` file, or turns it into JSON Lines. */
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Command } from 'commander';
import { raceSeconds } from '../../shared/game/places';
import { describeReplay, exportFrames } from '../../shared/replay/export-lines';
import type { Replay } from '../../shared/replay/replay';
import { type PlayerResult, timeText } from '../../shared/replay/summary';

/** Lines are written in batches of about this size, since a write for each one is several times slower. */
const BATCH_CHARACTERS = 32_768;

export function replayCommand(): Command {
  const replay = new Command('replay').description('read a .marble replay file');
  replay
    .command('info')
    .description('check the whole file, and say what was played, who won, and what is missing')
    .argument('<file>', 'the replay')
    .option('--json', 'print the result as JSON')
    .action((path: string, flags: { json?: boolean }) =>
      open(path, (replay) => {
        replay.verify();
        console.log(flags.json ? JSON.stringify(describeReplay(replay), null, 2) : infoText(replay));
        replay.missing.warnings.forEach(warn);
      }),
    );
  replay
    .command('export')
    .description('print a header line, then one line of JSON for each frame')
    .argument('<file>', 'the replay')
    .action((path: string) => open(path, printLines));
  // Left to itself, commander answers a missing subcommand with the whole help.
  return replay.allowExcessArguments().action((_flags, { args }: Command) => {
    throw new Error(`${args[0] ? `unknown command '${args[0]}'` : 'a command is missing'}: use info or export`);
  });
}

async function open(path: string, use: (replay: Replay) => void | Promise<void>): Promise<void> {
  const { withReplay } = await import('./replay-files');
  return withReplay(path, use);
}

const warn = (warning: string): void => console.error(`warning: ${warning}`);

function infoText(replay: Replay): string {
  const { recordedAtMs, model, mode, arenaName, warmUp, finished, players, teamScores } = replay.summary;
  const state = warmUp ? 'a warm-up' : finished ? 'played to the end' : 'not to the end of the round';
  const rows = [
    ['Recorded', recordedAtMs === undefined ? undefined : new Date(recordedAtMs).toISOString()],
    ['Mode', mode],
    ['Arena', arenaName],
    ['Model', model],
    ['Length', `${timeText(replay.lastFrame - replay.firstFrame)}, ${state}`],
    ['File', `format version ${replay.version}, ${replay.file.length} bytes, ${replay.spans.length} chunks`],
    ['Goals', teamScores?.join(' to ')],
    ...players.map((player, index) => [
      index > 0 ? '' : player.place ? 'Places' : 'Scores',
      `${String(player.place ?? player.points).padStart(3)}  ${raceResult(player, replay)}${player.name}${teamScores ? ` (team ${player.team})` : ''}`,
    ]),
  ];
  return rows.flatMap(([label = '', text]) => (text === undefined ? [] : label.padEnd(10) + text)).join('\n');
}

/** A column for the time, or for how far they got. Other modes have none. */
function raceResult({ splits, hasFinished }: PlayerResult, { arena }: Replay): string {
  if (!splits) return '';
  const time = `${raceSeconds(splits.at(-1) ?? 0).toFixed(3)} s`;
  return `${(hasFinished ? time : `gate ${splits.length}/${arena.course?.gates.length ?? '?'}`).padStart(10)}  `;
}

function* batches(replay: Replay): Generator<string> {
  yield `${JSON.stringify(describeReplay(replay))}\n`;
  let batch = '';
  for (const frame of exportFrames(replay)) {
    batch += `${JSON.stringify(frame)}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

/** Frames are decoded only as fast as the reader takes them, and no longer once it has gone. */
async function printLines(replay: Replay): Promise<void> {
  const known = replay.missing.warnings;
  known.forEach(warn);
  try {
    await pipeline(Readable.from(batches(replay), { highWaterMark: 1 }), process.stdout);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EPIPE') return;
    throw error;
  }
  replay.missing.warnings.filter((warning) => !known.includes(warning)).forEach(warn);
}
