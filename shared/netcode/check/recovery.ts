/**
 * A client could agree with everybody by never settling a frame. So its settled history may be no more than two
 * seconds behind the server, while play and loss go on. Only a gap excuses that, and for two seconds after its end.
 *
 * A gap is judged from outside the netcode: somebody's machine was frozen, or their link lost all, for half a second.
 */
import { FRAME_MS } from '../core/game';
import type { LinkConditions } from '../core/link-conditioner';
import type { Observed, Scene } from './scene';

const RECOVERY_MS = 2000;
const GAP_MS = 500;
/** Fetching the state takes two round trips, and settling a frame two more and the wait for states. */
const ROUND_TRIPS = 5;

/** Two seconds, or longer on a link on which five answers take longer: one with a round trip above about 300 ms. */
export function recoveryMs(links: readonly LinkConditions[]): number {
  const answerMs = ({ rttMs, jitterMs, loss, burstLength = 1, bottleneck }: LinkConditions): number =>
    (rttMs + jitterMs + (bottleneck?.queueMs ?? 0) + 4 * FRAME_MS * burstLength * loss) / (1 - loss) ** 2;
  return Math.max(RECOVERY_MS, ...links.map((link) => ROUND_TRIPS * answerMs(link)));
}

export class Recovery<Player extends Observed> {
  private readonly lastOpenMs = new WeakMap<Player, number>();
  private readonly behind = new WeakSet<Player>();
  private excusedUntilMs = 0;

  constructor(
    private readonly scene: Scene<Player>,
    private readonly isFrozen: (player: Player) => boolean,
    /** How much longer it takes to fetch the state, in a world that is large enough for that to count. */
    private readonly fetchMs = 0,
  ) {}

  /** Call on every frame. */
  look(): void {
    const { players, server, stepper, violations } = this.scene;
    const { nowMs } = stepper;
    const allowedMs = recoveryMs(players.flatMap(({ link }) => [link.up.conditions, link.down.conditions]));
    for (const player of players) {
      // Somebody who joins comes out of the longest gap of all.
      if (nowMs - (this.lastOpenMs.get(player) ?? -Infinity) > GAP_MS)
        this.excusedUntilMs = Math.max(this.excusedUntilMs, nowMs + allowedMs + this.fetchMs);
      const { up, down } = player.link;
      const isBlocked = this.isFrozen(player) || up.isLosing || down.isLosing;
      if (!isBlocked || !this.lastOpenMs.has(player)) this.lastOpenMs.set(player, nowMs);
    }
    for (const player of players) {
      const behindMs = (server.frame - player.settledFrame) * FRAME_MS;
      if (behindMs <= allowedMs) this.behind.delete(player);
      if (behindMs <= allowedMs || nowMs <= this.excusedUntilMs || this.behind.has(player)) continue;
      this.behind.add(player);
      const seconds = (behindMs / 1000).toFixed(1);
      violations.add(
        'slowRecoveries',
        `on frame ${server.frame}, player ${player.seat}'s history is ${seconds} s behind`,
      );
    }
  }
}
