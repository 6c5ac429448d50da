import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

const DOCS = new URL('../../../docs/', import.meta.url);

/** Replaces what stands between `<!-- name -->` and `<!-- end of name -->` on a page of the docs. */
export async function rewriteSection(pageName: string, name: string, markdown: string): Promise<void> {
  const page = new URL(pageName, DOCS);
  const place = new RegExp(`(<!-- ${name} -->)[^]*(<!-- end of ${name} -->)`);
  const old = readFileSync(page, 'utf8');
  if (!place.test(old)) throw new Error(`${pageName} has no place marked <!-- ${name} -->`);
  const text = old.replace(place, (_, start, end) => `${start}\n\n${markdown}\n\n${end}`);
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
}

/** The first row is the heading. Columns from `rightFrom` on are aligned to the right. */
export function rewriteTable(pageName: string, name: string, rows: unknown[][], rightFrom = Infinity): Promise<void> {
  const [head, ...body] = rows;
  const rule = head.map((_, column) => (column < rightFrom ? '---' : '--:'));
  return rewriteSection(pageName, name, [head, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n'));
}
