/** What a climb showed: in a sentence, and as the table of docs/hosting.md. */
import { rewriteSection, rewriteTable } from '../../../shared/sim/testing/rewrite-table';
import { MAX_ROOMS } from '../../limits';
import { MACHINE } from '../figures';
import { verdictOn } from './capacity';
import { TRANSPORT_NAMES } from './crowd';
import { PLAYERS_PER_ROOM } from './tape';
import { COLUMNS, type Window } from './window';

export function sentenceOn(windows: Window[]): string {
  const over = `Over ${TRANSPORT_NAMES[windows[0].transport]}`;
  const held = windows.findLast((window) => verdictOn(window) === 'holds');
  if (!held) return `${over}, the host held none of these loads. Is the machine busy?`;
  const limit = held.rooms === MAX_ROOMS ? ', which is as many as it allows' : '';
  const cost = `Each cost ${held.cpuMsPerRoom.toFixed(1)} ms of CPU a second.`;
  return `${over}, one host holds ${held.rooms} rooms of ${PLAYERS_PER_ROOM} players${limit}. ${cost}`;
}

export async function writeDocs(windows: Window[]): Promise<void> {
  const rows = windows.map((window) => [
    TRANSPORT_NAMES[window.transport],
    ...['rooms', 'ms/s a room', 'late ticks', 'idle late', 'RSS MB'].map((title) => COLUMNS[title](window)),
    verdictOn(window),
  ]);
  const head = [
    'Over',
    'Rooms',
    'CPU for each room, ms/s',
    'Late ticks',
    'Of an idle process',
    'Memory, MB',
    'Verdict',
  ];
  await rewriteTable('hosting.md', 'load', [head, ...rows]);
  await rewriteSection('hosting.md', 'machine', `That is with ${MACHINE}, which the load shares with the host.`);
}
