/** What the page and its worker say to each other. */
import type { Arena } from '../../shared/game/arenas/arena';
import type { MarbleInput } from '../../shared/game/input';
import type { WorldView } from '../../shared/game/view';
import type { TimedEvent } from '../../shared/netcode/core/game';
import type { Command, Notice } from '../../shared/room/messages';
import type { Venue } from '../../shared/room/venues';
import type { RecordingNews } from '../replay/store/recording';
import type { Destination, LinkStats, NetcodeReport, OwnArenaRequest } from './game-link';

export interface TimedView {
  view: WorldView;
  /** When the frame was due, on the worker's clock. */
  dueMs: number;
}

/** A data channel itself, or where a browser cannot hand one to a worker, a port on which the page stands in for it. */
export type ChannelHandle = RTCDataChannel | MessagePort;

export type ToWorker =
  | ({ type: 'own-arena' } & OwnArenaRequest)
  | { type: 'open'; destination: Destination; baseUrl: string; token?: string }
  | { type: 'input'; input: MarbleInput }
  | { type: 'command'; command: Command }
  /** The page has read this many `frames` messages in all. */
  | { type: 'read'; count: number }
  /** `attempt` repeats the number in `want-channel`, since another may have been asked for by now. */
  | { type: 'channel'; attempt: number; channel: ChannelHandle }
  | { type: 'offer'; attempt: number; sdp: string }
  | { type: 'want-reports'; wanted: boolean }
  | { type: 'pause'; paused: boolean }
  | { type: 'save-replay' }
  /** The page has had no frames for a while. */
  | { type: 'ping' }
  | { type: 'leave' };

export type FromWorker =
  | Notice
  | RecordingNews
  | { type: 'state'; state: 'playing' | 'reconnecting' }
  /** The game waits for the arena of this name, or no longer for any. `share` of it has come, if that is known. */
  | { type: 'loading'; name?: string; share?: number }
  /** That of the frames that follow. */
  | { type: 'arena'; venue: Venue; arena: Arena }
  | { type: 'frames'; frames: TimedView[]; events: TimedEvent[]; stats: LinkStats }
  /** The worker has just started, or answers a `ping`: it is paused, or is waiting for the host or an arena. */
  | { type: 'alive' }
  | { type: 'report'; report: NetcodeReport }
  | { type: 'want-channel'; attempt: number }
  | { type: 'answer'; sdp: string };
