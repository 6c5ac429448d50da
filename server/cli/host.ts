/** `marble-arena host`: serves the game, and says how to get in. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import type { HostOptions, RunningHost } from '../host';
import { findEnclosure } from '../http/enclosure';
import { wholeNumber } from './arguments';
import { banner } from './banner';
import { afterFault } from './faults';

type Flags = Omit<HostOptions, 'clientFolder' | 'redis' | 'shelf'> & { redis?: string; arenas?: string };

export function hostCommand(clientFolder: string): Command {
  return new Command('host')
    .description('serve the game and its rooms on one port (the default command)')
    .option('--port <number>', 'TCP and UDP port; 0 takes any free one', wholeNumber(0, 65535), 2567)
    .option('--host <address>', 'address to listen on', '0.0.0.0')
    .option(
      '--public-address <host:port>',
      'address or URL that players reach this host by, for TCP and UDP',
      publicAddress,
    )
    .option('--redis <url>', 'share rooms with every host that names this Redis, such as redis://localhost:6379')
    .option('--arenas <folder>', 'offer the .arena files in this folder to every player')
    .allowExcessArguments()
    .action(async (flags: Flags, command: Command) => {
      // As the default command, this one also receives the names of commands that do not exist.
      if (command.args.length > 0) command.error(`error: unknown command '${command.args[0]}'; see --help`);
      const redis = flags.redis === undefined ? undefined : redisUrl(flags.redis);
      const shelf = flags.arenas === undefined ? undefined : await openShelf(flags.arenas);
      const { startHost } = await import('../host');
      const host = await startHost({ ...flags, redis, clientFolder, shelf }).catch((error: NodeJS.ErrnoException) =>
        command.error(`error: ${explain(error, flags)}`),
      );
      const { unhandledRejections } = await import('../metrics/metrics');
      // A rejection has ended one task, such as a request, which is no reason to end everybody's match.
      afterFault.rejection = () => unhandledRejections.inc();
      stopWhenNeeded(host);
      const enclosure = flags.publicAddress ? undefined : findEnclosure();
      console.log(banner(host, { hasPage: existsSync(join(clientFolder, 'index.html')), enclosure }));
    });
}

async function openShelf(folder: string): Promise<HostOptions['shelf']> {
  const { readShelf } = await import('../arenas/shelf');
  const shelf = await readShelf(folder, (path, reason) => console.error(`warning: ${path} is left out: ${reason}`));
  if (shelf.size === 0) console.error(`warning: ${folder} has no .arena file to offer`);
  else console.log(`Offering ${shelf.size} ${shelf.size === 1 ? 'arena' : 'arenas'} from ${folder}`);
  return shelf;
}

function stopWhenNeeded(host: RunningHost): void {
  let isStopping = false;
  function stop(): void {
    // Under npm, Ctrl+C arrives twice: once from the terminal, and once passed on.
    if (isStopping) return;
    isStopping = true;
    host.stop().then(
      () => process.exit(),
      (error: unknown) => (console.error(error), process.exit(1)),
    );
  }
  // SIGHUP is how a host ends when its terminal is closed.
  process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
  // An exception may have left anything half done. Players are told, and a supervisor can start afresh.
  afterFault.exception = () => {
    process.exitCode = 1;
    stop();
  };
}

function publicAddress(text: string): string {
  if (/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(text) && URL.canParse(`http://${text}`)) return text;
  if (!/^https?:\/\//.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError(
      'It must look like games.example.org:2567, [2001:db8::7]:2567 or https://example.org/marbles/.',
    );
  }
  const { origin, pathname } = new URL(text);
  return origin + pathname.replace(/\/?$/, '/');
}

/** Not one of Commander's parsers, whose errors repeat the value: it may hold a password. */
function redisUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.hostname && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname)) return url;
  throw new Error('--redis must look like redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS');
}

function explain(error: NodeJS.ErrnoException, { port, host }: Flags): string {
  const another = `--port ${port >= 1024 && port < 65535 ? port + 1 : 2567}`;
  switch (error.code) {
    case 'EADDRINUSE':
      return `port ${port} is already in use; stop the program that has it, or add ${another} (npm start -- ${another})`;
    case 'EACCES':
      return `this user may not listen on port ${port}; try ${another}`;
    case 'EADDRNOTAVAIL':
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return `${host} is not an address of this machine; leave --host out to listen on all of them`;
    default:
      return error.message;
  }
}
