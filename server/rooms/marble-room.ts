/** A Colyseus room that gives a SharingRoom sockets and a clock. It decides nothing itself. */
import { randomInt } from 'node:crypto';
import { ClientState, Room, type Client } from '@colyseus/core';
import type { WebSocket } from 'ws';
import { createMarbleServer } from '../../shared/play/server';
import { SharingRoom } from '../../shared/room/arenas/sharing-room';
import { ending } from '../../shared/room/endings';
import type { Ending, Entry, RoomListing, RoomSettings } from '../../shared/room/messages';
import { ARENA_FRAME, decodeJson, HEARTBEAT_MS, JSON_FRAME, PACKET_FRAME } from '../../shared/room/wire';
import { ServerApart } from '../arenas/server-apart';
import { RoomServices } from '../arenas/services';
import type { Shelf } from '../arenas/shelf';
import type { DataChannels } from '../transport/data-channels';
import { PATIENCE_SECONDS, TOO_MANY_REQUESTS } from '../limits';
import { roomErrors, rooms } from '../metrics/metrics';
import { RemoteGuest } from './remote-guest';
import { ticker, type Ticking } from './ticker';

export const ROOM_TYPE = 'marbles';

export interface RoomMetadata {
  /** Null while the room is left out of the list. */
  listing: RoomListing | null;
}

export interface MarbleRoomOptions {
  code: string;
  settings: Partial<RoomSettings>;
  dataChannels(): DataChannels | undefined;
  onShelf: Shelf['get'];
  /** The last person has left, or has failed to come back. */
  onEmptied(settings: RoomSettings): void;
}

export class MarbleRoom extends Room<object, RoomMetadata> {
  // There is no Schema state to patch: the netcode sends its own packets.
  override patchRate = 0;
  /** It bounds reservations that nobody takes up. RoomHost has the limits on players and spectators. */
  override maxClients = 1024;
  private room!: SharingRoom;
  private services!: RoomServices;
  /** The server, if it is in a process of its own. */
  private apart?: ServerApart;
  private ticking?: Ticking;
  private heartbeatAtMs = 0;
  private readonly arriving = new Map<Client, { entry: Entry; sinceMs: number }>();
  private readonly guests = new Map<Client, RemoteGuest>();

  override onCreate({ code, settings, dataChannels, onShelf, onEmptied }: MarbleRoomOptions): void {
    rooms.inc();
    this.services = new RoomServices(onShelf);
    this.room = new SharingRoom({
      code,
      settings,
      services: this.services,
      createServer: (model, own) => {
        this.apart?.close();
        this.apart = own && model !== 'affection' ? new ServerApart(model, own, this.services.starts) : undefined;
        return this.apart ?? createMarbleServer({ model, seed: randomInt(2 ** 32) });
      },
      random: () => randomInt(2 ** 32) / 2 ** 32,
      nowMs: performance.now(),
      onEmptied,
      onChange: (listing, isListed) => void this.setMetadata({ listing: isListed ? listing : null }),
    });
    this.setSeatReservationTime(PATIENCE_SECONDS);
    this.onMessage(PACKET_FRAME, (client, packet: Uint8Array) => this.guests.get(client)?.fromSocket(packet));
    this.onMessage(ARENA_FRAME, (client, frame: Uint8Array) => {
      const guest = this.guests.get(client);
      if (guest) this.room.hearArenaFrame(guest, frame);
    });
    this.onMessage(JSON_FRAME, (client, bytes: Uint8Array) => {
      const guest = this.guests.get(client);
      if (!guest) return;
      const message = decodeJson(bytes) as { type?: unknown; sdp?: unknown; attempt?: unknown } | null | undefined;
      if (message?.type === 'offer') guest.answer(message, dataChannels());
      else if (guest.commandRate.allows()) this.room.command(guest, message);
      else guest.tell({ type: 'refusal', message: TOO_MANY_REQUESTS });
    });
    this.ticking = ticker.add((nowMs) => {
      try {
        this.tick(nowMs);
      } catch (error) {
        this.onUncaughtException(error as Error);
      }
    });
  }

  /** Matchmaking asks first, so that a refusal costs no socket. */
  refusalFor(entry: Entry): Ending | undefined {
    return this.room.host.refusalFor(entry);
  }

  override onJoin(client: Client, entry: Entry): void {
    this.arriving.set(client, { entry, sinceMs: performance.now() });
  }

  override onLeave(client: Client, consented: boolean): void {
    const guest = this.guests.get(client);
    this.arriving.delete(client);
    this.guests.delete(client);
    if (!guest) return;
    guest.dispose();
    if (consented) this.room.leave(guest);
    else this.room.drop(guest);
  }

  override onBeforeShutdown(): void {
    this.close(ending('host-stopped'));
  }

  override onDispose(): void {
    this.ticking?.stop();
    this.apart?.close();
    this.services.close();
    this.room.close();
    rooms.dec();
  }

  /** Without this, Colyseus lets one room's exception end the process. A room that threw is closed, the others go on. */
  override onUncaughtException(error: Error): void {
    roomErrors.inc();
    console.error(error.cause ?? error);
    this.close(ending('host-stopped', 'The room closed because of an error on the host. You can open it again.'));
  }

  private tick(nowMs: number): void {
    this.letArrivalsIn(nowMs);
    for (const guest of this.guests.values()) guest.packets.update(nowMs);
    this.room.tick(nowMs);
    const failure = this.apart?.failure;
    if (failure) {
      this.apart = undefined;
      this.room.fallBackToRelay(failure);
    }
    // Colyseus closes a room once it has no sockets, but not while a seat waits for somebody's return.
    this.autoDispose = this.room.host.isEmpty;
    if (nowMs < this.heartbeatAtMs) return;
    this.heartbeatAtMs = nowMs + HEARTBEAT_MS;
    for (const guest of this.guests.values()) guest.tell({ type: 'heartbeat' });
  }

  /** Until a client confirms its join, Colyseus queues all that is sent to it, without limit. So it waits outside. */
  private letArrivalsIn(nowMs: number): void {
    for (const [client, { entry, sinceMs }] of this.arriving) {
      if (client.state === ClientState.JOINED) {
        const guest = new RemoteGuest(
          client,
          () => this.ticking?.heard(client),
          (bytes) => this.services.maySend(bytes),
        );
        this.arriving.delete(client);
        this.guests.set(client, guest);
        this.room.enter(guest, entry);
      } else if (nowMs - sinceMs > PATIENCE_SECONDS * 1000) (client.ref as WebSocket).terminate();
    }
  }

  /** Speaks to the guests directly, since RoomHost may be what has failed. */
  private close(why: Ending): void {
    this.ticking?.stop();
    const guests = [...this.guests.values()];
    this.guests.clear();
    for (const guest of guests) {
      guest.tell({ type: 'ended', ...why });
      guest.dispose();
    }
    void this.disconnect();
  }
}
