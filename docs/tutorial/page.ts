/** Two players and their host in one page, joined by a bad network in memory. */
import { ConditionedLink, namedLink, seededRandom } from 'marble-arena/netcode';
import { DOWN, LEFT, RIGHT, SIZE, UP } from './coins';
import { createGame, host, join } from './multiplayer';

const KEYS = [
  { KeyA: LEFT, KeyD: RIGHT, KeyW: UP, KeyS: DOWN },
  { ArrowLeft: LEFT, ArrowRight: RIGHT, ArrowUp: UP, ArrowDown: DOWN },
];
const COLOURS = ['#ff5d73', '#3d8bff'];

const held = new Set<string>();
addEventListener('keydown', ({ code }) => held.add(code));
addEventListener('keyup', ({ code }) => held.delete(code));
addEventListener('blur', () => held.clear());

const server = host();
setInterval(() => server.tick(performance.now()), 4);

document.querySelectorAll('canvas').forEach((canvas, seat) => {
  const link = new ConditionedLink(namedLink('internet', seat), seededRandom(seat), () => performance.now());
  const keys = (): number =>
    Object.entries(KEYS[seat]).reduce((all, [code, bit]) => (held.has(code) ? all | bit : all), 0);
  const game = createGame();
  const client = join(game, link.client, keys);
  server.assign(seat, server.join(link.server));
  setInterval(() => client.update(performance.now()), 4);

  const pen = canvas.getContext('2d')!;
  const dot = ({ x, y }: { x: number; y: number }, radius: number, colour: string): void => {
    pen.fillStyle = colour;
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  };
  requestAnimationFrame(function draw() {
    pen.clearRect(0, 0, SIZE, SIZE);
    dot(game.coin, 6, '#ffc93c');
    COLOURS.forEach((colour, i) => dot(game.players[i].place, 10, colour));
    canvas.nextElementSibling!.textContent = `Red ${game.players[0].purse.coins}, blue ${game.players[1].purse.coins}`;
    requestAnimationFrame(draw);
  });
});
