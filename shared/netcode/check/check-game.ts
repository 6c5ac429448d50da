/** Plays anybody's game on every model and every named link, on virtual time, and says what breaks and what it costs. */
import { FRAMES_PER_SECOND, type Game } from '../core/game';
import { LINK_NAMES, type LinkName } from '../core/link-conditioner';
import { hash, seededRandom } from '../core/random';
import { restoreState, saveState } from '../core/states';
import { syncTest } from '../core/sync-test';
import { isDefinition, type GameDefinition } from '../define/define';
import { onlyKeys, wholeNumber } from '../define/options';
import type { Schema } from '../define/schema';
import { MODELS, type Model } from '../model-names';
import { RULES, type Rule } from './scene';
import { ofDefinition, ofHandWritten, type DefinedOptions, type HandWrittenGame, type Subject } from './subject';
import { tabulate } from './table';
import { Trial, type Figures, type TrialOptions } from './trial';

const OTHER_RULES = {
  resimulates: 'a step that is run again comes out the same',
  mistakes: 'the game keeps the rules of the library',
};

export interface CheckOptions {
  /** The default is all eight. */
  models?: readonly Model[];
  /** The default is all seven: `lan`, `wifi`, `internet`, `harsh`, `tcp`, `thin` and `stalls`. */
  links?: readonly LinkName[];
  /** The default is 4, or all the seats if there are fewer. The last joins half way through. */
  players?: number;
  /** Of play in each match. The default is 10. */
  seconds?: number;
  seed?: number;
  /** False for physics that differs between machines. That is the default for a game with hidden state. */
  isExact?: boolean;
}

export interface BrokenRule {
  rule: string;
  /** The first case of it in this match, with its frame or its entity. */
  message: string;
  /** Undefined if it broke on one machine, with no network. */
  model?: Model;
  link?: LinkName;
}

export interface CheckReport {
  /** Empty if all is well. */
  broken: BrokenRule[];
  runs: (Figures & { model: Model; link: LinkName })[];
  /** For each model, the means over the links. */
  table: string;
}

export function checkGame<S extends Schema>(
  game: GameDefinition<S>,
  options?: CheckOptions & DefinedOptions<S>,
): CheckReport;
export function checkGame<G extends Game>(game: HandWrittenGame<G>, options?: CheckOptions): CheckReport;
export function checkGame(
  game: GameDefinition<Schema> | HandWrittenGame<Game>,
  options: CheckOptions & DefinedOptions<Schema> = {},
): CheckReport {
  onlyKeys("checkGame's options", options, [
    'input',
    'host',
    'models',
    'links',
    'players',
    'seconds',
    'seed',
    'isExact',
  ]);
  const given = isDefinition(game) ? ofDefinition(game, options) : ofHandWritten(game);
  const subject = { ...given, isExact: options.isExact ?? given.isExact };
  const [models, links] = [chosen('model', options.models, MODELS), chosen('link', options.links, LINK_NAMES)];
  const players = wholeNumber('players', options.players ?? Math.min(4, subject.seats), 1, subject.seats);
  const settings = {
    players,
    seconds: wholeNumber('seconds', options.seconds ?? 10, 1, 3600),
    seed: options.seed ?? 1,
  };

  const report: Omit<CheckReport, 'table'> = { broken: [], runs: [] };
  for (const count of new Set(subject.knowsSeats ? [players, 0, subject.seats] : [players])) {
    if (report.broken.length === 0) report.broken.push(...playAlone(subject, { ...settings, players: count }));
  }
  for (const model of models) for (const link of links) playTrial(subject, { ...settings, model, link }, report);
  return { ...report, table: tabulate(models, report.runs, report.broken) };
}

function chosen<Name>(what: string, names: readonly Name[] | undefined, all: readonly Name[]): readonly Name[] {
  const odd = names?.find((name) => !all.includes(name));
  if (odd === undefined && names?.length !== 0) return names ?? all;
  throw new RangeError(`there is no ${what} named "${odd ?? ''}"; choose among ${all.join(', ')}`);
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

function playAlone(subject: Subject, { players, seconds, seed }: Omit<TrialOptions, 'model' | 'link'>): BrokenRule[] {
  let game: ReturnType<Subject['createGame']> | undefined;
  try {
    const made = (game = subject.createGame());
    const hosting = subject.host(
      {
        frame: 0,
        publish: (record, state) => restoreState(made, record, state),
        trueState: (entity) => saveState(made, entity),
        vacate: () => {},
      },
      seed,
    );
    const hands = Array.from({ length: players }, (_, seat) => {
      hosting.seatPlayer(seat);
      return subject.hands(made, {
        model: 'affection',
        client: () => ({ inputFrame: 0 }),
        random: seededRandom(hash(seed, seat)),
      });
    });
    hosting.onSecond?.(0);
    syncTest({ game, input: (seat, frame) => hands[seat]?.(seat, frame), frames: seconds * FRAMES_PER_SECOND });
    return [];
  } catch (error) {
    const rule = messageOf(error).includes('is resimulated') ? OTHER_RULES.resimulates : OTHER_RULES.mistakes;
    return [{ rule, message: `${subject.reword(messageOf(error))} (with ${players} players)` }];
  } finally {
    game?.free?.();
  }
}

function playTrial(subject: Subject, options: TrialOptions, { broken, runs }: Omit<CheckReport, 'table'>): void {
  const { model, link } = options;
  const told = new Set<string>();
  const tell = (rule: string, message: string): void => {
    if (!told.has(rule)) broken.push({ rule, message: subject.reword(message), model, link });
    told.add(rule);
  };
  const onError = (error: unknown): void => tell(OTHER_RULES.mistakes, messageOf(error));
  let trial: Trial | undefined;
  try {
    trial = new Trial(subject, options, { add: (rule: Rule, message) => tell(RULES[rule], message) }, onError);
    runs.push({ model, link, ...trial.play() });
  } catch (error) {
    told.clear();
    onError(error);
  } finally {
    trial?.free();
  }
}
