/** What the host prints as it starts: how to get in, and what would keep friends out. */
import { renderUnicodeCompact } from 'uqr';
import type { RunningHost } from '../host';
import type { Enclosure } from '../http/enclosure';

function adviceFor(enclosure: Enclosure, port: string): string[] {
  if (enclosure === 'container') {
    return [
      'This is a container. Unless it shares the network of its machine, friends cannot reach its address.',
      `Publish both ports (docker run -p ${port}:${port} -p ${port}:${port}/udp), and start the host with`,
      `--public-address ADDRESS:${port}, where ADDRESS is that of the machine outside.`,
    ];
  }
  return [
    "This is WSL, whose address friends cannot reach. Run the host in Windows itself, or share Windows's network:",
    'put networkingMode=mirrored under [wsl2] in %UserProfile%\\.wslconfig, run `wsl --shutdown`, and',
    `allow TCP and UDP port ${port} in the Hyper-V firewall.`,
  ];
}

/** `enclosure` is given only if nothing has been done about it. */
export function banner(
  { localUrl, invites, webSocketOnly }: Omit<RunningHost, 'stop'>,
  { hasPage, enclosure }: { hasPage: boolean; enclosure?: Enclosure },
): string {
  const [first, ...others] = invites;
  const lines = ['', 'Marble Arena is running.', '', `  On this computer:  ${localUrl}`];
  const width = Math.max(...invites.map(({ url }) => url.length));
  if (first)
    lines.push(`  For your friends:  ${others.length ? `${first.url.padEnd(width)}  ${first.network}` : first.url}`);
  lines.push(...others.map(({ url, network }) => `  Or else:           ${url.padEnd(width)}  ${network}`), '');
  if (first) lines.push(renderUnicodeCompact(first.url, { border: 2 }), '');
  else lines.push('No other device can join: the host is not listening on any network.');
  if (others.length) lines.push("If a phone cannot open this code, choose another network in a room's lobby.");
  if (first && enclosure) lines.push(...adviceFor(enclosure, new URL(localUrl).port || '80'));
  if (webSocketOnly) lines.push(`Play uses WebSocket only, because ${webSocketOnly}.`);
  if (!hasPage) lines.push('The page has not been built. Run `npm run build`, or use `npm start`.');
  return [...lines, 'Press Ctrl+C to stop.'].join('\n');
}
