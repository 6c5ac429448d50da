/**
 * Behind a port forward, a container or a cloud's NAT, the host's own adapters have no address that a player can send
 * to. So `--public-address` is added to each answer, as further ICE candidates. The player tries them all and keeps
 * the one that works. The host itself sends nothing to them: as ever, it only answers where checks come from.
 */
import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';

/** A home connection's name may point elsewhere tomorrow. */
const LOOKUP_KEPT_MS = 30_000;
/** An answer waits this long for a lookup, and then goes out with what was known before. */
const LOOKUP_PATIENCE_MS = 2000;
const MAX_ADDRESSES = 4;
/** Below those of the host's own adapters, so that players on its LAN keep the direct way. */
const TOP_PRIORITY = 1_600_000_000;

type LookUp = (name: string) => Promise<{ address: string }[]>;

export class PublicCandidates {
  private readonly name: string;
  private readonly ports: number[];
  private addresses: string[] = [];
  private lookingUp?: Promise<unknown>;
  private lookUpAtMs = 0;

  constructor(
    publicUrl: URL,
    ownPort: number,
    private readonly lookUp: LookUp = (name) => lookup(name, { all: true }),
  ) {
    this.name = publicUrl.hostname.replace(/^\[|\]$/g, '');
    // A port forward takes UDP on the port that it takes TCP on. A proxy takes none, but the host's own may be open.
    const outsidePort = Number(publicUrl.port) || (publicUrl.protocol === 'https:' ? 443 : 80);
    this.ports = [...new Set([outsidePort, ownPort])];
  }

  /** Never rejects. */
  async addTo(answer: string): Promise<string> {
    // Not every browser looks a name up. But the name goes too, as inside a cloud it may stand for the private address.
    const addresses = isIP(this.name) ? [this.name] : [...(await this.addressesOfName()), this.name];
    const lines = addresses
      .flatMap((address) => this.ports.map((port) => `${address} ${port} typ host`))
      .filter((place) => !answer.includes(` ${place}`))
      .map((place, index) => `a=candidate:public${index} 1 UDP ${TOP_PRIORITY - index} ${place}\r\n`);
    return answer.replace(/^a=end-of-candidates|$(?![^])/m, (end) => lines.join('') + end);
  }

  private async addressesOfName(): Promise<string[]> {
    if (performance.now() >= this.lookUpAtMs) {
      this.lookUpAtMs = Infinity;
      const done = this.lookUp(this.name)
        .then((found) => (this.addresses = found.slice(0, MAX_ADDRESSES).map(({ address }) => address)))
        // The last addresses are the best guess for as long as the name cannot be looked up.
        .catch(() => {})
        .finally(() => (this.lookUpAtMs = performance.now() + LOOKUP_KEPT_MS));
      this.lookingUp = Promise.race([done, new Promise((resolve) => setTimeout(resolve, LOOKUP_PATIENCE_MS).unref())]);
    }
    await this.lookingUp;
    return this.addresses;
  }
}
