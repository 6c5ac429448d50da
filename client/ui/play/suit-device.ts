/** What the game asks of the device around the page: its share of the speaker, and a screen that stays on in a room. */
import { chooseAudioSession } from '../../audio/audio-session';
import { StayAwake } from '../../device/stay-awake';
import type { Shell } from '../state/shell';

export function suitDevice({ preferences, session }: Shell): void {
  preferences.watch(chooseAudioSession);

  const awake = new StayAwake();
  let stopWatching: (() => void) | undefined;
  session.watch(({ backdrop, status }) => {
    stopWatching?.();
    stopWatching = status.watch(({ state }) => awake.set(!backdrop && state !== 'ended'));
  });
}
