// `npm run ablate`: switches each mechanism of the protocol off in turn, and rewrites the table in docs/protocol.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { compare, MECHANISMS } from './mechanisms';

const rows = [['Mechanism', 'Scene', 'What goes wrong', 'With it', 'Without'], Array(5).fill('---')];
for (const mechanism of MECHANISMS) {
  const [withIt, without] = compare(mechanism);
  console.log(`${mechanism.name}. ${mechanism.figure}: ${withIt} with it, ${without} without`);
  rows.push([mechanism.name, mechanism.scene, mechanism.figure, withIt, without]);
}

const page = new URL('../../../docs/protocol.md', import.meta.url);
const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const text = readFileSync(page, 'utf8').replace(
  /(<!-- mechanisms -->)[^]*(<!-- end of mechanisms -->)/,
  `$1\n\n${table}\n\n$2`,
);
writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
