/** Who is in a room: people and bots, each under a name of their own, in a seat or watching. */
import type { BotLevel } from '../game/setup';
import type { Connection } from '../netcode/core/connection';
import { MAX_SEATS, type Seat } from '../netcode/core/entities';
import { BOT, type NetServer } from '../netcode/core/net-server';
import type { Random } from '../netcode/core/random';
import { Members, type Membership } from '../netcode/session/members';
import { botProfile } from './bot-profiles';
import { MAX_SPECTATORS, type Entry, type Member, type Notice, type Profile } from './messages';
import { distinctName } from './names';
import type { Seating } from './seating';

/** One connection, which is all the identity that a command has. */
export interface Guest {
  readonly connection: Connection;
  /** Reliable and in order. An `ended` notice is the last. */
  tell(notice: Notice): void;
}

interface Identity {
  readonly id: number;
  /** As they chose it. */
  profile: Profile;
  /** With a number, if somebody had the name before them. It changes only when they choose another. */
  shownName: string;
}

export type Person = Membership<Guest> & Identity;

export class Roster extends Members<Guest, Identity> {
  private readonly bots = new Map<Seat, Profile & { id: number }>();
  private lastId = 0;

  constructor(
    private readonly netcode: NetServer,
    private readonly seating: Seating,
    private readonly random: Random,
    nowMs: () => number,
  ) {
    super(netcode, seating, nowMs);
  }

  /** In order of arrival, which is the order in which the host role passes on. */
  get people(): readonly Person[] {
    return this.all;
  }

  get isFull(): boolean {
    return this.people.length >= MAX_SEATS + MAX_SPECTATORS;
  }

  /** People in seats. */
  get playerCount(): number {
    return this.people.length - this.spectatorCount;
  }

  get botCount(): number {
    return this.bots.size;
  }

  members(): Member[] {
    return [
      ...this.people.map(({ id, profile: { name, design }, shownName, seat, present }) => ({
        id,
        name: shownName,
        ...(shownName !== name && { chosenName: name }),
        design,
        seat,
        bot: false,
        connected: !!present,
      })),
      ...[...this.bots].map(([seat, bot]) => ({ ...bot, seat, bot: true, connected: true })),
    ];
  }

  /** `id` is for one who has been a member before. */
  admit({ profile, spectate }: Entry, id = ++this.lastId): Person {
    const token = Array.from({ length: 32 }, () => Math.floor(this.random() * 16).toString(16)).join('');
    // Whoever finds their own kind of place taken gets the other kind.
    const wantsSeat = !spectate || this.spectatorCount === MAX_SPECTATORS;
    const person = this.add(token, { id, profile, shownName: '' });
    if (wantsSeat) this.sit(person);
    person.shownName = this.freeName(profile.name, id);
    return person;
  }

  setProfile(person: Person, profile: Profile): void {
    if (profile.name !== person.profile.name) person.shownName = this.freeName(profile.name, person.id);
    person.profile = profile;
  }

  /** Returns the reason, if it refuses. */
  sit(person: Person): string | undefined {
    if (person.seat !== undefined) return;
    if (this.playerCount === MAX_SEATS) return `All ${MAX_SEATS} seats are taken.`;
    if (this.playerCount + this.bots.size === MAX_SEATS) this.removeBot();
    this.seat(person, this.seating.take());
  }

  /** Returns the reason, if it refuses. */
  stand(person: Person): string | undefined {
    if (person.seat === undefined) return;
    if (this.spectatorCount === MAX_SPECTATORS) return `A room takes at most ${MAX_SPECTATORS} spectators.`;
    this.seat(person, undefined);
  }

  /** Has this many bots play, or as many as people leave seats for. */
  fillWithBots(count: number, level: BotLevel): void {
    const wanted = Math.min(count, MAX_SEATS - this.playerCount);
    while (this.bots.size > wanted) this.removeBot();
    while (this.bots.size < wanted) this.addBot(level);
  }

  /** Returns whether there was such a bot. */
  dismissBot(memberId: number): boolean {
    const [seat] = [...this.bots].find(([, { id }]) => id === memberId) ?? [];
    if (seat !== undefined) this.removeBot(seat);
    return seat !== undefined;
  }

  private addBot(level: BotLevel): void {
    const id = ++this.lastId;
    const { name, design } = botProfile(this.members(), this.random);
    const seat = this.seating.take(level);
    this.bots.set(seat, { id, name: this.freeName(name, id), design });
    this.netcode.assign(seat, BOT);
  }

  private removeBot(seat = this.seating.spareBot()!): void {
    this.bots.delete(seat);
    this.seating.free(seat);
  }

  private freeName(name: string, memberId: number): string {
    const taken = this.members().flatMap((other) => (other.id === memberId ? [] : [other.name]));
    return distinctName(name, taken);
  }

  private get spectatorCount(): number {
    return this.people.filter(({ seat }) => seat === undefined).length;
  }
}
