import { joinGame, overWebSocket } from 'marble-netcode';
import { coins, SIZE } from './game.js';

const held = new Set<string>();
addEventListener('keydown', ({ code }) => held.add(code));
addEventListener('keyup', ({ code }) => held.delete(code));
addEventListener('blur', () => held.clear());
const axis = (less: string, more: string): number => Number(held.has(more)) - Number(held.has(less));

const port = new URLSearchParams(location.search).get('port') ?? 8080;
const client = joinGame(coins, {
  connection: () => overWebSocket(new WebSocket(`ws://${location.hostname}:${port}`)),
  input: () => ({ x: axis('ArrowLeft', 'ArrowRight'), y: axis('ArrowUp', 'ArrowDown') }),
  token: sessionStorage.token,
});
sessionStorage.token = client.token;
setInterval(() => client.update(performance.now()), 4);

const pen = document.querySelector('canvas')!.getContext('2d')!;
function dot({ x, y }: { x: number; y: number }, radius: number, colour: string): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

requestAnimationFrame(function draw() {
  const view = client.view(performance.now());
  pen.clearRect(0, 0, SIZE, SIZE);
  if (view) dot(view.records.coin, 7, 'gold');
  for (const player of view?.players ?? []) dot(player, 12, player.seat === client.seat ? 'tomato' : 'skyblue');
  const scores = view?.players.map(({ seat, record }) => `${seat === client.seat ? 'You' : 'Rival'} ${record.coins}`);
  const status = client.status === 'playing' ? scores?.join(', ') : client.status;
  document.querySelector('p')!.textContent = client.error?.message ?? status ?? '';
  requestAnimationFrame(draw);
});
