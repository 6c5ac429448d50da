// The long runs that are too slow for CI: `npm run soak -- [KIND] [COUNT] [FIRST]`.
import fc from 'fast-check';
import { loadCourses } from '../../game/arenas/index';
import { ARENA_MODES } from '../../game/setup';
import { namedLink } from '../../netcode/core/link-conditioner';
import { MODELS } from '../../netcode/model-names';
import { Match } from '../match';
import { simulate } from '../simulate';
import { playBothWays } from './both-ways';
import { extremeMatch, soakMatch } from './soak-matches';
import { weigh } from './weigh';
import { eventfulMatch, eventfulRace, playEventfulMatch } from './mishaps';

const [kind, count = '2000', first = '1'] = process.argv.slice(2);
await loadCourses();
const totals = {};
const add = (name, amount = 1) => (totals[name] = (totals[name] ?? 0) + amount);

function check(label, violations) {
  add('violations', violations.length);
  if (violations.length === 0) return;
  console.log(`${label}: ${violations[0]}`);
  process.exitCode = 1;
}

function match({ flags, links }, model = 'affection') {
  const report = simulate({ ...flags, model, links, skipsInputLatency: true });
  for (const name of [flags.link ?? model, flags.mode, flags.steering]) add(name);
  if (flags.players > 8) add('over 8 players');
  if (flags.props > 16) add('over 16 props');
  for (const name of ['awards', 'hits', 'oneSidedHits', 'awardsShown', 'awardsUndone']) add(name, report[name]);
  for (const client of report.clients)
    for (const name of ['rejectedClaims', 'lateInputFrames']) add(name, client[name]);
  for (const { finishSeconds } of report.clients) if (finishSeconds) add('finishes');
  const words = Object.entries({ model, ...flags }).flatMap(([name, value]) =>
    value === undefined ? [] : `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)} ${value}`,
  );

  const oneSided = model === 'affection' && report.oneSidedHits > 0 ? ['a hit was one-sided'] : [];
  check(`sim ${words.join(' ')}`, [...report.violations, ...oneSided]);
}

function mishaps(seed) {
  const played = playEventfulMatch(
    fc.sample(seed % 4 === 1 ? eventfulRace : eventfulMatch, { seed, numRuns: 1, unbiased: true })[0],
  );
  add('awards', played.auditor.awards);
  add('finishes', played.judge?.finishes ?? 0);
  check(`soak mishaps 1 ${seed}`, played.violations.descriptions);
}

function bothWays(seed) {
  const { flags } = soakMatch(seed);
  const model = seed % 2 === 0 ? 'affection' : 'rollback';
  const { selective, whole } = playBothWays({ ...flags, model, isRestless: seed % 3 === 0 });
  add('bodies stepped again', selective.bodySteps);
  add('with whole rollbacks', whole.bodySteps);
  check(
    `soak selective 1 ${seed}`,
    selective.sums.filter((sum, i) => sum !== whole.sums[i]),
  );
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

const modelOf = (seed) => MODELS[seed % MODELS.length];
const KINDS = {
  matches: (seed) => match(soakMatch(seed, ARENA_MODES)),
  races: (seed) => match(soakMatch(seed, ['race'])),
  models: (seed) => match(soakMatch(seed), modelOf(seed)),
  extremes: (seed) => match(extremeMatch(seed), seed % 2 === 0 ? 'affection' : modelOf(seed >> 1)),
  mishaps,
  selective: bothWays,
  hour,
};
if ((kind && !Object.hasOwn(KINDS, kind)) || !/^\d+ \d+$/.test(`${count} ${first}`)) {
  console.error(`Usage: npm run soak -- [${Object.keys(KINDS).join('|')}] [COUNT] [FIRST]`);
  process.exit(1);
}
const plan = kind ? { [kind]: kind === 'hour' ? 1 : Number(count) } : { matches: 2000, races: 300 };
for (const [name, runs] of Object.entries(plan)) {
  for (let i = 0; i < runs; i++) {
    KINDS[name](Number(first) + i);
    add('runs');
  }
}
console.log(totals);
