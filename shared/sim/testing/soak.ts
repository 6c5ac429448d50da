// The long runs that are too slow for CI: `npm run soak -- [matches|mishaps|models|hour] [COUNT] [FIRST]`.
import fc from 'fast-check';
import { ARENA_IDS, BOT_LEVELS, MODES } from '../../game/setup';
import { namedLink } from '../../netcode/core/link-conditioner';
import { hash } from '../../netcode/core/random';
import { MODELS } from '../../netcode/model-names';
import { Match } from '../match';
import { simulate } from '../simulate';
import { weigh } from './weigh';
import { eventfulMatch, playEventfulMatch } from './mishaps';

const LINKS = ['harsh', 'lan', 'harsh', 'wifi', 'internet'];
const [kind = 'matches', count = '1000', first = '1'] = process.argv.slice(2);
const totals = {};
const add = (name, amount = 1) => (totals[name] = (totals[name] ?? 0) + amount);

function check(label, violations) {
  add('violations', violations.length);
  if (violations.length === 0) return;
  console.log(`${label}: ${violations[0]}`);
  process.exitCode = 1;
}

function match(seed, model = 'affection') {
  const pick = (choices, salt) => choices[hash(seed, salt) % choices.length];
  const [link, players] = [LINKS[seed % LINKS.length], 2 + (seed % 7)];
  const [mode, arena, level] = [pick(MODES, 1), pick(ARENA_IDS, 2), pick(BOT_LEVELS, 3)];
  const links = Array.from({ length: players }, (_, player) => namedLink(link, player));
  const report = simulate({ model, mode, arena, level, links, seed, seconds: 30 });
  for (const name of [link, mode]) add(name);
  for (const name of ['awards', 'hits', 'oneSidedHits']) add(name, report[name]);
  for (const { rejectedClaims } of report.clients) add('lostRaces', rejectedClaims);
  check(
    `sim --model ${model} --seconds 30 --seed ${seed} --link ${link} --players ${players} --mode ${mode} --arena ${arena} --level ${level}`,
    report.violations,
  );
}

function mishaps(seed) {
  const played = playEventfulMatch(fc.sample(eventfulMatch, { seed, numRuns: 1, unbiased: true })[0]);
  add('awards', played.auditor.awards);
  check(`soak mishaps 1 ${seed}`, played.violations.descriptions);
}

function hour() {
  const played = new Match({ mode: 'hunt', arena: 'meadow', seed: 1 });
  const players = [0, 1, 2, 3].map((player) => played.join(namedLink('harsh', player)));
  for (let minute = 5; minute <= 60; minute += 5) {
    played.startRound(300);
    played.run(290);
    const { relay, client } = weigh(played, players[3]);
    console.log(
      `minute ${minute}, frame ${played.server.frame}: relay ${Math.round(relay)} B, client ${Math.round(client)} B`,
    );
  }
  played.settle();
  check('soak hour', played.violations.descriptions);
}

const run = { matches: match, mishaps, models: (seed) => match(seed, MODELS[seed % MODELS.length]), hour }[kind];
if (!run || !/^\d+ \d+$/.test(`${count} ${first}`)) {
  console.error('Usage: npm run soak -- [matches|mishaps|models|hour] [COUNT] [FIRST]');
  process.exit(1);
}
for (let i = 0; i < (kind === 'hour' ? 1 : Number(count)); i++) {
  run(Number(first) + i);
  add('runs');
}
console.log(totals);
