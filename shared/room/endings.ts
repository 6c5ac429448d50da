import type { Ending, EndReason } from './messages';

const MESSAGES: Record<EndReason, string> = {
  'host-stopped': 'The host has stopped. You can join again once it is back.',
  unreachable: 'The host cannot be reached. Check that it is running, and that you are on its network.',
  version: 'The host runs another version of the game. Reload the page to play.',
  'no-such-room': 'There is no room with that code. Check the code, or create a room.',
  full: 'That room is full.',
  kicked: "The room's host has removed you from this room.",
  replaced: 'You have joined this room from another tab or window.',
  refused: 'The host refused the connection.',
  crashed: 'The game stopped because of an error in this browser.',
  'no-arena': 'That arena is not in your library any more. It may have been changed or deleted.',
};

export const ending = (reason: EndReason, message = MESSAGES[reason]): Ending => ({ reason, message });
