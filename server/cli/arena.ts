/** `marble-arena arena`: what can be done with `.arena` files, besides playing them. */
import { Command } from 'commander';
import type { CheckResult } from '../../shared/game/arenas/file/check';
import type { ArenaDoc } from '../../shared/game/arenas/file/doc';
import { importCommand } from './arena-import';

export function arenaCommand(): Command {
  const check = new Command('check')
    .description('let bots play an arena, and say what is wrong with it; a warning is no failure')
    .argument('<file>', 'an .arena file')
    .option('--json', 'print the result as JSON')
    .action(async (path: string, { json }: { json?: boolean }) => {
      const doc = await (await import('./arena-files')).readArenaFile(path);
      const { checkedNow } = await import('../../shared/game/arenas/file/check');
      const result = checkedNow(doc);
      if (!json) return console.log(reportOf(doc, result).join('\n'));
      const { modes, warnings, medals = null } = result;
      console.log(
        JSON.stringify({ name: doc.name, modes: modes.playable, lacks: modes.lacks, warnings, medals }, null, 2),
      );
    });
  return new Command('arena').description('check or make an .arena file').addCommand(importCommand()).addCommand(check);
}

function reportOf({ name, parts, medals: stored }: ArenaDoc, { modes, warnings, medals }: CheckResult): string[] {
  const lines = [`${name} has the parts for ${modes.playable.join(', ') || 'no mode'}.`];
  for (const [mode, needs] of Object.entries(modes.lacks)) lines.push(`  For ${mode} it would need ${needs}.`);
  for (const { message, part, position } of warnings) {
    const place = part === undefined ? '' : `parts[${part}], ${parts[part].kind}, at ${position?.join(', ')}: `;
    lines.push(`warning: ${place}${message}`);
  }
  lines.push(warnings.length === 1 ? '1 warning.' : `${warnings.length || 'No'} warnings.`);
  if (!medals) return lines;
  lines.push(`Medals: gold ${medals.gold} s, silver ${medals.silver} s, bronze ${medals.bronze} s.`);
  if (JSON.stringify(stored) !== JSON.stringify(medals))
    lines.push(`To use them, put this in the file: "medals": ${JSON.stringify(medals)},`);
  return lines;
}
