/** What the observers need of a match. They stand outside the netcode, and serve any game. */
import type { Game } from '../core/game';
import type { ConditionedLink } from '../core/link-conditioner';
import type { NetClient } from '../core/net-client';
import type { NetServer } from '../core/net-server';
import type { Stepper } from '../core/stepper';

/** The promises that a model makes to every game. */
export const RULES = {
  doubleAwards: 'a claim counts once',
  awardsTakenBack: 'what a client was told is final stays so',
  divergedFrames: "each client's settled history is that of one machine",
  unearnedAwards: 'a confirmed claim is one that the rules made in that history',
  deniedAwards: 'a claim that the rules made in that history is confirmed',
  slowRecoveries: 'no settled history stays over two seconds behind',
  divergedEntities: 'a second after rest, each client agrees with the server',
};
export type Rule = keyof typeof RULES;

export interface Findings {
  add(rule: Rule, description: string): void;
}

export interface Observed<G extends Game = Game> {
  readonly seat: number;
  readonly link: ConditionedLink;
  readonly client: NetClient;
  readonly game: G;
  /** The history that no rollback can change any more, and the frame that it is on. */
  readonly settledGame: G;
  readonly settledFrame: number;
  /** What it pressed on a recent frame, if it was playing then. */
  pressedOn?(frame: number): Uint8Array | undefined;
}

export interface Scene<Player extends Observed = Observed> {
  readonly stepper: Stepper;
  readonly server: NetServer;
  readonly players: readonly Player[];
  readonly violations: Findings;
}
