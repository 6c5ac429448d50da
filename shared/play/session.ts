/** A session that can play under every model. The page's worker, which loads most on demand, uses the bare one. */
import { createClient } from '../netcode/create';
import { BareSession, type SessionOptions } from './bare-session';

export type { SessionOptions };

export class PlaySession extends BareSession {
  constructor(options: SessionOptions) {
    super(createClient, options);
  }
}
