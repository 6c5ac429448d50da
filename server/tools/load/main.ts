/** `npm run load`: starts a host of its own on loopback, loads it from this process, and stops by itself. */
import { Command, InvalidArgumentError } from 'commander';
import { wholeNumber } from '../../cli/arguments';
import { MAX_ROOMS } from '../../limits';
import { findCapacity } from './capacity';
import { Crowd } from './crowd';
import { endure } from './endurance';
import { startBuiltHost } from './measured-host';
import { PLAYERS_PER_ROOM, recordTape } from './tape';
import { HEADING } from './window';

function minutesOf(text: string): number {
  if (Number(text) > 0 && Number(text) <= 1440) return Number(text);
  throw new InvalidArgumentError('It must be a number above 0, and at most 1440.');
}

const program = new Command('npm run load --')
  .description('Finds how many rooms one host holds. With --rooms, runs that many while players come and go.')
  .option('--seconds <number>', 'how long the search measures each number of rooms', wholeNumber(1, 600), 15)
  .option('--rooms <number>', 'how many rooms to run', wholeNumber(1, MAX_ROOMS))
  .option('--minutes <number>', 'how long to run them', minutesOf, 10)
  .parse();
const { seconds, rooms, minutes } = program.opts<{ seconds: number; rooms?: number; minutes: number }>();
if (!rooms && program.getOptionValueSource('minutes') === 'cli') program.error('error: --minutes needs --rooms');

const tape = recordTape();
const host = await startBuiltHost();
try {
  const crowd = new Crowd(host.url, tape);
  const stepMs = 1000 * (await host.metric('marble_arena_timer_step_seconds'));
  if (stepMs > 0)
    console.log(`Timers here fire every ${stepMs.toFixed(1)} ms. Waiting for one does not count as late.`);
  console.log(HEADING);
  if (rooms) {
    const problems = await endure(host, crowd, rooms, minutes);
    console.log(problems.join('\n') || 'No room was stuck, and all closed when they were left.');
    if (problems.length > 0) process.exitCode = 1;
  } else {
    const capacity = await findCapacity(host, crowd, seconds);
    const limit = capacity === MAX_ROOMS ? ', which is as many as it allows' : '';
    console.log(`\nOne host holds ${capacity} rooms of ${PLAYERS_PER_ROOM} players${limit}.`);
  }
} catch (error) {
  console.error(`error: ${(error as Error).message}\n${host.output.stderr}`.trim());
  process.exitCode = 1;
} finally {
  await host.stop();
}
