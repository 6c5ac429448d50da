/** Who sits where, and on which team. Every change is published as the seat's record, which the rules read. */
import { encodeSeat, VACANT_SEAT, type BotLevel, type SeatInfo } from '../game/setup';
import { MAX_SEATS, type Seat } from '../netcode/core/entities';
import type { NetServer } from '../netcode/core/net-server';
import { Seats } from '../netcode/session/seats';

type Team = SeatInfo['team'];

const SEATS = Array.from({ length: MAX_SEATS }, (_, seat) => seat);

export class Seating {
  private readonly seats: Seats<SeatInfo>;

  constructor(netcode: NetServer) {
    this.seats = new Seats(netcode, MAX_SEATS, (info = VACANT_SEAT) => encodeSeat(info));
  }

  /** Seats a person, or a bot of the given level, on the team that needs them. There must be a free seat. */
  take(bot?: BotLevel): Seat {
    const lead = this.lead() || this.lead((info) => !info.bot === !bot);
    return this.seats.take((occupant) => ({ occupant, team: lead > 0 ? 1 : 0, bot }))!;
  }

  infoOf(seat: Seat): SeatInfo {
    return this.seats.infos[seat] ?? VACANT_SEAT;
  }

  free(seat: Seat): void {
    this.seats.free(seat);
  }

  setBotLevel(bot: BotLevel): void {
    for (const [seat, info] of this.seats.infos.entries()) {
      if (info?.bot && info.bot !== bot) this.seats.publish(seat, { ...info, bot });
    }
  }

  /** The bot that is missed least: one of the larger team or, between equals, of the team with fewer people. */
  spareBot(): Seat | undefined {
    const lead = this.lead() || this.lead((info) => info.bot !== undefined);
    return this.lastSeat(lead > 0 ? 0 : 1, true) ?? this.lastSeat(lead > 0 ? 1 : 0, true);
  }

  /** Evens the teams out to within one, moving bots first. */
  balance({ movePeople }: { movePeople: boolean }): void {
    while (Math.abs(this.lead()) > 1) {
      const [from, to]: Team[] = this.lead() > 0 ? [0, 1] : [1, 0];
      const seat = this.lastSeat(from, true) ?? (movePeople ? this.lastSeat(from, false) : undefined);
      if (seat === undefined) return;
      this.seats.publish(seat, { ...this.seats.infos[seat]!, team: to });
    }
  }

  /** How many more team 0 has than team 1, of those who count. */
  private lead(counts: (info: SeatInfo) => boolean = () => true): number {
    return this.seats.infos.reduce(
      (lead, info) => (info && counts(info) ? lead + (info.team === 0 ? 1 : -1) : lead),
      0,
    );
  }

  private lastSeat(team: Team, isBot: boolean): Seat | undefined {
    return SEATS.findLast(
      (seat) => this.seats.infos[seat]?.team === team && Boolean(this.seats.infos[seat].bot) === isBot,
    );
  }
}
