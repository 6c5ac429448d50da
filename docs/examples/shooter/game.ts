/** A shooter at 60 Hz: everybody against one boss, which gets angrier each time it falls. Units are pixels. */
import { defineGame, field, type Input, type Model, type Player, type View, type World } from 'marble-netcode';

/** Change this one word, and the same rules run under another model. */
export const MODEL: Model = 'affection';

export const [WIDTH, HEIGHT] = [800, 500];
export const RADIUS = { player: 13, boss: 42, bullet: 3, fireball: 7 };
export const [FULL_HEALTH, BOSS_HEALTH] = [100, 300];
const SPEED = { player: 230, bullet: 620, fireball: 150 };

const stick = field.fixed(-1, 1, 1 / 64);
const flying = { x: field.float(), y: field.float(), dx: field.float(), dy: field.float() };

const schema = {
  tickRate: 60,
  seats: 8,
  input: { x: stick, y: stick, aimX: stick, aimY: stick, fire: field.bool() },
  player: {
    fields: { x: field.float(), y: field.float(), cooldown: field.int(0, 10), falls: field.int(0, 255) },
    record: { health: field.int(0, FULL_HEALTH, FULL_HEALTH), falls: field.int(0, 255), score: field.int(0, 1e6) },
  },
  bodies: {
    bullet: { fields: flying, perPlayer: 12 },
    fireball: { fields: flying, count: 48 },
    boss: { fields: flying, count: 1 },
  },
  records: { fight: { fields: { health: field.int(0, BOSS_HEALTH, BOSS_HEALTH), wave: field.int(1, 99) } } },
  events: ['shot', 'hit', 'hurt', 'fell', 'won'],
} as const;
export type Shooter = typeof schema;

type Point = { x: number; y: number };
const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);
const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
const within = (a: Point, b: Point, reach: number): boolean => length(a.x - b.x, a.y - b.y) < reach;
const startOf = ({ seat }: Player<Shooter>): Point => ({ x: 120 + 80 * ((3 * seat + 3) % 8), y: HEIGHT - 50 });

function towards(x: number, y: number, speed: number): { dx: number; dy: number } {
  const size = length(x, y);
  return size === 0 ? { dx: 0, dy: -speed } : { dx: (x / size) * speed, dy: (y / size) * speed };
}

/** Returns whether it is still in the arena. */
function fly(body: Point & { dx: number; dy: number }, dt: number): boolean {
  body.x += body.dx * dt;
  body.y += body.dy * dt;
  return body.x > 0 && body.x < WIDTH && body.y > 0 && body.y < HEIGHT;
}

function playPlayer(world: World<Shooter>, player: Player<Shooter>): void {
  const { input, record } = player;
  // A claim changes only records, so the body finds out here that it has fallen.
  if (player.falls !== record.falls) world.teleport(player, { ...startOf(player), falls: record.falls });
  const pace = (SPEED.player * world.dt) / Math.max(1, length(input.x, input.y));
  player.x = clamp(player.x + input.x * pace, RADIUS.player, WIDTH - RADIUS.player);
  player.y = clamp(player.y + input.y * pace, RADIUS.player, HEIGHT - RADIUS.player);

  if (player.cooldown > 0) player.cooldown--;
  else if (input.fire) {
    player.cooldown = 8;
    const bullet = world.spawn(
      'bullet',
      { x: player.x, y: player.y, ...towards(input.aimX, input.aimY, SPEED.bullet) },
      player,
    );
    if (bullet) world.emit('shot', bullet);
  }

  world.claim(
    player,
    () => record.health === 0,
    () => {
      Object.assign(record, {
        health: FULL_HEALTH,
        falls: (record.falls + 1) % 256,
        score: Math.max(0, record.score - 25),
      });
      world.emit('fell', player);
    },
  );
}

function playBoss(world: World<Shooter>): void {
  const { fight } = world.records;
  const [boss] = world.bodies.boss;
  fly(boss, world.dt);
  if (Math.abs(boss.x - WIDTH / 2) > 300) boss.dx = -Math.sign(boss.x - WIDTH / 2) * Math.abs(boss.dx);
  if (Math.abs(boss.y - 130) > 70) boss.dy = -Math.sign(boss.y - 130) * Math.abs(boss.dy);

  const target = world.players[Math.floor(world.random(0) * world.players.length)];
  if (target && world.tick % Math.max(20, 66 - 6 * fight.wave) === 0) {
    const { dx, dy } = towards(target.x - boss.x, target.y - boss.y, 1);
    for (const turn of [-0.6, -0.3, 0, 0.3, 0.6]) {
      world.spawn('fireball', { x: boss.x, y: boss.y, ...towards(dx - turn * dy, dy + turn * dx, SPEED.fireball) });
    }
  }

  world.claim(
    world,
    () => fight.health === 0,
    () => {
      Object.assign(fight, { health: BOSS_HEALTH, wave: Math.min(99, fight.wave + 1) });
      world.emit('won', boss, fight.wave);
    },
  );
}

export const shooter = defineGame(schema, {
  setup: (world) => world.spawn('boss', { x: WIDTH / 2, y: 130, dx: 90, dy: 35 }),
  join: (world, player) => world.teleport(player, startOf(player)),
  step(world) {
    for (const player of world.players) playPlayer(world, player);
    playBoss(world);

    for (const bullet of world.bodies.bullet) {
      const isInside = fly(bullet, world.dt);
      const hits = within(bullet, world.bodies.boss[0], RADIUS.boss + RADIUS.bullet);
      if (hits || !isInside) world.despawn(bullet);
      if (!hits) continue;
      // Modifiers add up, so however many bullets land on one tick, each counts.
      world.modify(bullet, world.records.fight, { health: { add: -1 } });
      world.modify(bullet, world.players.find(({ seat }) => seat === bullet.owner)!.record, { score: { add: 1 } });
      world.emit('hit', bullet);
    }

    for (const fireball of world.bodies.fireball) {
      const isInside = fly(fireball, world.dt);
      const victims = world.players.filter((player) => within(fireball, player, RADIUS.player + RADIUS.fireball));
      if (victims.length > 0 || !isInside) world.despawn(fireball);
      for (const victim of victims) {
        world.modify(victim, victim.record, { health: { add: -20 } });
        world.emit('hurt', victim);
      }
    }
  },
});

/** A team-mate for the page, and a player for `checkGame`: it weaves, and fires a little ahead of the boss. */
export function bot({ me, bodies, tick }: View<Shooter>): Partial<Input<Shooter>> {
  const [boss] = bodies.boss;
  if (!me) return {};
  const { dx, dy } = towards(boss.x + boss.dx / 3 - me.x, boss.y - me.y, 1);
  const weave = (period: number): number => Math.sign(Math.sin(tick / period + 2 * me.seat));
  return { x: weave(23 + 5 * me.seat), y: me.y < 300 ? 1 : weave(17), aimX: dx, aimY: dy, fire: weave(40) > 0 };
}
