/**
 * A program that ticks as a host does, with nothing to do on a tick. It serves the host's metrics, so its lateness is
 * what the machine alone causes by waking a process late.
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { report } from '../../metrics/metrics';
import { ticker } from '../../rooms/ticker';
import { measureTimerStep, systemClock } from '../../rooms/ticker-clock';

systemClock.stepMs = await measureTimerStep(systemClock);
ticker.add(() => {});
const http = createServer(async (_request, response) => response.end(await report())).listen(0, '127.0.0.1');
await once(http, 'listening');
console.log(`http://localhost:${(http.address() as AddressInfo).port}/`);
