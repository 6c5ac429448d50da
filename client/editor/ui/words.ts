/** What parts and their fields are called on screen. */
import { checkpointsOf, type Kind, type Part, type TrackPart } from '../../../shared/game/arenas/file/doc';
import { capitalise, POWER_UP_WORDS } from '../../ui/words';

const KIND_NAMES: Partial<Record<Kind, string>> = {
  disc: 'Round floor',
  launcher: 'Launch pad',
  gems: 'Gem site',
  pit: 'Ball pit',
  link: 'Joining track',
};

/** As the palette has it, where that can be told. */
function nameOf(part: Part): string {
  if (part.kind === 'power-up') return POWER_UP_WORDS[part.power].name;
  if (part.kind === 'track') return trackName(part);
  if (part.kind === 'gap' && part.by === 'jumping') return 'Jump';
  if (part.kind === 'wall' && part.spin) return 'Spinner';
  if (part.kind === 'floor' && (part.glide || part.spin)) return 'Platform';
  if (part.kind === 'floor' && part.surface === 'ice') return 'Ice';
  return KIND_NAMES[part.kind] ?? capitalise(part.kind);
}

function trackName({ curve, curl, roof, surface, slope }: TrackPart): string {
  if (Math.abs(curve) >= 360) return 'Helix';
  if (curve !== 0) return curve > 0 ? 'Left curve' : 'Right curve';
  if (curl > 0) return 'Half-pipe';
  if (roof !== 'none') return 'Tunnel';
  if (surface === 'ice') return 'Ice run';
  return slope === 0 ? 'Straight' : slope > 0 ? 'Uphill' : 'Downhill';
}

/** No two are alike: the second wall is "Wall 2". */
export function namesOf(parts: Part[]): string[] {
  const checkpoints: Part[] = checkpointsOf({ parts });
  const counts = new Map<string, number>();
  return parts.map((part) => {
    if (part === checkpoints.at(-1)) return 'Finish';
    if (part.kind === 'checkpoint') return `Checkpoint ${checkpoints.indexOf(part) + 1}`;
    const name = nameOf(part);
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    return count > 1 ? `${name} ${count}` : name;
  });
}

export interface FieldWords {
  label: string;
  unit?: string;
  step?: number;
  /** A share is shown as a percentage. */
  times?: number;
  /** For a field of several numbers. */
  each?: string[];
}

const metres = (label: string): FieldWords => ({ label, unit: 'm', step: 0.5 });
const speed = (label: string): FieldWords => ({ label, unit: 'm/s' });
const share = (label: string): FieldWords => ({ label, unit: '%', step: 5, times: 100 });
const OWN_AXES = ['Forwards', 'Up', 'Right'];

/** By a field's name, or by its group's or its kind's name and its own. */
const FIELD_WORDS: Partial<Record<string, FieldWords>> = {
  position: { ...metres('Position'), each: ['X', 'Y', 'Z'] },
  size: { ...metres('Size'), each: ['Length', 'Height', 'Width'] },
  'pit.size': { ...metres('Size'), each: ['Length', 'Width'] },
  scale: { label: 'Scale', step: 0.1, each: ['X', 'Y', 'Z'] },
  turn: { label: 'Turn', unit: '°', step: 15, each: ['Roll', 'Left', 'Pitch'] },
  ...Object.fromEntries(
    ['radius', 'thickness', 'height', 'depth', 'length', 'width', 'rise', 'arch', 'swell'].map((name) => [
      name,
      metres(capitalise(name)),
    ]),
  ),
  curl: metres('Curled edges'),
  curve: { label: 'Curve left', unit: '°', step: 15 },
  slope: share('Slope'),
  bank: share('Bank'),
  to: { ...metres('Exit'), each: OWN_AXES },
  speed: speed('Forwards'),
  lift: speed('Upwards'),
  leastSpeed: speed('Bots’ least speed'),
  mostSpeed: speed('Bots’ top speed'),
  'gap.by': { label: 'Crossed by' },
  power: { label: 'Power-up' },
  match: { label: 'Big ball, for Team Ball' },
  team: { label: 'Defended by' },
  number: { label: 'Order' },
  fallDepth: metres('Fallen below'),
  corners: { ...metres('Corner'), each: ['Forwards', 'Right'] },
  tint: { label: 'Own colour' },
  glide: { label: 'Glides to and fro' },
  'glide.by': { ...metres('Glides'), each: OWN_AXES },
  'glide.seconds': { label: 'There and back', unit: 's' },
  spin: { label: 'Spins' },
  'spin.seconds': { label: 'Once round', unit: 's' },
  phase: share('Head start'),
  shrink: { label: 'Shrinks in Sumo' },
  'shrink.from': share('From, of round'),
  'shrink.to': share('Until, of round'),
  'shrink.scale': share('Size left'),
};

export const wordsFor = (owner: string, name: string): FieldWords =>
  FIELD_WORDS[`${owner}.${name}`] ?? FIELD_WORDS[name] ?? { label: capitalise(name) };
