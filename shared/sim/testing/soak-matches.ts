// What the soak's matches are made of. A seed decides everything, and the same match can be played with `sim`.
import { arenasFor, BOT_LEVELS, MODES } from '../../game/setup';
import { LINK_NAMES, namedLink } from '../../netcode/core/link-conditioner';
import { hash } from '../../netcode/core/random';
import { STEERINGS } from '../keyboard-hands';

// A match costs about its players times its bodies, so crowds come up less often.
const PLAYERS = [
  ...[2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 6].flatMap((count) => Array(4).fill(count)),
  7,
  8,
  8,
  9,
  10,
  11,
  12,
  13,
  14,
  15,
  16,
];
const PROPS = [...Array(20).fill(0), ...Array(12).fill(undefined), 1, 1, 3, 3, 3, 8, 16, 16, 40, 100];

/** Most races start near the end, so that they reach it. A few have a checkpoint on the way, and a few the true grid. */
const RACES = [{}, ...[10, 20, 30, 40].map((lastMetres) => ({ lastMetres })), { lastMetres: 150, seconds: 20 }];

export function soakMatch(seed, modes = MODES) {
  const pick = (choices, salt) => choices[hash(seed, salt) % choices.length];
  const mode = pick(modes, 1);
  const flags = {
    seconds: 8,
    seed,
    link: LINK_NAMES[seed % LINK_NAMES.length],
    players: pick(PLAYERS, 0),
    mode,
    arena: pick(arenasFor(mode), 2),
    level: pick(BOT_LEVELS, 3),
    props: pick(PROPS, 4),
    steering: pick(STEERINGS, 5),
    ...(mode === 'race' && pick(RACES, 12)),
  };
  if (flags.seconds > 8) flags.players = Math.min(flags.players, 4);
  // A full pit costs as much as ten other matches.
  if (flags.arena === 'ballpit' && flags.props === undefined && (flags.players > 4 || hash(seed, 11) % 8 > 0))
    flags.props = 30;
  return { flags, links: Array.from({ length: flags.players }, (_, player) => namedLink(flags.link, player)) };
}

/** The far ends of what `sim` accepts. */
export function extremeMatch(seed) {
  const pick = (choices, salt) => choices[hash(seed, salt) % choices.length];
  const { flags } = soakMatch(seed);
  const players = pick([1, 2, 2, 3, 4], 6);
  const forEachPlayer = (choices, salt) =>
    Array.from({ length: pick([1, players], salt) }, (_, i) => pick(choices, 10 * salt + i));
  const rtt = forEachPlayer([0, 100, 600, 1500, 2000], 7);
  const jitter = forEachPlayer([0, 0, 40, 300, 1000], 8);
  const loss = forEachPlayer([0, 0.02, 0.3, 0.6, 0.9], 9);
  const inTurn = (values, player) => values[player % values.length];
  return {
    flags: { ...flags, link: undefined, props: pick([0, 3], 10), players, rtt, jitter, loss },
    links: Array.from({ length: players }, (_, i) => ({
      rttMs: inTurn(rtt, i),
      jitterMs: inTurn(jitter, i),
      loss: inTurn(loss, i),
    })),
  };
}
