/** The relay's end of one client's connection: it reads their bundles, holds each until it is due, and times the link. */
import { noteArrival, type Acks } from '../core/acks';
import { tryDecode } from '../core/codecs';
import type { Connection } from '../core/connection';
import type { EntityId, SeatMask } from '../core/entities';
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../core/timing';
import type { Downlink } from './downlink';
import type { Bundle } from './messages';
import {
  MAX_BUNDLES_PER_FRAME,
  MAX_EARLY_FRAMES,
  MAX_LATE_FRAMES,
  MAX_LEASE_FRAMES,
  MAX_WAITING_BUNDLES,
  MIN_LEASE_FRAMES,
  RELAY_PATIENCE_FRAMES,
} from './tuning';
import { decodeBundle } from './wire';

/** A gap in a client's bundles is half forgotten after about five seconds. */
const GAP_DECAY_PER_BUNDLE = 0.995;

/** One fetch of the state and all that follows from it. A client's claims are numbered within it. */
export interface Sync {
  readonly number: number;
  readonly downlink: Downlink;
  /** Stands for this sync in the records that its claims wrote. */
  readonly claimant: symbol;
  lastClaimId: number;
  /** For each record of a rejected claim, how many notices the client must have seen to know. */
  readonly rejectedUntil: Map<EntityId, number>;
}

export class RelayPeer {
  seats: SeatMask = 0;
  /** Undefined until the client asks for the state, and after the relay has given up on it. */
  sync?: Sync;
  readonly judged: Acks = { highest: 0, earlier: 0 };

  private lastSyncNumber = 0;
  private waiting: Bundle[] = [];
  private lastHeardFrame = 0;
  private lastJudgedFrame = -Infinity;
  private worstGapFrames = 0;

  constructor(
    readonly connection: Connection,
    private readonly openDownlink: (peer: RelayPeer) => Downlink,
  ) {}

  get rttFrames(): number {
    return this.sync?.downlink.rttFrames ?? 0;
  }

  /** How long this client's ownership outlasts its last word. It grows with the round trip and with recent gaps. */
  get leaseFrames(): number {
    return Math.min(MAX_LEASE_FRAMES, MIN_LEASE_FRAMES + this.rttFrames + this.worstGapFrames);
  }

  silentFrames(frame: number): number {
    return frame - this.lastJudgedFrame;
  }

  read(frame: number): void {
    for (let count = 0, bytes; count < MAX_BUNDLES_PER_FRAME && (bytes = this.connection.receive()); count++) {
      const bundle = tryDecode(decodeBundle, bytes);
      if (bundle) this.accept(bundle, frame);
    }
    if (frame - this.lastHeardFrame > RELAY_PATIENCE_FRAMES || this.sync?.downlink.isOverrun) this.sync = undefined;
  }

  /** The next bundle whose frame has come. One that a newer bundle has overtaken counts as lost. */
  takeDue(frame: number): Bundle | undefined {
    const bundle = this.waiting.at(0);
    if (!this.sync || !bundle || bundle.frame > frame) return undefined;
    this.waiting.shift();
    const gapFrames = this.silentFrames(frame) - SEND_PERIOD_FRAMES;
    this.worstGapFrames *= GAP_DECAY_PER_BUNDLE;
    if (gapFrames < SILENCE_FRAMES) this.worstGapFrames = Math.max(this.worstGapFrames, gapFrames);
    this.lastJudgedFrame = frame;
    noteArrival(this.judged, bundle.sequence);
    return bundle;
  }

  private accept(bundle: Bundle, frame: number): void {
    if (bundle.sync > this.lastSyncNumber) {
      this.lastSyncNumber = bundle.sync;
      this.sync = {
        number: bundle.sync,
        downlink: this.openDownlink(this),
        claimant: Symbol(),
        lastClaimId: 0,
        rejectedUntil: new Map(),
      };
      this.waiting = [];
    }
    if (bundle.sync !== this.sync?.number) return;
    this.lastHeardFrame = frame;
    this.sync.downlink.acknowledge(bundle, frame);

    const isTimely = bundle.frame >= frame - MAX_LATE_FRAMES && bundle.frame <= frame + MAX_EARLY_FRAMES;
    const isNew =
      bundle.sequence > this.judged.highest && !this.waiting.some(({ sequence }) => sequence === bundle.sequence);
    if (bundle.frame === 0 || !isTimely || !isNew || this.waiting.length === MAX_WAITING_BUNDLES) return;
    this.waiting.push(bundle);
    this.waiting.sort((a, b) => a.sequence - b.sequence);
  }
}
