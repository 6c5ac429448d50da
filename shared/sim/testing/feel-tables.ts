// `npm run feel`: plays each scene over a range of seeds, and rewrites the tables of docs/performance.md.
import { namedLink } from '../../netcode/core/link-conditioner';
import { simulate } from '../simulate';
import { Surprises } from '../surprises';
import { rewriteTable } from './rewrite-table';

const SEATS = [0, 1, 2, 3];
const named = (name) => SEATS.map((seat) => namedLink(name, seat));
const internet = named('internet');

const SCENES = {
  '`internet`, 30 seeds': { links: internet, seeds: 30 },
  '`internet`, `--steering keys`, 20 seeds': { links: internet, steering: 'keys', seeds: 20 },
  '`internet`, `--mode ball`': { links: internet, mode: 'ball' },
  '`internet`, `--mode sumo`': { links: internet, mode: 'sumo' },
  '`tcp`': { links: named('tcp') },
  '`tcp`, `--model rollback`': { links: named('tcp'), model: 'rollback' },
  '`thin`': { links: named('thin') },
  '`stalls`': { links: named('stalls') },
  '`harsh`': { links: named('harsh') },
  '`--rtt 600`, 3 seeds': { links: SEATS.map(() => ({ rttMs: 600, jitterMs: 0, loss: 0 })), seeds: 3 },
};

const cm = (metres) => (metres * 100).toFixed(metres < 0.2 ? 1 : 0);
const sumOf = (values, name) => values.reduce((sum, value) => sum + value[name], 0);
const drawing = [
  [
    'Scene',
    'Own correction, p99',
    'Others as drawn, median',
    'Others as drawn, p99',
    'Resimulated frames a second',
    'Points by seat',
  ],
];
const noticed = [['Scene', 'Awards undone', 'Hits undone', 'One-sided hits', 'Correction at a hit: p50, p90, p99']];

for (const [name, { seeds = 10, ...scene }] of Object.entries(SCENES)) {
  const surprises = new Surprises();
  const hooks = ['onPredicted', 'onCorrected', 'onSettled'];
  const watcher = Object.fromEntries(hooks.map((hook) => [hook, surprises[hook].bind(surprises)]));
  const options = { mode: 'hunt', arena: 'meadow', seconds: 60, skipsInputLatency: true, watcher, ...scene };
  const reports = Array.from({ length: seeds }, (_, i) => simulate({ ...options, seed: i + 1 }));
  const [violation] = reports.flatMap(({ violations }) => violations);
  if (violation) throw new Error(`an invariant broke in ${name}: ${violation}`);

  const clients = reports.flatMap((report) => report.clients);
  const mean = (field) => sumOf(clients, field) / clients.length;
  const spread = (field) => `${cm(mean(field))} (${cm(Math.max(...clients.map((client) => client[field])))})`;
  const points = SEATS.map((seat) => reports.reduce((sum, report) => sum + report.clients[seat].score, 0));
  const resimulated = Math.round(mean('resimulatedFramesPerSecond'));
  drawing.push([
    name,
    ...['ownCorrectionP99', 'remoteErrorP50', 'remoteErrorP99'].map(spread),
    resimulated,
    points.join(', '),
  ]);

  const all = surprises.report();
  noticed.push([
    name,
    `${all.awardsUndone} of ${all.awardsShown}`,
    `${all.hitsUndone} of ${all.hitsShown}`,
    `${sumOf(reports, 'oneSidedHits')} of ${sumOf(reports, 'hits')}`,
    [all.hitCorrectionP50, all.hitCorrectionP90, all.hitCorrectionP99].map(cm).join(', '),
  ]);
  console.log([...drawing.at(-1), ...noticed.at(-1).slice(1)].join(' | '));
}
await rewriteTable('performance.md', 'drawing', drawing);
await rewriteTable('performance.md', 'noticed', noticed);
