/** What is checked in every mode: that marbles can stand on the starts, and get to the power-ups. */
import { MAX_SEATS } from '../../../../netcode/core/entities';
import { MOST_SOLIDS_IN_A_CELL, terrainOf } from '../../../physics/terrain';
import { COUNTDOWN_FRAMES, type Mode } from '../../../setup';
import { FRAMES_PER_SECOND } from '../../../../netcode/core/game';
import { EventKind } from '../../../events';
import type { Vec3 } from '../../../view';
import { linesOf } from '../../lines';
import { partsOf } from '../doc';
import type { Ground } from '../ground/ground';
import type { Survey } from '../layout';
import { SETTLING } from '../spots';
import { distance } from '../vectors';
import type { Findings, Task } from './findings';
import { outOfReach } from './reach';
import { Rehearsal } from './rehearsal';

/** What is wrong with a point that should be on a fixed floor, as the end of a sentence. */
export function whyNotOnFloor(ground: Ground, [x, y, z]: Vec3): string | undefined {
  if (y <= ground.arena.fallHeight) return 'is below the height at which a marble has fallen off';
  if (ground.floorNear([x, y, z], SETTLING) || ground.isSpent) return undefined;
  const floors = ground.floorsAt(x, z);
  const below = floors.find((floor) => floor.y < y + SETTLING);
  if (below?.moves) return 'is over a floor that moves away';
  if (below) return `is in the air, ${Math.round(10 * (y - below.y)) / 10} m above the floor`;
  return floors.length > 0
    ? 'is inside or under a solid, with no floor that has room for a marble'
    : 'is in the air, with no floor under it';
}

export function* checkStarts(findings: Findings, { layout, ground }: Survey, mode: Mode): Task {
  const { doc } = findings;
  for (const part of [...partsOf(doc, 'start'), ...partsOf(doc, 'respawn')]) {
    const fault = whyNotOnFloor(ground, part.position);
    if (fault) findings.about(part, 'start-in-air', `This ${part.kind} ${fault}.`);
  }
  const rehearsal = new Rehearsal(
    layout,
    { mode, startFrame: COUNTDOWN_FRAMES, props: 0 },
    Array(MAX_SEATS).fill(undefined),
  );
  yield* rehearsal.play(COUNTDOWN_FRAMES / FRAMES_PER_SECOND);
  for (const { subject } of rehearsal.eventsOf(EventKind.fall)) {
    const home = rehearsal.marbles[subject].home as Vec3;
    const part = partsOf(doc, 'start').reduce((a, b) =>
      distance(b.position, home) < distance(a.position, home) ? b : a,
    );
    if (findings.has(part, 'start-in-air')) continue;
    findings.about(
      part,
      'start-unsafe',
      'With sixteen players, a marble falls off from here in the countdown.',
      mode,
      home,
    );
  }
}

export function* checkPowerUps(findings: Findings, { layout }: Survey, mode: Mode): Task {
  const { safe, shortcuts } = linesOf(layout);
  const way = [...safe, ...shortcuts.flatMap(({ points }) => points)];
  const pads = partsOf(findings.doc, 'power-up')
    .map((part, i) => ({ part, point: layout.pads[i].position }))
    // What lies on a course's own way is reached if the course can be finished.
    .filter(
      ({ point }) =>
        !way.some(({ position, room }) => Math.abs(point[1] - position[1]) < 2 && distance(point, position) < room + 2),
    );
  const isOut = yield* outOfReach(
    layout,
    pads.map(({ point }) => point),
  );
  for (const { part } of pads.filter((_, i) => isOut[i]))
    findings.about(part, 'power-up-unreachable', 'No marble can get to this power-up.', mode);
}

export function checkCrowding(findings: Findings, { layout, scene }: Survey): void {
  const { crowding } = terrainOf(layout);
  if (!crowding) return;
  const part = findings.doc.parts[scene.owners[crowding.solid] ?? 0];
  const message = `More than ${MOST_SOLIDS_IN_A_CELL} parts stand here, seen from above. Marbles pass through the later ones.`;
  findings.about(part, 'crowded', message, undefined, [
    crowding.x,
    layout.solids[crowding.solid].position[1],
    crowding.z,
  ]);
}
