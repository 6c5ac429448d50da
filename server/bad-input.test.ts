/** All this is sent to a host that the test starts on loopback. After each kind, another room must still be playing. */
import { once } from 'node:events';
import { connect } from 'node:net';
import { afterAll, afterEach, beforeAll, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { seededRandom } from '../shared/netcode/core/random';
import { FIRST_EPOCH } from '../shared/room/epoch';
import { JSON_FRAME, PACKET_FRAME, socketUrl } from '../shared/room/wire';
import { HeadlessClient, reservePlace } from './bots/headless-client';
import { COMMAND_RATE, MATCHMAKE_RATE, MAX_MESSAGE_BYTES, MAX_MESSAGE_FRAGMENTS, MESSAGE_RATE } from './limits';
import { MAX_PIPELINED_REQUESTS, RateLimit, TOO_MANY_REQUESTS } from './limits';
import { BareClient, BYTES, entryOf, JOIN, matchmake } from './testing/bare-client';
import { startHost, type HostProcess } from './testing/host-process';

const random = seededRandom(1);
const randomBytes = (maxLength: number) =>
  Buffer.from(Array.from({ length: Math.floor(random() ** 3 * maxLength) }, () => Math.floor(random() * 256)));

let host: HostProcess;
let bystander: HeadlessClient;
let timer: NodeJS.Timeout;

beforeAll(async () => {
  host = await startHost();
  bystander = new HeadlessClient(
    await reservePlace(host.url, { code: 'CALM', entry: entryOf('Bo'), create: {} }),
    'easy',
  );
  timer = setInterval(() => bystander.update(performance.now()), 8);
  await vi.waitUntil(() => bystander.room, 30_000);
});

afterEach(async () => {
  const { frame } = bystander.session.client;
  const received = await host.metric('marble_arena_packet_bytes_total{direction="in"}');
  await expect.poll(() => bystander.session.live && bystander.session.client.frame > frame + 12).toBe(true);
  await expect.poll(() => host.metric('marble_arena_packet_bytes_total{direction="in"}')).toBeGreaterThan(received);
  expect([bystander.ended, host.output.stderr]).toEqual([undefined, '']);
  expect(await host.metric('marble_arena_room_errors_total')).toBe(0);
});

afterAll(async () => {
  clearInterval(timer);
  expect((await host.stop()).code).toBe(0);
});

let rooms = 0;
const enter = (code = `BAD${rooms++}`) => BareClient.enter(host.url, { code });

/** Resolves to the status that the host answers with, or 0 if it only hangs up. */
async function statusOf(request: string | Buffer): Promise<number> {
  const socket = connect(host.port, '127.0.0.1');
  socket.on('error', () => {}).write(request);
  const answer = await new Promise<Buffer | boolean>((resolve) => socket.once('data', resolve).once('close', resolve));
  socket.destroy();
  return Number(/^HTTP\/1\.1 (\d+)/.exec(String(answer))?.[1] ?? 0);
}

const get = (path: string, headers = '') => `GET ${path} HTTP/1.1\r\nHost: x\r\n${headers}\r\n`;
const post = (path: string, body: string) =>
  `POST ${path} HTTP/1.1\r\nHost: x\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
const UPGRADE =
  'Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n' +
  'Sec-WebSocket-Key: dGhlIHNhbXBsZSBub25jZQ==\r\n';

test('random bytes as packets and as JSON are ignored or refused, and the sender may stay', async () => {
  for (let round = 0; round < 4; round++) {
    const client = await enter();
    for (let i = 0; i < 400; i++) {
      const type = i % 8 === 0 ? JSON_FRAME : PACKET_FRAME;
      const header = type === JSON_FRAME ? [BYTES, type] : [BYTES, type, FIRST_EPOCH];
      client.socket.send(Buffer.concat([Uint8Array.from(header), randomBytes(2000)]));
      // The relay reads only so many packets in a frame, and each of these should reach its decoder.
      if (i % 16 === 0) await new Promise((resolve) => setTimeout(resolve, 10));
    }
    await expect.poll(() => client.messages.filter(({ type }) => type === 'refusal').length).toBe(50);
    expect(await client.isStillServed()).toBe(true);
    await client.leave();
  }
});

test.each([
  ['an empty frame', []],
  ['a frame cut off before its type', [BYTES]],
  ['an unknown type', [BYTES, 99, 1, 2]],
  ['a type with a very long name', [13, 0xda, 0xb8, 0x0b, ...Array(3000).fill(120)]],
  ['a type that claims a name of 4 GB', [BYTES, 0xdb, 255, 255, 255, 255]],
  ['MessagePack that claims 4 billion items', [13, 1, 0xdd, 255, 255, 255, 255]],
  ['a frame that only a host sends', [14, 1, 2, 3]],
  ['a message over the size limit', [BYTES, PACKET_FRAME, ...Array(MAX_MESSAGE_BYTES).fill(0)]],
])('%s closes that socket and no other', async (_name, bytes) => {
  const [sender, roommate] = [await enter('FRAMES'), await enter('FRAMES')];
  sender.socket.send(Uint8Array.from(bytes));
  expect([await sender.isStillServed(), await roommate.isStillServed()]).toEqual([false, true]);
  await roommate.leave();
});

test('bad SDP gets no answer', async () => {
  const offers = [undefined, 42, { length: 1e9 }, '', 'v=0\r\n', 'a=mid:0\n'.repeat(400), randomBytes(600).toString()];
  for (const sdp of offers) {
    const client = await enter();
    client.send({ type: 'offer', sdp });
    expect([await client.isStillServed(), client.last('answer')]).toEqual([true, undefined]);
    await client.leave();
  }
  expect(await host.metric('marble_arena_refusals_total{reason="bad-offer"}')).toBe(offers.length);
});

test.each([
  ['packets', (client: BareClient) => client.socket.send(Uint8Array.of(BYTES, PACKET_FRAME, 0))],
  ['commands', (client: BareClient) => client.send({ type: 'start' })],
  ['joins', (client: BareClient) => client.socket.send(Uint8Array.of(JOIN))],
  ['pings', (client: BareClient) => client.socket.ping()],
])('a flood of %s closes the socket', async (_name, send) => {
  const client = await enter();
  // In two halves, because `ws` by itself closes a socket that has 60 pings unanswered.
  for (let half = 0; half < 2; half++) {
    for (let i = 0; i < 50; i++) send(client);
    expect(await client.isStillServed()).toBe(true);
  }
  for (let i = 0; i < 5 * MESSAGE_RATE.burst; i++) send(client);
  expect(await client.isStillServed()).toBe(false);
});

test('a message in too many fragments closes the socket, even if they are empty', async () => {
  const client = await enter();
  const isServedAfter = (fragments: number) => {
    client.socket.send(Uint8Array.of(BYTES, PACKET_FRAME), { fin: false });
    for (let i = 2; i <= fragments; i++) client.socket.send(new Uint8Array(), { fin: i === fragments });
    return client.isStillServed();
  };
  expect(await isServedAfter(MAX_MESSAGE_FRAGMENTS)).toBe(true);
  expect(await isServedAfter(MAX_MESSAGE_FRAGMENTS + 1)).toBe(false);
});

test('a heap of commands that each build a new game is refused, and the sender may stay', async () => {
  const client = await enter();
  const sent = 10 * COMMAND_RATE.burst;
  for (let i = 0; i < sent; i++) client.send({ type: 'settings', settings: { model: i % 2 ? 'affection' : 'naive' } });
  expect(await client.isStillServed()).toBe(true);
  const games = client.messages.filter(({ type }) => type === 'netcode').length;
  expect(games).toBeGreaterThan(COMMAND_RATE.burst);
  expect(games).toBeLessThan(sent / 2);
  expect(client.last('refusal')?.message).toBe(TOO_MANY_REQUESTS);
  await client.leave();
});

test('the 33rd person is refused at the door', async () => {
  const clients = await Promise.all(Array.from({ length: 32 }, () => enter('CROWD')));
  expect(await matchmake(host.url, { code: 'CROWD' })).toMatchObject({ status: 409, refusal: { reason: 'full' } });
  await Promise.all(clients.map((client) => client.leave()));
});

test('a reservation opens one socket, and a socket that never confirms its join gets no seat', async () => {
  const owner = await enter('ONCE');
  const { socketPath } = await matchmake(host.url, { code: 'ONCE' });
  const silent = new WebSocket(socketUrl(host.url, socketPath));
  await once(silent, 'message');
  expect(await statusOf(get(`/${socketPath}`, UPGRADE))).toBe(401);
  expect((await host.rooms()).find(({ code }: { code: string }) => code === 'ONCE').players).toBe(1);
  silent.terminate();
  await owner.leave();
});

test('malformed HTTP, odd paths and misused routes are answered with an error', async () => {
  const cases: [string | Buffer, number][] = [
    ['NOT HTTP\r\n\r\n', 400],
    [Buffer.from([0x16, 3, 1, 0, 5, 1, 0, 0, 1, 0]), 400],
    [get('/', `X: ${'x'.repeat(20_000)}\r\n`), 431],
    [get('/', 'Content-Length: -1\r\n'), 400],
    [get('/%E0%A4%A'), 404],
    [get('/%00'), 404],
    [get(`/${'x'.repeat(8000)}`), 404],
    [get('/../../package.json'), 404],
    [get('/%2e%2e/%2e%2e/package.json'), 404],
    [get('/../cli.js'), 404],
    [get('/matchmake'), 405],
    ['PUT /matchmake HTTP/1.1\r\nHost: x\r\n\r\n', 405],
    [post('/matchmake/create/marbles', '{}'), 405],
    [post('/matchmake/joinById/constructor', '{}'), 405],
    [post('/matchmake', '{"version":'), 400],
    [post('/matchmake', 'null'), 400],
    [post('/matchmake', '['.repeat(4000)), 400],
    [`POST /matchmake HTTP/1.1\r\nHost: x\r\nContent-Length: 999999999\r\n\r\n${'x'.repeat(5000)}`, 413],
    [get('/', UPGRADE), 401],
    [get('/a/constructor?sessionId=__proto__', UPGRADE), 401],
    [get('/a/b?sessionId=c', 'Connection: Upgrade\r\nUpgrade: other\r\n'), 400],
  ];
  const statuses = await Promise.all(cases.map(([request]) => statusOf(request)));
  expect(statuses).toEqual(cases.map(([, status]) => status));

  const brokenOff = connect(host.port, '127.0.0.1');
  brokenOff.write(post('/matchmake', '{"version":1}').slice(0, -3), () => brokenOff.resetAndDestroy());
  await once(brokenOff, 'close');
});

/** Writes the requests at once on one connection, and resolves to the statuses of those that are answered. */
async function pipeline(request: string, count: number): Promise<number[]> {
  const socket = connect(host.port, '127.0.0.1');
  let answers = '';
  socket.on('error', () => {}).on('data', (text) => (answers += text));
  socket.write(request.repeat(count - 1) + request.replace('Host:', 'Connection: close\r\nHost:'));
  await new Promise((resolve) => socket.once('close', resolve));
  return [...answers.matchAll(/HTTP\/1\.1 (\d+)/g)].map(([, status]) => Number(status));
}

test('a few pipelined requests are answered, and a heap of them closes the connection', async () => {
  expect(await pipeline(get('/api/rooms'), MAX_PIPELINED_REQUESTS)).toEqual(Array(MAX_PIPELINED_REQUESTS).fill(200));
  expect((await pipeline(get('/api/rooms'), 500)).length).toBeLessThanOrEqual(MAX_PIPELINED_REQUESTS);
});

test('a flood of matchmaking is turned away', async () => {
  const connections = (2 * MATCHMAKE_RATE.burst) / MAX_PIPELINED_REQUESTS;
  const wave = () =>
    Array.from({ length: connections }, () => pipeline(post('/matchmake', '{}'), MAX_PIPELINED_REQUESTS));
  // On a busy machine the allowance refills during a wave, so it may take several.
  await expect.poll(async () => (await Promise.all(wave())).flat()).toContain(429);
});

test('a rate limit allows its burst, and then its rate', () => {
  const limit = new RateLimit({ perSecond: 10, burst: 5 });
  const allowedAt = (nowMs: number) => Array.from({ length: 20 }, () => limit.allows(nowMs)).filter(Boolean).length;
  expect([0, 200, 60_000].map(allowedAt)).toEqual([5, 2, 5]);
});
