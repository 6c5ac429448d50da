/**
 * One room: who comes and goes, who decides, and what they are told. It knows no sockets and no clock, so the same class
 * serves a Colyseus room, solo play inside a page, and tests on virtual time.
 */
import { whyNotPlayable } from '../game/setup';
import type { NetServer } from '../netcode/core/net-server';
import { MAX_SEATS } from '../netcode/core/entities';
import type { Random } from '../netcode/core/random';
import type { Model } from '../netcode/model-names';
import { ending } from './endings';
import { HostRole } from './host-role';
import { DEFAULT_SETTINGS, SEAT_KEPT_MS } from './messages';
import type { Command, Ending, Entry, RoomListing, RoomSettings } from './messages';
import { Programme } from './programme';
import { Roster, type Guest, type Person } from './roster';
import { ARENA_LOADER, type ArenaLoader } from './rounds';
import { check, commandSchema } from './schemas';
import { Seating } from './seating';
import { SwitchingServer } from './switching-server';
import { needsOf, playable, type Venue } from './venues';

/** Changes within this time go out as one notice, so that one busy member cannot flood the others. */
const ANNOUNCE_EVERY_MS = 50;
const MAX_KICKED_TOKENS = 256;
/** These would cut a cup's round short, or give up a seat and its score, so they wait while the round is counted. */
const WAIT_FOR_RESULTS: Command['type'][] = ['start', 'stop', 'cup', 'skip', 'end-cup', 'spectate'];
const MAX_HELD_COMMANDS = 4;

export type { Guest };

export interface RoomOptions {
  code: string;
  /** Already checked against `settingsSchema`. */
  settings: Partial<RoomSettings>;
  /** Called as the room opens, and for each change of model or of the arena that is loaded on demand. */
  createServer(model: Model, needs?: Venue): NetServer;
  /** Tokens come from it, so on a network it must be unpredictable. */
  random: Random;
  nowMs: number;
  /** In place of the game's own. */
  arenas?: ArenaLoader;
  /** Called after each change, for whoever keeps a list of rooms. */
  onChange?(listing: RoomListing, isListed: boolean): void;
  /** The last person has left, or has failed to come back. */
  onEmptied?(settings: RoomSettings): void;
}

export class RoomHost {
  settings: RoomSettings;
  readonly netcode: SwitchingServer;
  private readonly seating: Seating;
  readonly programme: Programme;
  readonly roster: Roster;
  readonly hostRole = new HostRole<Person>();
  private kickedTokens: string[] = [];
  private held: { person: Person; command: Command }[] = [];
  private nowMs: number;
  private announcedAtMs = -Infinity;
  private changed = false;
  private isBlank: boolean;

  constructor(private readonly options: RoomOptions) {
    const settings = { ...DEFAULT_SETTINGS, ...options.settings };
    this.settings = { ...settings, ...playable(settings) };
    this.isBlank = Object.keys(options.settings).length === 0;
    this.nowMs = options.nowMs;
    this.netcode = new SwitchingServer(this.settings.model, needsOf(this.settings), options.createServer, () => {
      for (const { present } of this.roster.people) if (present) this.tellNetcode(present.guest);
    });
    this.netcode.tick(options.nowMs);
    this.seating = new Seating(this.netcode);
    this.roster = new Roster(this.netcode, this.seating, options.random, () => this.nowMs);
    this.programme = new Programme({
      netcode: this.netcode,
      seating: this.seating,
      roster: this.roster,
      random: options.random,
      arenas: options.arenas ?? ARENA_LOADER,
      settings: () => this.settings,
      onChange: () => (this.changed = true),
      onTrouble: (message) => this.hostRole.acting?.present?.guest.tell({ type: 'refusal', message }),
    });
    this.programme.stop();
  }

  /** Nobody is here, and nobody is expected back. */
  get isEmpty(): boolean {
    return this.roster.people.length === 0;
  }

  refusalFor({ token }: Entry): Ending | undefined {
    if (token !== undefined && this.kickedTokens.includes(token)) return ending('kicked');
    if (this.roster.withToken(token)) return undefined;
    return this.roster.isFull ? ending('full') : undefined;
  }

  /** `entry` is already checked against `entrySchema`. A token that the room does not know counts as none. */
  enter(guest: Guest, entry: Entry): void {
    const refusal = this.refusalFor(entry);
    if (refusal) return guest.tell({ type: 'ended', ...refusal });
    const { roster } = this;
    const person = roster.withToken(entry.token) ?? roster.admit(entry, this.programme.cup?.reclaim(entry.token));
    roster.connect(person, guest, guest.connection)?.tell({ type: 'ended', ...ending('replaced') });
    roster.setProfile(person, entry.profile);
    guest.tell({ type: 'welcome', code: this.options.code, token: person.token });
    this.tellNetcode(guest);
    this.settle();
  }

  /** The connection broke. Seat, marble and score wait for the token to come back. */
  drop(guest: Guest): void {
    const person = this.personOf(guest);
    if (person) this.roster.disconnect(person);
    this.changed ||= !!person;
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
    if (command.ok) this.carryOut(person, command.value);
    else guest.tell({ type: 'refusal', message: command.message });
  }

  /** Carries out a command of the host's, whoever that is by now. Returns the reason, if it refuses. */
  decree(command: Command): string | undefined {
    const refusal = this.direct(command);
    this.settle();
    return refusal;
  }

