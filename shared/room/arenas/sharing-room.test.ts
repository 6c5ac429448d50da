/** A real room on a manual clock, under a relay with nobody simulating. Its guests send and fetch as a page does. */
import { expect, test } from 'vitest';
import { phaseAt } from '../../game/setup';
import { connectedPair } from '../../netcode/core/connection';
import { seededRandom } from '../../netcode/core/random';
import { createMarbleServer } from '../../play/server';
import { SEAT_KEPT_MS, type Entry, type Notice, type RoomListing, type RoomSettings } from '../messages';
import { packedOf, roughYard, yard, type TestArena } from '../testing/own-arenas';
import { profileOf } from '../testing/virtual-room';
import { cardOf } from './card';
import { ArenaFetcher } from './fetcher';
import { hashesOf } from './intake';
import { MAX_PACKED_BYTES } from './packing';
import { ARENA_WAIT_SECONDS, SharingRoom } from './sharing-room';
import { UNUSED_KEPT_MS } from './stock';
import { unpackArena } from './unpacking';

const TICK_MS = 50;
const [small, other, rough] = await Promise.all([yard(), yard('Other'), roughYard(5000)].map(packedOf));

class Player {
  readonly ends = connectedPair();
  readonly connection = this.ends[0];
  readonly notices: Notice[] = [];
  readonly fetcher = new ArenaFetcher((hash) => this.library.find((arena) => arena.hash === hash)?.packed);
  /** They are heard from, but never get to the end of loading. */
  isSlow = false;
  bytesSent = 0;

  constructor(
    private readonly party: Party,
    private readonly library: Pick<TestArena, 'hash' | 'packed'>[],
  ) {
    this.fetcher.connect((frame) => {
      this.bytesSent += frame.length;
      party.room.hearArenaFrame(this, frame);
    });
  }

  tell(notice: Notice) {
    this.notices.push(structuredClone(notice));
    if (notice.type === 'netcode') this.fetcher.want(hashesOf(notice.needs ? [notice.needs] : []));
  }

  sendArenaFrame(frame: Uint8Array) {
    this.fetcher.hear(frame, this.party.nowMs);
  }

  last<Type extends Notice['type']>(type: Type) {
    return this.notices.findLast((notice): notice is Extract<Notice, { type: Type }> => notice.type === type);
  }

  get room() {
    return this.last('room')!.room;
  }

  /** The name in the file that they have fetched for the present epoch. */
  get arenaName() {
    const download = this.fetcher.downloadOf(this.last('netcode')!.needs?.arena ?? '');
    return download?.isComplete ? unpackArena(download.hash, download.bytes!).doc.name : undefined;
  }

  command(command: object) {
    this.party.room.command(this, command);
  }

  pick({ hash }: { hash: string }) {
    this.command({ type: 'settings', settings: { arena: hash } });
  }

  update() {
    this.fetcher.update(this.party.nowMs);
    const { epoch, needs } = this.last('netcode')!;
    if (this.isSlow) this.party.room.hearArenaFrame(this, new Uint8Array());
    else if (!needs || this.fetcher.downloadOf(needs.arena)?.isComplete) this.ends[1].send(Uint8Array.of(epoch));
  }
}

class Party {
  readonly room: SharingRoom;
  nowMs = 0;
  reserved = 0;
  listing?: RoomListing;
  private players: Player[] = [];

  constructor(settings: Partial<RoomSettings> = {}, shelf: TestArena[] = [], hostBytes = Infinity) {
    this.room = new SharingRoom({
      ...{ code: 'TEST', settings, random: seededRandom(1), nowMs: 0 },
      createServer: () => createMarbleServer({ model: 'affection' }),
      onChange: (listing) => (this.listing = listing),
      services: {
        onShelf: (hash) => shelf.find((arena) => arena.hash === hash),
        reserve: (bytes) => (this.reserved + bytes > hostBytes ? 'No memory.' : void (this.reserved += bytes)),
        release: (bytes) => (this.reserved -= bytes),
        async vet(hash, packed) {
          const { file, doc } = unpackArena(hash, packed);
          return cardOf(file, doc);
        },
      },
    });
  }

  get setup() {
    return this.room.host.programme.rounds.setup!;
  }

  get phase() {
    return phaseAt(this.setup, this.room.host.netcode.frame);
  }

  enter(name: string, library: Pick<TestArena, 'hash' | 'packed'>[] = [], entry: Partial<Entry> = {}) {
    const player = new Player(this, library);
    this.players.push(player);
    this.room.enter(player, { profile: profileOf(name), ...entry });
    return player;
  }

  go(player: Player, how: 'drop' | 'leave') {
    this.players = this.players.filter((each) => each !== player);
    this.room[how](player);
  }

