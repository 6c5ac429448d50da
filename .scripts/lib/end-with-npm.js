/**
 * npm runs a script through a shell, and some shells die of a signal without passing it on. That would leave a host
 * holding its port after `npm start` was killed, so a script that loses its parent sends itself the signal.
 */
import { clearInterval, setInterval } from 'node:timers';

const parent = process.ppid;
const watch = setInterval(() => {
  if (process.ppid === parent) return;
  clearInterval(watch);
  process.kill(process.pid, 'SIGTERM');
}, 250).unref();
