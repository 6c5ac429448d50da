/** Stays in a room on a host. When a socket breaks it opens another, and the token brings the same seat back. */
import { PROTOCOL_VERSION } from '../../../shared/netcode/core/version';
import { Resuming } from '../../../shared/netcode/session/resuming';
import { ending } from '../../../shared/room/endings';
import { inEpoch } from '../../../shared/room/epoch';
import { SEAT_KEPT_MS, type Command, type Ending } from '../../../shared/room/messages';
import { venuesIn } from '../../../shared/room/venues';
import { HEARTBEAT_MS, type FromHost, type MatchRequest } from '../../../shared/room/wire';
import { channelPath, listenToChannel } from '../channel-path';
import type { Destination, LinkStats } from '../game-link';
import { ChannelRetry } from './channel-retry';
import type { AccessListener, RoomAccess, Signal } from './room-access';
import { RoomSocket } from './room-socket';

const RETRY_AFTER_MS = 500;
const SILENCE_MS = 6 * HEARTBEAT_MS;
/** A heartbeat may be a little late without meaning anything. */
const OUT_OF_TOUCH_MS = 1.5 * HEARTBEAT_MS;
/** Somebody who has no seat to lose would rather hear soon that the host is not there. */
const FIRST_CONTACT_MS = 3000;
const MAX_WAITING_COMMANDS = 16;

export class OnlineRoom implements RoomAccess {
  private readonly request: MatchRequest;
  private readonly resuming = new Resuming(SILENCE_MS, FIRST_CONTACT_MS);
  private socket!: RoomSocket;
  private channelRetry!: ChannelRetry;
  /** Numbers the data channels asked for, so that a late step in opening one is not taken for the next one's. */
  private attempt = 0;
  private isInside = false;
  private wasInside = false;
  private hasEnded = false;
  private waitingCommands: Command[] = [];

  constructor(
    destination: Extract<Destination, { kind: 'create' | 'join' }>,
    private readonly baseUrl: string,
    token: string | undefined,
    private readonly listener: AccessListener,
  ) {
    const { profile, spectate } = destination;
    const room =
      destination.kind === 'create'
        ? { create: destination.settings }
        : { code: destination.code, create: destination.createIfMissing ? {} : undefined };
    this.request = { version: PROTOCOL_VERSION, entry: { profile, spectate, token }, ...room };
    this.connect();
  }

  get transport(): LinkStats['transport'] {
    return this.socket.packets.transport;
  }

  get isOutOfTouch(): boolean {
    return !this.isInside || this.resuming.quietMs > OUT_OF_TOUCH_MS;
  }

  update(nowMs: number): void {
    this.resuming.update(nowMs);
    this.keepInTouch();
    this.socket.packets.update(nowMs);
    if (!this.isOutOfTouch && this.channelRetry.isDue(this.transport === 'datachannel', nowMs)) {
      this.listener.tellPage({ type: 'want-channel', attempt: ++this.attempt });
    }
  }

  command(command: Command): void {
    if (this.isInside) this.socket.send(command);
    else this.waitingCommands = [...this.waitingCommands, command].slice(-MAX_WAITING_COMMANDS);
  }

  signal(signal: Signal): void {
    if (signal.attempt !== this.attempt) return;
    if (signal.type === 'offer') return this.socket.send(signal);
    const { packets } = this.socket;
    packets.channel = channelPath(signal.channel);
    listenToChannel(signal.channel, (message) => packets.fromChannel(message));
  }

  leave(): void {
    this.hasEnded = true;
    this.socket.close({ leaving: true });
  }

  private keepInTouch(): void {
    if (this.hasEnded) return;
    if (this.socket.isClosed && this.resuming.mayRedial) this.connect();
    else if (!this.socket.isClosed && this.resuming.isConnectionDead) this.tryAgain();
  }

  private connect(): void {
    this.resuming.noteDialled();
    this.attempt++;
    this.channelRetry = new ChannelRetry();
    this.socket = new RoomSocket(this.baseUrl, this.request, {
      onReserved: () => this.resuming.noteDialled(),
      onMessage: (message) => this.hear(message),
      onArenaFrame: (frame) => this.listener.arenas.withOwn((own) => own.hear(frame)),
      onBroken: () => this.tryAgain(),
    });
  }

  private hear(message: FromHost): void {
    this.resuming.noteHeard();
    if (message.type === 'heartbeat') return;
    if (message.type === 'answer' && (message.attempt ?? this.attempt) !== this.attempt) return;
    if (message.type === 'ended') {
      const roomIsGone = this.wasInside && message.reason === 'no-such-room';
      return this.end(roomIsGone ? ending('no-such-room', 'The room closed while you were away.') : message);
    }
    if (message.type === 'netcode') {
      return this.listener.onConnection(inEpoch(this.socket.packets, message.epoch), message.model, message.needs);
    }
    this.listener.tellPage(message);
    if (message.type === 'welcome') this.settleIn(message.code, message.token);
    if (message.type === 'arenas') this.listener.arenas.withOwn((own) => message.cards && own.expect(message.cards));
    if (message.type === 'room') {
      this.listener.arenas.loadAhead(venuesIn(message.room));
      // Coming back must not undo what the player has changed since they first entered.
      const {
        name,
        chosenName = name,
        design,
        seat,
      } = message.room.members.find(({ id }) => id === message.room.youId)!;
      Object.assign(this.request.entry, { profile: { name: chosenName, design }, spectate: seat === undefined });
    }
  }

  private settleIn(code: string, token: string): void {
    this.isInside = this.wasInside = true;
    this.resuming.noteWelcome(SEAT_KEPT_MS);
    this.listener.arenas.toHost = this.socket.sendArenaFrame;
    this.request.code = code;
    this.request.create = undefined;
    this.request.entry.token = token;
    for (const command of this.waitingCommands.splice(0)) this.socket.send(command);
  }

  private tryAgain(): void {
    this.socket.close({ leaving: false });
    if (this.isInside) {
      this.isInside = false;
      this.listener.onConnection(undefined);
    }
    if (this.resuming.isHopeless) return this.end(ending('unreachable'));
    // Chance spreads out a roomful of players who were all cut off at once.
    this.resuming.putOffRedial(RETRY_AFTER_MS * (0.5 + Math.random()));
  }

  private end({ reason, message }: Ending): void {
    this.hasEnded = true;
    this.socket.close({ leaving: false });
    this.listener.tellPage({ type: 'ended', reason, message });
  }
}
