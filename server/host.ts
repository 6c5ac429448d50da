/** Puts the host together: page, matchmaking and rooms on one TCP port, and data channels on the same UDP port. */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { Server } from '@colyseus/core';
import { lanUrls, localUrl } from './addresses';
import { DataChannels } from './data-channels';
import { MAX_CONNECTIONS, PATIENCE_SECONDS } from './limits';
import { MarbleRoom, ROOM_TYPE, type MarbleRoomOptions } from './marble-room';
import { routes } from './routes';
import { GuardedTransport } from './transport';

/** How long a stopping host waits for its goodbyes to be read. */
const GOODBYE_MS = 2000;

export interface HostOptions {
  host: string;
  /** 0 takes any free one. */
  port: number;
  /** HOST:PORT, if others reach this machine by something other than its own addresses. */
  publicAddress?: string;
  clientFolder: string;
}

export interface RunningHost {
  localUrl: string;
  inviteUrls: string[];
  /** Why there are no data channels, if there are none. */
  webSocketOnly?: string;
  stop(): Promise<void>;
}

class GameServer extends Server {
  /** matchmaking.ts takes the place of Colyseus's routes. */
  protected override attachMatchMakingRoutes(): void {}
}

/** Colyseus keeps its rooms in module state, so a process can run only one host. */
export async function startHost({ host, port, publicAddress, clientFolder }: HostOptions): Promise<RunningHost> {
  const bound = (): AddressInfo => http.address() as AddressInfo;
  // Asked anew each time, since a laptop may change networks while it hosts.
  const inviteUrls = (): string[] =>
    publicAddress ? [`http://${publicAddress}/`] : lanUrls(bound().address, bound().port);
  const patienceMs = PATIENCE_SECONDS * 1000;
  const http = createServer(
    { headersTimeout: patienceMs, requestTimeout: patienceMs, connectionsCheckingInterval: 1000 },
    routes({ clientFolder, inviteUrls }),
  );
  http.maxConnections = MAX_CONNECTIONS;

  let dataChannels: DataChannels | undefined;
  let webSocketOnly: string | undefined;
  const server = new GameServer({ transport: new GuardedTransport(http), greet: false, gracefullyShutdown: false });
  // Matchmaking adds the rest of a room's options.
  const everyRoom = { dataChannels: () => dataChannels } as MarbleRoomOptions;
  server.define(ROOM_TYPE, MarbleRoom, everyRoom).filterBy(['code']);
  await server.listen(port, host);
  try {
    dataChannels = await DataChannels.open(bound().address, bound().port);
  } catch (error) {
    webSocketOnly = (error as Error).message;
  }

  return {
    localUrl: localUrl(bound().address, bound().port),
    inviteUrls: inviteUrls(),
    webSocketOnly,
    async stop() {
      const closed = once(http, 'close');
      void server.gracefullyShutdown(false);
      await Promise.race([closed, sleep(GOODBYE_MS, undefined, { ref: false })]);
      dataChannels?.close();
    },
  };
}
