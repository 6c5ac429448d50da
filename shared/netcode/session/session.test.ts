import { describe, expect, test } from 'vitest';
import { seededRandom } from '../core/random';
import { connectedPair, defineGame, field, hostGame, MODELS } from '../index';
import { damage } from '../testing/damage';
import { party } from '../testing/party';
import { steady } from '../testing/tiny-match';

const HARSH = { rttMs: 150, jitterMs: 40, loss: 0.2, burstLength: 3, duplicates: 0.05 };
const schema = { seats: 2, input: { run: field.bool() }, player: { fields: { x: field.float() } } };
const rules = { step: ({ players }) => players.forEach((player) => (player.x += Number(player.input.run))) };
const game = defineGame(schema, rules);

describe.each(MODELS)('under %s', (model) => {
  test('a player whose socket closes resumes in the same seat and place, and no message is lost or repeated', () => {
    const scene = party(game, { model });
    const [ada, bo] = scene.seat(HARSH, steady(40));
    expect([ada.client.status, ada.client.model]).toEqual(['playing', model]);
    ada.input = () => ({ run: true });
    scene.run(1);
    ada.input = () => ({});
    scene.run(1.5);
    const { x } = bo.view.players[0];
    expect(x).toBeGreaterThan(30);

    const statuses = new Set();
    for (let i = 0; i < 60; i++) {
      if (i === 10) ada.offline = ada.socket.closed = true;
      if (i === 35) ada.offline = false;
      ada.client.send(i);
      scene.host.send(0, { i });
      scene.run(0.1);
      statuses.add(ada.client.status);
    }
    scene.run(3);
    expect([...statuses]).toEqual(['playing', 'resuming']);
    expect([ada.client.status, ada.client.seat, ada.errors]).toEqual(['playing', 0, []]);
    expect(ada.view.me.x).toBeCloseTo(x);
    const numbers = Array.from({ length: 60 }, (_, i) => i);
    expect(ada.messages).toEqual(numbers.map((i) => ({ i })));
    expect(scene.heard).toEqual([['join', 0], ['join', 1], ...numbers.map((i) => [0, i])]);

    ada.input = () => ({ run: true });
    scene.run(1);
    expect(bo.view.players[0].x).toBeGreaterThan(x + 10);
  });
});

test('a full room says so, also on a link that loses, and has room again when somebody leaves', () => {
  const scene = party(game);
  const [ada] = scene.seat(steady(40), steady(40));
  const late = scene.join({ link: HARSH });
  scene.run(2);
  expect([late.client.status, late.errors, late.client.error.message]).toEqual([
    'ended',
    ['full'],
    'all the seats are taken',
  ]);
  ada.client.leave();
  scene.run(0.2);
  expect(scene.seat(steady(40))[0].client.seat).toBe(0);
  expect([ada.client.status, ada.errors, scene.heard.slice(2)]).toEqual([
    'ended',
    [],
    [
      ['leave', 0],
      ['join', 0],
    ],
  ]);
});

test('another game, or another version of it, is turned away', () => {
  const scene = party(game);
  const stranger = scene.join({ as: defineGame({ ...schema, player: { fields: { y: field.float() } } }, rules) });
  scene.run(1);
  expect([stranger.errors, scene.host.seats]).toEqual([['other-game'], []]);
});

test('a reloaded page takes its seat back with its token, and an older tab is told', () => {
  const scene = party(game);
  const [, bo] = scene.seat(steady(40), steady(40));
  bo.input = () => ({ run: true });
  bo.client.send('first');
  scene.run(1);
  const again = scene.join({ token: bo.client.token });
  again.client.send('second');
  scene.run(7);
  expect([again.client.status, again.client.seat, bo.errors]).toEqual(['playing', 1, ['replaced']]);
  expect(again.view.me.x).toBeGreaterThan(30);
  expect(scene.heard.slice(2)).toEqual([
    [1, 'first'],
    [1, 'second'],
  ]);
});

test('a seat is held for as long as the host says, and a player who comes too late is told why', () => {
  const scene = party(game, { holdSeconds: 4 });
  const [ada] = scene.seat(steady(40));
  ada.machine.frozen = true;
  scene.run(3.5);
  expect(scene.host.seats).toEqual([0]);
  scene.run(60);
  expect(scene.host.seats).toEqual([]);
  ada.machine.frozen = false;
  scene.run(3);
  expect(ada.errors).toEqual(['expired']);
});

