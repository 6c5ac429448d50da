/**
 * WebKit's driver can neither give a name an address nor report what a page throws, but it will use a proxy. This one
 * takes `arena.test` to loopback, refuses every other name, and puts a listener for errors at the top of each page.
 */
import { once } from 'node:events';
import { createServer, request as ask, type IncomingMessage, type ServerResponse } from 'node:http';
import { connect, type AddressInfo } from 'node:net';
import { pipeline, type Duplex } from 'node:stream';
import { text } from 'node:stream/consumers';
import { TEST_HOSTNAME } from '../chromium';

const REPORT_PATH = '/uncaught-error';
const LISTENER = `<script>
  addEventListener('error', ({ message, error }) => navigator.sendBeacon('${REPORT_PATH}', message + '\\n' + error?.stack));
  addEventListener('unhandledrejection', ({ reason }) => navigator.sendBeacon('${REPORT_PATH}', reason + '\\n' + reason?.stack));
</script>`;

const isOurs = ({ hostname }: URL) => [TEST_HOSTNAME, 'localhost', '127.0.0.1'].includes(hostname);

async function forward(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
  const isPage = request.headers.accept?.startsWith('text/html');
  const headers = isPage ? { host: url.host, accept: 'text/html' } : request.headers;
  const path = url.pathname + url.search;
  const asking = request.pipe(ask({ host: '127.0.0.1', port: url.port, path, method: request.method, headers }));
  const [answer] = (await once(asking, 'response')) as [IncomingMessage];
  if (!isPage) return void pipeline(answer, response.writeHead(answer.statusCode!, answer.headers), () => {});
  const page = (await text(answer)).replace('<head>', `<head>${LISTENER}`);
  response.writeHead(answer.statusCode!, { ...answer.headers, 'content-length': Buffer.byteLength(page) }).end(page);
}

/** A WebSocket's opening request is passed on, and from then on its bytes. */
function tunnel(request: IncomingMessage, browser: Duplex): void {
  const url = new URL(request.url!, `http://${request.headers.host}`);
  if (!isOurs(url)) return void browser.destroy();
  const server = connect({ host: '127.0.0.1', port: Number(url.port), noDelay: true });
  const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`);
  server.write(`GET ${url.pathname}${url.search} HTTP/1.1\r\n${headers.join('')}\r\n`);
  pipeline(browser, server, browser, () => {});
}

export async function startLoopbackProxy(onError: (message: string) => void) {
  const proxy = createServer((request, response) => {
    const url = new URL(request.url!);
    if (!isOurs(url)) response.destroy();
    else if (url.pathname !== REPORT_PATH) forward(request, response, url).catch(() => response.destroy());
    else
      void text(request)
        .then(onError, onError)
        .finally(() => response.end());
  }).on('upgrade', tunnel);
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return { port: (proxy.address() as AddressInfo).port, stop: () => proxy.close().closeAllConnections() };
}
