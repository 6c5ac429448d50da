/** `npm run bench`: measures each figure beside its baseline, in one run, and exits non-zero if a target is missed. */
import { Argument, Command } from 'commander';
import { rewriteSection, rewriteTable } from '../../../shared/sim/testing/rewrite-table';
import { MACHINE } from '../figures';
import { importBundled } from './bundled';
import type * as Groups from './groups';
import type { Group, Row } from './measure';
import { isMissed, linesOf, tableOf } from './report';

const GROUPS: Record<string, Group> = {
  ...(await importBundled<typeof Groups>(new URL('groups.ts', import.meta.url))).GROUPS,
  // These two run the built host. They bring Colyseus and a browser's driver, which the others need not wait for.
  relay: { table: 'host', measure: async () => (await import('./relay-cpu')).relayCpu() },
  'first-load': {
    table: 'host',
    measure: async () => [{ ...(await (await import('./first-load')).firstLoad()), target: 1 }],
  },
};

const { args: names } = new Command('npm run bench --')
  .description('Measures each figure beside its baseline. A whole run rewrites the tables of docs/performance.md.')
  .addArgument(new Argument('[groups...]', 'run only these').choices(Object.keys(GROUPS)))
  .parse();

console.log(MACHINE);
const tables = new Map<Group['table'], Row[]>();
const incomplete = new Set<Group['table']>();
for (const name of names.length > 0 ? names : Object.keys(GROUPS)) {
  const { table, measure } = GROUPS[name];
  const startMs = performance.now();
  console.log(`\n[${name}]`);
  try {
    const rows = await measure();
    console.log(`${rows.map(linesOf).join('\n')}\n  (${Math.round((performance.now() - startMs) / 1000)} s)`);
    tables.set(table, [...(tables.get(table) ?? []), ...rows]);
    if (rows.some(isMissed)) process.exitCode = 1;
  } catch (error) {
    // The other groups' figures are still worth having.
    console.error('It could not be measured.', error);
    incomplete.add(table);
    process.exitCode = 1;
  }
}

if (names.length === 0) {
  console.log();
  for (const [table, rows] of tables) {
    if (!incomplete.has(table)) await rewriteTable('performance.md', table, tableOf(rows));
    console.log(
      `The ${table} table of docs/performance.md was ${incomplete.has(table) ? 'left as it is' : 'rewritten'}.`,
    );
  }
  await rewriteSection('performance.md', 'machine', `Times were taken with ${MACHINE}.`);
}
