/** The host of a defined game: a model's server, and the greetings and mail of its members. */
import type { Connection } from '../core/connection';
import type { Seat } from '../core/entities';
import type { NetServer } from '../core/net-server';
import { printError, secretNumber } from '../core/platform';
import { createServer } from '../create';
import { makeGame, type GameDefinition } from '../define/define';
import { eventOf } from '../define/events';
import { HostRecords, type RecordsOfHost } from '../define/host-records';
import { checkTime, onlyKeys, wholeNumber } from '../define/options';
import type { Schema, WorldEvent } from '../define/schema';
import type { Bag } from '../define/shape';
import type { Model } from '../model-names';
import type { Ending, Greeting } from './greetings';
import { Line } from './line';
import { Mail, toText } from './mail';
import { Members, type Membership } from './members';
import { RunningClock } from './running-clock';
import { signatureOf } from './signature';

/** A connection that has not said hello is closed after this. */
const HELLO_MS = 10_000;
/** One that was turned away is told why again and again for this long, as the link may lose it. */
const FAREWELL_MS = 2000;
/** A hidden tab still says something once a second. */
const AWAY_MS = 3000;
const OPTIONS = [
  'model',
  'holdSeconds',
  'seed',
  'onJoin',
  'onReload',
  'onLeave',
  'onMessage',
  'onConfirmed',
  'onError',
];

export interface HostOptions<S extends Schema> {
  /** The default is `affection`. Clients learn it from the host. */
  model?: Model;
  /** How long a seat is kept for a player from whom nothing comes. The default is 30. */
  holdSeconds?: number;
  /** For `world.random`, a whole number below 2³². The default is a new one each time. */
  seed?: number;
  /** Somebody has taken a seat. One who resumes has not. */
  onJoin?(seat: Seat): void;
  /** A new client has taken its seat back by a token, and has had none of the earlier messages. */
  onReload?(seat: Seat): void;
  /** The seat is free again. */
  onLeave?(seat: Seat): void;
  /** The message is from another machine, and may be any JSON at all. */
  onMessage?(seat: Seat, message: unknown): void;
  /** An event from a claim has become final. */
  onConfirmed?(event: WorldEvent<S>): void;
  /** `onMessage` has thrown, perhaps because of what a player sent. The host goes on. The default prints the error. */
  onError?(error: Error, seat: Seat): void;
}

export interface GameHost<S extends Schema> extends RecordsOfHost<S> {
  /** The seats that are taken, by players who are there or who may resume. */
  readonly seats: readonly Seat[];
  /** Takes a new connection, whose other end was given to `joinGame`. */
  accept(connection: Connection): void;
  /** Call every 4 to 8 ms. */
  tick(nowMs: number): void;
  /** Anything that JSON can hold. It arrives once and in order, also if the player has to resume first. */
  send(seat: Seat, message: unknown): void;
  broadcast(message: unknown): void;
  /** Ends a player's session, and frees their seat. */
  remove(seat: Seat): void;
  /** Tells everybody, and hangs up. */
  close(): void;
}

interface Guest {
  line: Line;
  /** When it is closed, unless it is a member's by then. */
  untilMs: number;
  ending?: Ending;
}

/** Of one call of `joinGame`. */
interface Run {
  run: number;
  mail: Mail;
}

/** Every one has a seat. */
type Member = Membership<Guest> & Run;

export function hostGame<S extends Schema>(game: GameDefinition<S>, options: HostOptions<S> = {}): GameHost<S> {
  return new Host(game, options as HostOptions<Schema>) as unknown as GameHost<S>;
}

class Host {
  private readonly model: Model;
  private readonly holdSeconds: number;
  private readonly signature: number;
  private readonly server: NetServer;
  private readonly book: HostRecords;
  private readonly guests = new Set<Guest>();
  private readonly members: Members<Guest, Run>;
  private readonly clock = new RunningClock();
  private readonly free: () => void;
  private isClosed = false;

  constructor(
    definition: GameDefinition<Schema>,
    private readonly options: HostOptions<Schema>,
  ) {
    onlyKeys("hostGame's options", options, OPTIONS);
    const model = (this.model = options.model ?? 'affection');
    this.holdSeconds = wholeNumber('holdSeconds', options.holdSeconds ?? 30, 1, 86_400);
    const game = makeGame(definition, model === 'rollback');
    this.free = () => game.free();
    this.signature = signatureOf(game.plan);
    this.server = createServer({
      model,
      createGame: () => game,
      onCommit: ({ event, frame }) => {
        if (event && game.isValidEvent(event)) options.onConfirmed?.(eventOf(game.plan, { ...event, frame }));
      },
    });
    this.book = new HostRecords(game, this.server, options.seed ?? secretNumber());
    this.members = new Members(this.server, this.book.seats, () => this.clock.nowMs);
  }

  get seats(): Seat[] {
    return this.members.all.map(({ seat }) => seat!).sort((a, b) => a - b);
  }

  get records(): Bag {
    return this.book.records;
  }

