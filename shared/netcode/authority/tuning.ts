/** What a program may set at each end of a server-authoritative model. */
import type { RewindMethod } from './past';

export interface ServerTuning {
  /** Frames between two snapshots. The default, 4, is 30 Hz. */
  sendPeriodFrames?: number;
  /** The furthest that `asSeenBy` winds back. More is fairer to slow shooters and harder on their targets. 0 is off. */
  lagCompensationFrames?: number;
  rewind?: RewindMethod;
}

export interface ClientTuning {
  /** Frames between two packets of input. The default, 4, is 30 Hz. */
  sendPeriodFrames?: number;
  /** False shows each snapshot as it comes: sooner, and in steps. */
  interpolate?: boolean;
  /** How long other bodies go on in a straight line when snapshots stop coming. */
  extrapolateFrames?: number;
  /** The part of an input to act on at once. The rest waits for the server, which suits what is costly to take back. */
  predictInput?(input: Uint8Array): Uint8Array;
  /** How far, on the scale of the game's Motion, a prediction may be from the server's state before it is mended. */
  tolerance?: number;
  /** `algebraic` resimulates once when its corrections have not died down after this long. Infinity never does. */
  fallbackFrames?: number;
  rewind?: RewindMethod;
}
