/** The protocol's timings and limits. A frame is 1/120 s. */
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../core/timing';

/** The shortest lease: two send periods. Worse links get longer ones. */
export const MIN_LEASE_FRAMES = 2 * SEND_PERIOD_FRAMES;

/** The longest lease ends when its holder counts as silent, and their duties pass on. */
export const MAX_LEASE_FRAMES = SILENCE_FRAMES;

/**
 * News never rolls a client back further than this behind the relay's frame. More keeps collisions exact through
 * longer bursts of loss; less bounds what one bad link can cost everybody else.
 */
export const REWIND_CAP_FRAMES = 48;

/** A client holds back a state that rests on a guess, but never by so much that it would miss the rewind cap. */
export const MAX_HOLD_BACK_FRAMES = 36;

/** Late input keeps everybody guessing for this long at most. Beyond that, the others stop allowing for it. */
export const MAX_INPUT_WAIT_FRAMES = 16;

/** A client may trust its own simulation over a body's updates for this long in a row. Then it gives in. */
export const MAX_DISPUTE_FRAMES = 90;

/** A touched body is owned until this long after everybody's input for the frame of the touch has come in. */
export const OWN_AFTER_TOUCH_FRAMES = 24;

/** How often a moving avatar or an owned prop is reported. It bounds how long a wrong prediction of one can last. */
export const REPORT_PERIOD_FRAMES = 24;

/** How often any other body is reported. It is under a second, so that everybody agrees within a second of rest. */
export const CARETAKING_PERIOD_FRAMES = 84;

/** A joining client simulates from this far back, which reaches the oldest state that the relay may have. */
export const JOIN_FRAMES = CARETAKING_PERIOD_FRAMES + MAX_HOLD_BACK_FRAMES + MAX_INPUT_WAIT_FRAMES;

/** The relay discards a bundle from a client that is this far behind it, or this far ahead. */
export const MAX_LATE_FRAMES = 60;
export const MAX_EARLY_FRAMES = 120;

/** The relay stops queueing news for a silent client a little after the client has given up on it. */
export const RELAY_PATIENCE_FRAMES = 480;

export const MAX_PENDING_CLAIMS = 32;
/** Unanswered claims all travel in every bundle, and may fill this much of it. */
export const MAX_PENDING_CLAIM_BYTES = 640;
export const MAX_RECORDS_PER_CLAIM = 8;
export const MAX_EDGES_PER_BUNDLE = 48;
/** Notices that a client may leave unacknowledged before the relay gives up on it. */
export const MAX_QUEUED_NOTICES = 1024;
export const MAX_PACKETS_PER_SEND = 4;
/** Bundles that the relay reads from one client in one frame, and that it holds for one client until they are due. */
export const MAX_BUNDLES_PER_FRAME = 16;
export const MAX_WAITING_BUNDLES = 32;
