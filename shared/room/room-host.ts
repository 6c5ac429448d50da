/**
 * One room: who is in it, who decides, and what is being played. It knows no sockets and no clock, so the same class
 * serves a Colyseus room, solo play inside a page, and tests on virtual time.
 *
 * A *person* outlives their connection. A *guest* is one connection, and is all the identity that a command has.
 */
import { BOT, type NetServer, type PeerId } from '../netcode/core/net-server';
import type { Connection } from '../netcode/core/connection';
import { MAX_SEATS, type Seat } from '../netcode/core/entities';
import type { Random } from '../netcode/core/random';
import type { Model } from '../netcode/model-names';
import { botProfile } from './bot-profiles';
import { ending } from './endings';
import { HostRole } from './host-role';
import { DEFAULT_SETTINGS, MAX_SPECTATORS, SEAT_KEPT_MS } from './messages';
import type { Command, Ending, Entry, Member, Notice, Profile, RoomListing, RoomSettings } from './messages';
import { Rounds } from './rounds';
import { check, commandSchema } from './schemas';
import { Seating } from './seating';
import { SwitchingServer } from './switching-server';

/** Changes within this time go out as one notice, so that one busy member cannot flood the others. */
const ANNOUNCE_EVERY_MS = 50;
const MAX_KICKED_TOKENS = 256;

export interface Guest {
  readonly connection: Connection;
  /** Reliable and in order. An `ended` notice is the last. */
  tell(notice: Notice): void;
}

export interface RoomOptions {
  code: string;
  /** Already checked against `settingsSchema`. */
  settings: Partial<RoomSettings>;
  /** Called as the room opens, and for each change of model. */
  createServer(model: Model): NetServer;
  /** Tokens come from it, so on a network it must be unpredictable. */
  random: Random;
  nowMs: number;
  /** Called after each change, for whoever keeps a list of rooms. */
  onChange?(listing: RoomListing, isListed: boolean): void;
}

interface Person {
  readonly id: number;
  readonly token: string;
  profile: Profile;
  seat?: Seat;
  present?: { guest: Guest; peer: PeerId };
  /** Their last packet, or when they came or dropped. */
  lastHeardMs: number;
}

export class RoomHost {
  private settings: RoomSettings;
  private readonly netcode: SwitchingServer;
  private readonly seating: Seating;
  private readonly rounds: Rounds;
  /** In order of arrival, which is the order in which the host role passes on. */
  private people: Person[] = [];
  private readonly bots = new Map<Seat, Profile & { id: number }>();
  private readonly hostRole = new HostRole<Person>();
  private kickedTokens: string[] = [];
  private lastId = 0;
  private nowMs: number;
  private announcedAtMs = -Infinity;
  private changed = false;

  constructor(private readonly options: RoomOptions) {
    this.settings = { ...DEFAULT_SETTINGS, ...options.settings };
    this.nowMs = options.nowMs;
    this.netcode = new SwitchingServer(this.settings.model, options.createServer, () => {
      for (const { present } of this.people) if (present) this.tellNetcode(present.guest);
    });
    this.netcode.tick(options.nowMs);
    this.seating = new Seating(this.netcode);
    this.rounds = new Rounds(this.netcode, options.random, this.settings);
  }

  /** Nobody is here, and nobody is expected back. */
  get isEmpty(): boolean {
    return this.people.length === 0;
  }

  refusalFor({ token }: Entry): Ending | undefined {
    if (token !== undefined && this.kickedTokens.includes(token)) return ending('kicked');
    if (this.people.some((person) => person.token === token)) return undefined;
    return this.people.length < MAX_SEATS + MAX_SPECTATORS ? undefined : ending('full');
  }

