/**
 * Who is in each seat of the settled game. The room tells of a change at once, while the settled game runs half a
 * second behind it. So a name is tied to the seat's occupant, and stays until the settled game shows a new one.
 */
import type { Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS, type Member } from '../room/messages';
import type { Player } from './format/schemas';

/** A room that still names somebody else after this long was the one that lagged, and is right. */
const PATIENCE_FRAMES = 3 * FRAMES_PER_SECOND;

interface Role {
  occupant: number;
  member?: Member;
  doubtedFrames: number;
}

export class Cast {
  /** The last member that the room named for each seat. */
  private readonly seated = new Map<Seat, Member>();
  private readonly roles = new Map<Seat, Role>();
  private players: Player[] = [];

  setMembers(members: readonly Member[]): void {
    for (const member of members) if (member.seat !== undefined) this.seated.set(member.seat, member);
  }

  /** Call once a frame. Returns the same array for as long as nothing changes. */
  playersIn(seats: readonly { seat: Seat; occupant: number }[]): readonly Player[] {
    const players = seats.map(({ seat, occupant }) => this.playerIn(seat, occupant));
    const same = players.length === this.players.length && players.every((each, i) => isSame(each, this.players[i]));
    if (!same) this.players = players;
    return this.players;
  }

  private playerIn(seat: Seat, occupant: number): Player {
    const named = this.seated.get(seat);
    let role = this.roles.get(seat);
    if (role?.occupant !== occupant) this.roles.set(seat, (role = { occupant, doubtedFrames: 0 }));
    if (!role.member || role.member.id === named?.id || ++role.doubtedFrames > PATIENCE_FRAMES) {
      role.member = named;
      role.doubtedFrames = 0;
    }
    const { name, design, bot } = role.member ?? {
      name: `Player ${seat + 1}`,
      design: { pattern: MARBLE_PATTERNS[seat % MARBLE_PATTERNS.length], colour: (5 * seat) % MARBLE_COLOUR_COUNT },
      bot: true,
    };
    return { id: occupant, seat, name, design, bot };
  }
}

const isSame = (a: Player, b: Player): boolean =>
  a.id === b.id &&
  a.seat === b.seat &&
  a.name === b.name &&
  a.bot === b.bot &&
  a.design.pattern === b.design.pattern &&
  a.design.colour === b.design.colour;
