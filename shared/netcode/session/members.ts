/**
 * Who belongs to a host, and by which connection. It keeps a model's server told of both, for `hostGame` and for the
 * marble game's rooms alike.
 *
 * A *guest* is one connection. A *member* outlives their connection, and takes their place again by their token.
 */
import type { Connection } from '../core/connection';
import type { Seat } from '../core/entities';
import type { NetServer, PeerId } from '../core/net-server';

export interface Membership<Guest> {
  readonly token: string;
  /** Undefined for one who only watches. */
  seat?: Seat;
  present?: { guest: Guest; peer: PeerId };
  /** Their last packet, or when they came. A client sends for as long as it runs, so this tells frozen from idle. */
  lastHeardMs: number;
  /** When their connection last broke. */
  droppedAtMs?: number;
}

/** `Details` is whatever else a host knows of a member. */
export class Members<Guest, Details> {
  /** In order of arrival. It is replaced and never changed, so a loop over it may remove members. */
  all: readonly (Membership<Guest> & Details)[] = [];

  constructor(
    private readonly server: Pick<NetServer, 'join' | 'leave' | 'assign'>,
    private readonly seats: { free(seat: Seat): void },
    private readonly nowMs: () => number,
  ) {}

  withToken(token: string | undefined): (Membership<Guest> & Details) | undefined {
    return this.all.find((member) => member.token === token);
  }

  of(guest: Guest): (Membership<Guest> & Details) | undefined {
    return this.all.find(({ present }) => present?.guest === guest);
  }

  add(token: string, details: Details): Membership<Guest> & Details {
    const member = { ...details, token, lastHeardMs: this.nowMs() };
    this.all = [...this.all, member];
    return member;
  }

  /** Gives them a seat that has just been taken, or with none, frees theirs. */
  seat(member: Membership<Guest>, seat: Seat | undefined): void {
    if (member.seat !== undefined) this.seats.free(member.seat);
    member.seat = seat;
    this.assign(member);
  }

  /**
   * After a reload the old connection may look open for seconds more, and the token outranks it. Returns the guest who
   * is replaced so, and must be told.
   */
  connect(member: Membership<Guest>, guest: Guest, connection: Connection): Guest | undefined {
    const replaced = this.disconnect(member);
    const peer = this.server.join({
      send: (packet) => connection.send(packet),
      receive: () => {
        const packet = connection.receive();
        if (packet) this.noteHeard(member);
        return packet;
      },
    });
    member.present = { guest, peer };
    this.noteHeard(member);
    this.assign(member);
    return replaced;
  }

  /** The seat stays theirs, with hands off. Returns the guest that they were, if any. */
  disconnect(member: Membership<Guest>): Guest | undefined {
    if (!member.present) return undefined;
    const { guest, peer } = member.present;
    member.present = undefined;
    member.droppedAtMs = this.nowMs();
    this.server.leave(peer);
    return guest;
  }

  /** Returns the guest that they were, if any. */
  remove(member: Membership<Guest>): Guest | undefined {
    const guest = this.disconnect(member);
    if (member.seat !== undefined) this.seats.free(member.seat);
    this.all = this.all.filter((other) => other !== member);
    return guest;
  }

  noteHeard(member: Membership<Guest>): void {
    member.lastHeardMs = this.nowMs();
  }

  silentMs(member: Membership<Guest>): number {
    return this.nowMs() - member.lastHeardMs;
  }

  /** For a host whose connections say when they break. */
  absentMs({ present, droppedAtMs }: Membership<Guest>): number {
    return present || droppedAtMs === undefined ? 0 : this.nowMs() - droppedAtMs;
  }

  private assign({ seat, present }: Membership<Guest>): void {
    if (seat !== undefined && present) this.server.assign(seat, present.peer);
  }
}
