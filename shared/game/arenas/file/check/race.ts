/** Bots race a course, which sets its medals. */
import { FRAMES_PER_SECOND } from '../../../../netcode/core/game';
import { FULL_PROGRESS } from '../../../rules/run';
import { waysOf } from '../../../rules/ways';
import type { Vec3 } from '../../../view';
import type { Layout } from '../../arena';
import { MEDAL_RULES, type MedalRule, medalTime } from '../../courses/medals';
import { MEDALS } from '../../courses/titles';
import { GroundWays } from '../course/ground-ways';
import { type ArenaDoc, checkpointsOf } from '../doc';
import { MEDAL_SECONDS } from '../fields';
import { Ground } from '../ground/ground';
import type { Survey } from '../layout';
import { whyNotOnFloor } from './any-mode';
import { type Findings, type Task, within } from './findings';
import { Rehearsal } from './rehearsal';

/** A bot has this long for a leg, and the time to roll it at this speed. */
const LEG = { seconds: 45, speed: 3 };
/** A medal whose bot does not finish is this many times the one before, as on the built-in courses. */
const SLOWER = 1.3;
const EFFORT = 60e6;
/** When so many bots have got stuck just where the search for the path did, the rest need not try. */
const WITNESSES = 2;

interface Attempt {
  /** Infinity if it did not finish. */
  seconds: number;
  gatesPassed: number;
  /** How far along the path it ever got. */
  metres: number;
}

export function* checkRace(findings: Findings, { layout, ground, found }: Survey): Task<ArenaDoc['medals']> {
  const checkpoints = checkpointsOf(findings.doc);
  for (const part of checkpoints) {
    const fault = whyNotOnFloor(ground, part.position);
    if (fault)
      findings.about(part, 'checkpoint-in-air', `Marbles come back to this checkpoint, but its foot ${fault}.`, 'race');
  }
  const backwards = checkpoints.filter((_, i) => found!.faults[i] === 'backwards');
  for (const part of backwards)
    findings.about(
      part,
      'checkpoint-backwards',
      'This checkpoint faces the way that marbles come from. Turn it round.',
      'race',
    );

  const times: number[] = [];
  for (const [i, medal] of MEDALS.entries()) {
    const rule = MEDAL_RULES[medal];
    const attempts: Attempt[] = [];
    const isHopeless = (): boolean =>
      attempts.length >= WITNESSES && attempts.every(({ gatesPassed }) => found!.faults[gatesPassed] === 'no way');
    for (let run = 0; run < rule.runs && !(i === 0 && isHopeless()); run++) {
      const [from, to] = [run, run + 1].map((runs) => (i + runs / rule.runs) / MEDALS.length);
      attempts.push(yield* within(from, to, attempt(layout, rule, run + 1)));
    }
    const seconds = medalTime(
      rule,
      attempts.map((each) => each.seconds),
    );
    if (seconds === Infinity && i === 0) return void explain(findings, layout, found!.faults, attempts);
    times.push(
      i === 0
        ? Math.max(1, seconds)
        : seconds < Infinity
          ? Math.max(times[i - 1] + 1, seconds)
          : Math.ceil(SLOWER * times[i - 1]),
    );
  }
  const [gold, silver, bronze] = times.map((seconds) => Math.min(MEDAL_SECONDS.most, seconds));
  return { gold, silver, bronze };
}

function* attempt(layout: Layout, { level, line }: MedalRule, seed: number): Task<Attempt> {
  const { legs, finishMetres } = waysOf(layout.course!);
  const rehearsal = new Rehearsal(layout, { mode: 'race', seed }, [level], line);
  const { run } = rehearsal.marbles[0];
  let metres = 0;
  for (const [gate, { startMetres, endMetres }] of legs.entries()) {
    const hasPassed = (): boolean => {
      metres = Math.max(metres, (run.progress / FULL_PROGRESS) * finishMetres);
      return run.splits.length > gate;
    };
    const play = rehearsal.play(LEG.seconds + (endMetres - startMetres) / LEG.speed, hasPassed);
    if (!(yield* within(gate / legs.length, (gate + 1) / legs.length, play)))
      return { seconds: Infinity, gatesPassed: gate, metres };
  }
  return { seconds: run.splits.at(-1)! / FRAMES_PER_SECOND, gatesPassed: legs.length, metres };
}

/** No bot finished. Whatever one did pass can be reached, whatever the search for the path made of it. */
function explain(findings: Findings, layout: Layout, faults: (string | undefined)[], attempts: Attempt[]): void {
  const checkpoints = checkpointsOf(findings.doc);
  const { course } = layout;
  const passed = Math.max(...attempts.map(({ gatesPassed }) => gatesPassed));
  // Track that leads there may be blocked.
  if (!faults[passed]) {
    const [from, to] = [course!.gates[passed - 1] ?? { position: layout.centre, halfWidth: 0 }, course!.gates[passed]];
    faults[passed] = new GroundWays(new Ground(layout, EFFORT), []).legBetween(from, to, passed === 0).fault;
  }
  // After a checkpoint that is nowhere, the way on from it says nothing about the next.
  const cutOff = checkpoints.filter(
    (_, i) => i >= passed && faults[i] === 'no way' && (i === passed || faults[i - 1] !== 'no way'),
  );
  for (const part of cutOff) {
    const from = part === checkpoints[0] ? 'the start' : 'the one before';
    findings.about(part, 'checkpoint-unreachable', `No marble can get to this checkpoint from ${from}.`, 'race');
  }
  if (findings.has(checkpoints[passed], 'checkpoint-unreachable', 'checkpoint-backwards')) return;
  const farthest = Math.max(...attempts.map(({ metres }) => metres));
  const at: Vec3 =
    course!.path[
      Math.max(
        0,
        waysOf(course!).whole[0].way.metres.findLastIndex((metres) => metres <= farthest),
      )
    ];
  // Their own numbers only give the order, and may have holes.
  const goal = passed === checkpoints.length - 1 ? 'the finish' : `checkpoint ${passed + 1}`;
  const message = `Bots got no farther than this on the way to ${goal}, so they set no medals.`;
  findings.about(checkpoints[passed], 'bots-fail', message, 'race', at);
}
