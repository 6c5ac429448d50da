/**
 * Several hosts that share their rooms through Redis. A room lives wholly in the process that made it, and no packet
 * passes through Redis, so an outage cannot end a match. Redis holds only what it takes to find a room:
 *
 * - A *lease* on each code, which names the host that has it. Only one host can take it, so a code is unique. A host
 *   renews its leases every second, so those of a dead host lapse by themselves.
 * - The list of public rooms, in Colyseus's driver. An entry counts only while its host has the lease.
 * - A channel to each host, in Colyseus's presence, by which the others pass a player's request on to it.
 * - The settings of rooms that have lately emptied, so that any host can open them again.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import { matchMaker, requestFromIPC, subscribeIPC, type IRoomCache } from '@colyseus/core';
import type { RoomListing, RoomSettings } from '../../shared/room/messages';
import type { MatchReply, MatchRequest } from '../../shared/room/wire';
import { redisConnected } from '../metrics/metrics';
import type { EmptiedRoom } from '../rooms/emptied-rooms';
import { readSettings, writeSettings } from './kept-settings';
import { RedisLink } from './redis-link';

const RENEW_EVERY_MS = 1000;
const LEASE_MS = 5000;
/** Two unanswered requests outlast a dead host's lease. */
const ANSWER_WITHIN_MS = LEASE_MS / 2;
/** Redis may come back empty. For this long no new code is taken, so that every host can take its own back first. */
const RECOVERY_MS = 3 * RENEW_EVERY_MS;

/** Scripts, because Redis runs each as one step. This one takes or renews a lease, and returns who holds it. */
const TAKE_LEASE = `
  local holder = redis.call('GET', KEYS[1])
  if holder and holder ~= ARGV[1] then return holder end
  redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2])
  return ARGV[1]`;
const GIVE_UP_LEASE = `if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end`;

const leaseKey = (code: string): string => `code:${code}`;
const channelOf = (hostId: string): string => `marble-arena:host:${hostId}`;

/** What a cluster needs of this host. */
export interface Member {
  readonly emptied: { all(): EmptiedRoom[] };
  /** `listing` is null for a room that is left out of the list. */
  rooms(): Promise<{ roomId: string; code: string; listing: RoomListing | null }[]>;
  /** Answers a request that another host has passed on. Null if the code turns out to be somebody else's. */
  answer(request: unknown): Promise<MatchReply | null>;
}

/** Its queries reject while Redis is away. */
export class Cluster {
  private link!: RedisLink;
  private listed = new Set<string>();
  private recoveredAtMs = -Infinity;
  private readonly leaving = new AbortController();

  constructor(
    private readonly url: URL,
    private readonly member: Member,
  ) {}

  /** Rejects with one line if Redis cannot be used. From then on, losing it is only reported. */
  async join(): Promise<void> {
    await this.connect().catch((error: Error) => {
      throw new Error(`cannot use Redis at ${this.url.host} (${causeOf(error)}); check --redis, or leave it out`);
    });
    void this.stayInTouch();
  }

  /** Frees this host's codes at once. If Redis is away, they lapse. */
  async leave(): Promise<void> {
    this.leaving.abort();
    const { commands, driver } = this.link;
    const rooms = await this.member.rooms();
    await Promise.allSettled([
      ...rooms.map(({ code }) => commands.eval(GIVE_UP_LEASE, 1, leaseKey(code), matchMaker.processId)),
      driver.cleanup(matchMaker.processId),
    ]);
  }

  /** The other host that has this code, if any. With `take`, a code that nobody has becomes this host's. */
  async otherHolder(code: string, { take }: { take: boolean }): Promise<string | undefined> {
    const { link } = this;
    const isRecovering = performance.now() < this.recoveredAtMs;
    const holder = await link.use(() => (take && !isRecovering ? this.lease(code) : link.commands.get(leaseKey(code))));
    if (!holder && isRecovering) throw new Error('Redis has only just come back');
    return holder && holder !== matchMaker.processId ? holder : undefined;
  }

  /** If Redis is away, it is told once it is back. */
  remember(room: EmptiedRoom): void {
    const { link } = this;
    link.use(() => writeSettings(link, room)).catch(() => {});
  }

  /** The settings of a room that has lately emptied, on any host. */
  recall(code: string): Promise<Partial<RoomSettings> | undefined> {
    const { link } = this;
    return link.use(() => readSettings(link, code));
  }

  /** Null if that host does not answer, or no longer has the code. */
  passOn(hostId: string, request: MatchRequest): Promise<MatchReply | null> {
    const { presence } = this.link;
    return requestFromIPC<MatchReply | null>(presence, channelOf(hostId), 'match', [request], ANSWER_WITHIN_MS).catch(
      () => null,
    );
  }

  /** The public rooms of the other hosts. Whoever comes across a dead host's entry removes it. */
  otherRooms(): Promise<RoomListing[]> {
    const { link } = this;
    return link.use(async () => {
      const entries = (await link.driver.query({})).filter(({ processId }) => processId !== matchMaker.processId);
      if (entries.length === 0) return [];
      const holders = await link.commands.mget(entries.map(({ metadata }) => leaseKey(metadata.code)));
      const isLive = ({ processId }: IRoomCache, index: number): boolean => holders[index] === processId;
      await Promise.all(entries.map((entry, index) => isLive(entry, index) || entry.remove()));
      return entries.filter(isLive).map(({ metadata }) => metadata);
    });
  }

  private async connect(): Promise<void> {
    const link = await RedisLink.open(this.url);
    await link.use(async () => {
      await link.driver.cleanup(matchMaker.processId);
      await subscribeIPC(link.presence, channelOf(matchMaker.processId), (_, [request]) => this.member.answer(request));
    });
    this.link = link;
    for (const room of this.member.emptied.all()) this.remember(room);
    redisConnected.set(1);
  }

  private async stayInTouch(): Promise<void> {
    let isLost = false;
    for (; !this.leaving.signal.aborted; await sleep(RENEW_EVERY_MS)) {
      try {
        if (isLost) {
          this.recoveredAtMs = Infinity;
          await this.connect();
          this.recoveredAtMs = performance.now() + RECOVERY_MS;
          console.error('Redis is back, and rooms are shared again.');
          isLost = false;
        }
        await this.link.use(() => this.renew());
      } catch (error) {
        if (!isLost) console.error(`Redis is lost (${causeOf(error as Error)}). Matches go on, but no room can open.`);
        redisConnected.set(0);
        isLost = true;
      }
    }
  }

  /** Writes everything anew each time, so that nothing depends on what Redis has kept. */
  private async renew(): Promise<void> {
    const { commands, driver } = this.link;
    const { processId } = matchMaker;
    const wasListed = this.listed;
    this.listed = new Set();
    const renewals = (await this.member.rooms()).map(async ({ roomId, code, listing }) => {
      if ((await this.lease(code)) !== processId || !listing) return;
      this.listed.add(roomId);
      await driver.createInstance({ roomId, processId, metadata: listing }).save();
    });
    // A host with no rooms has to notice an outage too.
    await Promise.all([...renewals, commands.ping()]);
    const gone = [...wasListed].filter((roomId) => !this.listed.has(roomId));
    await Promise.all(gone.map((roomId) => driver.createInstance({ roomId }).remove()));
  }

  private lease(code: string): Promise<string> {
    return this.link.commands.eval(TAKE_LEASE, 1, leaseKey(code), matchMaker.processId, LEASE_MS) as Promise<string>;
  }
}

const causeOf = ({ code, message }: NodeJS.ErrnoException): string => code ?? message.replace(/\.$/, '');
