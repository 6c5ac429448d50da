/** Recording in the browser. It runs in the game's worker, so neither slow drawing nor a hidden tab holds it up. */
import type { Setup } from '../../../shared/game/setup';
import { Recorder, type ReplaySink } from '../../../shared/replay/recorder';
import type { ReplayStore } from './replay-store';
import type { RecordingNews } from './saving';

export type { RecordingNews };

const NOT_LOADED: RecordingNews = { type: 'replay-not-saved', message: 'The replay recorder could not be loaded.' };

/** `model` names the netcode model in force. */
export function startRecording(
  tell: (news: RecordingNews) => void,
  model: () => string | undefined,
  openStore?: () => Promise<ReplayStore>,
): Recorder {
  let saving: Promise<((setup: Setup) => ReplaySink) | void> | undefined;

  /** The store is loaded during the first countdown, so that it adds nothing to the way into a room. */
  function open(setup: Setup): ReplaySink {
    saving ??= import('./saving').then(
      ({ startSaving }) => startSaving(tell, openStore),
      () => tell(NOT_LOADED),
    );
    const loaded = saving.then((openSink) => openSink?.(setup));
    return {
      write: (piece, summary) => void loaded.then((sink) => sink?.write(piece, summary)),
      close: () => void loaded.then((sink) => sink?.close()),
    };
  }

  return new Recorder({ open, describe: () => ({ recordedAtMs: Date.now(), model: model() }), podiums: true });
}
