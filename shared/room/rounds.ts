/**
 * Putting a round on. The host never announces "go" or "time is up": it publishes one record that says on which
 * frames they fall, and every player reads the phase off their own clock.
 */
import { isLoaded, loadArena } from '../game/arenas';
import { COUNTDOWN_FRAMES, encodeSetup, phaseAt, type ArenaRef, type Phase, type Setup } from '../game/setup';
import { SETUP_RECORD } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { Random } from '../netcode/core/random';
import type { Model } from '../netcode/model-names';
import type { ArenaCard } from './messages';
import type { SwitchingServer } from './switching-server';
import { needsOf, type Venue } from './venues';

export interface Order extends Venue {
  /** A ceremony is a round that is over as it begins: all podium. */
  kind: 'warm-up' | 'round' | 'ceremony';
  seconds: number;
  model: Model;
}

export const ARENA_LOADER = { isLoaded, loadArena };
export type ArenaLoader = typeof ARENA_LOADER & {
  cardOf?(arena: ArenaRef): ArenaCard | undefined;
  /** Whether an order must wait on, though its arena is loaded. `warmUp` puts a warm-up on there meanwhile. */
  holdsBack?(order: Order, warmUp: () => void): boolean;
};

export interface RoundsListener {
  onPublished(order: Order, setup: Setup): void;
  /** The order is dropped. */
  onNotLoaded(order: Order): void;
}

export class Rounds {
  /** Undefined only while the room's first arena loads. */
  setup?: Setup;
  /** An order whose arena is being loaded. A server model runs the rules, which cannot begin without it. */
  waiting?: Order;
  private failed?: Order;

  constructor(
    private readonly netcode: SwitchingServer,
    private readonly random: Random,
    private readonly arenas: ArenaLoader,
    private readonly listener: RoundsListener,
  ) {}

  get phase(): Phase {
    return this.setup ? phaseAt(this.setup, this.netcode.frame) : 'warm-up';
  }

  /** It replaces an order that is still waiting. */
  put(order: Order): void {
    this.waiting = order;
    if (this.arenas.isLoaded(order.arena, order.mode)) this.release(order);
    else this.arenas.loadArena(order.arena, order.mode).catch(() => (this.failed = order));
  }

  /** The outcome of a load is taken up here, so that all that a room does, it does within a call from its owner. */
  tick(): void {
    const order = this.waiting;
    if (!order) return;
    if (this.arenas.isLoaded(order.arena, order.mode)) return this.release(order);
    if (order !== this.failed) return;
    this.waiting = undefined;
    this.listener.onNotLoaded(order);
  }

  /** Brings the end of the present round forward. */
  endAt(endFrame: number): void {
    this.setup = { ...this.setup!, endFrame };
    this.netcode.publish(SETUP_RECORD, encodeSetup(this.setup));
  }

  private release(order: Order): void {
    if (this.arenas.holdsBack?.(order, () => this.publish({ ...order, kind: 'warm-up' }))) return;
    this.waiting = undefined;
    this.publish(order);
  }

  private publish(order: Order): void {
    const { kind, mode, arena, model, seconds } = order;
    // First, since a new server counts its frames afresh.
    this.netcode.switchTo(model, needsOf(order));
    const startFrame = this.netcode.frame + (kind === 'round' ? COUNTDOWN_FRAMES : 0);
    this.setup = {
      round: ((this.setup?.round ?? 0) % 0xffff) + 1,
      mode,
      arena,
      warmUp: kind === 'warm-up',
      startFrame,
      endFrame: startFrame + seconds * FRAMES_PER_SECOND,
      seed: Math.floor(this.random() * 2 ** 32),
    };
    this.netcode.publish(SETUP_RECORD, encodeSetup(this.setup));
    this.listener.onPublished(order, this.setup);
  }
}
