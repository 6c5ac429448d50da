/**
 * Whatever a host does with the inside of a player's arena, it does in a process apart. There it may take its time,
 * run out of memory or crash, and no tick is late for it. A thread would not do: one that exhausts its heap in a single
 * call, as parsing can, ends the whole process.
 */
import { fork, type ChildProcess } from 'node:child_process';
import { constants, getPriority, setPriority } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { MAX_ARENA_PROCESS_BYTES } from '../limits';
import type { FromSandbox, ToSandbox } from './sandbox-messages';

const here = fileURLToPath(import.meta.url);
const isSource = here.endsWith('.ts');
/** The rest is for Node itself, and for typed arrays, which lie outside the heap. */
const HEAP_SHARE = 0.75;

/** As `nice` counts. Windows has no step that is smaller than 10. */
const LOWER_PRIORITY_BY = process.platform === 'win32' ? 10 : 5;

export interface Apart {
  /** The first message comes with the arena, packed. */
  send(message: ToSandbox, packed?: Uint8Array): void;
  /** Nothing more is heard of it after this. */
  end(): void;
}

/** There may be more of these than cores, and the one thread that ticks every room must not queue behind them. */
function giveWay(pid: number | undefined): void {
  try {
    if (pid) setPriority(pid, Math.min(getPriority() + LOWER_PRIORITY_BY, constants.priority.PRIORITY_LOW));
  } catch {
    // It has ended already, or the system does not allow it.
  }
}

/** `onEnded` is called if it ends by itself, or cannot be started. */
export function startApart(onMessage: (message: FromSandbox) => void, onEnded: () => void): Apart {
  const heapMebibytes = Math.floor((HEAP_SHARE * MAX_ARENA_PROCESS_BYTES) / 2 ** 20);
  let child: ChildProcess | undefined;
  let isOver = false;
  const end = (): void => {
    isOver = true;
    child?.kill('SIGKILL');
  };
  const fail = (): void => {
    if (isOver) return;
    end();
    onEnded();
  };
  try {
    child = fork(join(dirname(here), isSource ? 'sandbox.ts' : 'sandbox.js'), {
      cwd: dirname(here),
      execArgv: ['--expose-gc', `--max-old-space-size=${heapMebibytes}`, ...(isSource ? ['--import', 'tsx'] : [])],
      serialization: 'advanced',
      stdio: ['pipe', 'ignore', 'inherit', 'ipc'],
    });
    child.on('message', (message: FromSandbox) => isOver || onMessage(message));
    child.on('error', fail).on('exit', fail);
    child.stdin!.on('error', fail);
    giveWay(child.pid);
  } catch {
    queueMicrotask(fail);
  }
  const send: Apart['send'] = (message, packed) => {
    if (isOver) return;
    child?.send?.(message);
    // In a message it would be copied twice, which for the largest takes longer than a frame.
    if (packed) child?.stdin?.end(packed);
  };
  return { send, end };
}
