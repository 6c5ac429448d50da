import { checkGame } from 'marble-netcode';
import { coins } from './game.js';

const { broken, table } = checkGame(coins, {
  input: ({ me, records: { coin } }) => me && { x: Math.sign(coin.x - me.x), y: Math.sign(coin.y - me.y) },
});
console.log(table, broken);
process.exitCode = broken.length > 0 ? 1 : 0;
