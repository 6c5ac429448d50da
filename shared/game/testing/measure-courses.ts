/**
 * Prints the tables of docs/courses.md, and the medal times that belong in arenas/courses/titles.ts.
 * Usage: npx tsx shared/game/testing/measure-courses.ts [bots | shortcuts | medals | newcomer] [seeds] [course]
 */
import { COURSE_TITLES, MEDALS } from '../arenas/courses/titles';
import { arenaFor, loadCourses } from '../arenas/index';
import { linesOf } from '../arenas/lines';
import { arenasFor, BOT_LEVELS, MODES } from '../setup';
import { newcomer } from './newcomer';
import { againstEasyBots } from './newcomer-figures';
import { bot, crowdOf16, legOf, mean, measureMedals, median, race, type RaceResult } from './race-figures';
import { seedsUpTo, soloRuns } from './race-figures';

const [only, seedsText = '10', course] = process.argv.slice(2);
const seeds = Number(seedsText);
const courses = arenasFor('race').filter((id) => id === (course ?? id));

const row = (...cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
function heading(...titles: string[]) {
  console.log();
  row(...titles);
  row(...titles.map(() => '---'));
}
const seconds = (runs: { seconds: number }[]) => runs.map((run) => run.seconds);
const falls = (runs: { falls: number }[], digits = 1) => mean(runs.map((run) => run.falls)).toFixed(digits);
const summary = (runs: RaceResult[]) => `${median(seconds(runs)).toFixed(1)} (${falls(runs)})`;
const finishers = (runs: RaceResult[]) => `${seconds(runs).filter(Number.isFinite).length} of ${runs.length}`;

const TABLES = {
  bots() {
    heading('Course', 'Field', ...BOT_LEVELS, 'Finished', 'Slowest');
    for (const id of courses) {
      const print = (field: string, byLevel: RaceResult[][]) => {
        const all = byLevel.flat();
        row(id, field, ...byLevel.map(summary), finishers(all), Math.max(...seconds(all)).toFixed(0));
      };
      const alone = (steering: 'stick' | 'keys') =>
        BOT_LEVELS.map((level) => soloRuns(id, bot(level, steering), seeds));
      print('alone', alone('stick'));
      print('alone, keys', alone('keys'));
      const crowds = seedsUpTo(Math.ceil(seeds / 3)).map((seed) => race(id, crowdOf16('stick'), seed));
      const ofLevel = (level: number) => crowds.flatMap((crowd) => crowd.filter((_, seat) => seat % 3 === level));
      print('crowd of 16', [0, 1, 2].map(ofLevel));
    }
  },

  shortcuts() {
    heading('Course', 'Shortcut', 'Safe, s', 'Fast, s', 'Falls, safe', 'Falls, fast');
    for (const id of courses) {
      const [safe, fast] = (['safe', 'fast'] as const).map((line) => ({
        hard: soloRuns(id, bot('hard', 'stick', line), seeds),
        shaky: [
          ...soloRuns(id, bot('easy', 'stick', line), seeds),
          ...soloRuns(id, bot('normal', 'keys', line), seeds),
        ],
      }));
      for (const shortcut of linesOf(arenaFor(id, 'race')).shortcuts) {
        const legs = (runs: RaceResult[]) => runs.map((run) => run.legs[legOf(id, shortcut)]);
        const times = [safe, fast].map(({ hard }) => median(seconds(legs(hard))).toFixed(1));
        row(id, shortcut.name, ...times, ...[safe, fast].map(({ shaky }) => falls(legs(shaky), 2)));
      }
    }
  },

  medals() {
    heading('Course', ...MEDALS, 'In titles.ts');
    for (const id of courses)
      row(id, ...Object.values(measureMedals(id)), Object.values(COURSE_TITLES[id].medals).join(', '));
  },

  newcomer() {
    heading('Course', 'Seconds (falls)', 'Finished', 'With no fall');
    for (const id of courses) {
      const runs = soloRuns(id, newcomer, 2 * seeds);
      row(id, summary(runs), finishers(runs), runs.filter((run) => run.falls === 0).length);
    }
    heading('Mode', 'Arenas', 'Rounds', 'Its score', 'Easy bots', 'Wins', 'Beats somebody');
    for (const mode of MODES) {
      // The ball pit is many times slower to play, and a race is wanted on the first course.
      const arenas = mode === 'race' ? courses.slice(0, 1) : arenasFor(mode).filter((id) => id !== 'ballpit');
      const rounds = arenas.flatMap((id) => seedsUpTo(seeds).map((seed) => againstEasyBots(mode, id, seed)));
      const scores = (['own', 'theirs'] as const).map((side) => mean(rounds.map((round) => round[side])).toFixed(1));
      const counts = (['wins', 'beatsSomebody'] as const).map((feat) => rounds.filter((round) => round[feat]).length);
      row(mode, arenas.join(', '), rounds.length, ...scores, ...counts);
    }
  },
};

if ((only && !(only in TABLES)) || !Number.isInteger(seeds) || seeds < 1 || courses.length === 0) {
  console.error(
    `Usage: measure-courses.ts [${Object.keys(TABLES).join(' | ')}] [seeds] [${arenasFor('race').join(' | ')}]`,
  );
  process.exit(1);
}
await loadCourses();
for (const [name, print] of Object.entries(TABLES)) if (name === (only ?? name)) print();
