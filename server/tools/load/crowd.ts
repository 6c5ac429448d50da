/** Rooms full of parrots on a real host, which they enter as any player does. */
import { setTimeout as sleep } from 'node:timers/promises';
import type * as Rtc from 'node-datachannel';
import { botProfile } from '../../../shared/room/bot-profiles';
import { reservePlace } from '../../bots/headless-client';
import { MATCHMAKE_RATE } from '../../limits';
import { Player } from './player';
import { Heard, PLAYERS_PER_ROOM, type Tape } from './tape';

/** Short, so that a long run sees many rounds end and begin. */
const ROUND_SECONDS = 60;
/** Every parrot comes from one address, which the host holds to a rate. */
const JOIN_EVERY_MS = 1000 / MATCHMAKE_RATE.perSecond;

export const TRANSPORT_NAMES = { websocket: 'WebSockets', datachannel: 'data channels' };
export type Transport = keyof typeof TRANSPORT_NAMES;

export interface Room {
  code: string;
  players: Player[];
}

export class Crowd {
  readonly rooms: Room[] = [];
  readonly heard = new Heard();
  joins = 0;
  private roomsOpened = 0;
  private nextJoinMs = 0;

  /** With the addon, every player opens a data channel. */
  constructor(
    private readonly url: string,
    readonly tape: Tape,
    readonly rtc?: typeof Rtc,
  ) {}

  get transport(): Transport {
    return this.rtc ? 'datachannel' : 'websocket';
  }

  get players(): Player[] {
    return this.rooms.flatMap(({ players }) => players);
  }

  async resize(roomCount: number): Promise<void> {
    await Promise.all(this.rooms.slice(roomCount).map((room) => this.close(room)));
    while (this.rooms.length < roomCount) {
      const room: Room = { code: `LOAD${(++this.roomsOpened).toString(36).toUpperCase()}`, players: [] };
      while (room.players.length < PLAYERS_PER_ROOM) room.players.push(await this.enter(room));
      room.players[0].startRound();
      this.rooms.push(room);
    }
  }

  async close(room: Room): Promise<void> {
    this.rooms.splice(this.rooms.indexOf(room), 1);
    await Promise.all(room.players.map(({ socket }) => socket.leave()));
  }

  /** The player leaves and somebody else comes, or drops out and comes back to their seat. */
  async replace(room: Room, index: number, how: 'leave' | 'drop'): Promise<void> {
    const { socket, token } = room.players[index];
    await socket[how]();
    room.players[index] = await this.enter(room, how === 'drop' ? token : undefined);
  }

  private async enter({ code }: Room, token?: string): Promise<Player> {
    await sleep(Math.max(0, this.nextJoinMs - performance.now()));
    this.nextJoinMs = performance.now() + JOIN_EVERY_MS;
    const entry = { profile: botProfile([], Math.random), token };
    const url = await reservePlace(this.url, { code, entry, create: { roundSeconds: ROUND_SECONDS } });
    const player = new Player(url, this);
    await player.socket.joined;
    this.joins++;
    return player;
  }
}
