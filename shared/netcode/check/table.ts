/** The figures of `checkGame` as a Markdown table, with one row for each model. */
import type { Model } from '../model-names';
import type { Figures } from './trial';

const COLUMNS: [string, Exclude<keyof Figures, 'records'>, number?][] = [
  ['Own correction, p99', 'ownCorrection'],
  ['Others off, median', 'othersError'],
  ['Others off, p99', 'othersErrorP99'],
  ['Events shown per event', 'eventsShown'],
  ['kB/s up', 'bytesUp', 1000],
  ['kB/s down', 'bytesDown', 1000],
  ['Client ms/s', 'clientMs'],
  ['Server ms/s', 'serverMs'],
];

function meanOf(values: readonly number[]): string {
  const known = values.filter(Number.isFinite);
  const mean = known.reduce((sum, value) => sum + value, 0) / known.length;
  return known.length === 0 ? '-' : mean.toFixed(mean >= 100 ? 0 : mean >= 10 ? 1 : 2);
}

export function tabulate(
  models: readonly Model[],
  runs: readonly (Figures & { model: Model })[],
  broken: readonly { model?: Model }[],
): string {
  const rows = models.map((model) => [
    model,
    String(broken.filter((each) => each.model === model).length),
    ...COLUMNS.map(([, name, unit = 1]) =>
      meanOf(runs.flatMap((run) => (run.model === model ? run[name] / unit : []))),
    ),
  ]);
  const head = ['Model', 'Broken', ...COLUMNS.map(([title]) => title)];
  const widths = head.map((title, i) => Math.max(title.length, ...rows.map((row) => row[i].length)));
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]))).join(' | ')} |`;
  return [head, widths.map((width) => '-'.repeat(width)), ...rows].map(line).join('\n');
}
