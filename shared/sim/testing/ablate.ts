// `npm run ablate`: switches each mechanism of the protocol off in turn, and rewrites the table in docs/protocol.md.
import { compare, MECHANISMS } from './mechanisms';
import { rewriteTable } from './rewrite-table';

const rows = MECHANISMS.map((mechanism) => {
  const [withIt, without] = compare(mechanism);
  console.log(`${mechanism.name}. ${mechanism.figure}: ${withIt} with it, ${without} without`);
  return [mechanism.name, mechanism.scene, mechanism.figure, withIt, without];
});
await rewriteTable('protocol.md', 'mechanisms', [
  ['Mechanism', 'Scene', 'What goes wrong', 'With it', 'Without'],
  ...rows,
]);
