/**
 * Node hands over all the requests in a read at once, which can be thousands, and never tells a response that is still
 * queued that its connection has closed. So one write could hold up every room, and leave files open for good.
 */
import type { RequestListener } from 'node:http';
import type { Socket } from 'node:net';
import { MAX_PIPELINED_REQUESTS } from '../limits';
import { refusals } from '../metrics/metrics';

/** Serves a connection's requests one at a time, and closes it if too many wait. `serve` must not throw. */
export function oneAtATime(serve: RequestListener): RequestListener {
  const unanswered = new WeakMap<Socket, number>();
  return (request, response) => {
    const { socket } = request;
    if (socket.destroyed) return;
    const waiting = unanswered.get(socket) ?? 0;
    if (waiting === MAX_PIPELINED_REQUESTS) {
      refusals.inc({ reason: 'flood' });
      return void socket.destroy();
    }
    unanswered.set(socket, waiting + 1);
    response.once('close', () => unanswered.set(socket, unanswered.get(socket)! - 1));

    if (response.socket) return serve(request, response);
    // Not inside the event, since Node has yet to finish handing the connection over.
    response.once('socket', () => setImmediate(() => socket.destroyed || serve(request, response)));
  };
}
