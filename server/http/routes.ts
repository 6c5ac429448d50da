/** Every HTTP route of the host. */
import type { IncomingMessage, RequestListener, ServerResponse } from 'node:http';
import { ending } from '../../shared/room/endings';
import type { InviteAddress } from '../../shared/room/invite-address';
import type { EndReason } from '../../shared/room/messages';
import { decodeJson, MATCHMAKE_PATH } from '../../shared/room/wire';
import type { Shelf } from '../arenas/shelf';
import { MATCHMAKE_RATE, MAX_MESSAGE_BYTES, RateLimitByAddress, REQUEST_RATE, TOO_MANY_REQUESTS } from '../limits';
import type { Matchmaking } from '../rooms/matchmaking';
import { refusals, registry, report } from '../metrics/metrics';
import { staticFiles } from './static-files';

const ARENA_PATH = '/api/arenas/';

const REFUSAL_STATUS: Partial<Record<EndReason, number>> = {
  'no-such-room': 404,
  kicked: 403,
  full: 409,
  unreachable: 503,
};

function send(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { 'Content-Type': type, 'Cache-Control': 'no-store' }).end(body);
}

function sendJson(response: ServerResponse, status: number, body: unknown): void {
  send(response, status, 'application/json; charset=utf-8', JSON.stringify(body));
}

function turnAway(response: ServerResponse, status: number, reason: string, message: string): void {
  refusals.inc({ reason });
  sendJson(response.setHeader('Connection', 'close'), status, { refusal: ending('refused', message) });
}

/** Undefined as soon as the body is too long. */
function readBody(request: IncomingMessage): Promise<Buffer | undefined> {
  return new Promise((resolve, reject) => {
    let body = Buffer.alloc(0);
    request.on('data', (chunk: Buffer) => {
      if (body.length + chunk.length <= MAX_MESSAGE_BYTES) body = Buffer.concat([body, chunk]);
      else resolve(void request.pause());
    });
    request.on('end', () => resolve(body)).on('error', reject);
  });
}

interface Invites {
  publicInvite?: InviteAddress;
  lanInvites(): InviteAddress[];
}

/** A visitor who came through a proxy, or under any other name than localhost, has an address to pass on already. */
function invitesFor({ socket, headers }: IncomingMessage, { publicInvite, lanInvites }: Invites): InviteAddress[] {
  const isLocalhost = /^(localhost|127\.[\d.]+|\[::1\]|0\.0\.0\.0)(:\d+)?$/.test(headers.host ?? '');
  if (!isLocalhost || headers['x-forwarded-for'] !== undefined) return [];
  // Only this machine learns the private addresses. To a container, localhost outside it is another machine.
  const isThisMachine = /^(::1|(::ffff:)?127\.[\d.]+)$/.test(socket.remoteAddress ?? '');
  const lan = isThisMachine ? lanInvites().filter(({ url }) => url !== publicInvite?.url) : [];
  return publicInvite ? [publicInvite, ...lan] : lan;
}

interface RouteOptions extends Invites {
  clientFolder: string;
  matchmaking: Matchmaking;
  shelf?: Shelf;
}

/** It goes out as it is kept, so serving it costs no work. Its name is its content's, so it never changes. */
function sendArena(response: ServerResponse, packed: Uint8Array | undefined): void {
  if (!packed) return send(response, 404, 'text/plain', 'Not found\n');
  const headers = { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'max-age=31536000, immutable' };
  response.writeHead(200, { ...headers, 'Content-Length': packed.length }).end(packed);
}

export function routes(options: RouteOptions): RequestListener {
  const cards = [...(options.shelf?.values() ?? [])].map(({ card }) => card);
  const serveFile = staticFiles(options.clientFolder);
  const matchmakeRate = new RateLimitByAddress(MATCHMAKE_RATE);
  const requestRate = new RateLimitByAddress(REQUEST_RATE);

  async function serveMatchmaking(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await readBody(request);
    if (!body) return turnAway(response, 413, 'too-long', 'The request is too long. Try a shorter name.');
    const reply = await options.matchmaking.matchmake(decodeJson(body));
    if (!('refusal' in reply)) return sendJson(response, 200, reply);
    refusals.inc({ reason: reply.refusal.reason });
    sendJson(response, REFUSAL_STATUS[reply.refusal.reason] ?? 400, reply);
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [path, query] = (request.url ?? '/').split('?');
    const methods = path === `/${MATCHMAKE_PATH}` ? ['POST'] : ['GET', 'HEAD'];
    if (!methods.includes(request.method ?? '')) {
      return void response.writeHead(405, { Allow: methods.join(', '), Connection: 'close' }).end();
    }
    // Behind a proxy a health check shares its address with any flood, and costs no more to answer than to refuse.
    if (path === '/healthz') return send(response, 200, 'text/plain', 'ok\n');
    const rate = path === `/${MATCHMAKE_PATH}` ? matchmakeRate : requestRate;
    if (!rate.allows(request.socket.remoteAddress)) return turnAway(response, 429, 'flood', TOO_MANY_REQUESTS);
    switch (path) {
      case `/${MATCHMAKE_PATH}`:
        return serveMatchmaking(request, response);
      case '/metrics':
        return send(response, 200, registry.contentType, await report());
      case '/api/rooms':
        return sendJson(response, 200, await options.matchmaking.list());
      case '/api/arenas':
        return sendJson(response, 200, cards);
      case '/api/addresses': {
        const invites = invitesFor(request, options);
        if (query === 'named') return sendJson(response, 200, invites);
        // As in the banner, a public address stands alone.
        return sendJson(
          response,
          200,
          invites.slice(0, options.publicInvite && 1).map(({ url }) => url),
        );
      }
      default:
        if (path.startsWith(ARENA_PATH))
          return sendArena(response, options.shelf?.get(path.slice(ARENA_PATH.length))?.packed);
        return serveFile(request, response);
    }
  }

  return (request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    route(request, response).catch(() => {
      refusals.inc({ reason: 'failed' });
      if (response.headersSent) response.destroy();
      else send(response, 503, 'text/plain', 'Please try again\n');
    });
  };
}
