/**
 * A room in which players' own arenas can be played. It stands in front of a RoomHost, which it lets hear of an arena
 * only once that is in stock, and gives each guest a line on which arenas come and go.
 *
 * A round on such an arena is preceded by a warm-up there, if the room is not there yet. A client sends no packet of
 * an epoch before it has the epoch's arena, so that shows who is ready. The countdown begins when all the players are,
 * or after `ARENA_WAIT_SECONDS`, and the rest join the round as any latecomer does.
 */
import { isBuiltIn, type ArenaHash } from '../../game/setup';
import type { NetServer } from '../../netcode/core/net-server';
import type { Model } from '../../netcode/model-names';
import { HOST_ROLE_KEPT_MS } from '../host-role';
import { DEFAULT_SETTINGS, type ArenaNews, type Entry, type Notice } from '../messages';
import { RoomHost, type Guest, type RoomOptions } from '../room-host';
import { ARENA_LOADER, type ArenaLoader, type Order } from '../rounds';
import { check, commandSchema } from '../schemas';
import { isSameVenue, playable, type Venue } from '../venues';
import { hashesIn, hashesOf, Intake, NOT_IN_LIBRARY, type Pick as ArenaPick } from './intake';
import { ArenaLine, HOST_PIECE_BYTES } from './line';
import { ArenaStock, type ArenaServices, type PackedArena } from './stock';

export const ARENA_WAIT_SECONDS = 15;
/** A second press of Start ends the wait, but a double click should not. */
const SHORTEST_WAIT_MS = 1000;
const NEWS_EVERY_MS = 200;

export interface SharingGuest extends Guest {
  /** Reliable and in order. */
  sendArenaFrame(frame: Uint8Array): void;
  maySendArena?(bytes: number): boolean;
}

export interface SharingOptions extends Omit<RoomOptions, 'createServer' | 'arenas'> {
  services: ArenaServices;
  /** `own` is given if the server is for a player's arena. */
  createServer(model: Model, own?: PackedArena & Venue): NetServer;
}

/** One guest, as the RoomHost sees them. */
interface Visit extends Guest {
  readonly line: ArenaLine;
  /** Of the last packet that they sent. */
  epoch?: number;
}

export class SharingRoom {
  readonly host: RoomHost;
  private readonly stock: ArenaStock;
  private readonly intake: Intake;
  private readonly visits = new Map<SharingGuest, Visit>();
  /** What the room was opened for, if that is an arena which its first visitor may have. */
  private wished?: Venue;
  private wait?: { order: Order; sinceMs: number };
  private told = { hashes: '', news: '{}', atMs: -Infinity };
  /** Most rooms never hear of a player's arena, and their ticks should cost no more for it. */
  private isSharing: boolean;
  private nowMs: number;

  constructor({ services, createServer, onChange, ...options }: SharingOptions) {
    const stock = (this.stock = new ArenaStock(services));
    this.intake = new Intake(stock);
    this.nowMs = options.nowMs;
    const { mode, arena } = { ...DEFAULT_SETTINGS, ...options.settings };
    this.isSharing = !isBuiltIn(arena);
    if (this.isSharing && !stock.find(arena)) this.wished = { mode, arena };
    const arenas: ArenaLoader = {
      isLoaded: (arena, mode) => (isBuiltIn(arena) ? ARENA_LOADER.isLoaded(arena, mode) : !!stock.find(arena)),
      // Only a command that was held back can name one that has since been dropped.
      loadArena: (arena, mode) => (isBuiltIn(arena) ? ARENA_LOADER.loadArena(arena, mode) : Promise.reject()),
      cardOf: (arena) => stock.find(arena)?.card,
      holdsBack: (order, warmUp) => this.holdsBack(order, warmUp),
    };
    this.host = new RoomHost({
      ...options,
      settings: { ...options.settings, ...(this.wished && playable({ mode, arena: DEFAULT_SETTINGS.arena })) },
      arenas,
      createServer(model, needs) {
        const own = needs && stock.find(needs.arena);
        return createServer(model, own && { ...own, ...needs });
      },
      onChange: (listing, isListed) =>
        onChange?.({ ...listing, arenaName: stock.find(listing.arena)?.card.name }, isListed),
    });
  }

