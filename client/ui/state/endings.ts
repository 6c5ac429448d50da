/** How each end of a stay in a room is headed, and the way back in that it offers. */
import type { EndReason } from '../../net/game-link';
import type { IconName } from '../widgets/icon';

export interface EndingWords {
  title: string;
  icon: IconName;
  /** Left out where trying again would not help, or would be rude. */
  retry?: string;
}

const ENDINGS: Record<EndReason, EndingWords> = {
  'host-stopped': { title: 'Disconnected', icon: 'unplugged', retry: 'Rejoin' },
  unreachable: { title: 'No connection', icon: 'unplugged', retry: 'Try again' },
  version: { title: 'New version', icon: 'download', retry: 'Reload' },
  'no-such-room': { title: 'No such room', icon: 'help' },
  full: { title: 'No space', icon: 'friends', retry: 'Try again' },
  kicked: { title: 'Removed', icon: 'leave' },
  replaced: { title: 'Playing elsewhere', icon: 'copy', retry: 'Play here' },
  refused: { title: 'Could not join', icon: 'unplugged', retry: 'Try again' },
  'no-arena': { title: 'No arena', icon: 'folder', retry: 'Try again' },
  crashed: { title: 'Game stopped', icon: 'stop', retry: 'Try again' },
};

/** A host that crashed comes back without its rooms. The code was right, and rejoining makes the room again. */
const ROOM_LOST: EndingWords = { title: 'Room closed', icon: 'unplugged', retry: 'Rejoin' };

export function endingWords(reason: EndReason, wasInside: boolean): EndingWords {
  return reason === 'no-such-room' && wasInside ? ROOM_LOST : ENDINGS[reason];
}