  personOf(guest: Guest): Person | undefined {
    return this.roster.of(guest);
  }

  /** Call about every frame. */
  tick(nowMs: number): void {
    this.nowMs = nowMs;
    this.netcode.tick(nowMs);
    for (const person of this.roster.people) {
      if (this.roster.absentMs(person) <= SEAT_KEPT_MS) continue;
      this.programme.cup?.keepFor(person.id, person.token);
      this.remove(person);
    }
    this.passHostRoleOn();
    this.programme.tick(nowMs);
    if (!this.programme.isCounting) {
      for (const { person, command } of this.held.splice(0)) if (person.present) this.carryOut(person, command);
    }
    if (nowMs - this.announcedAtMs >= ANNOUNCE_EVERY_MS) this.announceChanges();
  }

  /** `tick` does this by itself. It is public for a room whose clock stands still. */
  announceChanges(): void {
    if (!this.changed) return;
    this.changed = false;
    this.announcedAtMs = this.nowMs;
    const { settings, options, programme } = this;
    const room = {
      code: options.code,
      settings,
      members: this.roster.members(),
      hostId: this.hostRole.acting?.id ?? 0,
      results: programme.results,
      cup: programme.cup?.state(),
      ...(this.isBlank && { isBlank: true as const }),
    };
    for (const { id, present } of this.roster.people)
      present?.guest.tell({ type: 'room', room: { ...room, youId: id } });
    const listing: RoomListing = {
      code: options.code,
      hostName: this.hostRole.acting?.profile.name ?? '',
      mode: programme.venue.mode,
      arena: programme.venue.arena,
      players: this.roster.playerCount,
      maxPlayers: MAX_SEATS,
      playing: programme.rounds.phase !== 'warm-up',
    };
    options.onChange?.(listing, !settings.private && this.roster.people.some(({ present }) => present));
  }

  private carryOut(person: Person, command: Command): void {
    const mustWait = this.programme.isCounting && WAIT_FOR_RESULTS.includes(command.type);
    const refusal = mustWait ? this.hold(person, command) : this.obey(person, command);
    if (refusal) person.present?.guest.tell({ type: 'refusal', message: refusal });
    else if (!mustWait) this.settle();
  }

  private hold(person: Person, command: Command): string | undefined {
    if (this.held.filter((each) => each.person === person).length >= MAX_HELD_COMMANDS) {
      return 'The round is being counted. Try again in a moment.';
    }
    this.held.push({ person, command });
  }

  /** Returns the reason, if it refuses. */
  private obey(person: Person, command: Command): string | undefined {
    if (command.type === 'spectate') return command.spectate ? this.roster.stand(person) : this.roster.sit(person);
    if (command.type === 'profile') this.roster.setProfile(person, command.profile);
    else return person === this.hostRole.acting ? this.direct(command) : "Only the room's host can do that.";
  }

  private direct(command: Command): string | undefined {
    if (command.type === 'kick') return this.kick(command.memberId);
    else if (command.type === 'start') this.programme.start();
    else if (command.type === 'stop') this.programme.stop();
    else if (command.type === 'cup') return this.programme.startCup(command.cup);
    else if (command.type === 'skip') return this.programme.skip(command.index);
    else if (command.type === 'end-cup') return this.programme.endCup();
    else if (command.type === 'settings') return this.changeSettings(command.settings);
  }

  private changeSettings(changes: Partial<RoomSettings>): string | undefined {
    const settings = { ...this.settings, ...changes };
    const refusal = whyNotPlayable(settings.arena, settings.mode);
    if (refusal) return refusal;
    this.settings = settings;
    this.isBlank &&= Object.keys(changes).length === 0;
    this.seating.setBotLevel(this.settings.botLevel);
    this.programme.preview();
  }

  private kick(memberId: number): string | undefined {
    const person = this.roster.people.find(({ id }) => id === memberId);
    if (person === this.hostRole.acting) return 'You cannot remove yourself.';
    if (person) {
      this.kickedTokens = [...this.kickedTokens, person.token].slice(-MAX_KICKED_TOKENS);
      this.programme.strikeOut(person.id);
      this.remove(person, ending('kicked'));
    } else if (this.roster.dismissBot(memberId)) {
      this.settings = { ...this.settings, bots: this.roster.botCount };
    } else return 'That player has already left.';
  }

  private remove(person: Person, why?: Ending): void {
    const guest = this.roster.remove(person);
    if (why) guest?.tell({ type: 'ended', ...why });
    this.settle();
    if (this.isEmpty) this.options.onEmptied?.(this.settings);
  }

  /** Brings all that follows from the people and the settings up to date. */
  private settle(): void {
    this.roster.fillWithBots(this.settings.bots, this.settings.botLevel);
    this.seating.balance({ movePeople: this.programme.rounds.phase === 'warm-up' });
    this.programme.followMembers();
    this.passHostRoleOn();
    this.changed = true;
  }

  private passHostRoleOn(): void {
    if (this.hostRole.update(this.roster.people, this.nowMs)) this.changed = true;
  }

  private tellNetcode(guest: Guest): void {
    const { model, epoch, needs } = this.netcode;
    guest.tell({ type: 'netcode', model, epoch, ...(needs && { needs }) });
  }
}
