export const INVARIANTS = [
  /** One appearance of a pickup, one goal or one knock-out counted twice. */
  'doubleAwards',
  /** A pickup that went with nobody getting it, or that was awarded while it was not there. */
  'lostPickups',
  /** A score that is not the sum of its awards. */
  'scoreMismatches',
  /** An award that a client was told was final, and that the server did not make or the client later lacked. */
  'awardsTakenBack',
  /** A power-up that was used, or that moved a marble for good, without having been won. */
  'unearnedEffects',
  /** A settled frame on which a client's history is not that of one machine. */
  'divergedFrames',
  /** A confirmed award that the rules did not make in that history, as when the marble never reached the gem. */
  'unearnedAwards',
  /** An award that the rules made in that history, and that was not confirmed, as when a later frame won the race. */
  'deniedAwards',
  /** A time or a place in a race, at any client, that is not that of the crossings in that history. */
  'wrongFinishes',
  /** A client whose settled history is over two seconds behind, and not because of a gap in the last two seconds. */
  'slowRecoveries',
  /** An entity on which a client and the server disagree one second after rest. */
  'divergedEntities',
] as const;
export type Invariant = (typeof INVARIANTS)[number];

const MAX_DESCRIPTIONS = 20;

export class Violations {
  readonly counts = Object.fromEntries(INVARIANTS.map((name) => [name, 0])) as Record<Invariant, number>;
  /** The first few, in words. */
  readonly descriptions: string[] = [];

  add(invariant: Invariant, description: string): void {
    this.counts[invariant]++;
    if (this.descriptions.length < MAX_DESCRIPTIONS) this.descriptions.push(description);
  }
}
