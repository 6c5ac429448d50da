/**
 * From a room code to a reserved place. This stands in for Colyseus's own HTTP routes, which read a body of any
 * size and let anybody create rooms with any options. Rooms are found through its matchmaker and never held here.
 */
import { randomInt } from 'node:crypto';
import { matchMaker, type IRoomCache } from '@colyseus/core';
import * as v from 'valibot';
import { PROTOCOL_VERSION } from '../shared/netcode/core/version';
import { CODE_RULE, normaliseCode, randomCode } from '../shared/room/code';
import { ending } from '../shared/room/endings';
import type { Ending, RoomListing, RoomSettings } from '../shared/room/messages';
import { check, entrySchema, NOT_UNDERSTOOD, settingsSchema } from '../shared/room/schemas';
import type { MatchReply, MatchRequest } from '../shared/room/wire';
import { MAX_ROOMS } from './limits';
import { ROOM_TYPE, type RoomMetadata } from './marble-room';
import { socketPath } from './transport';

const requestSchema: v.GenericSchema<MatchRequest> = v.object({
  version: v.number(),
  entry: entrySchema,
  code: v.optional(v.string()),
  create: v.optional(settingsSchema),
});

type Listed = IRoomCache & { code: string };

const allRooms = async (): Promise<Listed[]> => (await matchMaker.query({ name: ROOM_TYPE })) as Listed[];

export async function listRooms(): Promise<RoomListing[]> {
  return (await allRooms()).flatMap(({ metadata }) => (metadata as RoomMetadata | undefined)?.listing ?? []);
}

/** Takes anything at all. */
export async function matchmake(input: unknown): Promise<MatchReply> {
  if (!v.is(v.object({ version: v.number() }), input)) return { refusal: ending('refused', NOT_UNDERSTOOD) };
  if (input.version !== PROTOCOL_VERSION) return { refusal: ending('version') };
  const request = check(requestSchema, input);
  if (!request.ok) return { refusal: ending('refused', request.message) };
  const { entry, create, code: typedCode } = request.value;
  const code = typedCode === undefined ? undefined : normaliseCode(typedCode);
  if (typedCode !== undefined && !code) return { refusal: ending('no-such-room', CODE_RULE) };

  const found = await inTurn(() => findOrCreate(code, create));
  if ('refusal' in found) return found;
  const { room } = found;
  const refusal: Ending | undefined = await matchMaker.remoteRoomCall(room.roomId, 'refusalFor', [entry]);
  if (refusal) return { refusal };
  const { sessionId } = await matchMaker.reserveSeatFor(room, entry);
  return { socketPath: socketPath(room, sessionId) };
}

async function findOrCreate(
  code: string | undefined,
  settings?: Partial<RoomSettings>,
): Promise<{ room: IRoomCache } | { refusal: Ending }> {
  const rooms = await allRooms();
  const room = rooms.find((room) => room.code === code);
  if (room) return { room };
  if (!settings) return { refusal: ending('no-such-room') };
  if (rooms.length >= MAX_ROOMS) return { refusal: ending('full', `This host is full, with ${MAX_ROOMS} rooms.`) };
  return { room: await matchMaker.createRoom(ROOM_TYPE, { code: code ?? unusedCode(rooms), settings }) };
}

function unusedCode(rooms: Listed[]): string {
  const code = randomCode(() => randomInt(2 ** 32) / 2 ** 32);
  return rooms.some((room) => room.code === code) ? unusedCode(rooms) : code;
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** One at a time, so that two people who create the same code at once end up in one room. */
function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = lastTurn.then(work);
  lastTurn = result.catch(() => {});
  return result;
}
