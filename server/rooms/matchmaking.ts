/**
 * From a room code to a reserved place. This stands in for Colyseus's own HTTP routes, which read a body of any
 * size and let anybody create rooms with any options. Its matchmaker knows the rooms of this process, and a request
 * for any other room is passed on to the host that has it.
 */
import { randomInt } from 'node:crypto';
import { matchMaker, type IRoomCache } from '@colyseus/core';
import * as v from 'valibot';
import { whyNotPlayable } from '../../shared/game/setup';
import { PROTOCOL_VERSION } from '../../shared/netcode/core/version';
import { CODE_RULE, normaliseCode, randomCode } from '../../shared/room/code';
import { ending } from '../../shared/room/endings';
import {
  DEFAULT_SETTINGS,
  SETTINGS_KEPT_MS,
  type Ending,
  type Entry,
  type RoomListing,
  type RoomSettings,
} from '../../shared/room/messages';
import { check, entrySchema, NOT_UNDERSTOOD, settingsSchema } from '../../shared/room/schemas';
import type { MatchReply, MatchRequest } from '../../shared/room/wire';
import type { Cluster, Member } from '../cluster/cluster';
import { MAX_ROOMS } from '../limits';
import { EmptiedRooms } from './emptied-rooms';
import { ROOM_TYPE, type RoomMetadata } from './marble-room';
import { socketPath } from '../transport/websocket';

const requestSchema: v.GenericSchema<MatchRequest> = v.object({
  version: v.number(),
  entry: entrySchema,
  code: v.optional(v.string()),
  create: v.optional(settingsSchema),
});

/** By the third, the codes of a host that has died are free. */
const MAX_ATTEMPTS = 3;
const OUT_OF_TOUCH = 'This host is out of touch with the others for now. Please try again in a moment.';

type LocalRoom = IRoomCache & { code: string };
type Refusal = { refusal: Ending };
type Whereabouts = { room: LocalRoom } | { otherHost: string } | Refusal;

/** What a socket's path is appended to. An empty one leaves it relative to the page. */
type SocketBase = (options: { isPassedOn: boolean }) => string;

export class Matchmaking implements Member {
  cluster?: Cluster;
  readonly emptied = new EmptiedRooms();
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(private readonly socketBase: SocketBase) {}

  async rooms(): ReturnType<Member['rooms']> {
    return (await localRooms()).map(({ roomId, code, metadata }) => ({
      roomId,
      code,
      listing: (metadata as RoomMetadata | undefined)?.listing ?? null,
    }));
  }

  async list(): Promise<RoomListing[]> {
    const others = (await this.cluster?.otherRooms().catch(() => undefined)) ?? [];
    return [...(await this.rooms()).flatMap(({ listing }) => listing ?? []), ...others];
  }

  /** Takes anything at all. */
  async matchmake(input: unknown): Promise<MatchReply> {
    const request = understand(input);
    if ('refusal' in request) return request;
    for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      const found = await this.locate(request);
      if ('refusal' in found) return found;
      if ('room' in found) return reserve(found.room, request.entry, this.socketBase({ isPassedOn: false }));
      const reply = await this.cluster!.passOn(found.otherHost, request);
      if (reply) return reply;
    }
    return outOfTouch(request);
  }

  /** The other host may run another version, so its request is checked like any other. */
  async answer(input: unknown): Promise<MatchReply | null> {
    const request = understand(input);
    if ('refusal' in request) return request;
    const found = await this.locate(request);
    if ('refusal' in found) return found;
    return 'room' in found ? reserve(found.room, request.entry, this.socketBase({ isPassedOn: true })) : null;
  }

  /** Joining a room of this process waits for nothing, so it works while Redis is away. */
  private async locate(request: MatchRequest): Promise<Whereabouts> {
    const room = (await localRooms()).find(({ code }) => code === request.code);
    return room ? { room } : this.inTurn(() => this.findOrCreate(request));
  }

  private async findOrCreate(request: MatchRequest): Promise<Whereabouts> {
    const { create, code = randomCode(() => randomInt(2 ** 32) / 2 ** 32) } = request;
    const rooms = await localRooms();
    const room = rooms.find((room) => room.code === code);
    const isFull = rooms.length >= MAX_ROOMS;
    let otherHost: string | undefined;
    let remembered: Partial<RoomSettings> | undefined;
    try {
      if (!room) {
        remembered = (await this.cluster?.recall(code)) ?? this.emptied.recall(code);
        otherHost = await this.cluster?.otherHolder(code, { take: !!(create ?? remembered) && !isFull });
      }
    } catch {
      return outOfTouch(request);
    }
    // A code that was made up just now, and is taken, is somebody else's party.
    if ((room || otherHost || remembered) && request.code === undefined) return this.findOrCreate(request);
    if (room) return { room };
    if (otherHost) return { otherHost };
    // To whoever has its code, a room that emptied a moment ago is still there.
    if (!create && !remembered) return { refusal: ending('no-such-room') };
    if (isFull) return { refusal: ending('full', `This host is full, with ${MAX_ROOMS} rooms.`) };
    const settings = { ...remembered, ...create };
    const onEmptied = (last: RoomSettings): void => this.remember(code, last);
    return { room: (await matchMaker.createRoom(ROOM_TYPE, { code, settings, onEmptied })) as LocalRoom };
  }

  private remember(code: string, settings: RoomSettings): void {
    this.emptied.remember(code, settings);
    this.cluster?.remember({ code, settings, leftMs: SETTINGS_KEPT_MS });
  }

  /** One at a time, so that two people who create the same code at once end up in one room. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.lastTurn.then(work);
    this.lastTurn = result.catch(() => {});
    return result;
  }
}

const localRooms = async (): Promise<LocalRoom[]> => (await matchMaker.query({ name: ROOM_TYPE })) as LocalRoom[];

function understand(input: unknown): MatchRequest | Refusal {
  if (!v.is(v.object({ version: v.number() }), input)) return { refusal: ending('refused', NOT_UNDERSTOOD) };
  if (input.version !== PROTOCOL_VERSION) return { refusal: ending('version') };
  const request = check(requestSchema, input);
  if (!request.ok) return { refusal: ending('refused', request.message) };
  const { arena, mode } = { ...DEFAULT_SETTINGS, ...request.value.create };
  const mismatch = whyNotPlayable(arena, mode);
  if (mismatch) return { refusal: ending('refused', mismatch) };
  if (request.value.code === undefined) return request.value;
  const code = normaliseCode(request.value.code);
  return code ? { ...request.value, code } : { refusal: ending('no-such-room', CODE_RULE) };
}

async function reserve(room: LocalRoom, entry: Entry, socketBase: string): Promise<MatchReply> {
  const refusal: Ending | undefined = await matchMaker.remoteRoomCall(room.roomId, 'refusalFor', [entry]);
  if (refusal) return { refusal };
  const { sessionId } = await matchMaker.reserveSeatFor(room, entry);
  return { socketPath: socketBase + socketPath(room, sessionId) };
}

/** A page goes on trying after `unreachable`, which suits somebody with a seat to lose. A newcomer is told at once. */
function outOfTouch({ entry }: MatchRequest): Refusal {
  return { refusal: ending(entry.token === undefined ? 'refused' : 'unreachable', OUT_OF_TOUCH) };
}
