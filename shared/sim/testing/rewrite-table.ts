import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';

/** Replaces what stands between `<!-- name -->` and `<!-- end of name -->` on a page of the docs. */
export async function rewriteTable(pageName, name, [head, ...rows]) {
  const page = new URL(`../../../docs/${pageName}`, import.meta.url);
  const table = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  const place = new RegExp(`(<!-- ${name} -->)[^]*(<!-- end of ${name} -->)`);
  const text = readFileSync(page, 'utf8').replace(place, `$1\n\n${table}\n\n$2`);
  writeFileSync(page, await format(text, { ...(await resolveConfig(page)), parser: 'markdown' }));
}
