/**
 * Checks that a game can be rolled back, before any network is involved. The idea is that of GGPO's and GGRS's sync
 * tests: on every frame, rewind, resimulate, and compare checksums with the first time round.
 *
 * It rewinds just as a client does, through the History, so it also catches a change that was not reported.
 */
import { checksum } from './bytes';
import { isBody, MAX_SEATS, type EntityId, type Seat } from './entities';
import type { Game } from './game';
import { History, restoreState, saveAll, saveState } from './history';
import { stepAlone } from './step-alone';
import { Umpire } from './umpire';

export interface SyncTestOptions {
  game: Game;
  /** Asked once for each frame and seat. */
  input(seat: Seat, frame: number): Uint8Array | undefined;
  frames: number;
  rewindFrames?: number;
}

interface Played {
  inputs: (Uint8Array | undefined)[];
  /** One for each of the game's entities. */
  checksums: number[];
  /** The records that the frame's claims listed, as they were before it. */
  recordsBefore: Map<EntityId, Uint8Array>;
}

/** Throws an error that names the first frame and entity to differ, or the first mistake that the game makes. */
export function syncTest({ game, input, frames, rewindFrames = 8 }: SyncTestOptions): void {
  const history = new History(game, saveAll(game));
  const played = new Map<number, Played>();
  let [mistake, playing] = ['', 0];
  const umpire = new Umpire(game, {
    report: (message) => (mistake ||= `on frame ${playing}, ${message}`),
    stateBefore: (body) => history.stateAt(body, playing - 1),
    hasVoices: true,
    isStrict: true,
  });

  const play = (frame: number, inputs: Played['inputs']): Played => {
    const moved: EntityId[] = [];
    const recordsBefore = new Map<EntityId, Uint8Array>();
    stepAlone(umpire, (playing = frame), (seat) => inputs[seat], {
      moved: (body) => moved.push(body),
      beforeClaim: (records) => {
        for (const record of records)
          if (!recordsBefore.has(record)) recordsBefore.set(record, saveState(game, record));
      },
    });
    for (const body of moved) history.record(body, frame);
    return { inputs, recordsBefore, checksums: game.entities.map((entity) => checksum(saveState(game, entity))) };
  };

  for (let frame = 1; frame <= frames; frame++) {
    const inputs = Array.from({ length: MAX_SEATS }, (_, seat) => input(seat, frame));
    played.set(frame, play(frame, inputs));
    played.delete(frame - rewindFrames);

    history.rewind(Math.max(0, frame - rewindFrames));
    history.forgetBefore(frame - rewindFrames);
    for (const { recordsBefore } of [...played.values()].reverse()) {
      for (const [record, state] of recordsBefore) restoreState(game, record, state);
    }
    for (const [again, first] of played) {
      const { checksums } = play(again, first.inputs);
      const entity = game.entities.find((_, i) => checksums[i] !== first.checksums[i]);
      if (entity === undefined) continue;
      const cause = mistake || 'a step must depend on nothing but its frame, the inputs and the saved states';
      throw new Error(
        `${isBody(entity) ? 'body' : 'record'} ${entity} differs when frame ${again} is resimulated: ${cause}`,
      );
    }
    if (mistake) throw new Error(mistake);
  }
}
