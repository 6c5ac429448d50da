/** Prints the bot figures of docs/game-rules.md. Usage: npx tsx shared/game/testing/measure-bots.ts [seeds] [mode] */
import type { BotLevel } from '../setup';
import { duel, playBots } from './bot-figures';
import { LAYOUTS } from './table';

const seeds = Array.from({ length: Number(process.argv[2] ?? 10) }, (_, i) => i + 1);
const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

console.log('| Mode | Arena | Awards | Hits | Power-ups | Falls per bot | Stuck | Hard : normal | Normal : easy |');
console.log('|---|---|---|---|---|---|---|---|---|');
for (const layout of LAYOUTS.filter(({ mode }) => mode === (process.argv[3] ?? mode))) {
  const rounds = seeds.map((seed) => playBots({ ...layout, seed }, ['easy', 'normal', 'hard', 'normal'], 60));
  const average = (of: (round: (typeof rounds)[0]) => number, digits = 0) => mean(rounds.map(of)).toFixed(digits);
  const contest = (...levels: [BotLevel, BotLevel]) => {
    const results = seeds.map((seed) => duel({ ...layout, seed }, levels, 60));
    return [0, 1].map((side) => mean(results.map((result) => result[side])).toFixed(1)).join(' : ');
  };
  const cells = [
    layout.mode,
    layout.arena,
    average((round) => round.awards, 1),
    average((round) => round.hits),
    average((round) => round.uses.length),
    average((round) => round.falls / 4, 1),
    `${average((round) => 100 * round.stuckShare, 1)}%`,
    contest('hard', 'normal'),
    contest('normal', 'easy'),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
