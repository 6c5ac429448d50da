/** Who sits where. Each new player gets a number of their own, so that the rules can tell them from the last one. */
import { seatRecordId, type Seat } from '../core/entities';
import type { NetServer } from '../core/net-server';

const MAX_OCCUPANT = 0xffff;

/** `Info` is what a seat's host record says. */
export class Seats<Info> {
  /** Undefined for a free seat. */
  readonly infos: (Info | undefined)[];
  private lastOccupant = 0;

  constructor(
    private readonly server: Pick<NetServer, 'publish' | 'vacate'>,
    count: number,
    private readonly encode: (info: Info | undefined) => Uint8Array,
  ) {
    this.infos = new Array<Info | undefined>(count).fill(undefined);
  }

  /** Takes the lowest free seat, if there is one. */
  take(describe: (occupant: number) => Info): Seat | undefined {
    const seat = this.infos.indexOf(undefined);
    if (seat < 0) return undefined;
    this.lastOccupant = (this.lastOccupant % MAX_OCCUPANT) + 1;
    this.publish(seat, describe(this.lastOccupant));
    return seat;
  }

  free(seat: Seat): void {
    this.server.vacate(seat);
    this.publish(seat, undefined);
  }

  publish(seat: Seat, info: Info | undefined): void {
    this.infos[seat] = info;
    this.server.publish(seatRecordId(seat), this.encode(info));
  }
}
