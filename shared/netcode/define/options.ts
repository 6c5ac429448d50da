/** Checks on what a program passes in, so that a slip gets an error and not silence. */

export function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} is ${value}, and must be a whole number from ${least} to ${most}`);
}

export function onlyKeys(what: string, given: object | undefined, known: readonly string[]): void {
  const odd = Object.keys(given ?? {}).find((key) => !known.includes(key));
  if (odd !== undefined) throw new TypeError(`${what} may not have "${odd}", only ${known.join(', ')}`);
}

export function checkTime(call: string, nowMs: number): void {
  if (!Number.isFinite(nowMs)) throw new TypeError(`${call} takes the time in ms, such as performance.now()`);
}
