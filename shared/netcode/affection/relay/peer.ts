/** The relay's end of one client's connection: it reads their bundles, begins each of their syncs, and times the link. */
import { noteArrival, type Acks } from '../../core/acks';
import { tryDecode } from '../../core/codecs';
import type { Connection } from '../../core/connection';
import type { EntityId, SeatMask } from '../../core/entities';
import { answerOtherModel } from '../../core/other-model';
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../../core/timing';
import { Throttle } from '../../core/throttle';
import type { Bundle, TrueUpdate } from '../messages';
import {
  MAX_BUNDLES_PER_FRAME,
  MAX_EARLY_FRAMES,
  MAX_LEASE_FRAMES,
  MIN_LEASE_FRAMES,
  MIN_SYNC_GAP_FRAMES,
  RELAY_PATIENCE_FRAMES,
  SEND_RATE,
} from '../tuning';
import { decodeBundle, encodeUnknownSync } from '../wire';
import { Downlink } from './downlink';
import { Testimony } from './testimony';

/** A gap in a client's bundles is half forgotten after about five seconds. */
const GAP_DECAY_PER_BUNDLE = 0.995;

/** One fetch of the state, and all that follows from it. */
export interface Sync {
  readonly number: number;
  readonly acks: Acks;
  readonly downlink: Downlink;
  readonly testimony: Testimony;
  /** Until it has been told the history, the frame on which it asked for it. Till then it is told nothing else. */
  askedFrame?: number;
}

/** What a peer needs of the relay. */
export interface Host {
  trueUpdate(body: EntityId, peer: RelayPeer): TrueUpdate | undefined;
  /** `isNewest` is false for a bundle that another has overtaken. */
  onBundle(bundle: Bundle, isNewest: boolean, peer: RelayPeer, sync: Sync): void;
}

export class RelayPeer {
  seats: SeatMask = 0;
  /** Undefined until the client asks for the state, and after the relay has given up on it. */
  sync?: Sync;

  private readonly throttle = new Throttle(SEND_RATE);
  private lastSync = { number: 0, frame: -Infinity };
  private lastHeardFrame = 0;
  private lastProgressFrame = -Infinity;
  private worstGapFrames = 0;

  constructor(
    private readonly connection: Connection,
    private readonly host: Host,
  ) {}

  get rttFrames(): number {
    return this.sync?.downlink.rttFrames ?? 0;
  }

  /** How long this client's ownership outlasts its last word. It grows with the round trip and with recent gaps. */
  get leaseFrames(): number {
    return Math.min(MAX_LEASE_FRAMES, MIN_LEASE_FRAMES + this.rttFrames + this.worstGapFrames);
  }

  isAttentive(frame: number): boolean {
    return this.sync !== undefined && frame - this.lastProgressFrame <= SILENCE_FRAMES;
  }

  /** Their inputs have moved on, so they are playing. */
  noteProgress(frame: number): void {
    const gapFrames = frame - this.lastProgressFrame - SEND_PERIOD_FRAMES;
    this.worstGapFrames *= GAP_DECAY_PER_BUNDLE;
    if (gapFrames < SILENCE_FRAMES) this.worstGapFrames = Math.max(this.worstGapFrames, gapFrames);
    this.lastProgressFrame = frame;
  }

  read(frame: number): void {
    for (let count = 0, bytes; count < MAX_BUNDLES_PER_FRAME && (bytes = this.connection.receive()); count++) {
      const bundle = tryDecode(decodeBundle, bytes);
      if (bundle) this.accept(bundle, frame);
      else answerOtherModel(bytes, 'affection', this.connection);
    }
    const isOverrun = this.sync?.downlink.isOverrun || this.sync?.testimony.isOverrun;
    if (frame - this.lastHeardFrame > RELAY_PATIENCE_FRAMES || isOverrun) this.sync = undefined;
  }

  private accept(bundle: Bundle, frame: number): void {
    // A client that has had packets of this sync had them over another connection.
    const isRequest = bundle.sync > this.lastSync.number && bundle.acks.highest === 0;
    if (isRequest && frame - this.lastSync.frame >= MIN_SYNC_GAP_FRAMES) this.beginSync(bundle.sync, frame);
    const { sync } = this;
    if (bundle.sync !== sync?.number) {
      if (!isRequest && bundle.sync >= this.lastSync.number) this.connection.send(encodeUnknownSync(bundle.sync));
      return;
    }
    this.lastHeardFrame = frame;
    sync.downlink.acknowledge(bundle, frame);
    if (bundle.progress.frame > frame + MAX_EARLY_FRAMES || !noteArrival(sync.acks, bundle.sequence)) return;
    this.host.onBundle(bundle, bundle.sequence === sync.acks.highest, this, sync);
  }

  private beginSync(number: number, frame: number): void {
    const { connection, throttle, host } = this;
    const acks = { highest: 0, earlier: 0 };
    const trueUpdate = (body: EntityId): TrueUpdate | undefined => host.trueUpdate(body, this);
    const downlink = new Downlink({ sync: number, connection, throttle, acks, trueUpdate });
    this.lastSync = { number, frame };
    this.lastProgressFrame = -Infinity;
    this.sync = { number, acks, downlink, testimony: new Testimony(), askedFrame: frame };
  }
}
