/** Lets bots play an arena in each mode that it is made for, and says what is wrong with it. Nothing here stops it being played. */
import { type Mode, MODES } from '../../setup';
import { checkCrowding, checkPowerUps, checkStarts } from './check/any-mode';
import { Findings, type Task, type Warning, within } from './check/findings';
import { checkBall, checkHunt, checkSumo } from './check/open-modes';
import { checkRace } from './check/race';
import type { ArenaDoc, Part } from './doc';
import { surveyOf } from './layout';
import { type Modes, modesOf } from './modes';

export type { Warning };

export interface Progress {
  /** From 0 to 1. */
  share: number;
  doing: string;
}

export interface CheckResult {
  modes: Modes;
  warnings: Warning[];
  /** If it is a course, and bots can finish it. */
  medals?: ArenaDoc['medals'];
}

const NAMES: Record<Mode, string> = { hunt: 'Gem Hunt', sumo: 'Sumo', ball: 'Team Ball', race: 'Race' };
const EFFORT = 20e6;

/** The parts that show which mode their maker has in mind. */
const IS_FOR: Record<Mode, (part: Part) => boolean> = {
  hunt: ({ kind }) => kind === 'gems',
  sumo: (part) => part.kind === 'respawn' || ('shrink' in part && part.shrink !== undefined),
  ball: (part) => part.kind === 'goal' || (part.kind === 'ball' && part.match),
  race: ({ kind }) => kind === 'checkpoint',
};

/** It yields every few milliseconds, except while it builds a layout. The same document gives the same result. */
export function* checkArena(doc: ArenaDoc): Generator<Progress, CheckResult> {
  const modes = modesOf(doc);
  const findings = new Findings(doc);
  const result: CheckResult = { modes, warnings: findings.warnings };
  const meant = MODES.filter((mode) => doc.parts.some(IS_FOR[mode]));
  const needsOf = (mode: Mode): string => `${NAMES[mode]} needs ${modes.lacks[mode]}.`;
  for (const mode of meant.filter((each) => modes.lacks[each])) {
    const part = doc.parts.findIndex(IS_FOR[mode]);
    const { position } = doc.parts[part];
    findings.warnings.push({ code: 'mode-lacks-parts', message: needsOf(mode), mode, part, position });
  }
  if (meant.length === 0) {
    const needs = MODES.filter((mode) => modes.lacks[mode]).map(needsOf);
    const message = [
      modes.playable.length > 0 ? 'Only Sumo can be played.' : 'No mode can be played yet.',
      ...needs,
    ].join(' ');
    findings.warnings.push({ code: 'mode-lacks-parts', message });
  }

  const playable = meant.filter((mode) => modes.playable.includes(mode));
  const played = playable.length > 0 ? playable : modes.playable;
  for (const [i, mode] of played.entries()) {
    const task = within(i / played.length, (i + 1) / played.length, checkMode(findings, mode));
    for (let step = task.next(); ; step = task.next()) {
      if (!step.done) yield { share: step.value, doing: `Bots are playing ${NAMES[mode]}` };
      else if (step.value) result.medals = step.value;
      if (step.done) break;
    }
  }
  return result;
}

function* checkMode(findings: Findings, mode: Mode): Task<ArenaDoc['medals'] | void> {
  yield 0;
  const survey = surveyOf(findings.doc, mode);
  survey.ground.budget = survey.ground.effort + EFFORT;
  yield 0.05;
  checkCrowding(findings, survey);
  yield* within(0.05, 0.1, checkStarts(findings, survey, mode));
  yield* within(0.1, 0.2, checkPowerUps(findings, survey, mode));
  const check = { hunt: checkHunt, sumo: checkSumo, ball: checkBall, race: checkRace }[mode];
  return yield* within<ArenaDoc['medals'] | void>(0.2, 1, check(findings, survey));
}

/** All at once, for a program that has nothing else to do. */
export function checkedNow(doc: ArenaDoc): CheckResult {
  const check = checkArena(doc);
  for (let step = check.next(); ; step = check.next()) if (step.done) return step.value;
}
