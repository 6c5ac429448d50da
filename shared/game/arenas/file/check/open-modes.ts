/** Bots play the modes of an open arena. Where they fail, a search tells whether a person could do better. */
import { FRAMES_PER_SECOND } from '../../../../netcode/core/game';
import { EventKind } from '../../../events';
import { GEMS_PER_CLUSTER } from '../../../tuning';
import { partsOf } from '../doc';
import type { Survey } from '../layout';
import { distance } from '../vectors';
import { whyNotOnFloor } from './any-mode';
import { type Findings, type Task, within } from './findings';
import { outOfReach } from './reach';
import { Rehearsal } from './rehearsal';

/** Bots have this long for a cluster, and the time to get there at this speed. */
const HUNT = { seconds: 30, speed: 2 };
const MATCH_SECONDS = 240;
const SUMO_SECONDS = 60;

export function* checkHunt(findings: Findings, { layout }: Survey): Task {
  const { gemSites } = layout;
  const left: { site: number; gems: number[] }[] = [];
  for (const [site, gems] of gemSites.entries()) {
    // The layout is the check's own. A copy would have its tables built anew.
    layout.gemSites = [gems];
    const rehearsal = new Rehearsal(layout, { mode: 'hunt', props: 0 }, ['hard', 'normal']);
    const taken = (): number[] => rehearsal.eventsOf(EventKind.gem).map(({ object }) => object);
    const seconds = HUNT.seconds + distance(layout.starts[0].position, gems[0]) / HUNT.speed;
    const play = rehearsal.play(seconds, () => taken().length >= GEMS_PER_CLUSTER);
    if (!(yield* within((0.8 * site) / gemSites.length, (0.8 * (site + 1)) / gemSites.length, play)))
      left.push({ site, gems: gems.flatMap((_, gem) => (taken().includes(gem) ? [] : gem)) });
  }
  layout.gemSites = gemSites;

  const missed = left.flatMap(({ site, gems }) => gems.map((gem) => ({ site, point: gemSites[site][gem] })));
  const isOut = yield* within(
    0.8,
    1,
    outOfReach(
      layout,
      missed.map(({ point }) => point),
    ),
  );
  for (const { site } of left) {
    const part = partsOf(findings.doc, 'gems')[site];
    const lost = missed.find((gem, i) => gem.site === site && isOut[i]);
    if (lost)
      findings.about(
        part,
        'gem-unreachable',
        'No marble can get to this gem, and a hunt waits for every one.',
        'hunt',
        lost.point,
      );
    else
      findings.about(
        part,
        'bots-fail',
        'Bots did not collect these gems. A person may, by a jump, a platform or a power-up.',
        'hunt',
      );
  }
}

export function* checkBall(findings: Findings, { layout, ground }: Survey): Task {
  const { doc } = findings;
  const goals = partsOf(doc, 'goal').sort((a, b) => a.team - b.team);
  const kickOff = partsOf(doc, 'ball').find(({ match }) => match);
  const fault = whyNotOnFloor(ground, layout.centre);
  if (fault) {
    const message = kickOff
      ? `The match ball ${fault}.`
      : `The kick-off, half way between the goals, ${fault}. Place a match ball.`;
    return findings.about(kickOff ?? goals[0], 'ball-in-air', message, 'ball', layout.centre);
  }
  const isOut = yield* within(
    0,
    0.2,
    outOfReach(
      layout,
      layout.goals.map(({ position, halfSize }) => [position[0], position[1] - halfSize[1] + 0.9, position[2]]),
    ),
  );
  for (const goal of goals.filter((_, i) => isOut[i]))
    findings.about(goal, 'goal-unreachable', 'No marble can get to this goal.', 'ball');
  if (isOut.includes(true)) return;
  const rehearsal = new Rehearsal(layout, { mode: 'ball', props: 0 }, ['hard', 'easy', 'hard', 'easy']);
  if (
    !(yield* within(
      0.2,
      1,
      rehearsal.play(MATCH_SECONDS, () => rehearsal.eventsOf(EventKind.goal).length > 0),
    ))
  )
    findings.about(goals[1], 'bots-fail', `Bots scored no goal in ${MATCH_SECONDS / 60} minutes.`, 'ball');
}

/** Marbles that nobody steers, to see whether the places where they come back outlast the round. */
export function* checkSumo(findings: Findings, { layout }: Survey): Task {
  const endFrame = SUMO_SECONDS * FRAMES_PER_SECOND;
  const rehearsal = new Rehearsal(layout, { mode: 'sumo', endFrame, props: 0 }, Array(4).fill(undefined));
  yield* rehearsal.play(SUMO_SECONDS);
  const falls = rehearsal.eventsOf(EventKind.fall).filter(({ frame }) => frame > 0.85 * endFrame);
  const faller = rehearsal.marbles.find(({ seat }) => falls.filter(({ subject }) => subject === seat).length > 2);
  const spots = layout.respawns ? partsOf(findings.doc, 'respawn') : partsOf(findings.doc, 'start');
  const part = faller && (spots[faller.seat] ?? spots[0]);
  if (!part || findings.has(part, 'start-in-air')) return;
  findings.about(
    part,
    'start-unsafe',
    'Late in a round, a marble that comes back here falls again. Put a respawn on floor that lasts.',
    'sumo',
  );
}
