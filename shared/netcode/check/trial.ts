/** One match of anybody's game, under one model and on one link, with the observers of `marble-arena sim` watching. */
import { FRAMES_PER_SECOND, type Game } from '../core/game';
import { ConditionedLink, namedLink, type LinkName } from '../core/link-conditioner';
import type { NetServer } from '../core/net-server';
import { stopwatchMs } from '../core/platform';
import { hash, seededRandom } from '../core/random';
import { Stepper } from '../core/stepper';
import { createServer } from '../create';
import type { Model } from '../model-names';
import { checkAgreement } from './agreement';
import { atRestByBytes, byBytes } from './by-bytes';
import { Confirmations } from './confirmations';
import { OneHistory, witnessInputs } from './one-history';
import { Recovery } from './recovery';
import type { Findings, Scene } from './scene';
import type { Hosting, Subject } from './subject';
import { distance, Tester } from './tester';

/** Time for the first players to join. The last one joins half way through the play that follows. */
const JOINING_SECONDS = 1;
/** A host runs before anybody comes, and after somebody has left. */
const EMPTY_FRAMES = 12;
const LEAVING_FRAMES = 90;

export interface TrialOptions {
  model: Model;
  link: LinkName;
  players: number;
  seconds: number;
  seed: number;
}

/** Means over the players who were there from the start, while they played. NaN where there was nothing to measure. */
export interface Figures {
  /** How far a message moves the own avatar, at the 99th percentile. Distances are between whole `motion`s. */
  ownCorrection: number;
  /** How far another avatar is shown from where it finally was on the frame of one's input: the median, and the 99th. */
  othersError: number;
  othersErrorP99: number;
  /** Events shown, for each that happened. Above 1, some were predicted wrongly. */
  eventsShown: number;
  /** A second, without what the transport adds. */
  bytesUp: number;
  bytesDown: number;
  /** Milliseconds of work in a second of play. */
  clientMs: number;
  serverMs: number;
  /** A defined game's, as they ended. They show whether the match got anywhere. */
  records: unknown;
}

