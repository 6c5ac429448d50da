/** Who may change a room's settings, start a round and kick. The room must never be left with nobody who can. */

/** Long enough for a reload, and short enough that the others do not give up. */
export const HOST_ROLE_KEPT_MS = 10_000;

export interface Candidate {
  /** Undefined while they have no connection. */
  readonly present?: unknown;
  readonly lastHeardMs: number;
}

export class HostRole<Person extends Candidate> {
  /** Who has the say at present. */
  acting?: Person;
  private holder?: Person;

  /**
   * The role is the holder's for as long as their seat is. While they are silent it is only lent, whether their
   * connection has broken or not, since that is what a phone does while its owner sends the invitation. `people` are
   * in order of arrival. Returns whether `acting` changed.
   */
  update(people: readonly Person[], nowMs: number): boolean {
    const isRecent = ({ lastHeardMs }: Person): boolean => nowMs - lastHeardMs <= HOST_ROLE_KEPT_MS;
    const present = people.filter((person) => person.present);
    const holder = people.find((person) => person === this.holder) ?? present.at(0);
    const standIn =
      holder && !isRecent(holder) ? (present.find(isRecent) ?? (holder.present ? holder : present.at(0))) : undefined;

    const before = this.acting;
    this.holder = holder;
    this.acting = standIn ?? holder;
    return this.acting !== before;
  }
}
