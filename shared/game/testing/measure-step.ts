/** Prints the cost of a step on the standard scene. Usage: npx tsx shared/game/testing/measure-step.ts */
import { ByteReader, NO_BYTES } from '../../netcode/core/bytes';
import { isAvatar } from '../../netcode/core/entities';
import type { Step } from '../../netcode/core/game';
import { Bot } from '../bots/bot';
import type { BotLevel } from '../setup';
import { bytesOf, Table } from './table';

const FRAMES = 120;

/** The least time of many runs, which is the one that other programs disturbed least. */
function leastMicroseconds(prepare: () => void, run: () => void): number {
  let least = Infinity;
  for (let i = 0; i < 300; i++) {
    prepare();
    const start = performance.now();
    run();
    least = Math.min(least, performance.now() - start);
  }
  return (least * 1000) / FRAMES;
}

function measure(label: string, table: Table): void {
  const { game, frame: first } = table;
  const snapshot = game.entities.map((entity) => bytesOf(game, entity));
  const rewind = () => game.entities.forEach((entity, i) => game.restore(entity, new ByteReader(snapshot[i])));
  const inputs: (Uint8Array | undefined)[][] = [];
  table.play(1, () => inputs.push([...table.inputs]));
  let moved = 0;
  const step = {
    frame: 0,
    input: (seat) => inputs[step.frame - first - 1][seat] ?? NO_BYTES,
    moved: () => void moved++,
    affect: () => {},
    asSeenBy: (_seat, look) => look(),
    claim: (_by, _records, _event, change) => change(),
    emit: () => {},
  } satisfies Step as Step & { frame: number };
  const microseconds = leastMicroseconds(rewind, () => {
    moved = 0;
    for (step.frame = first + 1; step.frame <= first + FRAMES; step.frame++) game.step(step);
  });
  console.log(`${label}: ${microseconds.toFixed(1)} µs a step, ${(moved / FRAMES).toFixed(1)} bodies awake`);
}

const busy = new Table({}, Array<BotLevel>(8).fill('hard'));
busy.play(10);
for (const body of busy.game.bodies.filter((id) => !isAvatar(id))) {
  const { x, y, z } = busy.game.pose(body)!.position;
  busy.game.place(body, [x, y, z], [-z / 3, 0, x / 3]);
}
measure('All moving', busy);

const bot = new Bot(0, 'hard', 1);
const think = () => {
  for (let frame = 0; frame < FRAMES; frame++) bot.think(busy.game, frame);
};
console.log(`A hard bot: ${leastMicroseconds(() => {}, think).toFixed(2)} µs a frame`);

const still = new Table({}, 8);
still.play(2);
measure('All at rest', still);
