/** The rows for a client's second: its netcode and the game's steps, replayed from a match. */
import type { MarbleGame } from '../../../shared/game/marble-game';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { rounded } from '../figures';
import { describeScene } from './census';
import { cpuMsPerSlice, type Row, type Work } from './measure';
import { PlayedScene, type Scene } from './played-scene';

/** A game opts in to selective resimulation by its `locality`. Without one, every rollback is of the whole world. */
function withWholeRollbacks(game: MarbleGame): MarbleGame {
  return Object.defineProperty(game, 'locality', { value: undefined });
}

interface Targets {
  againstWhole?: number;
  againstAlone?: number;
}

/** The client is the last to have joined. The first, which has the steward's chores too, is timed beside it. */
export function clientSecond(title: string, scene: Scene, targets: Targets, rounds?: number): Row[] {
  const played = new PlayedScene(scene);
  const { createGame, seconds } = scene;
  const [steward, client] = [played.recordings[0], played.recordings[scene.players - 1]];
  // The machine's speed changes within a second, and a second of a big scene can take that long.
  const sliceFrames = scene.props < 100 ? FRAMES_PER_SECOND : FRAMES_PER_SECOND / 10;
  const works: Work[] = [
    () => client.replay(createGame(), seconds, sliceFrames),
    () => client.replay(withWholeRollbacks(createGame()), seconds, sliceFrames),
    () => played.alone(played.gameAtStart(), sliceFrames),
    () => steward.replay(createGame(), seconds, sliceFrames),
  ];
  const [value, wholeMs, aloneMs, stewardMs] = cpuMsPerSlice(works, rounds).map(
    (ms) => (ms * FRAMES_PER_SECOND) / sliceFrames,
  );
  const row = { name: `A client's second, ${title}`, value, unit: 'ms' };
  return [
    { ...row, baseline: 'the same with whole rollbacks', baselineValue: wholeMs, target: targets.againstWhole },
    {
      ...row,
      baseline: 'the same match with no network',
      baselineValue: aloneMs,
      target: targets.againstAlone,
      note: `The steward takes ${rounded(stewardMs)} ms. ${describeScene(played)}.`,
    },
  ];
}