  /** Returns the seconds that it took. */
  async runUntil(isDone: () => unknown, maxSeconds = 10) {
    const fromMs = this.nowMs;
    do {
      if (this.nowMs - fromMs > 1000 * maxSeconds) throw new Error(`Not within ${maxSeconds} s: ${isDone}`);
      this.room.tick((this.nowMs += TICK_MS));
      for (const player of this.players) player.update();
      await undefined;
    } while (!isDone());
    return (this.nowMs - fromMs) / 1000;
  }

  run(seconds: number) {
    const untilMs = this.nowMs + 1000 * seconds;
    return this.runUntil(() => this.nowMs >= untilMs, Infinity);
  }
}

const halfSent = (player: Player) => () => player.bytesSent > rough.packed.length / 3;

test('the room plays on while its host sends an arena, and then everybody gets it, whenever they come', async () => {
  const party = new Party();
  const [ada, bo] = [party.enter('Ada', [rough]), party.enter('Bo')];
  ada.pick(rough);
  await party.runUntil(() => bo.last('arenas')?.upload?.share);
  expect([party.setup.arena, bo.last('arenas')!.upload!.memberId]).toEqual(['meadow', ada.room.youId]);

  await party.runUntil(() => bo.arenaName);
  party.go(ada, 'leave');
  const cy = party.enter('Cy', [], { spectate: true });
  await party.runUntil(() => cy.arenaName);
  expect([bo.arenaName, cy.arenaName, party.setup.arena]).toEqual(['Rough', 'Rough', rough.hash]);
  expect(cy.notices.find(({ type }) => type === 'arenas')).toMatchObject({ cards: [rough.card] });
  expect(party.listing).toMatchObject({ arena: rough.hash, arenaName: 'Rough' });
});

test('a room of built-in arenas says nothing of the others', async () => {
  const party = new Party();
  const ada = party.enter('Ada');
  ada.pick({ hash: 'crater' });
  await party.run(1);
  expect([party.setup.arena, ada.last('arenas')]).toEqual(['crater', undefined]);
  expect(JSON.stringify(party.listing)).not.toContain('arenaName');
});

test('a guest cannot send an arena', async () => {
  const party = new Party();
  const [, bo] = [party.enter('Ada'), party.enter('Bo', [small])];
  bo.pick(small);
  await party.run(1);
  expect([bo.last('refusal')?.message, bo.bytesSent]).toEqual(["Only the room's host can do that.", 0]);
});

test('Start waits for the arena that was just picked, and then only for as long as it takes to get it', async () => {
  const party = new Party();
  const [ada, bo] = [party.enter('Ada', [rough]), party.enter('Bo')];
  party.enter('Cy', [], { spectate: true }).isSlow = true;
  ada.pick(rough);
  ada.command({ type: 'start' });
  expect(await party.runUntil(() => party.phase === 'countdown')).toBeLessThan(3);
  expect([party.setup.arena, bo.arenaName]).toEqual([rough.hash, 'Rough']);
});

test('a slow player is waited for no longer than stated, or until Start is pressed again', async () => {
  const party = new Party({ arena: small.hash }, [small]);
  const [ada, bo] = [party.enter('Ada'), party.enter('Bo')];
  bo.isSlow = true;
  ada.command({ type: 'start' });
  ada.command({ type: 'start' });
  await party.run(5);
  expect(ada.last('arenas')!.wait).toEqual({ memberIds: [bo.room.youId], seconds: expect.closeTo(10.5, -0.1) });
  expect(await party.runUntil(() => party.phase === 'countdown', 20)).toBe(ARENA_WAIT_SECONDS - 5);

  ada.command({ type: 'stop' });
  ada.command({ type: 'start' });
  await party.run(2);
  expect(party.phase).toBe('warm-up');
  ada.command({ type: 'start' });
  await party.run(0.5);
  expect([party.phase, ada.last('arenas')!.wait, party.reserved]).toEqual(['countdown', undefined, 0]);
});

test('an upload goes on after a reload, even though somebody else has stood in as host', async () => {
  const party = new Party();
  const [ada, bo] = [party.enter('Ada', [rough]), party.enter('Bo')];
  ada.pick(rough);
  await party.runUntil(halfSent(ada));
  party.go(ada, 'drop');
  await party.run(20);
  expect(bo.room.hostId).toBe(bo.room.youId);
  const again = party.enter('Ada', [rough], { token: ada.last('welcome')!.token });
  await party.runUntil(() => bo.arenaName);
  expect(again.bytesSent).toBeLessThan(0.75 * rough.packed.length);
});

