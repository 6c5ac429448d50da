/** The process apart. It vets one arena, or runs one room's server on one. It ends when its host does. */
import { buffer } from 'node:stream/consumers';
import { sameBytes } from '../../shared/netcode/core/bytes';
import type { AuthorityServer } from '../../shared/netcode/authority/server';
import { Inbox } from '../../shared/netcode/core/connection';
import { ENTITY_COUNT, isBody } from '../../shared/netcode/core/entities';
import { BOT, type PeerId } from '../../shared/netcode/core/net-server';
import { cardOf } from '../../shared/room/arenas/card';
import { unpackArena } from '../../shared/room/arenas/unpacking';
import { ROOM_LIMITS } from '../../shared/room/path-limits';
import { MAX_ARENA_PROCESS_BYTES } from '../limits';
import type { Call, FromSandbox, Packets, Ticked, ToSandbox } from './sandbox-messages';

type Message<Type extends ToSandbox['type']> = Extract<ToSandbox, { type: Type }>;

const RECORDS = [...Array(ENTITY_COUNT).keys()].filter((entity) => !isBody(entity));
const WEIGH_EVERY_TICKS = 60;

/** With no callback, a host that has just gone would be answered with a stack trace on its terminal. */
const tell = (message: FromSandbox): void => void process.send!(message, () => {});

/** Garbage is not held against an arena. */
function weigh(): number {
  if (process.memoryUsage.rss() > MAX_ARENA_PROCESS_BYTES) gc!();
  return process.memoryUsage.rss();
}

function vet({ hash }: Message<'vet'>, packed: Uint8Array): void {
  try {
    const { file, doc } = unpackArena(hash, packed);
    tell({ type: 'vetted', card: cardOf(file, doc, hash) });
  } catch (error) {
    tell({ type: 'refused', reason: (error as Error).message });
  }
}

/** Returns what does each tick. Vetting loads none of this: it builds nothing. */
async function serve(
  { hash, mode, model, seed }: Message<'serve'>,
  packed: Uint8Array,
): Promise<(tick: Message<'tick'>) => Ticked> {
  const { arenaFor } = await import('../../shared/game/arenas');
  const { buildAhead, registerDoc } = await import('../../shared/room/arenas/register');
  const { createMarbleServer } = await import('../../shared/play/server');
  // Each step leaves more garbage than it keeps, in arrays that the collector is in no hurry to free.
  for (const step of [
    () => registerDoc(hash, unpackArena(hash, packed).doc),
    () => arenaFor(hash, mode),
    () => buildAhead({ arena: hash, mode }),
  ]) {
    step();
    gc!();
  }
  const server = createMarbleServer({ model, seed }) as AuthorityServer;
  const peers = new Map<PeerId, { id: PeerId; inbox: Inbox }>();
  const outbox: Packets = [];
  const told: (Uint8Array | undefined)[] = [];
  let ticks = 0;
  let residentBytes = 0;

  function carryOut(call: Call): void {
    if (call.type === 'publish') return server.publish(call.record, call.state);
    if (call.type === 'vacate') return server.vacate(call.seat);
    if (call.type === 'assign') {
      return server.assign(call.seat, call.player === BOT ? BOT : (peers.get(call.player)?.id ?? -1));
    }
    const { peer } = call;
    if (call.type === 'leave') {
      server.leave(peers.get(peer)!.id);
      return void peers.delete(peer);
    }
    const inbox = new Inbox(ROOM_LIMITS.inboxPackets);
    const id = server.join({ send: (packet) => outbox.push([peer, packet.slice()]), receive: () => inbox.shift() });
    peers.set(peer, { id, inbox });
  }

  function changedRecords(): Ticked['records'] {
    const changed: Ticked['records'] = [];
    for (const record of RECORDS) {
      const [before, state] = [told[record], server.trueState(record)];
      if (before === state || (before && state && sameBytes(before, state))) continue;
      changed.push([record, (told[record] = state?.slice())]);
    }
    return changed;
  }

  return ({ nowMs, calls, packets }) => {
    const startMs = performance.now();
    calls.forEach(carryOut);
    for (const [peer, packet] of packets) peers.get(peer)?.inbox.push(packet);
    server.tick(nowMs);
    if (ticks++ % WEIGH_EVERY_TICKS === 0) residentBytes = weigh();
    return {
      type: 'ticked',
      frame: server.frame,
      finalFrame: server.world.settled.frame,
      records: changedRecords(),
      packets: outbox.splice(0),
      busyMs: performance.now() - startMs,
      residentBytes,
    };
  };
}

let tick: Awaited<ReturnType<typeof serve>>;

process.on('message', async (message: ToSandbox) => {
  if (message.type === 'tick') return tell(tick(message));
  const packed = await buffer(process.stdin);
  if (message.type === 'vet') return vet(message, packed);
  tick = await serve(message, packed);
  tell({ type: 'ready' });
});
// Ctrl+C reaches this process too. The host ends it once the players have been told.
process.on('SIGINT', () => {}).on('disconnect', () => process.exit());
