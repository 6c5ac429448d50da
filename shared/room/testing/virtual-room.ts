/** A real RoomHost and server on a manual clock, with guests who may also run real play sessions. */
import { readSeat, readSetup, phaseAt, type BotLevel } from '../../game/setup';
import { ByteReader } from '../../netcode/core/bytes';
import { connectedPair } from '../../netcode/core/connection';
import { MAX_SEATS, seatRecordId, SETUP_RECORD } from '../../netcode/core/entities';
import { FRAME_MS } from '../../netcode/core/game';
import type { NetServer } from '../../netcode/core/net-server';
import { seededRandom } from '../../netcode/core/random';
import { createMarbleServer } from '../../play/server';
import { PlaySession, type SessionOptions } from '../../play/session';
import { inEpoch } from '../epoch';
import type { Entry, Notice, Profile, RoomListing, RoomSettings } from '../messages';
import { RoomHost, type Guest } from '../room-host';

export const profileOf = (name: string): Profile => ({ name, design: { pattern: 'swirl', colour: 0 } });

export class Visitor implements Guest {
  readonly ends = connectedPair();
  readonly connection = this.ends[0];
  readonly notices: Notice[] = [];
  session?: PlaySession;
  /** A frozen visitor's session is not updated, as in a tab that the browser has suspended. */
  frozen = false;
  private playing?: Partial<SessionOptions>;

  constructor(private readonly virtualRoom: VirtualRoom) {}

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
    this.session = new PlaySession({ ...this.playing, connection: inEpoch(this.ends[1], epoch), model, seed: 1 });
    return this as this & { session: PlaySession };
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

  constructor(settings: Partial<RoomSettings> = {}) {
    this.host = new RoomHost({
      code: 'TEST',
      settings,
      createServer: (model) => (this.server = createMarbleServer({ model, seed: 1 })),
      random: seededRandom(1),
      nowMs: 0,
      onEmptied: (last) => (this.emptiedWith = last),
      onChange: (listing, isListed) => (this.listing = isListed ? listing : undefined),
    });
  }

  enter(name: string, entry: Partial<Entry> = {}) {
    const visitor = new Visitor(this);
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
