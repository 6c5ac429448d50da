/** `npm run bench`: measures each figure beside its baseline, in one run, and exits non-zero if a target is missed. */
import { cpus } from 'node:os';
import { clientSecond, physicsStep, recordStandardScene } from './client-cpu';
import { firstLoad } from './first-load';
import { growth } from './growth';
import type { Row } from './measure';
import { relayCpu } from './relay-cpu';
import { schemaBytesPerSecond } from './schema-bytes';

const MAX_UP_KB_PER_SECOND = 3;

/** Prints a row whose value may be at most `limit` times its baseline's. With no limit, it only informs. */
function report({ name, baseline, baselineValue, value, unit }: Row, limit = Infinity): void {
  const times = (ratio: number): string => (limit < 1 ? `${(1 / ratio).toFixed(1)}x less` : `${ratio.toFixed(2)}x`);
  const amount = (number: number): string => `${Number(number.toPrecision(3))} ${unit}`;
  const isMet = value / baselineValue <= limit;
  console.log(`${name}: ${amount(value)}, against ${amount(baselineValue)} for ${baseline}`);
  const verdict = limit === Infinity ? '' : `; the target is ${times(limit)}: ${isMet ? 'met' : 'MISSED'}`;
  console.log(`  ${times(value / baselineValue)}${verdict}`);
  if (!isMet) process.exitCode = 1;
}

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}\n`);
const scene = recordStandardScene();
report(physicsStep(scene), 1 / 4);
report(clientSecond(scene), 1 / 10);

const unit = 'kB/s';
const [down, up] = [scene.bytesDown, scene.bytesUp].map((perClient) => Math.max(...perClient) / 1000);
const schema = (await schemaBytesPerSecond()) / 1000;
report(
  { name: 'Bytes down, busiest client', baseline: 'Colyseus Schema', baselineValue: schema, value: down, unit },
  1 / 5,
);
report(
  { name: 'Bytes up, busiest client', baseline: 'the limit', baselineValue: MAX_UP_KB_PER_SECOND, value: up, unit },
  1,
);

report(await relayCpu());
for (const row of growth()) report(row, 12);
report(await firstLoad(), 1);
