/** How a row reads, on the terminal and in the docs. */
import { rounded } from '../figures';
import type { Row } from './measure';

export const isMissed = ({ value, baselineValue, target }: Row): boolean =>
  target !== undefined && !(value / baselineValue <= target);

const isLimit = ({ baseline }: Row): boolean => baseline === 'the limit';
const amount = (value: number, { unit }: Row): string => `${rounded(value)} ${unit}`;
const times = (factor: number): string => `${Number(factor.toFixed(factor < 3 ? 2 : 1))}x`;
const ratioText = (ratio: number): string => (ratio < 0.995 ? `${times(1 / ratio)} less` : times(ratio));

function targetText(row: Row): string {
  const { target, baselineValue } = row;
  if (target === undefined) return '';
  if (isLimit(row)) return `at most ${amount(target * baselineValue, row)}`;
  return target < 1 ? ratioText(target) : `at most ${ratioText(target)}`;
}

export function linesOf(row: Row): string {
  const { name, value, baseline, baselineValue, target, note } = row;
  const against = isLimit(row) ? '' : `, against ${amount(baselineValue, row)} for ${baseline}`;
  const ratio = isLimit(row) ? '' : `${ratioText(value / baselineValue)}. `;
  const verdict = target === undefined ? '' : `The target is ${targetText(row)}: ${isMissed(row) ? 'MISSED' : 'met'}.`;
  const details = [`${ratio}${verdict}`.trim(), ...(note ? [note] : [])];
  return [`${name}: ${amount(value, row)}${against}`, ...details].join('\n  ');
}

/** A row that sets the same figure beside a second baseline does not repeat it. */
export function tableOf(rows: Row[]): string[][] {
  const cells = rows.map((row, index) => {
    const { name, value, baseline, baselineValue } = row;
    const figure = name === rows[index - 1]?.name ? ['', ''] : [name, amount(value, row)];
    const beside = isLimit(row)
      ? ['', '']
      : [`${amount(baselineValue, row)}: ${baseline}`, ratioText(value / baselineValue)];
    return [...figure, ...beside, `${targetText(row)}${isMissed(row) ? ', **missed**' : ''}`];
  });
  return [['What', 'Here', 'Baseline', 'Ratio', 'Target'], ...cells];
}
