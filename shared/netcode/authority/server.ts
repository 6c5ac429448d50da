/**
 * An authoritative server. It alone runs the true game. From a client it takes nothing but inputs, for that client's
 * own seat, checked by the game, and at most one for each frame. The model decides on which frame each one counts.
 */
import { NO_BYTES } from '../core/bytes';
import type { SeatInputs } from '../core/codecs';
import type { Connection } from '../core/connection';
import { checkSeat, MAX_SEATS, privateRecordsOf, type EntityId, type Seat } from '../core/entities';
import { FRAME_MS } from '../core/game';
import { checkPublished } from '../core/mistakes';
import { BOT, type NetServer, type PeerId } from '../core/net-server';
import { SEND_PERIOD_FRAMES } from '../core/timing';
import type { AuthorityModel, ServerRule } from './model';
import { ServerPeer } from './server-peer';
import { ServerSeat } from './server-seat';
import type { InputPacket } from './wire';
import { World, type WorldOptions } from './world';

/** A server that was stalled for longer lets the rest of that time go, rather than fall further behind. */
const MAX_CATCH_UP_FRAMES = 60;
/** No honest client numbers an input further ahead of the server's clock. */
const MAX_LEAD_FRAMES = 480;
const MAX_CHANGES_PER_SEAT = 24;

export class AuthorityServer implements NetServer {
  readonly world: World;

  private readonly rule: ServerRule;
  private readonly seats = Array.from({ length: MAX_SEATS }, (_, seat) => new ServerSeat(seat));
  private readonly peers = new Map<PeerId, ServerPeer>();
  private nextPeerId = 0;
  private lastSequenceOfLeavers = 0;
  private ticks = 0;
  private startMs?: number;

  constructor(
    private readonly model: AuthorityModel,
    private readonly options: WorldOptions,
  ) {
    const seesSelfNow = model.predicts !== 'nothing';
    const lagFrames = (seat: Seat): number => this.lagFramesOf(this.seats[seat]);
    this.world = new World(options, { seesSelfNow, lagFrames }, model.predicts === 'everything');
    this.rule = model.server(this.world, this.seats);
  }

  get frame(): number {
    return this.world.frame;
  }

  join(connection: Connection): PeerId {
    this.peers.set(this.nextPeerId, new ServerPeer(connection, this.model, this.lastSequenceOfLeavers));
    return this.nextPeerId++;
  }

  leave(peer: PeerId): void {
    const { seat, sequence = 0 } = this.peers.get(peer) ?? {};
    if (seat) this.free(seat);
    this.lastSequenceOfLeavers = Math.max(this.lastSequenceOfLeavers, sequence);
    this.peers.delete(peer);
  }

  assign(number: Seat, player: PeerId | typeof BOT): void {
    const seat = this.seats[checkSeat(number)];
    const peer = player === BOT ? undefined : this.peers.get(player);
    if (peer?.seat === seat) return;
    if (peer?.seat) this.free(peer.seat);
    this.free(seat);
    if (peer) peer.seat = seat;
    seat.giveTo(peer ? 'player' : player === BOT ? 'bot' : 'nobody');
  }

  vacate(seat: Seat): void {
    this.free(this.seats[checkSeat(seat)]);
    this.world.write(privateRecordsOf(seat));
  }

  publish(record: EntityId, state: Uint8Array): void {
    checkPublished(record, state);
    this.world.write([record], state);
  }

  trueState(entity: EntityId): Uint8Array | undefined {
    return this.world.simulation.states[entity];
  }

  tick(nowMs: number): void {
    this.startMs = Math.max(this.startMs ?? nowMs, nowMs - (this.ticks + MAX_CATCH_UP_FRAMES) * FRAME_MS);
    const due = Math.floor((nowMs - this.startMs) / FRAME_MS + 1e-6);
    if (due <= this.ticks) return;
    for (const peer of this.peers.values()) {
      const packets = peer.read(due, (peer.seat && this.rule.holdFrames?.(peer.seat)) ?? 0);
      for (const packet of packets) this.takeInput(packet, peer, due);
    }

    const period = this.options.sendPeriodFrames ?? SEND_PERIOD_FRAMES;
    const isTimeToSend = Math.floor(due / period) > Math.floor(this.ticks / period);
    while (this.ticks < due) this.rule.tick(++this.ticks);
    if (isTimeToSend) for (const peer of this.peers.values()) this.send(peer);
  }

  private free(seat: ServerSeat): void {
    for (const peer of this.peers.values()) if (peer.seat === seat) peer.seat = undefined;
    seat.giveTo('nobody');
  }

  private takeInput(
    { inputs, through, viewLagFrames }: InputPacket,
    { seat, rttFrames }: ServerPeer,
    tick: number,
  ): void {
    if (!seat || inputs?.seat !== seat.number || through > tick + MAX_LEAD_FRAMES) return;
    const { game } = this.options;
    const changes = inputs.changes.map(({ frame, input }) => ({
      frame,
      input: game.isValidInput?.(input) === false ? NO_BYTES : input,
    }));
    seat.changedFrom = Math.min(seat.changedFrom, seat.inputs.receive(changes, through, this.rule.firstOpenFrame?.()));
    Object.assign(seat, { lastHeardTick: tick, rttFrames, viewLagFrames });
  }

  /** The client says how far it draws behind its input's number. That input is being applied on this frame. */
  private lagFramesOf({ holder, viewLagFrames, applied }: ServerSeat): number {
    if (holder !== 'player' || this.model.predicts === 'everything') return 0;
    return this.world.frame - (applied - viewLagFrames);
  }

  private send(peer: ServerPeer): void {
    peer.send(this.world, {
      tick: this.ticks,
      seat: peer.seat?.number,
      inputsReceived: peer.seat?.inputs.closedThrough ?? 0,
      inputsApplied: peer.seat?.applied ?? 0,
      windowFrames: this.rule.windowFrames?.() ?? 0,
      inputs: this.model.predicts === 'nothing' ? [] : this.seats.flatMap((seat) => this.inputsOf(seat, peer)),
    });
  }

  private inputsOf(seat: ServerSeat, peer: ServerPeer): SeatInputs | [] {
    if (seat === peer.seat) return [];
    const { frame } = this.world.settled;
    const changes =
      this.model.predicts === 'everything'
        ? seat.inputs.track.from(peer.baselineFrame ?? frame).slice(-MAX_CHANGES_PER_SEAT)
        : [{ frame, input: seat.current }];
    // A seat that is left out has its hands off.
    return changes.some(({ input }) => input.length > 0) ? { seat: seat.number, changes } : [];
  }
}
