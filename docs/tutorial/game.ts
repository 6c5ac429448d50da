import { defineGame, field } from 'marble-netcode';

export const SIZE = 400;
const clamp = (value: number): number => Math.max(0, Math.min(SIZE, value));

export const coins = defineGame(
  {
    seats: 4,
    input: { x: field.int(-1, 1), y: field.int(-1, 1) },
    player: { fields: { x: field.float(), y: field.float() }, record: { coins: field.int(0, 9999) } },
    records: { coin: { fields: { x: field.float(SIZE / 2), y: field.float(SIZE / 2) } } },
    events: ['coin'],
  },
  {
    join: (world, player) => world.teleport(player, { x: 50 + 100 * player.seat, y: 50 }),
    step(world) {
      const { coin } = world.records;
      for (const player of world.players) {
        player.x = clamp(player.x + 200 * player.input.x * world.dt);
        player.y = clamp(player.y + 200 * player.input.y * world.dt);
        world.claim(
          player,
          () => Math.abs(player.x - coin.x) + Math.abs(player.y - coin.y) < 24,
          () => {
            player.record.coins++;
            coin.x = 20 + (SIZE - 40) * world.random(1);
            coin.y = 20 + (SIZE - 40) * world.random(2);
            world.emit('coin', player);
          },
        );
      }
    },
  },
);
