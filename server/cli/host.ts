/** `marble-arena host`: serves the game, and says how to get in. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { renderUnicodeCompact } from 'uqr';
import type { HostOptions, RunningHost } from '../host';
import { wholeNumber } from './arguments';

type Flags = Omit<HostOptions, 'clientFolder' | 'redis'> & { redis?: string };

export function hostCommand(clientFolder: string): Command {
  return new Command('host')
    .description('serve the game and its rooms on one port (the default command)')
    .option('--port <number>', 'TCP and UDP port; 0 takes any free one', wholeNumber(0, 65535), 2567)
    .option('--host <address>', 'address to listen on', '0.0.0.0')
    .option('--public-address <host:port>', 'address or URL that players reach this host by', publicAddress)
    .option('--redis <url>', 'share rooms with every host that names this Redis, such as redis://localhost:6379')
    .allowExcessArguments()
    .action(async (flags: Flags, command: Command) => {
      // As the default command, this one also receives the names of commands that do not exist.
      if (command.args.length > 0) command.error(`error: unknown command '${command.args[0]}'; see --help`);
      const redis = flags.redis === undefined ? undefined : redisUrl(flags.redis);
      const { startHost } = await import('../host');
      const host = await startHost({ ...flags, redis, clientFolder }).catch((error: NodeJS.ErrnoException) =>
        command.error(`error: ${explain(error, flags)}`),
      );
      let stopping: Promise<void> | undefined;
      // Under npm, Ctrl+C arrives twice: once from the terminal, and once passed on.
      const stop = (): void => void (stopping ??= host.stop().then(() => process.exit(0)));
      process.on('SIGINT', stop).on('SIGTERM', stop);
      // This is how a host ends when its terminal is closed.
      process.on('SIGHUP', stop);
      console.log(banner(host, existsSync(join(clientFolder, 'index.html'))));
    });
}

function publicAddress(text: string): string {
  if (/^([\w.-]+|\[[\da-f:]+\])(:\d+)?$/i.test(text) && URL.canParse(`http://${text}`)) return text;
  if (!/^https?:\/\//.test(text) || !URL.canParse(text)) {
    throw new InvalidArgumentError('It must look like games.example.org:2567 or https://example.org/marbles/.');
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

export function banner({ localUrl, inviteUrls, webSocketOnly }: Omit<RunningHost, 'stop'>, hasPage: boolean): string {
  const lines = ['', 'Marble Arena is running.', '', `  On this computer:  ${localUrl}`];
  lines.push(...inviteUrls.map((url) => `  For your friends:  ${url}`), '');
  if (inviteUrls.length > 0) lines.push(renderUnicodeCompact(inviteUrls[0], { border: 2 }), '');
  else lines.push('No other device can join: the host is not listening on any network.');
  if (webSocketOnly) lines.push(`Play uses WebSocket only, because ${webSocketOnly}.`);
  if (!hasPage) lines.push('The page has not been built. Run `npm run build`, or use `npm start`.');
  return [...lines, 'Press Ctrl+C to stop.'].join('\n');
}