test('time in which the host was frozen costs nobody their seat', () => {
  const scene = party(game, { holdSeconds: 4 });
  const [ada] = scene.seat(steady(40));
  scene.hostMachine.frozen = ada.machine.frozen = true;
  scene.run(60);
  scene.hostMachine.frozen = ada.machine.frozen = false;
  scene.run(3);
  expect([ada.client.status, scene.host.seats]).toEqual(['playing', [0]]);
});

test('a link that goes silent without closing is replaced', () => {
  const scene = party(game);
  const [ada] = scene.seat(steady(40));
  ada.link.up.cut = ada.link.down.cut = true;
  scene.run(7);
  expect([ada.client.status, ada.link.up.cut, scene.heard]).toEqual(['playing', false, [['join', 0]]]);
});

test.each([
  ['removed', (scene) => scene.host.remove(0)],
  ['closed', (scene) => scene.host.close()],
  ['lost', (_, player) => (player.socket.closed = true), { once: true }],
  ['lost', (_, player) => (player.offline = player.socket.closed = true)],
  ['expired', (scene, player) => ((scene.host = hostGame(game)), (player.socket.closed = true))],
])('a session ends as %s, once', (code, end, options) => {
  const scene = party(game, { holdSeconds: 2 });
  const ada = scene.join(options);
  scene.run(1);
  end(scene, ada);
  scene.run(9);
  expect([ada.client.status, ada.errors]).toEqual(['ended', [code]]);
});

test('the others see that a player is away, and the host hears of a reload', () => {
  const reloads = [];
  const scene = party(game, { onReload: (seat) => reloads.push(seat) });
  const [ada, bo] = scene.seat(steady(40), steady(40));
  const away = () => (scene.run(0.5), ada.view.players.map(({ isAway }) => isAway));
  expect(away()).toEqual([false, false]);
  bo.machine.stop();
  bo.socket.closed = true;
  expect(away()).toEqual([false, true]);
  scene.join({ token: bo.client.token });
  expect([away(), reloads]).toEqual([[false, false], [1]]);
});

test('a message that makes the host throw ends nothing, and slips in the calls are named', () => {
  const errors = [];
  const scene = party(game, {
    onMessage: (_, message) => message.name.trim(),
    onError: (_, seat) => errors.push(seat),
  });
  const [ada] = scene.seat(steady(40));
  ada.client.send(null);
  scene.run(1);
  expect([errors, ada.client.status]).toEqual([[0], 'playing']);
  expect(() => scene.host.tick()).toThrow('host.tick takes the time in ms');
  expect(() => ada.client.update()).toThrow('client.update takes the time in ms');
  expect(() => scene.join({ token: 'ada' })).toThrow('a token is a secret of 16 to 64 characters');
  expect(() => hostGame(game, { modle: 'naive' })).toThrow('may not have "modle", only model');
});

test('a host that never answers is given up on', () => {
  const scene = party(game);
  scene.hostMachine.frozen = true;
  const ada = scene.join();
  scene.run(14);
  expect(ada.client.status).toBe('joining');
  scene.run(2);
  expect(ada.errors).toEqual(['lost']);
});

test('long messages of any text come whole and in order over a harsh link, and what cannot be sent is refused', () => {
  const scene = party(game);
  const players = scene.seat(HARSH, HARSH);
  const messages = ['é🙂\ud800"<'.repeat(4000), null, { list: [1, 'two'] }, '', 'x'.repeat(298)];
  for (const message of messages) scene.host.broadcast(message);
  scene.run(12);
  for (const player of players) expect(player.messages).toEqual(messages);
  expect(() => players[0].client.send('x'.repeat(70_000))).toThrow('70002 characters as JSON, and the limit is 65536');
  expect(() => scene.host.send(0, undefined)).toThrow('something that JSON can hold');
  expect(() => scene.host.accept({ send() {} })).toThrow('make one of a socket with overWebSocket');
});

test.each(['affection', 'rollback'])('under %s, damaged packets stop neither the host nor another player', (model) => {
  const scene = party(game, { model });
  const [ada, bo] = scene.seat(steady(40), steady(40));
  const random = seededRandom(1);
  const [stranger, end] = connectedPair();
  scene.host.accept(end);
  const send = ada.link.up.send.bind(ada.link.up);
  ada.link.up.send = (packet) => {
    send(random() < 0.3 ? damage(packet, random) : packet);
    stranger.send(
      Uint8Array.from({ length: random() * 12 }, (_, i) => (i === 0 ? 250 + random() * 6 : random() * 256)),
    );
  };
  bo.input = () => ({ run: true });
  for (let i = 0; i < 100; i++) {
    ada.client.send({ i });
    scene.run(0.1);
  }
  expect(bo.client.status).toBe('playing');
  expect(bo.view.me.x).toBeGreaterThan(550);
});
