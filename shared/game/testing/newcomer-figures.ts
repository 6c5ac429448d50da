/** The model newcomer against three easy bots. In ball mode, one of them is on its side. */
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { ArenaId, Mode } from '../setup';
import { newcomer } from './newcomer';
import { bot, drive, mean, race } from './race-figures';
import { Table } from './table';

export interface Contest {
  /** Points, goals or seconds: its own, and the mean of its opponents'. */
  own: number;
  theirs: number;
  /** Outright, and not by a tie. */
  wins: boolean;
  beatsSomebody: boolean;
}

export function againstEasyBots(mode: Mode, arena: ArenaId, seed: number, seconds = 90): Contest {
  const seat = seed % 4;
  const entrants = [0, 1, 2, 3].map((each) => (each === seat ? newcomer : bot('easy')));
  if (mode === 'race') {
    const times = race(arena, entrants, seed).map((result) => result.seconds);
    return contest(times, seat, -1);
  }
  const table = new Table({ mode, arena, seed, endFrame: seconds * FRAMES_PER_SECOND }, entrants.length);
  drive(table, entrants, () => table.frame >= table.game.setup.endFrame);
  return mode === 'ball' ? contest(table.view.teamScores!, seat % 2, 1) : contest(table.points, seat, 1);
}

/** `better` is 1 where more is better, and −1 where less is. */
function contest(scores: number[], index: number, better: 1 | -1): Contest {
  const own = scores[index];
  const others = scores.filter((_, i) => i !== index);
  const beats = (other: number) => own * better > other * better;
  return { own, theirs: mean(others), wins: others.every(beats), beatsSomebody: others.some(beats) };
}
