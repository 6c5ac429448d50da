/** The server's end of one client's connection: their input packets, and the snapshots that they may hold. */
import { MAX_ARRIVALS, tryDecode } from '../core/codecs';
import type { Connection } from '../core/connection';
import { FRAME_MS } from '../core/game';
import type { Arrival } from '../core/link-timer';
import { answerOtherModel } from '../core/other-model';
import { Throttle } from '../core/throttle';
import { smoothRtt } from '../core/timing';
import { MODELS } from '../model-names';
import { PieceSender } from './fragments';
import type { AuthorityModel } from './model';
import type { ServerSeat } from './server-seat';
import type { States } from './simulation';
import {
  decodeInputPacket,
  encodeSnapshot,
  HEARD_BYTES_WRAP,
  MAX_EVENTS,
  snapshotType,
  type InputPacket,
  type Snapshot,
  type SnapshotMessage,
} from './wire';
import type { World } from './world';

/** How many snapshots both ends keep as possible baselines: four seconds at 30 Hz. */
export const KEPT_SNAPSHOTS = 128;

/** No peer skips this many numbers, so a client that sees it knows that it has a new one. */
export const NEW_PEER_GAP = 1024;
const MAX_USED_SEQUENCE = 2 ** 30;
/** Events that are not claims' are sent again until they are acknowledged, unless there are more than this. */
const MAX_REPEATED_EVENTS = 32;

const MAX_PACKETS_PER_TICK = 16;
const MAX_HELD_PACKETS = 128;
/** Nothing is sent to a client that has been silent for longer than its own patience. */
const PATIENCE_FRAMES = 480;
/** Slower than usual, since `fair` delays every player by the longest round trip. */
const RTT_SMOOTHING = 0.05;
/** More than any game's snapshots, so none is left out until the link has shown a queue. In bytes a second. */
const SEND_RATE = { first: 4e6, most: 4e6 };

type About = Omit<SnapshotMessage, keyof Snapshot | 'arrivals' | 'claimed' | 'events'>;

export class ServerPeer {
  seat?: ServerSeat;
  rttFrames = 0;
  /** That of the last snapshot sent. */
  sequence = 0;

  private held: { packet: InputPacket; arrivalTick: number }[] = [];
  private arrivals: Arrival[] = [];
  private readonly sent = new Map<number, Snapshot & { tick: number }>();
  private readonly throttle = new Throttle(SEND_RATE);
  private heard = { sequence: 0, bytes: 0 };
  private newestPacket = 0;
  private baseline = 0;
  private readonly pieces = new PieceSender();
  private lastHeardTick = -Infinity;

  /** `usedSequence` is the highest that an earlier peer, who may have been this same client, was sent. */
  constructor(
    private readonly connection: Connection,
    private readonly model: AuthorityModel,
    private readonly usedSequence: number,
  ) {}

  /** The frame of the newest snapshot that the client is known to hold. */
  get baselineFrame(): number | undefined {
    return this.sent.get(this.baseline)?.frame;
  }

  /** The packets that arrived at least `holdFrames` ago. */
  read(tick: number, holdFrames: number): InputPacket[] {
    for (let count = 0, bytes; count < MAX_PACKETS_PER_TICK && (bytes = this.connection.receive()); count++) {
      const packet = tryDecode((each) => decodeInputPacket(this.model.id, each), bytes);
      if (packet) this.accept(packet, tick);
      else answerOtherModel(bytes, MODELS[this.model.id + 1], this.connection);
    }
    const stillHeld = this.held.findIndex(({ arrivalTick }) => tick - arrivalTick < holdFrames);
    return this.held.splice(0, stillHeld < 0 ? Infinity : stillHeld).map(({ packet }) => packet);
  }

  send(world: World, about: About): void {
    this.throttle.advance(about.tick * FRAME_MS);
    if (about.tick - this.lastHeardTick > PATIENCE_FRAMES || this.throttle.credit < 0) return;
    if (!this.pieces.isAwaited(this.baseline)) this.takeSnapshot(world, about);
    for (const packet of this.pieces.next()) {
      this.connection.send(packet);
      this.throttle.spend(packet.length);
    }
  }

  private takeSnapshot(world: World, about: About): void {
    const { frame, states } = world.settled;
    const known = this.sent.get(this.baseline);
    const lastSentFrame = this.sent.get(this.sequence)?.frame ?? frame;
    // A client that holds nothing yet may still get an earlier snapshot than this one, and must miss no event after it.
    const eventsAfter = known?.frame ?? this.sent.values().next().value?.frame ?? frame;
    const newEvents = world.events.filter((event) => event.frame > lastSentFrame).length;
    // A client that predicts everything makes nearly all events itself.
    const repeatedEvents = this.model.predicts === 'everything' ? 0 : MAX_REPEATED_EVENTS;
    const events = world.events.filter((event) => event.frame > eventsAfter);
    const message: SnapshotMessage = {
      ...about,
      frame,
      states,
      arrivals: this.arrivals.splice(0),
      claimed: world.claimed.filter((event) => event.frame > eventsAfter).slice(-MAX_EVENTS),
      events: events.slice(Math.max(0, events.length - Math.min(MAX_EVENTS, newEvents + repeatedEvents))),
    };
    const baseline: { sequence: number; states: States } = known
      ? { sequence: this.baseline, states: known.states }
      : { sequence: 0, states: world.simulation.initial };

    this.sent.set(++this.sequence, { frame, states, tick: about.tick });
    this.sent.delete(this.sequence - KEPT_SNAPSHOTS);
    this.pieces.begin(snapshotType(this.model.id), this.sequence, encodeSnapshot(message, baseline));
  }

  private accept(packet: InputPacket, tick: number): void {
    // A client that has had snapshots over another connection would take ours for old ones.
    const used = Math.min(MAX_USED_SEQUENCE, Math.max(this.usedSequence, packet.heardSequence));
    if (this.sequence === 0 && used > 0) this.sequence = used + NEW_PEER_GAP;
    this.lastHeardTick = tick;
    if (this.arrivals.length < MAX_ARRIVALS) this.arrivals.push({ sequence: packet.sequence, frame: tick });
    if (packet.sequence <= this.newestPacket) return;
    this.newestPacket = packet.sequence;
    this.pace(packet, tick);
    const acknowledged = packet.baseline > this.baseline && this.sent.get(packet.baseline);
    if (acknowledged) this.rttFrames = smoothRtt(this.rttFrames, tick - acknowledged.tick, RTT_SMOOTHING);
    this.baseline = packet.baseline;
    if (this.held.length < MAX_HELD_PACKETS) this.held.push({ packet, arrivalTick: tick });
  }

  /** On a thin link no snapshot would get through whole if all were sent, so this goes by their pieces. */
  private pace({ heardSequence: sequence, heardBytes: bytes }: InputPacket, tick: number): void {
    this.throttle.noteArrived((bytes - this.heard.bytes) & (HEARD_BYTES_WRAP - 1));
    const newest = sequence > this.heard.sequence && this.sent.get(sequence);
    if (newest) this.throttle.noteRoundTrip((tick - newest.tick) * FRAME_MS, 0, tick * FRAME_MS);
    this.heard = { sequence, bytes };
  }
}
