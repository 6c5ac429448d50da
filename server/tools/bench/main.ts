/** `npm run bench`: measures each figure beside its baseline, in one run, and exits non-zero if a target is missed. */
import { Argument, Command } from 'commander';
import { rewriteSection, rewriteTable } from '../../../shared/sim/testing/rewrite-table';
import { MACHINE } from '../figures';
import { GROUPS, type Group } from './groups';
import type { Row } from './measure';
import { isMissed, linesOf, tableOf } from './report';

const { args: names } = new Command('npm run bench --')
  .description('Measures each figure beside its baseline. A whole run rewrites the tables of docs/performance.md.')
  .addArgument(new Argument('[groups...]', 'run only these').choices(Object.keys(GROUPS)))
  .parse();

console.log(MACHINE);
const tables: Record<Group['table'], Row[]> = { physics: [], netcode: [], host: [] };
for (const name of names.length > 0 ? names : Object.keys(GROUPS)) {
  const startMs = performance.now();
  const rows = await GROUPS[name].measure();
  console.log(`\n[${name}, ${Math.round((performance.now() - startMs) / 1000)} s]\n${rows.map(linesOf).join('\n')}`);
  tables[GROUPS[name].table].push(...rows);
  if (rows.some(isMissed)) process.exitCode = 1;
}

if (names.length === 0) {
  for (const [name, rows] of Object.entries(tables)) await rewriteTable('performance.md', name, tableOf(rows));
  await rewriteSection('performance.md', 'machine', `Times were taken with ${MACHINE}.`);
  console.log('\nThe tables of docs/performance.md were rewritten.');
}