  /** `entry` is already checked against `entrySchema`. A token that the room does not know counts as none. */
  enter(guest: Guest, entry: Entry): void {
    const refusal = this.refusalFor(entry);
    if (refusal) return guest.tell({ type: 'ended', ...refusal });
    const person = this.people.find(({ token }) => token === entry.token) ?? this.addPerson(entry);
    // After a reload the old socket may look open for seconds more. The token outranks it.
    this.disconnect(person, ending('replaced'));
    person.profile = entry.profile;
    person.lastHeardMs = this.nowMs;
    person.present = { guest, peer: this.netcode.join(this.listenTo(person, guest.connection)) };
    if (person.seat !== undefined) this.netcode.assign(person.seat, person.present.peer);
    guest.tell({ type: 'welcome', code: this.options.code, token: person.token });
    this.tellNetcode(guest);
    this.settle();
  }

  /** The connection broke. Seat, marble and score wait for the token to come back. */
  drop(guest: Guest): void {
    const person = this.personOf(guest);
    if (person) this.disconnect(person);
  }

  leave(guest: Guest): void {
    const person = this.personOf(guest);
    if (person) this.remove(person);
  }

  /** Takes anything at all. What is malformed or not allowed is refused, and changes nothing. */
  command(guest: Guest, input: unknown): void {
    const person = this.personOf(guest);
    if (!person) return;
    const command = check(commandSchema, input);
    const refusal = command.ok ? this.obey(person, command.value) : command.message;
    if (refusal) guest.tell({ type: 'refusal', message: refusal });
    else this.settle();
  }

  /** Call about every frame. */
  tick(nowMs: number): void {
    this.nowMs = nowMs;
    this.netcode.tick(nowMs);
    for (const person of this.people) if (this.absenceMs(person) > SEAT_KEPT_MS) this.remove(person);
    this.passHostRoleOn();
    if (this.rounds.isNextRoundDue) this.startRound();
    if (this.changed && nowMs - this.announcedAtMs >= ANNOUNCE_EVERY_MS) this.announce();
  }

  /** Returns the reason, if it refuses. */
  private obey(person: Person, command: Command): string | undefined {
    if (command.type === 'spectate') return command.spectate ? this.stand(person) : this.sit(person);
    if (command.type === 'profile') person.profile = command.profile;
    else if (person !== this.hostRole.acting) return "Only the room's host can do that.";
    else if (command.type === 'kick') return this.kick(command.memberId);
    else if (command.type === 'start') this.startRound();
    else if (command.type === 'stop') this.rounds.warmUp(this.settings);
    else this.changeSettings(command.settings);
  }

  private changeSettings(changes: Partial<RoomSettings>): void {
    this.settings = { ...this.settings, ...changes };
    this.seating.setBotLevel(this.settings.botLevel);
    this.rounds.preview(this.settings);
  }

  private startRound(): void {
    this.seating.balance({ movePeople: true });
    this.rounds.start(this.settings);
  }

  private kick(memberId: number): string | undefined {
    const person = this.people.find(({ id }) => id === memberId);
    const [botSeat] = [...this.bots].find(([, { id }]) => id === memberId) ?? [];
    if (person === this.hostRole.acting) return 'You cannot remove yourself.';
    if (person) {
      this.kickedTokens = [...this.kickedTokens, person.token].slice(-MAX_KICKED_TOKENS);
      this.remove(person, ending('kicked'));
    } else if (botSeat !== undefined) {
      this.removeBot(botSeat);
      this.settings = { ...this.settings, bots: this.bots.size };
    } else return 'That player has already left.';
  }

  private addPerson({ profile, spectate }: Entry): Person {
    const token = Array.from({ length: 32 }, () => Math.floor(this.options.random() * 16).toString(16)).join('');
    const person: Person = { id: ++this.lastId, token, profile, lastHeardMs: this.nowMs };
    // Whoever finds their own kind of place taken gets the other kind.
    if (!spectate || this.spectatorCount === MAX_SPECTATORS) this.sit(person);
    this.people.push(person);
    return person;
  }

  private sit(person: Person): string | undefined {
    if (person.seat !== undefined) return;
    if (this.playerCount === MAX_SEATS) return `All ${MAX_SEATS} seats are taken.`;
    if (this.playerCount + this.bots.size === MAX_SEATS) this.removeBot();
    person.seat = this.seating.take();
    if (person.present) this.netcode.assign(person.seat, person.present.peer);
  }

