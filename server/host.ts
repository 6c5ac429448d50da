/** Puts the host together: page, matchmaking and rooms on one TCP port, and data channels on the same UDP port. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server } from '@colyseus/core';
import type { InviteAddress } from '../shared/room/invite-address';
import type { Shelf } from './arenas/shelf';
import { lanAddresses, localUrl } from './http/addresses';
import { DataChannels } from './transport/data-channels';
import { MAX_CONNECTIONS, PATIENCE_SECONDS, STALLED_SECONDS } from './limits';
import { MarbleRoom, ROOM_TYPE, type MarbleRoomOptions } from './rooms/marble-room';
import { Matchmaking } from './rooms/matchmaking';
import { measureTimerStep, systemClock } from './rooms/ticker-clock';
import { timerStep } from './metrics/metrics';
import { oneAtATime } from './http/pipelining';
import { routes } from './http/routes';
import { GuardedTransport } from './transport/websocket';

/** How long a stopping host waits for its goodbyes to be read. */
const GOODBYE_MS = 2000;

export interface HostOptions {
  host: string;
  /** 0 takes any free one. */
  port: number;
  /** HOST:PORT or a URL that ends in `/`, if others reach this host by something other than its own addresses. */
  publicAddress?: string;
  /** Hosts that name the same Redis share their rooms. */
  redis?: URL;
  clientFolder: string;
  /** The host's own arenas, which it offers to every room. */
  shelf?: Shelf;
}

export interface RunningHost {
  localUrl: string;
  /** The likeliest first. A public address stands alone. */
  invites: InviteAddress[];
  /** Why there are no data channels, if there are none. */
  webSocketOnly?: string;
  stop(): Promise<void>;
}

class GameServer extends Server {
  /** matchmaking.ts takes the place of Colyseus's routes. */
  protected override attachMatchMakingRoutes(): void {}
}

/** Colyseus keeps its rooms in module state, so a process can run only one host. */
export async function startHost(options: HostOptions): Promise<RunningHost> {
  const { host, port, publicAddress, redis, clientFolder } = options;
  const shelf: Shelf = options.shelf ?? new Map();
  // This comes before any socket is open, since input would wake the process too.
  systemClock.stepMs = await measureTimerStep(systemClock);
  timerStep.set(systemClock.stepMs / 1000);
  // With no scheme, a socket is as secure as the page that opens it.
  const publicUrl = publicAddress && (publicAddress.includes('://') ? publicAddress : `//${publicAddress}/`);
  const bound = (): AddressInfo => http.address() as AddressInfo;
  const publicInvite = publicUrl
    ? { url: publicUrl.replace(/^\/\//, 'http://'), network: 'Public address' }
    : undefined;
  // Asked anew each time, since a laptop may change networks while it hosts.
  const lanInvites = (): InviteAddress[] => lanAddresses(bound().address, bound().port);
  const invites = (): InviteAddress[] => (publicInvite ? [publicInvite] : lanInvites());
  const matchmaking = new Matchmaking(({ isPassedOn }) => {
    // The page may have come through a load balancer, which would take a relative address to any host.
    if (redis && publicUrl) return publicUrl;
    return isPassedOn ? (invites()[0]?.url ?? localUrl(bound().address, bound().port)) : '';
  });
  const patienceMs = PATIENCE_SECONDS * 1000;
  const http = createServer(
    { headersTimeout: patienceMs, requestTimeout: patienceMs, connectionsCheckingInterval: 1000 },
    oneAtATime(routes({ clientFolder, shelf, matchmaking, publicInvite, lanInvites })),
  );
  http.maxConnections = MAX_CONNECTIONS;
  http.timeout = STALLED_SECONDS * 1000;

  let dataChannels: DataChannels | undefined;
  let webSocketOnly: string | undefined;
  const server = new GameServer({ transport: new GuardedTransport(http), greet: false, gracefullyShutdown: false });
  // Matchmaking adds the rest of a room's options.
  const everyRoom = { dataChannels: () => dataChannels, onShelf: (hash) => shelf.get(hash) } as MarbleRoomOptions;
  server.define(ROOM_TYPE, MarbleRoom, everyRoom).filterBy(['code']);
  if (redis) {
    const { Cluster } = await import('./cluster/cluster');
    matchmaking.cluster = new Cluster(redis, matchmaking);
    await matchmaking.cluster.join();
  }
  await server.listen(port, host);
  try {
    dataChannels = await DataChannels.open(bound().address, bound().port, publicInvite && new URL(publicInvite.url));
  } catch (error) {
    webSocketOnly = (error as Error).message;
  }

  return {
    localUrl: localUrl(bound().address, bound().port),
    invites: invites(),
    webSocketOnly,
    async stop() {
      const closed = once(http, 'close');
      const left = matchmaking.cluster?.leave();
      void server.gracefullyShutdown(false);
      await Promise.race([Promise.all([closed, left]), sleep(GOODBYE_MS, undefined, { ref: false })]);
      dataChannels?.close();
    },
  };
}
