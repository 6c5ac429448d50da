/** Stretches of network between a page and the host, on loopback, which a test can cut. They end with the test. */
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer, request as httpRequest, type RequestListener } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { connect, type AddressInfo, type Socket } from 'node:net';
import { generate } from 'selfsigned';
import { onTestFinished } from 'vitest';
import { TEST_HOSTNAME } from './chromium';

const LOOPBACK = '127.0.0.1';

async function certificate() {
  const { private: key, cert } = await generate([{ name: 'commonName', value: TEST_HOSTNAME }], {
    algorithm: 'sha256',
  });
  return { key, cert };
}

/** A reverse proxy that serves the host under /games/marbles/. With `tls`, by a certificate that nobody has signed. */
export async function webProxy(hostPort: number, { tls = false } = {}) {
  // Like nginx, it tells the host nothing of the name that the page used.
  const onwardHeaders = { host: `${LOOPBACK}:${hostPort}`, 'x-forwarded-for': LOOPBACK };
  const prefix = '/games/marbles';
  const tunnels: [Socket, Socket][] = [];
  let isCut = false;
  const passOn: RequestListener = (request, response) => {
    const { url = '', method } = request;
    const headers = { ...request.headers, ...onwardHeaders };
    if (isCut) return void response.destroy();
    if (!url.startsWith(`${prefix}/`)) return void response.writeHead(404).end();
    const options = { host: LOOPBACK, port: hostPort, path: url.slice(prefix.length), method, headers };
    const onward = httpRequest(options, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
    );
    request.pipe(onward.on('error', () => response.destroy()));
  };
  const server = tls ? createTlsServer(await certificate(), passOn) : createServer(passOn);
  server.on('upgrade', ({ url = '', headers }, near: Socket) => {
    if (isCut || !url.startsWith(`${prefix}/`)) return void near.destroy();
    const far = connect(hostPort, LOOPBACK);
    const lines = Object.entries({ ...headers, ...onwardHeaders }).map(([name, value]) => `${name}: ${value}\r\n`);
    far.write(`GET ${url.slice(prefix.length)} HTTP/1.1\r\n${lines.join('')}\r\n`);
    for (const socket of [near, far]) socket.on('error', () => {});
    near.pipe(far).pipe(near);
    tunnels.push([near, far]);
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
    for (const socket of tunnels.flat()) socket.destroy();
  });
  return {
    url: `${tls ? 'https' : 'http'}://${TEST_HOSTNAME}:${(server.address() as AddressInfo).port}${prefix}/`,
    /** Open sockets go silent for good, and neither end is told. */
    cut() {
      isCut = true;
      for (const socket of tunnels.flat()) socket.unpipe();
    },
    mend: () => void (isCut = false),
  };
}

/** Passes datagrams between one page and the host, as a router would. */
export async function udpProxy(hostPort: number) {
  const socket = createSocket('udp4').bind(0, LOOPBACK);
  await once(socket, 'listening');
  onTestFinished(() => void socket.close());
  const proxy = { port: socket.address().port, isCut: false };
  let pagePort = 0;
  socket.on('message', (datagram, { port }) => {
    if (port !== hostPort) pagePort = port;
    if (!proxy.isCut) socket.send(datagram, port === hostPort ? pagePort : hostPort, LOOPBACK);
  });
  return proxy;
}
