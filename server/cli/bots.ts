/** `marble-arena bots`: headless players for a real host, to fill a room or to test one. */
import { Command, InvalidArgumentError } from 'commander';
import { MAX_SEATS } from '../../shared/netcode/core/entities';
import { CODE_RULE, normaliseCode } from '../../shared/room/code';
import type { BotsOptions } from '../bots/play';
import { wholeNumber } from './arguments';

export function botsCommand(): Command {
  return new Command('bots')
    .description('play in a room with headless clients; a new room starts a Gem Hunt round at once')
    .requiredOption('--url <url>', "the host's address, such as http://localhost:2567", hostUrl)
    .requiredOption('--room <code>', 'the room to join or create', roomCode)
    .option('--count <number>', 'how many clients', wholeNumber(1, MAX_SEATS), 1)
    .option('--seconds <number>', 'how long to play, not counting the countdown', wholeNumber(1, 86_400), 60)
    .option('--record <file>', 'save a replay of the round, as the first client saw it')
    .option('--json', 'print the result as JSON')
    .action(async (flags: BotsOptions & { record?: string; json?: boolean }) => {
      const { playBots } = await import('../bots/play');
      const { FileRecording } = await import('./replay-files');
      const recording =
        flags.record === undefined ? undefined : new FileRecording(flags.record, () => ({ recordedAtMs: Date.now() }));
      const clients = await (recording?.during(() => playBots(flags, recording.recorder)) ?? playBots(flags));
      if (flags.json) return console.log(JSON.stringify({ clients }, null, 2));
      for (const { name, scores } of clients) {
        const table = Object.entries(scores).map(([player, points]) => `${player} ${points}`);
        console.log(`${name} sees: ${table.join(', ')}`);
      }
    });
}

/** The folder that the game is served from. An invite link, a ws:// address or a bare HOST:PORT will do. */
function hostUrl(text: string): string {
  const address = text.includes('://') ? text.replace(/^ws/, 'http') : `http://${text}`;
  if (!/^https?:/.test(address) || !URL.canParse(address)) {
    throw new InvalidArgumentError('It must look like http://localhost:2567.');
  }
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/?$/, '/');
}

function roomCode(text: string): string {
  const code = normaliseCode(text);
  if (!code) throw new InvalidArgumentError(CODE_RULE);
  return code;
}
