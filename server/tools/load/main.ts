/** `npm run load`: starts a host of its own on loopback, loads it from this process, and stops by itself. */
import { Command, InvalidArgumentError, Option } from 'commander';
import { rewriteSection, rewriteTable } from '../../../shared/sim/testing/rewrite-table';
import { wholeNumber } from '../../cli/arguments';
import { MAX_ROOMS } from '../../limits';
import { MACHINE } from '../figures';
import { climb } from './capacity';
import { Crowd, TRANSPORT_NAMES, type Transport } from './crowd';
import { endure } from './endurance';
import { loadAddon } from './light-channel';
import { startBuiltHost, startIdleProcess } from './measured-host';
import { measureNeighbours } from './neighbours';
import { sentenceOn, writeDocs } from './summary';
import { recordTape } from './tape';
import { HEADING, LEGEND, type Rig, type Window } from './window';

function minutesOf(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1440) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, and at most 1440.');
}

const BOTH = Object.keys(TRANSPORT_NAMES) as Transport[];

const program = new Command('npm run load --')
  .description('Finds what a room costs, and how many one host holds. With --rooms, runs that many for a long time.')
  .option('--seconds <number>', 'how long each number of rooms is measured', wholeNumber(1, 600), 10)
  .addOption(
    new Option('--transport <name>', 'what players use: both in turn, or websocket with --rooms').choices(BOTH),
  )
  .addOption(new Option('--write', 'rewrite the table of docs/hosting.md').conflicts(['rooms', 'transport']))
  .option('--rooms <number>', 'how many rooms to run, while players come and go', wholeNumber(1, MAX_ROOMS))
  .addOption(
    new Option('--arena', "measure what the largest of players' arenas costs other rooms").conflicts([
      'rooms',
      'transport',
    ]),
  )
  .option('--minutes <number>', 'how long to run them', minutesOf, 10)
  .parse();
const { seconds, transport, write, arena, rooms, minutes } = program.opts<{
  seconds: number;
  transport?: Transport;
  write?: boolean;
  arena?: boolean;
  rooms?: number;
  minutes: number;
}>();
if (!rooms && program.getOptionValueSource('minutes') === 'cli') program.error('error: --minutes needs --rooms');

/** Each transport gets a new host, whose memory and compiled code owe nothing to the other. */
async function withRig(over: Transport, run: (rig: Rig) => Promise<void>): Promise<void> {
  const rtc = over === 'datachannel' ? await loadAddon() : undefined;
  const [host, idle] = [await startBuiltHost(), await startIdleProcess()];
  try {
    const stepMs = 1000 * (await host.metric('marble_arena_timer_step_seconds'));
    if (stepMs > 0)
      console.log(`Timers here fire every ${stepMs.toFixed(1)} ms. Waiting for one does not count as late.`);
    if (!arena) console.log(`\nOver ${TRANSPORT_NAMES[over]}:\n${HEADING}`);
    await run({ host, idle, crowd: new Crowd(host.url, tape, rtc) });
  } catch (error) {
    throw new Error(`${(error as Error).message}\n${host.output.stderr}`.trim(), { cause: error });
  } finally {
    await Promise.all([host.stop(), idle.stop()]);
    rtc?.cleanup();
  }
}

async function runForLong(rig: Rig, count: number): Promise<void> {
  const problems = await endure(rig, count, minutes);
  console.log(problems.join('\n') || 'No room was stuck, and all closed when they were left.');
  if (problems.length > 0) process.exitCode = 1;
}

async function findCapacities(): Promise<void> {
  const all: Window[] = [];
  for (const over of transport ? [transport] : BOTH) {
    await withRig(over, async (rig) => {
      const windows = await climb(rig, seconds);
      console.log(sentenceOn(windows));
      all.push(...windows);
    });
  }
  if (write) await writeDocs(all);
}

async function weighArena(rig: Rig): Promise<void> {
  const { rows, sentence } = await measureNeighbours(rig);
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) console.log(row.map((cell, column) => cell.padEnd(widths[column])).join('  '));
  console.log(sentence);
  if (!write) return;
  await rewriteTable('hosting.md', 'arena', rows);
  await rewriteSection('hosting.md', 'size', `${sentence} That is with ${MACHINE}.`);
}

const tape = recordTape();
if (!arena) console.log(LEGEND);
try {
  if (arena) await withRig('websocket', weighArena);
  else await (rooms ? withRig(transport ?? 'websocket', (rig) => runForLong(rig, rooms)) : findCapacities());
} catch (error) {
  console.error(`error: ${(error as Error).message}`);
  process.exitCode = 1;
}
