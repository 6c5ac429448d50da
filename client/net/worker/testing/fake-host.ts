/** The whole worker on virtual time, against a real room behind a make-believe network that a test can cut. */
import { vi } from 'vitest';
import { FRAME_MS } from '../../../../shared/netcode/core/game';
import { ending } from '../../../../shared/room/endings';
import type { Guest } from '../../../../shared/room/room-host';
import { profileOf, type VirtualRoom } from '../../../../shared/room/testing/virtual-room';
import { decodeJson, encodeJson, HEARTBEAT_MS, JSON_FRAME, PACKET_FRAME } from '../../../../shared/room/wire';
import type { FromHost, MatchRequest } from '../../../../shared/room/wire';
import type { Destination } from '../../game-link';
import type { FromWorker, ToWorker } from '../../worker-messages';

/** Colyseus's frame codes, and the frame with which it lets a client in. */
const BYTES = 17;
const JOINED = [10, 0, 4, ...Buffer.from('none')];

/** The other side of the worker's two ends, as of the last `joinWithWorker`. */
export const world = {} as {
  room: VirtualRoom;
  hasRoom: boolean;
  isCut: boolean;
  reserved: MatchRequest;
  socket: FakeSocket;
  told: FromWorker[];
};

/** The worker's WebSocket, and the room's guest at its other end. One that was open during a cut stays silent. */
class FakeSocket implements Guest {
  static readonly OPEN = 1;
  readonly readyState = FakeSocket.OPEN;
  readonly bufferedAmount = 0;
  onmessage?: (event: { data: Uint8Array }) => void;
  isDead = false;
  private readonly inbox: Uint8Array[] = [];
  readonly connection = {
    send: (packet: Uint8Array) => this.deliver(BYTES, PACKET_FRAME, ...packet),
    receive: () => this.inbox.shift(),
  };

  constructor() {
    world.socket = this;
    setTimeout(() => {
      this.deliver(...JOINED);
      world.room.host.enter(this, world.reserved.entry);
    });
  }

  tell(message: FromHost) {
    this.deliver(BYTES, JSON_FRAME, ...encodeJson(message));
  }

  send([code, type, ...bytes]: Uint8Array) {
    if (code !== BYTES || this.isDead) return;
    if (type === PACKET_FRAME) this.inbox.push(Uint8Array.from(bytes));
    else world.room.host.command(this, decodeJson(Uint8Array.from(bytes)));
  }

  close() {
    this.isDead = true;
  }

  private deliver(...frame: number[]) {
    if (!this.isDead) this.onmessage?.({ data: Uint8Array.from(frame) });
  }
}

async function matchmake(_url: URL, { body, signal }: RequestInit) {
  if (world.isCut) await new Promise((_, reject) => signal!.addEventListener('abort', reject));
  world.reserved = JSON.parse(body as string);
  return {
    status: 200,
    json: async () => (world.hasRoom ? { socketPath: 'room' } : { refusal: ending('no-such-room') }),
  };
}

/** The worst case: the host hears of it at once, and the worker's requests get no answer at all. */
export function cut() {
  world.isCut = world.socket.isDead = true;
  world.room.host.drop(world.socket);
}

export const post = (data: ToWorker) => (globalThis.onmessage as (event: object) => void)({ data });
export const last = <Type extends FromWorker['type']>(type: Type) =>
  world.told.findLast((message) => message.type === type) as Extract<FromWorker, { type: Type }> | undefined;
export const run = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

/** A new worker, with modules of its own. The test must put the real timers back. */
export async function startWorker(destination: Destination) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] });
  world.told = [];
  vi.stubGlobal('WebSocket', FakeSocket).stubGlobal('fetch', matchmake).stubGlobal('onmessage', null);
  vi.stubGlobal('postMessage', (message: FromWorker) => world.told.push(message));
  vi.resetModules();
  await import('../main');
  post({ type: 'open', destination, baseUrl: 'http://arena.test/' });
}

export async function joinWithWorker(room: VirtualRoom, more: { spectate?: boolean; unrecorded?: boolean } = {}) {
  Object.assign(world, { room, hasRoom: true, isCut: false });
  await startWorker({ kind: 'join', code: 'TEST', createIfMissing: false, profile: profileOf('Ada'), ...more });
  setInterval(() => room.host.tick(performance.now()), FRAME_MS);
  setInterval(() => world.socket.tell({ type: 'heartbeat' }), HEARTBEAT_MS);
}
