import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { ConditionedLink, MODELS, namedLink, overWebSocket, seededRandom, syncTest } from 'marble-arena/netcode';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { DOWN, LEFT, RIGHT, UP } from './coins';
import { createGame, host, join } from './multiplayer';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');
const towardsCoin = ({ players, coin }, seat) => {
  const { x, y } = players[seat].place;
  return (x < coin.x ? RIGHT : x > coin.x ? LEFT : 0) | (y < coin.y ? DOWN : y > coin.y ? UP : 0);
};

/** Where the coin is after it has been collected this often. */
function coinAfter(count) {
  const coin = { x: 150, y: 150 };
  for (let i = 0; i < count; i++)
    Object.assign(coin, { x: 20 + ((coin.x + 97) % 260), y: 20 + ((coin.y + 151) % 260) });
  return coin;
}

test('the page shows this very glue, which is at most 50 lines', () => {
  expect(read('../../hand-written.md')).toContain(`\`\`\`ts\n${read('multiplayer.ts')}\`\`\``);
  expect(read('multiplayer.ts').trimEnd().split('\n').length).toBeLessThanOrEqual(50);
});

test('the game passes the sync test', () => {
  const game = createGame();
  syncTest({ game, frames: 1000, input: (seat) => (seat < 4 ? Uint8Array.of(towardsCoin(game, seat)) : undefined) });
  expect(game.players.reduce((sum, { purse }) => sum + purse.coins, 0)).toBeGreaterThan(3);
});

test.each(MODELS)('under %s, four players race for coins on a harsh network, and each coin counts once', (model) => {
  let nowMs = 0;
  const server = host(model);
  const games = [0, 1, 2, 3].map(createGame);
  const clients = games.map((game, seat) => {
    const link = new ConditionedLink(namedLink('harsh', seat), seededRandom(seat), () => nowMs);
    server.assign(seat, server.join(link.server));
    return join(game, link.client, () => (nowMs < 20_000 ? towardsCoin(game, seat) : 0), model);
  });
  for (; nowMs < 24_000; nowMs += 8) {
    server.tick(nowMs);
    for (const client of clients) client.update(nowMs);
  }

  const total = games[0].players.reduce((sum, { purse }) => sum + purse.coins, 0);
  expect(total).toBeGreaterThan(3);
  for (const { players, coin } of games)
    expect({ players, coin }).toEqual({ players: games[0].players, coin: coinAfter(total) });
});

test('it plays over real WebSockets', async () => {
  const server = host();
  const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  let seats = 0;
  sockets.on('connection', (socket) => server.assign(seats++, server.join(overWebSocket(socket))));
  await once(sockets, 'listening');

  const games = [createGame(), createGame()];
  const clients = games.map((game) => {
    const connection = overWebSocket(new WebSocket(`ws://127.0.0.1:${sockets.address().port}`));
    const client = join(game, connection, () => towardsCoin(game, Math.log2(client.seats)));
    return client;
  });
  const timer = setInterval(() => {
    server.tick(performance.now());
    for (const client of clients) client.update(performance.now());
  }, 4);
  onTestFinished(() => {
    clearInterval(timer);
    for (const socket of sockets.clients) socket.terminate();
    sockets.close();
  });

  await expect.poll(() => games[1].players.some(({ purse }) => purse.coins > 0)).toBe(true);
});