  private stand(person: Person): string | undefined {
    if (person.seat === undefined) return;
    if (this.spectatorCount === MAX_SPECTATORS) return `A room takes at most ${MAX_SPECTATORS} spectators.`;
    this.seating.free(person.seat);
    person.seat = undefined;
  }

  private disconnect(person: Person, why?: Ending): void {
    if (!person.present) return;
    const { guest, peer } = person.present;
    person.present = undefined;
    person.lastHeardMs = this.nowMs;
    this.netcode.leave(peer);
    this.changed = true;
    if (why) guest.tell({ type: 'ended', ...why });
  }

  private remove(person: Person, why?: Ending): void {
    this.disconnect(person, why);
    if (person.seat !== undefined) this.seating.free(person.seat);
    this.people = this.people.filter((other) => other !== person);
    this.settle();
  }

  /** Brings all that follows from the people and the settings up to date. */
  private settle(): void {
    const wantedBots = Math.min(this.settings.bots, MAX_SEATS - this.playerCount);
    while (this.bots.size > wantedBots) this.removeBot();
    while (this.bots.size < wantedBots) this.addBot();
    this.seating.balance({ movePeople: this.rounds.phase === 'warm-up' });
    this.passHostRoleOn();
    this.changed = true;
  }

  private addBot(): void {
    const profile = botProfile(this.members(), this.options.random);
    const seat = this.seating.take(this.settings.botLevel);
    this.bots.set(seat, { id: ++this.lastId, ...profile });
    this.netcode.assign(seat, BOT);
  }

  private removeBot(seat = this.seating.spareBot()!): void {
    this.bots.delete(seat);
    this.seating.free(seat);
  }

  private passHostRoleOn(): void {
    if (this.hostRole.update(this.people, this.nowMs)) this.changed = true;
  }

  /** A client sends packets for as long as it runs, so they tell a frozen tab from an idle player. */
  private listenTo(person: Person, connection: Connection): Connection {
    return {
      send: (packet) => connection.send(packet),
      receive: () => {
        const packet = connection.receive();
        if (packet) person.lastHeardMs = this.nowMs;
        return packet;
      },
    };
  }

  private tellNetcode(guest: Guest): void {
    guest.tell({ type: 'netcode', model: this.netcode.model, epoch: this.netcode.epoch });
  }

  private announce(): void {
    this.changed = false;
    this.announcedAtMs = this.nowMs;
    const { settings, options } = this;
    const room = { code: options.code, settings, members: this.members(), hostId: this.hostRole.acting?.id ?? 0 };
    for (const { id, present } of this.people) present?.guest.tell({ type: 'room', room: { ...room, youId: id } });
    const listing: RoomListing = {
      code: options.code,
      hostName: this.hostRole.acting?.profile.name ?? '',
      mode: settings.mode,
      arena: settings.arena,
      players: this.playerCount,
      maxPlayers: MAX_SEATS,
      playing: this.rounds.phase !== 'warm-up',
    };
    options.onChange?.(listing, !settings.private && this.people.some(({ present }) => present));
  }

  private members(): Member[] {
    return [
      ...this.people.map(({ id, profile, seat, present }) => ({
        id,
        ...profile,
        seat,
        bot: false,
        connected: !!present,
      })),
      ...[...this.bots].map(([seat, bot]) => ({ ...bot, seat, bot: true, connected: true })),
    ];
  }

  private personOf(guest: Guest): Person | undefined {
    return this.people.find(({ present }) => present?.guest === guest);
  }

  private absenceMs(person: Person): number {
    return person.present ? 0 : this.nowMs - person.lastHeardMs;
  }

  private get playerCount(): number {
    return this.people.length - this.spectatorCount;
  }

  private get spectatorCount(): number {
    return this.people.filter(({ seat }) => seat === undefined).length;
  }
}
