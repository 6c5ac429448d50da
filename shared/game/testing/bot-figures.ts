/** Plays bots against each other and counts what happens. */
import { isAvatar } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { EventKind, NOBODY } from '../events';
import type { BotLevel, Setup } from '../setup';
import { Table } from './table';

/** A bot that stays within a metre of one spot for longer than this counts as stuck. */
const STUCK_FRAMES = 3 * FRAMES_PER_SECOND;

export function playBots(setup: Partial<Setup>, levels: BotLevel[], seconds: number) {
  const table = new Table({ ...setup, endFrame: seconds * FRAMES_PER_SECOND }, levels);
  const anchors = levels.map(() => ({ x: 0, z: 0, frame: 0 }));
  let stuckFrames = 0;
  table.play(seconds, () => {
    anchors.forEach((anchor, seat) => {
      const { x, z } = table.game.pose(seat)!.position;
      if ((x - anchor.x) ** 2 + (z - anchor.z) ** 2 > 1) Object.assign(anchor, { x, z, frame: table.frame });
      if (table.frame - anchor.frame > STUCK_FRAMES) stuckFrames++;
    });
  });
  const count = (kind: number) => table.eventsOf(kind).length;
  return {
    points: table.points,
    goals: table.view.teamScores ?? [0, 0],
    awards:
      count(EventKind.gem) +
      count(EventKind.goal) +
      table.eventsOf(EventKind.knockOut).filter((event) => event.object !== NOBODY).length,
    hits: table.eventsOf(EventKind.hit).filter((event) => isAvatar(event.object)).length,
    falls: count(EventKind.fall),
    uses: table.eventsOf(EventKind.usePowerUp).map((event) => event.object),
    stuckShare: stuckFrames / (levels.length * table.frame),
  };
}

/** Points, or goals, of two levels that meet two against two. They swap seats on odd seeds. */
export function duel(
  setup: Partial<Setup> & { seed: number },
  levels: [BotLevel, BotLevel],
  seconds: number,
): number[] {
  const swap = setup.seed % 2;
  const { points, goals } = playBots(
    setup,
    [0, 1, 0, 1].map((side) => levels[side ^ swap]),
    seconds,
  );
  const totals = setup.mode === 'ball' ? goals : [points[0] + points[2], points[1] + points[3]];
  return [totals[swap], totals[1 - swap]];
}
