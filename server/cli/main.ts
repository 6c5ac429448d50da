#!/usr/bin/env node
/** The `marble-arena` command. Each subcommand has a file of its own, and loads its heavy parts only when it runs. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { version } from '../../package.json';
import { arenaCommand } from './arena';
import { botsCommand } from './bots';
import { handleFaults } from './faults';
import { hostCommand } from './host';
import { replayCommand } from './replay';
import { simCommand } from './sim';

handleFaults();

/** Built, this file lies beside the page. Run from the sources, it looks for the last build. */
const here = fileURLToPath(import.meta.url);
const buildFolder = here.endsWith('.ts')
  ? resolve(here, '../../..', process.env.MARBLE_ARENA_DIST ?? 'dist')
  : resolve(here, '..');

const program = new Command('marble-arena')
  .description('A marble party game for every browser on your network.')
  .version(version)
  .addHelpText('after', '\nEach command has its own --help. With no command, flags such as --port go to `host`.')
  .addCommand(hostCommand(resolve(buildFolder, 'client')), { isDefault: true })
  .addCommand(simCommand())
  .addCommand(botsCommand())
  .addCommand(replayCommand())
  .addCommand(arenaCommand());

const writeOneLine = (text: string): void => console.error(text.trim().replace(/\s*\n\s*/g, ' '));
const withSubcommands = (command: Command): Command[] => [command, ...command.commands.flatMap(withSubcommands)];
for (const command of withSubcommands(program)) command.configureOutput({ outputError: writeOneLine });

// A reader such as `head` may close the pipe early, and that is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

program.parseAsync().catch((error: unknown) => {
  program.error(`error: ${error instanceof Error ? error.message : error}`);
});
