/** The whole worker on virtual time, against a real room behind a make-believe network that a test can cut. */
import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { Replay } from '../../../shared/replay/replay';
import { ending } from '../../../shared/room/endings';
import { SEAT_KEPT_MS } from '../../../shared/room/messages';
import type { Guest } from '../../../shared/room/room-host';
import { profileOf, VirtualRoom } from '../../../shared/room/testing/virtual-room';
import { decodeJson, encodeJson, HEARTBEAT_MS, JSON_FRAME, PACKET_FRAME } from '../../../shared/room/wire';
import type { FromHost, MatchRequest } from '../../../shared/room/wire';
import { ReplayStore } from '../../replay/store/replay-store';
import type { FromWorker, ToWorker } from '../worker-messages';

/** Colyseus's frame codes, and the frame with which it lets a client in. */
const BYTES = 17;
const JOINED = [10, 0, 4, ...Buffer.from('none')];

let room: VirtualRoom;
let hasRoom: boolean;
let isCut: boolean;
let reserved: MatchRequest;
let socket: FakeSocket;
let told: FromWorker[];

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
    // eslint-disable-next-line @typescript-eslint/no-this-alias
    socket = this;
    setTimeout(() => {
      this.deliver(...JOINED);
      room.host.enter(this, reserved.entry);
    });
  }

  tell(message: FromHost) {
    this.deliver(BYTES, JSON_FRAME, ...encodeJson(message));
  }

  send([code, type, ...bytes]: Uint8Array) {
    if (code !== BYTES || this.isDead) return;
    if (type === PACKET_FRAME) this.inbox.push(Uint8Array.from(bytes));
    else room.host.command(this, decodeJson(Uint8Array.from(bytes)));
  }

  close() {
    this.isDead = true;
  }

  private deliver(...frame: number[]) {
    if (!this.isDead) this.onmessage?.({ data: Uint8Array.from(frame) });
  }
}

async function matchmake(_url: URL, { body, signal }: RequestInit) {
  if (isCut) await new Promise((_, reject) => signal!.addEventListener('abort', reject));
  reserved = JSON.parse(body as string);
  return { status: 200, json: async () => (hasRoom ? { socketPath: 'room' } : { refusal: ending('no-such-room') }) };
}

/** The worst case: the host hears of it at once, and the worker's requests get no answer at all. */
function cut() {
  isCut = socket.isDead = true;
  room.host.drop(socket);
}

const post = (data: ToWorker) => (globalThis.onmessage as (event: object) => void)({ data });
const last = <Type extends FromWorker['type']>(type: Type) =>
  told.findLast((message) => message.type === type) as Extract<FromWorker, { type: Type }> | undefined;
const run = (seconds: number) => vi.advanceTimersByTimeAsync(seconds * 1000);

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance'] });
  [room, hasRoom, isCut, told] = [new VirtualRoom(), true, false, []];
  vi.stubGlobal('WebSocket', FakeSocket).stubGlobal('fetch', matchmake).stubGlobal('onmessage', null);
  vi.stubGlobal('postMessage', (message: FromWorker) => told.push(message));
  vi.resetModules();
  await import('./main');
  setInterval(() => room.host.tick(performance.now()), FRAME_MS);
  setInterval(() => socket.tell({ type: 'heartbeat' }), HEARTBEAT_MS);
  const destination = { kind: 'join', code: 'TEST', createIfMissing: false, profile: profileOf('Ada') } as const;
  post({ type: 'open', destination, baseUrl: 'http://arena.test/' });
  await vi.dynamicImportSettled();
  await run(0.5);
  expect(last('state')?.state).toBe('playing');
});

afterEach(() => void vi.useRealTimers());

test('after a silent drop of 60 s the worker is back in the same seat, with what was asked meanwhile', async () => {
  const [{ token }, { seats }] = [last('welcome')!, room];
  cut();
  await run(60);
  expect(last('state')?.state).toBe('reconnecting');
  post({ type: 'command', command: { type: 'profile', profile: profileOf('Ada II') } });

  isCut = false;
  await run(9);
  expect([last('state')?.state, last('welcome')!.token, room.seats]).toEqual(['playing', token, seats]);
  expect(last('room')!.room.members).toMatchObject([{ name: 'Ada II', connected: true }]);
});

test('a host that stays away is given up, but not while the seat is kept', async () => {
  cut();
  await run(SEAT_KEPT_MS / 1000);
  expect(last('ended')).toBeUndefined();
  await run(16);
  expect(last('ended')?.reason).toBe('unreachable');
});

test('when a host died and came back without the room, the player is told that it closed', async () => {
  cut();
  [isCut, hasRoom] = [false, false];
  await run(8);
  expect(last('ended')).toMatchObject({ reason: 'no-such-room', message: expect.stringMatching(/room closed/) });
});

test('when the host stops in mid-round, the replay is saved whole', async () => {
  post({ type: 'command', command: { type: 'start' } });
  await run(5);
  const stoppedFrame = room.server.frame;
  socket.tell({ type: 'ended', ...ending('host-stopped') });
  vi.useRealTimers();

  const store = await ReplayStore.open();
  await expect.poll(() => store.list()).toMatchObject([{ closed: true }]);
  const [{ id }] = await store.list();
  expect(stoppedFrame - new Replay(await store.read(id)).lastFrame).toBeLessThan(60);
});

test('the number that tells a namesake apart does not become part of their name on reconnecting', async () => {
  room.host.enter({ connection: { send() {}, receive: () => undefined }, tell() {} }, { profile: profileOf('Bob') });
  post({ type: 'command', command: { type: 'profile', profile: profileOf('Bob') } });
  await run(1);
  cut();
  isCut = false;
  await run(9);
  expect([reserved.entry.profile.name, last('room')!.room.members[0].name]).toEqual(['Bob', 'Bob (2)']);
});

test('a room does not pause, and the only excuse for no frames is a silent host', async () => {
  post({ type: 'read', count: Infinity });
  post({ type: 'pause', paused: true });
  told = [];
  post({ type: 'ping' });
  await run(0.1);
  expect([last('alive'), last('frames')?.type]).toEqual([undefined, 'frames']);

  cut();
  for (const seconds of [2, 20]) {
    await run(seconds);
    told = [];
    post({ type: 'ping' });
    expect(last('alive')).toBeDefined();
  }
});

test('a channel that does not open is asked for again, and a late answer is not taken for the new one', async () => {
  const first = last('want-channel')!.attempt;
  await run(5);
  const second = last('want-channel')!.attempt;
  socket.tell({ type: 'answer', sdp: 'for the second', attempt: second });
  socket.tell({ type: 'answer', sdp: 'for the first', attempt: first });
  expect(last('answer')!.sdp).toBe('for the second');
});

test('a model that loads only after the room has left it again does not take the session over', async () => {
  post({ type: 'want-reports', wanted: true });
  for (const model of ['rollback', 'affection']) room.host.command(socket, { type: 'settings', settings: { model } });
  await vi.dynamicImportSettled();
  told = [];
  post({ type: 'read', count: Infinity });
  await run(2);
  expect([last('state'), last('report')!.report.model]).toEqual([undefined, 'affection']);
});
