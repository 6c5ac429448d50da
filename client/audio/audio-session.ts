/**
 * An iPhone offers a page two bargains. Its sound can mix with the player's music, and obey the silent switch. Or it
 * can be heard whatever the switch says, and stop the music. Left to choose, Safari takes the second as soon as any
 * video plays, so the choice is always made here.
 */
const session = (): { type: string } | undefined => (navigator as { audioSession?: { type: string } }).audioSession;

export const hasAudioSession = (): boolean => session() !== undefined;

export function chooseAudioSession(settings: { soundWhenSilent: boolean; muted: boolean; volume: number }): void {
  const current = session();
  const type = settings.soundWhenSilent && !settings.muted && settings.volume > 0 ? 'playback' : 'ambient';
  if (current && current.type !== type) current.type = type;
}