  enter(guest: SharingGuest, entry: Entry): void {
    const visit: Visit = {
      line: new ArenaLine({
        send: (frame) => guest.sendArenaFrame(frame),
        find: (hash) => this.stock.find(hash)?.packed,
        pieceBytes: HOST_PIECE_BYTES,
        maySend: (bytes) => guest.maySendArena?.(bytes) ?? true,
      }),
      tell: (notice) => guest.tell(notice),
      connection: {
        send: (packet) => guest.connection.send(packet),
        receive() {
          const packet = guest.connection.receive();
          if (packet) visit.epoch = packet[0];
          return packet;
        },
      },
    };
    this.host.enter(visit, entry);
    const person = this.host.personOf(visit);
    if (!person) return;
    this.visits.set(guest, visit);
    const notice = this.notice({ withCards: true });
    if (notice.cards!.length > 0 || notice.upload) guest.tell(notice);
    if (this.wished)
      this.intake.pick = { person, command: { type: 'settings', settings: this.wished }, isOptional: true };
    this.wished = undefined;
  }

  drop(guest: SharingGuest): void {
    const visit = this.visits.get(guest);
    this.visits.delete(guest);
    if (visit) this.host.drop(visit);
  }

  leave(guest: SharingGuest): void {
    const visit = this.visits.get(guest);
    this.visits.delete(guest);
    if (visit) this.host.leave(visit);
  }

  /** Takes anything at all. */
  command(guest: SharingGuest, input: unknown): void {
    const visit = this.visits.get(guest);
    if (!visit) return;
    const person = this.host.personOf(visit);
    const checked = check(commandSchema, input);
    this.isSharing ||= checked.ok && hashesIn(checked.value).length > 0;
    if (person && person === this.host.hostRole.acting && checked.ok) {
      const command = checked.value;
      const { pick } = this.intake;
      if (command.type === 'cup' || (command.type === 'settings' && command.settings.arena)) {
        const lacksAny = hashesIn(command).some((hash) => !this.stock.find(hash));
        this.intake.pick = lacksAny ? { person, command } : undefined;
        if (lacksAny) return;
      } else if (pick?.person === person && (command.type === 'start' || command.type === 'stop')) {
        pick.thenStart = command.type === 'start';
        if (pick.thenStart) return;
      }
    }
    this.host.command(visit, input);
  }

  /** Takes any bytes at all. */
  hearArenaFrame(guest: SharingGuest, frame: Uint8Array): void {
    const visit = this.visits.get(guest);
    const person = visit && this.host.personOf(visit);
    if (!person) return;
    // Whoever is fetching the epoch's arena sends no packets, and must not be taken for absent.
    this.host.roster.noteHeard(person);
    visit.line.hear(frame, this.nowMs);
  }

  /** Call about every frame. */
  tick(nowMs: number): void {
    this.nowMs = nowMs;
    const { host, intake, stock } = this;
    host.tick(nowMs);
    if (!this.isSharing) return;
    if (this.wait?.order !== host.programme.rounds.waiting) this.wait = undefined;
    const inUse = this.hashesInUse();
    stock.tick(nowMs, intake.pick ? [...inUse, ...hashesIn(intake.pick.command)] : inUse);
    const fault = intake.tick(nowMs);
    if (intake.pick) this.follow(intake.pick, fault);

    const download = stock.upload?.download;
    const source = download?.hash === intake.missing ? intake.pick?.person.present?.guest : undefined;
    for (const visit of this.visits.values()) {
      visit.line.download = visit === source ? download : undefined;
      visit.line.update(nowMs);
    }
    this.tellChanges();
  }

