/** A real RoomHost and server on a manual clock, with guests who may also run real play sessions. */
import type { arenaFor } from '../../game/arenas';
import { MarbleGame } from '../../game/marble-game';
import { readSeat, readSetup, phaseAt, type BotLevel } from '../../game/setup';
import { ByteReader } from '../../netcode/core/bytes';
import { connectedPair, type Connection } from '../../netcode/core/connection';
import { MAX_SEATS, seatRecordId, SETUP_RECORD } from '../../netcode/core/entities';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../netcode/core/game';
import { ConditionedLink, type LinkConditions } from '../../netcode/core/link-conditioner';
import type { NetServer } from '../../netcode/core/net-server';
import { seededRandom } from '../../netcode/core/random';
import { createMarbleServer } from '../../play/server';
import { PlaySession, type SessionOptions } from '../../play/session';
import { inEpoch } from '../epoch';
import type { Entry, Notice, Profile, RoomListing, RoomSettings } from '../messages';
import { RoomHost, type Guest } from '../room-host';
import type { ArenaLoader } from '../rounds';

export const profileOf = (name: string): Profile => ({ name, design: { pattern: 'swirl', colour: 0 } });

export class Visitor implements Guest {
  readonly ends: readonly [Connection, Connection];
  readonly connection: Connection;
  readonly notices: Notice[] = [];
  session?: PlaySession;
  /** A frozen visitor's session is not updated, as in a tab that the browser has suspended. */
  frozen = false;
  /** With no session, they send just enough for the room to know that they are there. */
  idling = false;
  private playing?: Partial<SessionOptions>;

  constructor(
    private readonly virtualRoom: VirtualRoom,
    readonly link?: ConditionedLink,
  ) {
    this.ends = link ? [link.server, link.client] : connectedPair();
    this.connection = this.ends[0];
  }

  tell(notice: Notice) {
    this.notices.push(structuredClone(notice));
    if (notice.type === 'netcode' && this.playing) this.play(this.playing.autopilot, this.playing);
  }

  last<Type extends Notice['type']>(type: Type) {
    return this.notices.findLast((notice): notice is Extract<Notice, { type: Type }> => notice.type === type);
  }

  get token() {
    return this.last('welcome')!.token;
  }

  get room() {
    return this.last('room')!.room;
  }

  get me() {
    return this.room.members.find(({ id }) => id === this.room.youId)!;
  }

  /** Returns the refusal, if there was one. */
  command(command: unknown): string | undefined {
    const before = this.last('refusal');
    this.virtualRoom.host.command(this, command);
    this.virtualRoom.run(0.1);
    return this.last('refusal') === before ? undefined : this.last('refusal')!.message;
  }

  /** Plays from now on, with a new session for each change of model. */
  play(autopilot?: BotLevel, options: Partial<SessionOptions> = {}) {
    const { model, epoch } = this.last('netcode')!;
    this.playing = { ...options, autopilot };
    const game = this.virtualRoom.makeGame();
    this.session = new PlaySession({ game, ...this.playing, connection: inEpoch(this.ends[1], epoch), model, seed: 1 });
    return this as this & { session: PlaySession };
  }

  idle() {
    this.idling = true;
    return this;
  }
}

export class VirtualRoom {
  /** The one in use. */
  server!: NetServer;
  readonly host: RoomHost;
  listing?: RoomListing;
  emptiedWith?: RoomSettings;
  private readonly visitors: Visitor[] = [];
  private frames = 0;

  /** The options stand in for the game's own arenas. */
  constructor(
    settings: Partial<RoomSettings> = {},
    private readonly options: { layoutFor?: typeof arenaFor; arenas?: ArenaLoader } = {},
  ) {
    this.host = new RoomHost({
      code: 'TEST',
      settings,
      createServer: (model) => (this.server = createMarbleServer({ model, seed: 1, game: this.makeGame() })),
      random: seededRandom(1),
      nowMs: 0,
      arenas: options.arenas,
      onEmptied: (last) => (this.emptiedWith = last),
      onChange: (listing, isListed) => (this.listing = isListed ? listing : undefined),
    });
  }

  makeGame() {
    return this.options.layoutFor && new MarbleGame(this.options.layoutFor);
  }

  enter(name: string, entry: Partial<Entry> = {}, conditions?: LinkConditions) {
    const random = seededRandom(this.visitors.length);
    const visitor = new Visitor(
      this,
      conditions && new ConditionedLink(conditions, random, () => this.frames * FRAME_MS),
    );
    this.visitors.push(visitor);
    this.host.enter(visitor, { profile: profileOf(name), ...entry });
    this.run(0.1);
    return visitor;
  }

  drop(visitor: Visitor) {
    visitor.frozen = true;
    this.host.drop(visitor);
  }

  leave(visitor: Visitor) {
    visitor.frozen = true;
    this.host.leave(visitor);
    this.run(0.1);
  }

  run(seconds: number) {
    for (let left = Math.round((seconds * 1000) / FRAME_MS); left > 0; left--) {
      const nowMs = ++this.frames * FRAME_MS;
      this.host.tick(nowMs);
      for (const { session, frozen } of this.visitors) if (!frozen) session?.update(nowMs);
      if (this.frames % FRAMES_PER_SECOND !== 0) continue;
      for (const { ends, idling, frozen } of this.visitors) if (idling && !frozen) ends[1].send(new Uint8Array(0));
    }
  }

  runUntil(isDone: () => boolean, maxSeconds: number) {
    for (let tenths = 0; !isDone(); tenths++) {
      if (tenths >= maxSeconds * 10) throw new Error(`Not within ${maxSeconds} s: ${isDone}`);
      this.run(0.1);
    }
  }

  /** As published to the players. */
  get setup() {
    return readSetup(new ByteReader(this.server.trueState(SETUP_RECORD)!));
  }

  get phase() {
    return phaseAt(this.setup, this.server.frame);
  }

  /** The occupied seats, as published to the players. */
  get seats() {
    return Array.from({ length: MAX_SEATS }, (_, seat) => this.server.trueState(seatRecordId(seat)))
      .flatMap((state, seat) => (state ? [{ seat, ...readSeat(new ByteReader(state)) }] : []))
      .filter(({ occupant }) => occupant !== 0);
  }

  get teamSizes() {
    return [0, 1].map((team) => this.seats.filter((seat) => seat.team === team).length);
  }
}
