/**
 * One connection to Redis, through Colyseus's presence and driver, that lasts until anything goes wrong with it.
 * It is never mended, only replaced: the driver remembers a failed query for good, and commands that were queued
 * during an outage would tell of rooms that have closed since.
 */
import { RedisDriver } from '@colyseus/redis-driver';
import { RedisPresence } from '@colyseus/redis-presence';

const TIMEOUT_MS = 4000;

type Options = Exclude<ConstructorParameters<typeof RedisPresence>[0], number | string | unknown[] | undefined>;
type Listener = (message: unknown) => void;

function optionsFor(url: URL): Options {
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    db: Number(url.pathname.slice(1)),
    tls: url.protocol === 'rediss:' ? {} : undefined,
    keyPrefix: 'marble-arena:',
    lazyConnect: true,
    connectTimeout: TIMEOUT_MS,
    commandTimeout: TIMEOUT_MS,
    retryStrategy: null,
  };
}

/** Colyseus calls these three without waiting for them, so a rejection would end the process. */
class Presence extends RedisPresence {
  constructor(
    options: Options,
    private readonly fail: (error: Error) => void,
  ) {
    super(options);
  }

  override async subscribe(topic: string, listener: Listener): Promise<this> {
    await super.subscribe(topic, listener).catch(this.fail);
    return this;
  }

  override async unsubscribe(topic: string, listener?: Listener): Promise<this> {
    await super.unsubscribe(topic, listener).catch(this.fail);
    return this;
  }

  override async publish(topic: string, message: unknown): Promise<void> {
    await super.publish(topic, message).catch(this.fail);
  }
}

export class RedisLink {
  readonly presence: RedisPresence;
  readonly driver: RedisDriver;
  /** For the commands that a presence lacks. */
  readonly commands: RedisPresence['pub'];
  /** The first thing that went wrong. Nothing works after it. */
  failure?: Error;
  private readonly clients: RedisPresence['pub'][];

  private constructor(url: URL) {
    this.presence = new Presence(optionsFor(url), (error) => this.close(error));
    this.driver = new RedisDriver(optionsFor(url));
    this.commands = this.presence['pub'];
    this.clients = [this.commands, this.presence['sub'], this.driver['_client']];
    for (const client of this.clients) {
      client.on('error', (error: Error) => this.close(error));
      client.on('end', () => this.close(new Error('the connection closed')));
    }
  }

  static async open(url: URL): Promise<RedisLink> {
    const link = new RedisLink(url);
    await link.use(() => Promise.all(link.clients.map((client) => client.connect())));
    return link;
  }

  /** Rejects with the link's first failure, which says more than the "connection is closed" that follows from it. */
  async use<T>(work: () => Promise<T>): Promise<T> {
    try {
      const result = await work();
      if (!this.failure) return result;
    } catch (error) {
      this.close(error as Error);
    }
    throw this.failure;
  }

  close(why: Error): void {
    if (this.failure) return;
    this.failure = why;
    for (const client of this.clients) client.disconnect();
  }
}