  /** For a server that cannot go on with a player's arena. The relay can, as it leaves the physics to the players. */
  fallBackToRelay(reason: string): void {
    const { programme } = this.host;
    const isInRound = programme.rounds.waiting?.kind === 'round' || programme.rounds.phase !== 'warm-up';
    this.host.decree({ type: 'settings', settings: { model: 'affection' } });
    if (isInRound) this.host.decree({ type: 'start' });
    const message = `${reason} The room has changed to the Affection model, in which the host simulates nothing.`;
    for (const guest of this.visits.keys()) guest.tell({ type: 'refusal', message });
  }

  /** Gives back all that the room had reserved. */
  close(): void {
    this.stock.close();
  }

  /** A pick was the host's when it was made, so it is carried out whoever has that role by now. */
  private follow(pick: ArenaPick, fault: string | undefined): void {
    const { host, intake } = this;
    const { person, command } = pick;
    if (intake.missing && !fault) {
      const isAllHere = this.stock.upload?.download.isComplete;
      if (!isAllHere && !host.roster.people.includes(person)) intake.pick = undefined;
      return;
    }
    if (!fault && host.programme.isCounting) return;
    intake.pick = undefined;
    const isLetGo = pick.isOptional && fault === NOT_IN_LIBRARY;
    const refusal = isLetGo ? undefined : (fault ?? host.decree(command));
    if (refusal) person.present?.guest.tell({ type: 'refusal', message: refusal });
    else if (pick.thenStart && command.type !== 'cup') host.decree({ type: 'start' });
  }

  private holdsBack(order: Order, warmUp: () => void): boolean {
    if (order.kind !== 'round' || isBuiltIn(order.arena)) return false;
    const { netcode } = this.host;
    const isThere = isSameVenue(order, netcode.needs) && order.model === netcode.model;
    if (!isThere) warmUp();
    const before = isThere ? this.wait : undefined;
    this.wait = { order, sinceMs: before?.sinceMs ?? this.nowMs };
    const waitedMs = this.nowMs - this.wait.sinceMs;
    if (before?.order !== order && waitedMs >= SHORTEST_WAIT_MS) return false;
    return waitedMs < ARENA_WAIT_SECONDS * 1000 && this.latecomers().length > 0;
  }

  /** Nobody waits for a spectator, or for a tab that has been silent for long. */
  private latecomers(): number[] {
    const { roster, netcode } = this.host;
    return roster.people.flatMap(({ id, seat, present, lastHeardMs }) => {
      const isAwaited = present && seat !== undefined && this.nowMs - lastHeardMs <= HOST_ROLE_KEPT_MS;
      return isAwaited && (present.guest as Visit).epoch !== netcode.epoch ? id : [];
    });
  }

  private hashesInUse(): ArenaHash[] {
    const { settings, netcode, programme } = this.host;
    return hashesOf([
      netcode.needs ?? {},
      programme.rounds.waiting ?? {},
      settings,
      ...(programme.cup?.plan.rounds ?? []),
    ]);
  }

  private news(): ArenaNews {
    const { wait, intake, stock } = this;
    const download = stock.upload?.download;
    const share = download && download.hash === intake.missing ? Math.floor(100 * download.share) / 100 : 0;
    return {
      upload: intake.pick && { memberId: intake.pick.person.id, share },
      wait: wait && {
        memberIds: this.latecomers(),
        seconds: Math.ceil(ARENA_WAIT_SECONDS - (this.nowMs - wait.sinceMs) / 1000),
      },
    };
  }

  private notice({ withCards }: { withCards: boolean }): Extract<Notice, { type: 'arenas' }> {
    const cards = withCards ? this.hashesInUse().flatMap((hash) => this.stock.find(hash)?.card ?? []) : undefined;
    return { type: 'arenas', cards, ...this.news() };
  }

  private tellChanges(): void {
    const { told, nowMs } = this;
    const hashes = this.hashesInUse().join();
    const withCards = hashes !== told.hashes;
    if (!withCards && nowMs - told.atMs < NEWS_EVERY_MS) return;
    const news = JSON.stringify(this.news());
    this.told = { hashes, news, atMs: nowMs };
    if (!withCards && news === told.news) return;
    const notice = this.notice({ withCards });
    for (const guest of this.visits.keys()) guest.tell(notice);
  }
}