  playerRecord(seat: Seat): Bag {
    return this.book.playerRecord(seat);
  }

  write(name: string, values: Bag | Bag[]): void {
    this.book.write(name, values);
  }

  writePlayer(seat: Seat, values: Bag): void {
    this.book.writePlayer(seat, values);
  }

  accept(connection: Connection): void {
    this.guests.add({ line: new Line(connection), untilMs: this.clock.nowMs + HELLO_MS });
    if (this.isClosed) this.close();
  }

  tick(nowMs: number): void {
    checkTime('host.tick', nowMs);
    if (this.isClosed) return;
    this.clock.advance(nowMs);
    for (const guest of this.guests) this.hear(guest, nowMs);
    // A callback may remove anybody.
    for (const member of this.members.all) if (this.members.all.includes(member)) this.serve(member, nowMs);
    if (!this.isClosed) this.server.tick(nowMs);
    // A callback may have closed it, and the server then stepped on.
    if (this.isClosed) this.free();
  }

  send(seat: Seat, message: unknown): void {
    const text = toText(message);
    this.memberIn(seat)?.mail.post(text);
  }

  broadcast(message: unknown): void {
    const text = toText(message);
    for (const { mail } of this.members.all) mail.post(text);
  }

  remove(seat: Seat): void {
    const member = this.memberIn(seat);
    if (member) this.dismiss(member, 'removed');
  }

  close(): void {
    this.isClosed = true;
    for (const guest of this.guests) {
      guest.line.say({ type: 'farewell', ending: 'closed' });
      this.hangUp(guest);
    }
    this.members.all = [];
    this.free();
  }

  private memberIn(seat: Seat): Member | undefined {
    return this.members.all.find((member) => member.seat === seat);
  }

  private serve(member: Member, nowMs: number): void {
    const silentMs = this.members.silentMs(member);
    this.book.setAway(member.seat!, !member.present || silentMs > AWAY_MS);
    if (member.mail.isFull || silentMs > 1000 * this.holdSeconds) this.dismiss(member, 'expired');
    else if (member.present) member.mail.send(member.present.guest.line.connection, nowMs);
  }

  private hear(guest: Guest, nowMs: number): void {
    const { members } = this;
    const hasSpoken = guest.line.read(nowMs, {
      onGreeting: (greeting) => {
        const member = members.of(guest);
        if (greeting.type === 'hello' && !guest.ending) this.greet(guest, greeting);
        if (greeting.type === 'farewell' && member) this.dismiss(member, 'left');
      },
      onMail: (packet) => {
        const member = members.of(guest);
        for (const message of member?.mail.read(packet, nowMs) ?? []) {
          if (member?.present) this.deliver(member.seat!, message);
        }
      },
    });
    const member = members.of(guest);
    if (hasSpoken && member) members.noteHeard(member);
    if (hasSpoken && guest.ending) guest.line.say({ type: 'farewell', ending: guest.ending });
    if (guest.line.connection.closed || (!member && this.clock.nowMs > guest.untilMs)) this.hangUp(guest);
  }

  private deliver(seat: Seat, message: unknown): void {
    try {
      this.options.onMessage?.(seat, message);
    } catch (error) {
      (this.options.onError ?? printError)(error as Error, seat);
    }
  }

  private greet(guest: Guest, hello: Extract<Greeting, { type: 'hello' }>): void {
    const { members } = this;
    const { signature, token, run, isResuming } = hello;
    if (signature !== this.signature) return this.turnAway(guest, 'other-game');
    const known = members.of(guest) ?? members.withToken(token);
    if (isResuming && known?.run !== run) return this.turnAway(guest, known ? 'replaced' : 'expired');
    const seat = known?.seat ?? this.book.seatPlayer();
    if (seat === undefined) return this.turnAway(guest, 'full');

    const member = known ?? members.add(token, { run, mail: new Mail(run) });
    if (!known) members.seat(member, seat);
    const isReload = member.run !== run;
    if (isReload) Object.assign(member, { run, mail: new Mail(run) });
    if (member.present?.guest !== guest) this.turnAway(members.connect(member, guest, guest.line.forModel), 'replaced');
    guest.line.say({ type: 'welcome', run, seat, model: this.model, holdSeconds: this.holdSeconds });
    if (!known) this.options.onJoin?.(seat);
    if (isReload) this.options.onReload?.(seat);
  }

  private dismiss(member: Member, ending: Ending): void {
    this.turnAway(this.members.remove(member), ending);
    this.options.onLeave?.(member.seat!);
  }

  private turnAway(guest: Guest | undefined, ending: Ending): void {
    if (!guest) return;
    this.detach(guest);
    Object.assign(guest, { ending, untilMs: this.clock.nowMs + FAREWELL_MS });
    guest.line.say({ type: 'farewell', ending });
  }

  private hangUp(guest: Guest): void {
    this.detach(guest);
    this.guests.delete(guest);
    guest.line.connection.close?.();
  }

  private detach(guest: Guest): void {
    const member = this.members.of(guest);
    if (member) this.members.disconnect(member);
  }
}
