/**
 * What becomes of an error that no code caught. It is a bug, so it is printed with its stack, and the command exits
 * with status 1. A running host has players to think of, and puts its own responses in place of that.
 */
import { inspect } from 'node:util';

const exit = (): void => process.exit(1);

/** Each is called once the fault has been printed. */
export const afterFault = { rejection: exit, exception: exit };

export function handleFaults(): void {
  // Colyseus loads @pm2/io, whose listeners would keep any rejection from ending the process, and print faults twice.
  // The package sets nothing up if it finds a copy of itself here, as it does under PM2. Colyseus wants only `metric`.
  (globalThis as Record<symbol, unknown>)[Symbol.for('@pm2/io')] ??= { metric() {} };

  process.on('unhandledRejection', (reason) => {
    console.error(`error: unhandled rejection: ${inspect(reason)}`);
    afterFault.rejection();
  });
  process.on('uncaughtException', (error) => {
    console.error(`error: uncaught exception: ${inspect(error)}`);
    afterFault.exception();
  });
}
