/** Whether the host runs inside something with a network of its own, whose addresses no other device can reach. */
import { existsSync } from 'node:fs';
import { release } from 'node:os';
import { isHyperV, rankAdapters, systemAdapters } from './adapters';

export type Enclosure = 'container' | 'wsl';

export function findEnclosure({
  hasFile = (path: string): boolean => existsSync(path),
  env = process.env,
  kernel = release(),
  adapters = systemAdapters(),
} = {}): Enclosure | undefined {
  // Docker on Windows has WSL's kernel too, so containers come first.
  if (hasFile('/.dockerenv') || hasFile('/run/.containerenv') || env.KUBERNETES_SERVICE_HOST) return 'container';
  // WSL 1, and WSL 2 with mirrored networking, have Windows's own adapters.
  const [best] = rankAdapters(adapters);
  return /microsoft-standard/.test(kernel) && best && isHyperV(best) ? 'wsl' : undefined;
}
