/** Recording in the browser. It runs in the game's worker, so neither slow drawing nor a hidden tab holds it up. */
import { joinBytes } from '../../../shared/replay/format/blocks';
import { Recorder, type ReplaySink } from '../../../shared/replay/recorder';
import { ReplayStore } from './replay-store';

export type RecordingNews =
  /** A round's whole file. The podium plays it from memory, so it works even where nothing can be stored. */
  { type: 'replay'; round: number; file: Uint8Array } | { type: 'replay-not-saved'; message: string };

const FULL = 'Replay storage is full, so this round is not being saved. Delete or stop keeping some replays.';
const BLOCKED = 'This browser will not store replays. You can still watch and download one when its round ends.';

/** `model` names the netcode model in force. */
export function startRecording(
  tell: (news: RecordingNews) => void,
  model: () => string | undefined,
  openStore = (): Promise<ReplayStore> => ReplayStore.open(),
): Recorder {
  let store: Promise<ReplayStore> | undefined;
  let saving = Promise.resolve();
  let toldBlocked = false;
  let round = 0;

  /** Changes reach the store one at a time and in order. */
  function inTurn(work: (store: ReplayStore) => Promise<void>, onFailure: () => void): void {
    saving = saving
      .then(async () => work(await (store ??= openStore())))
      .catch(() => {
        onFailure();
        store = undefined;
        if (!toldBlocked) tell({ type: 'replay-not-saved', message: BLOCKED });
        toldBlocked = true;
      });
  }

  function open(): ReplaySink {
    const id = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    const ownRound = round;
    const pieces: Uint8Array[] = [];
    let playedSeconds = 0;
    let stopped = false;
    const stop = (): void => void (stopped = true);
    return {
      write(piece, summary) {
        const index = pieces.push(piece) - 1;
        playedSeconds = summary.playedSeconds;
        inTurn(async (store) => {
          if (stopped) return;
          const saved = await store.append(id, index, piece, summary, Date.now());
          if (saved !== 'saved') stop();
          if (saved === 'full') tell({ type: 'replay-not-saved', message: FULL });
        }, stop);
      },
      close() {
        // A countdown that was called off is no replay.
        inTurn((store) => (playedSeconds > 0 ? store.markClosed(id) : store.delete(id)), stop);
        if (playedSeconds > 0) tell({ type: 'replay', round: ownRound, file: joinBytes(pieces) });
      },
    };
  }

  return new Recorder({
    open,
    describe({ setup }) {
      round = setup.round;
      return { recordedAtMs: Date.now(), model: model() };
    },
  });
}