test('if the sender leaves, the room is as it was, and the next host’s copy finishes the upload', async () => {
  const party = new Party({ arena: 'crater' });
  const [ada, bo] = [party.enter('Ada', [rough]), party.enter('Bo', [rough])];
  ada.pick(rough);
  await party.runUntil(halfSent(ada));
  party.go(ada, 'leave');
  await party.run(1);
  expect([bo.room.settings.arena, bo.last('arenas')!.upload]).toEqual(['crater', undefined]);
  bo.pick(rough);
  await party.runUntil(() => party.setup.arena === rough.hash);
  expect(bo.bytesSent).toBeLessThan(0.75 * rough.packed.length);
});

test('a room that is opened for an arena asks its first visitor for it, and minds nobody’s lacking it', async () => {
  for (const library of [[small], []]) {
    const party = new Party({ arena: small.hash, mode: 'sumo' });
    const ada = party.enter('Ada', library);
    ada.command({ type: 'start' });
    await party.run(2);
    expect(ada.room.settings).toMatchObject({ mode: 'sumo', arena: library.length ? small.hash : 'meadow' });
    expect([ada.last('refusal'), party.phase]).toEqual([undefined, 'countdown']);
  }
});

test('whoever opens a room for an arena that the host will not take is told why', async () => {
  const party = new Party({ arena: small.hash }, [], 0);
  const ada = party.enter('Ada', [small]);
  await party.run(1);
  expect([ada.room.settings.arena, ada.last('refusal')?.message]).toEqual(['meadow', 'No memory.']);
});

test('a cup begins once the room has all its arenas', async () => {
  const party = new Party();
  const ada = party.enter('Ada', [small, other]);
  const rounds = [small.hash, 'crater', other.hash].map((arena) => ({ mode: 'hunt', arena }));
  ada.command({ type: 'cup', cup: { name: 'Ours', rounds } });
  await party.runUntil(() => party.phase === 'countdown');
  expect(party.setup.arena).toBe(small.hash);
  await party.run(UNUSED_KEPT_MS / 1000 + 1);
  for (const index of [0, 1]) ada.command({ type: 'skip', index });
  await party.runUntil(() => party.phase === 'countdown' && ada.arenaName === 'Other');
});

const bomb = Uint8Array.of(255, 255, 255, 127, ...small.packed.subarray(4));
test.each([
  ['that its sender lacks', [], /no longer in your library/],
  ['under another’s hash', [{ hash: small.hash, packed: other.packed }], /not the file that its hash names/],
  ['that claims to unpack to 2 GB', [{ hash: small.hash, packed: bomb }], /above the limit/],
  ['that is too large', [{ hash: small.hash, packed: new Uint8Array(MAX_PACKED_BYTES + 1) }], /at most 12 MiB/],
  ['that the host has no memory for', [{ hash: small.hash, packed: new Uint8Array(10_001) }], /No memory/],
])('an arena %s is refused, and nothing of it is kept', async (_, library, cause) => {
  const party = new Party({}, [], 10_000);
  const ada = party.enter('Ada', library);
  ada.pick(small);
  ada.command({ type: 'start' });
  await party.run(1);
  expect(ada.last('refusal')!.message).toMatch(cause);
  expect([party.setup.arena, party.phase, party.reserved]).toEqual(['meadow', 'warm-up', 0]);
});

test('memory is given back for an arena no longer played, an upload given up, and a room that closes', async () => {
  const party = new Party();
  const ada = party.enter('Ada', [small, other, rough]);
  for (const arena of [small, other]) {
    ada.pick(arena);
    await party.runUntil(() => party.setup.arena === arena.hash);
  }
  ada.pick(rough);
  await party.runUntil(halfSent(ada));
  ada.pick(other);
  expect(party.reserved).toBe(small.packed.length + other.packed.length + rough.packed.length);
  await party.run(Math.max(UNUSED_KEPT_MS, SEAT_KEPT_MS) / 1000 + 1);
  expect(party.reserved).toBe(other.packed.length);
  party.room.close();
  expect(party.reserved).toBe(0);
});

test('a room whose server gives up plays its round again under the relay, and says why', async () => {
  const party = new Party({ arena: small.hash, model: 'rollback' }, [small]);
  const ada = party.enter('Ada');
  ada.command({ type: 'start' });
  await party.runUntil(() => party.phase === 'playing');
  party.room.fallBackToRelay('Too slow.');
  await party.runUntil(() => party.phase === 'countdown');
  expect([ada.last('netcode')!.model, party.setup.arena]).toEqual(['affection', small.hash]);
  expect(ada.last('refusal')!.message).toMatch(/^Too slow\. The room has changed/);
});
