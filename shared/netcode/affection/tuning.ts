/** The protocol's timings and limits. A frame is 1/120 s. */
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../core/timing';

/**
 * An input counts on its own frame if it reaches the relay at most this late, so no input rolls anybody back further.
 * More keeps a player's own moves through a longer stall; less bounds what one bad link can do to everybody else.
 */
export const REWIND_CAP_FRAMES = 120;

/** The relay passes over a bundle from a client that is this far ahead of it. */
export const MAX_EARLY_FRAMES = 240;

/** A decided frame waits this long for states before it settles, and with inexact physics up to the second figure. */
export const STATE_GRACE_FRAMES = 24;
export const MAX_STATE_GRACE_FRAMES = 96;

/** The shortest lease: two send periods. Worse links get longer ones. */
export const MIN_LEASE_FRAMES = 2 * SEND_PERIOD_FRAMES;

/** The longest lease ends when its holder counts as silent, and their duties pass on. */
export const MAX_LEASE_FRAMES = SILENCE_FRAMES;

/** A touched body is owned for this many closed frames after the touch. */
export const OWN_AFTER_TOUCH_FRAMES = 24;

/** How often an owned body, or in a dispute any moving one, is reported. It bounds how long inexact physics can be wrong of one. */
export const REPORT_PERIOD_FRAMES = 24;

/** How often any other body is reported, and an avatar while all agree. It is under the second that rest may take. */
export const CARETAKING_PERIOD_FRAMES = 84;

/** Each client sends a digest of its bodies on every settled frame that is a multiple of this. */
export const DIGEST_PERIOD_FRAMES = 24;

/** After two digests differ, all bodies are reported for the first span, and those that move for the second. */
export const DISPUTE_FRAMES = 240;
export const SUSPICION_FRAMES = 7200;

/** After the host has asked for a body's state, all bodies are reported for this long. */
export const WATCH_FRAMES = 1200;

/** How often the steward saves a small world, and a large one. Less often makes a joiner simulate further. */
export const CHECKPOINT_PERIOD_FRAMES = 360;
export const MAX_CHECKPOINT_FRAMES = 2400;

/** A joiner who would have to take more steps of single bodies than this waits for a fresh checkpoint, but not for ever. */
export const MAX_CATCH_UP_BODY_STEPS = 300_000;
export const FRESH_CHECKPOINT_FRAMES = 240;
export const MAX_CHECKPOINT_WAIT_FRAMES = 480;

/** A client's own answers set its measured round trip, so nobody waits for more of it than a client itself would. */
export const MAX_AWAITED_RTT_FRAMES = 360;

/** The steward is replaced when no frame has been decided for this long, or none saved for half the limit below. */
export const STALLED_FRAMES = 600;

/** The relay pauses the history when no client has carried it on for this long, and drops it when none has saved it. */
export const MAX_UNDECIDED_FRAMES = 1440;
export const MAX_UNSAVED_FRAMES = 14_400;

/** A client that is further ahead of its settled frame than this starts afresh, which bounds its memory. */
export const MAX_UNSETTLED_FRAMES = 2000;

/** The relay stops queueing news for a silent client a little after the client has given up on it. */
export const RELAY_PATIENCE_FRAMES = 480;

/** A sync copies the history since the checkpoint, so a client gets one this often at most. */
export const MIN_SYNC_GAP_FRAMES = 30;

/** One client's claims that may wait for their frame to be decided, and commits that may wait for a checkpoint. */
export const MAX_WAITING_CLAIMS = 2048;
export const MAX_UNSAVED_COMMITS = 16_384;
/** Notices that a client may leave unacknowledged before the relay gives up on it. A joiner's must fit. */
export const MAX_QUEUED_NOTICES = 65_536;
/** How far a stream may run ahead of its first unacknowledged item, each way. */
export const UP_WINDOW = 1024;
export const DOWN_WINDOW = 4096;
/** What each end allows itself until it sees a queue, in bytes a second. */
export const SEND_RATE = { first: 16_000, most: 128_000 };
export const MAX_PACKETS_PER_SEND = 4;
/** Bundles that the relay reads from one client in one frame. */
export const MAX_BUNDLES_PER_FRAME = 16;