const percentile = (values: number[], share: number): number =>
  values.length === 0 ? NaN : values.sort((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export class Trial implements Scene<Tester> {
  readonly stepper = new Stepper();
  readonly server: NetServer;
  readonly players: Tester[] = [];

  private readonly subject: Subject;
  private readonly games: ReturnType<Subject['createGame']>[] = [];
  private readonly history?: OneHistory<Game>;
  private readonly confirmations: Confirmations;
  private readonly hosting: Hosting;
  private readonly errors: number[] = [];
  private readonly spentMs = { server: 0, clients: 0, observers: 0 };

  constructor(
    subject: Subject,
    private readonly options: TrialOptions,
    readonly violations: Findings,
    private readonly onError: (error: Error) => void,
  ) {
    const { model } = options;
    const createGame = (goesBack?: boolean): Game => this.games[this.games.push(subject.createGame(goesBack)) - 1];
    this.subject = { ...subject, createGame };
    this.confirmations = new Confirmations(violations);
    const game = model === 'affection' ? undefined : createGame(model === 'rollback');
    // A server has the only history that counts, so it is one machine's whatever the physics.
    if (game || subject.isExact) {
      const reference = createGame(false);
      this.history = new OneHistory(this, reference, byBytes(reference), game && witnessInputs(game));
    }
    this.server = createServer({
      model,
      onError,
      createGame: game && (() => game),
      onCommit: (commit, isHosts) => {
        if (commit.event) this.confirmations.onAccepted({ ...commit.event, frame: commit.frame });
        this.history?.machine.onCommit(commit, isHosts);
      },
    });
    this.hosting = subject.host(this.server, options.seed);
    const recovery = new Recovery(this, () => false);
    this.stepper.add((nowMs) => this.time('server', () => this.server.tick(nowMs)));
    this.stepper.add(() => {
      this.history?.follow();
      recovery.look();
      const second = this.stepper.frames / FRAMES_PER_SECOND;
      if (Number.isInteger(second) && this.players[0]?.isPlaying !== false) this.hosting.onSecond?.(second);
    });
  }

  play(): Figures {
    const { players, stepper, spentMs, options } = this;
    const halfFrames = Math.round((options.seconds * FRAMES_PER_SECOND) / 2);
    stepper.step(EMPTY_FRAMES);
    do this.join();
    while (players.length < options.players - 1);
    const early = [...players];
    const sum = (count: (player: Tester) => number): number => early.reduce((total, each) => total + count(each), 0);
    const counters = (): number[] => [
      sum(({ link }) => link.up.bytes),
      sum(({ link }) => link.down.bytes),
      spentMs.clients,
    ];

    stepper.step(JOINING_SECONDS * FRAMES_PER_SECOND);
    const [before, serverMsBefore] = [counters(), spentMs.server];
    stepper.step(halfFrames);
    if (players.length < options.players) this.join(false);
    stepper.step(halfFrames);
    const [bytesUp, bytesDown, clientMs] = counters().map(
      (total, i) => (total - before[i]) / options.seconds / early.length,
    );
    const serverMs = (spentMs.server - serverMsBefore) / options.seconds;

    for (const player of players) player.isPlaying = false;
    checkAgreement(this, { ...atRestByBytes(players, this.subject.createGame()), machine: this.history?.machine });
    const ownCorrection = percentile(
      early.flatMap(({ corrections }) => corrections),
      0.99,
    );
    const [othersError, othersErrorP99] = [0.5, 0.99].map((share) => percentile(this.errors, share));
    const eventsShown = sum(({ events }) => events.shown) / sum(({ events }) => events.settled);
    const records = this.hosting.records?.();
    this.hosting.freeSeat?.(players.length - 1);
    if (this.hosting.freeSeat) stepper.step(LEAVING_FRAMES);
    return { records, ownCorrection, othersError, othersErrorP99, eventsShown, bytesUp, bytesDown, clientMs, serverMs };
  }

  free(): void {
    for (const game of this.games) game.free?.();
  }

  private join(isTimed = true): void {
    const { subject, options, stepper, server, players, onError } = this;
    const seat = players.length;
    const random = seededRandom(hash(options.seed, seat));
    const link = new ConditionedLink(
      namedLink(options.link, seat),
      seededRandom(random() * 2 ** 32),
      () => stepper.nowMs,
    );
    const seats = Array.from({ length: options.players }, (_, each) => each);
    const tester = new Tester(seat, link, seats, {
      subject,
      model: options.model,
      random,
      onError,
      offTheClock: (work) => this.time('observers', work),
      onConfirmed: (player, event) => this.confirmations.onConfirmed(player, event),
      onSettled: (player, frame) => this.onSettled(player, frame),
    });
    players.push(tester);
    this.hosting.seatPlayer(seat);
    server.assign(seat, server.join(link.server));
    const update = (nowMs: number): void =>
      this.time(isTimed ? 'clients' : 'observers', () => tester.client.update(nowMs));
    stepper.add(update, random(), random() * 1e6);
  }

  private onSettled(owner: Tester, frame: number): void {
    this.history?.onSettled(owner, frame);
    for (const viewer of this.players) {
      const shown = viewer !== owner && viewer.shown.get(frame)?.[owner.seat];
      if (shown) this.errors.push(distance(shown, owner.settledGame.motion!.read(owner.seat)));
    }
    const oldest = Math.min(...this.players.map(({ settledFrame }) => settledFrame));
    for (const each of owner.shown.keys()) {
      if (each > oldest) break;
      owner.shown.delete(each);
    }
  }

  /** Time spent on the observers in the middle of other work is not that work's. */
  private time<T>(account: keyof Trial['spentMs'], work: () => T): T {
    const [startMs, observersMs] = [stopwatchMs(), this.spentMs.observers];
    const result = work();
    const ownMs = stopwatchMs() - startMs - (this.spentMs.observers - observersMs);
    this.spentMs[account] += ownMs;
    return result;
  }
}
