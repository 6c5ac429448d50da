/**
 * The three things that the library takes from its surroundings when the program passes none in. Browsers, workers
 * and Node all have them. None can change how a game plays.
 */
interface Surroundings {
  console: { error(error: unknown): void };
  crypto: { getRandomValues(bytes: Uint8Array): Uint8Array };
  performance: { now(): number };
}

const surroundings = globalThis as unknown as Surroundings;

export const printError = (error: Error): void => surroundings.console.error(error);

export const secretBytes = (length: number): Uint8Array => surroundings.crypto.getRandomValues(new Uint8Array(length));

export const secretNumber = (): number => new Uint32Array(secretBytes(4).buffer)[0];

export const stopwatchMs = (): number => surroundings.performance.now();
