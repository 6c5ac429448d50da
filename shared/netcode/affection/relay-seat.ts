import { InputTracker } from '../core/input-tracker';
import type { BOT } from '../core/net-server';
import type { RelayPeer } from './relay-peer';

/** A seat as the relay knows it: who plays it, and the input that they have sent. */
export class RelaySeat extends InputTracker {
  /** `away` keeps the seat for somebody who has no connection at present. */
  holder: RelayPeer | typeof BOT | 'away' | 'vacant' = 'vacant';
  /** Who plays it now. For a bot that is the steward. */
  player?: RelayPeer;
}
