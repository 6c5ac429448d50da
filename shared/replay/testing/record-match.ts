/** Replays of simulated matches, with the truth that they should hold. */
import type { WorldView } from '../../game/view';
import type { TimedEvent } from '../../netcode/core/game';
import { namedLink, type LinkName } from '../../netcode/core/link-conditioner';
import { simulate, type SimOptions } from '../../sim/simulate';
import { joinBytes } from '../format/blocks';
import { Recorder, type RecorderOptions } from '../recorder';
import type { Summary } from '../summary';

export function memoryRecorder(options: Partial<RecorderOptions> = {}) {
  const takes: { parts: Uint8Array[]; summary?: Summary; closed: boolean }[] = [];
  const recorder = new Recorder({
    describe: () => ({}),
    open() {
      const take: (typeof takes)[number] = { parts: [], closed: false };
      takes.push(take);
      return {
        write(bytes, summary) {
          take.parts.push(bytes);
          take.summary = summary;
        },
        close: () => (take.closed = true),
      };
    },
    ...options,
  });
  return { recorder, takes, file: (index = 0) => joinBytes(takes[index].parts) };
}

interface Options extends Partial<SimOptions> {
  players?: number;
  link?: LinkName;
  /** How many of the players record. */
  recorders?: number;
}

export function recordMatch({ players = 4, link = 'internet', recorders = 1, ...options }: Options = {}) {
  const clients = Array.from({ length: recorders }, () => ({
    ...memoryRecorder(),
    settled: new Map<number, { view: WorldView; events: readonly TimedEvent[] }>(),
  }));
  const report = simulate({
    mode: 'hunt',
    arena: 'meadow',
    seed: 1,
    seconds: 10,
    links: Array.from({ length: players }, (_, player) => namedLink(link, player)),
    ...options,
    watcher: {
      onSettled({ seat, settledGame }, frame, events) {
        clients[seat]?.recorder.add(settledGame, frame, events);
        clients[seat]?.settled.set(frame, { view: settledGame.view(frame), events });
      },
    },
  });
  for (const { recorder } of clients) recorder.close();
  return { report, clients: clients.map(({ file, settled, takes }) => ({ file: file(), settled, ...takes[0] })) };
}
