/** Draws the shooter. Nothing here knows which model is running. */
import type { View } from 'marble-netcode';
import { across, COLOURS, down, isHeld, showScores, sitDown } from '../table';
import { BOSS_HEALTH, bot, FULL_HEALTH, HEIGHT, MODEL, RADIUS, shooter, WIDTH, type Shooter } from './game';

const canvas = document.querySelector('canvas')!;
const pen = canvas.getContext('2d')!;
const mouse = { x: WIDTH / 2, y: 0, isDown: false };
for (const type of ['pointermove', 'pointerdown', 'pointerup'] as const) {
  addEventListener(type, ({ clientX, clientY, buttons, target }) => {
    const { left, top, width } = canvas.getBoundingClientRect();
    const isDown = buttons > 0 && (mouse.isDown || target === canvas);
    Object.assign(mouse, { x: ((clientX - left) * WIDTH) / width, y: ((clientY - top) * WIDTH) / width, isDown });
  });
}

let view: View<Shooter> | undefined;
/** When each player was last hurt, and when the boss was last hit. */
const flashes = new Map<number | 'boss', number>();
let banner = { text: '', untilMs: 0 };

const client = sitDown(shooter, {
  model: MODEL,
  bots: 2,
  bot,
  you: {
    input() {
      if (!view?.me) return {};
      const target = mouse.isDown ? mouse : view.bodies.boss[0];
      const [x, y] = [target.x - view.me.x, target.y - view.me.y];
      const size = Math.hypot(x, y) || 1;
      return { x: across(), y: down(), aimX: x / size, aimY: y / size, fire: mouse.isDown || isHeld('Space') };
    },
    onEvent({ type, id }) {
      if (type === 'hit' || type === 'hurt') flashes.set(type === 'hit' ? 'boss' : id, performance.now());
    },
    onConfirmed({ type, seat, value }) {
      const text = type === 'won' ? `Wave ${value}` : seat === client.seat ? 'You fell: 25 points lost' : '';
      if (text) banner = { text, untilMs: performance.now() + 1500 };
    },
  },
});

function disc({ x, y }: { x: number; y: number }, radius: number, colour: string): void {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function bar(x: number, y: number, width: number, share: number, colour: string): void {
  pen.fillStyle = '#0006';
  pen.fillRect(x - width / 2, y, width, 5);
  pen.fillStyle = colour;
  pen.fillRect(x - width / 2, y, width * share, 5);
}

function draw({ players, bodies, records, me }: View<Shooter>, nowMs: number): void {
  const tint = (key: number | 'boss', colour: string, ms: number): string =>
    nowMs - (flashes.get(key) ?? -ms) < ms ? '#fff' : colour;
  const [boss] = bodies.boss;
  pen.clearRect(0, 0, WIDTH, HEIGHT);
  for (const fireball of bodies.fireball) disc(fireball, RADIUS.fireball, '#ff8a3d');
  for (const bullet of bodies.bullet) disc(bullet, RADIUS.bullet, COLOURS[bullet.owner!]);
  disc(boss, RADIUS.boss, tint('boss', '#ff5d73', 50));
  disc(boss, RADIUS.boss - 4, '#ff5d73');
  const look = Math.atan2((me?.y ?? HEIGHT) - boss.y, (me?.x ?? boss.x) - boss.x);
  disc(boss, 20, '#fff');
  disc({ x: boss.x + 9 * Math.cos(look), y: boss.y + 9 * Math.sin(look) }, 9, '#11142b');
  bar(boss.x, boss.y - RADIUS.boss - 13, 110, records.fight.health / BOSS_HEALTH, '#ff5d73');
  for (const player of players) {
    disc(player, RADIUS.player, tint(player.id, COLOURS[player.seat], 120));
    bar(player.x, player.y + RADIUS.player + 5, 32, player.record.health / FULL_HEALTH, COLOURS[player.seat]);
  }
  Object.assign(pen, { fillStyle: '#fff', font: '700 32px system-ui', textAlign: 'center' });
  if (nowMs < banner.untilMs) pen.fillText(banner.text, WIDTH / 2, HEIGHT / 2 + 30);
  showScores(players, client);
}

requestAnimationFrame(function frame() {
  view = client.view(performance.now());
  if (view) draw(view, performance.now());
  requestAnimationFrame(frame);
});
