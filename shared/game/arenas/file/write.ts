/** Writes an `.arena` file for a person to edit: a part to a line, and no defaults. The same document gives the same bytes. */
import { MEDALS } from '../courses/titles';
import { type ArenaDoc, type DocMesh, type Part, partsOf } from './doc';
import { canTurnItself, FALL_HEIGHT, FIELDS, type Fields, fitNumber, fitted, FORMAT, MEDAL_SECONDS } from './fields';
import { plainText, UNTITLED, VERSION } from './fields';
import { LIMITS } from './limits';

const STEPS_PER_UNIT = 10_000;
/** Of a mesh: ten vertices or triangles. */
const NUMBERS_PER_LINE = 30;

export function writeArena(doc: ArenaDoc): Uint8Array {
  const { name, blurb, theme, medals, fallHeight } = doc;
  const used = [...new Set(partsOf(doc, 'model').map(({ mesh }) => mesh))].filter((mesh) => doc.meshes[mesh]);
  used.sort((a, b) => a - b);
  const parts = doc.parts.flatMap((part) => {
    if (part.kind !== 'model') return partLine(part);
    return used.includes(part.mesh) ? partLine({ ...part, mesh: used.indexOf(part.mesh) }) : [];
  });
  const head = {
    format: FORMAT,
    version: VERSION,
    name: plainText(name, LIMITS.name) || UNTITLED,
    blurb: plainText(blurb, LIMITS.blurb),
    theme,
    medals: medals && Object.fromEntries(MEDALS.map((medal) => [medal, fitNumber(MEDAL_SECONDS, medals[medal])])),
    fallHeight: fallHeight === undefined ? undefined : fitNumber(FALL_HEIGHT, fallHeight),
  };
  const members = [...membersOf(head), `"parts": ${block('[]', parts, 1)}`];
  const meshes = used.map((mesh) => meshText(doc.meshes[mesh]));
  if (meshes.length > 0) members.push(`"meshes": ${block('[]', meshes, 1)}`);
  return new TextEncoder().encode(`${block('{}', members, 0)}\n`);
}

function block([open, close]: string, lines: string[], depth: number): string {
  const indent = '  '.repeat(depth);
  return lines.length === 0 ? open + close : `${open}\n${indent}  ${lines.join(`,\n${indent}  `)}\n${indent}${close}`;
}

const membersOf = (values: object): string[] =>
  Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : `"${name}": ${inline(value)}`));

function inline(value: unknown): string {
  if (typeof value === 'number') return String(Math.round(value * STEPS_PER_UNIT) / STEPS_PER_UNIT);
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  return typeof value === 'object' && value ? `{ ${membersOf(value).join(', ')} }` : JSON.stringify(value);
}

function partLine(given: Part): string {
  const part = fitted(given);
  const { kind, position } = part;
  // Rounding may make −180, which would be read as 180.
  const turn = part.turn.map((degrees) => Number(inline(degrees))).map((degrees) => (degrees === -180 ? 180 : degrees));
  const isTilted = turn[0] !== 0 || turn[2] !== 0;
  const isImplied = canTurnItself(kind) ? 'autoTurn' in part : turn[1] === 0;
  const shortTurn = isTilted ? turn : isImplied ? undefined : turn[1];
  return inline({ kind, position, turn: shortTurn, ...withoutDefaults(FIELDS[kind], part) });
}

function withoutDefaults(fields: Fields, values: object): object {
  const kept = Object.entries(fields).flatMap(([name, field]) => {
    const value = (values as Record<string, unknown>)[name];
    if (value === undefined || (!field.shown && inline(value) === inline(field.default))) return [];
    return [[name, field.type === 'group' ? withoutDefaults(field.fields, value as object) : value]];
  });
  return Object.fromEntries(kept) as object;
}

function meshText({ vertices, triangles, tints }: DocMesh): string {
  // To the millimetre, and finer for a mesh so small that it must be meant to be scaled up.
  const largest = vertices.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let steps = 1000;
  while (largest * steps < 2000 && steps < 1e9) steps *= 10;
  const rounded = Float64Array.from(vertices).map((value) => Math.round(value * steps) / steps);
  const members = [`"vertices": ${rows(rounded)}`, `"triangles": ${rows(triangles)}`];
  return block('{}', [...membersOf({ tints }), ...members], 2);
}

function rows(numbers: Float64Array | Uint32Array): string {
  const lines: string[] = [];
  for (let at = 0; at < numbers.length; at += NUMBERS_PER_LINE)
    lines.push(numbers.subarray(at, at + NUMBERS_PER_LINE).join(','));
  return block('[]', lines, 3);
}
