/** A whole match on virtual time: the real server, and real clients over seeded links. A seed decides everything. */
import { MarbleGame } from '../game/marble-game';
import {
  encodeSeat,
  encodeSetup,
  VACANT_SEAT,
  type ArenaRef,
  type BotLevel,
  type Mode,
  type Setup,
} from '../game/setup';
import { checkAgreement } from '../netcode/check/agreement';
import { OneHistory, witnessInputs } from '../netcode/check/one-history';
import { Recovery } from '../netcode/check/recovery';
import { MAX_SEATS, seatRecordId, SETUP_RECORD, type Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { ConditionedLink, type LinkConditions } from '../netcode/core/link-conditioner';
import { BOT, type NetServer, type PeerId } from '../netcode/core/net-server';
import { hash, seededRandom, type Random } from '../netcode/core/random';
import { Stepper, type Machine } from '../netcode/core/stepper';
import { createMarbleServer } from '../play/server';
import { Auditor } from './auditor';
import { atRest, byPosition } from './comparisons';
import { Feel } from './feel';
import { FinishJudge } from './finish-judge';
import { homeStretch } from './home-stretch';
import { SimPlayer, type PlayerOptions, type PlayerWatcher } from './player';
import { Surprises } from './surprises';
import { UnearnedEffects } from './unearned';
import { Violations } from './violations';

export interface MatchOptions extends PlayerOptions {
  mode: Mode;
  arena: ArenaRef;
  /** Loose balls. Undefined leaves the number to the arena. */
  props?: number;
  /** Starts a race about this far from the finish. */
  lastMetres?: number;
  lagCompensationFrames?: number;
  watcher?: PlayerWatcher;
  /** Holds nobody to one machine's history: for clients whose games differ on purpose, or to time the netcode alone. */
  withoutOneHistory?: boolean;
}

export class Match {
  readonly stepper = new Stepper();
  readonly violations = new Violations();
  readonly auditor: Auditor;
  readonly feel: Feel;
  readonly surprises = new Surprises();
  readonly server: NetServer;
  readonly history?: OneHistory<MarbleGame>;
  readonly judge?: FinishJudge;

  private readonly joined = new Map<SimPlayer, { peer: PeerId; machine: Machine }>();
  private readonly takenSeats = new Set<Seat>();
  private readonly watchers: PlayerWatcher[];
  private readonly random: Random;
  private setup?: Setup;
  private occupants = 0;
  private readonly options: MatchOptions;

  constructor(given: MatchOptions) {
    const options = (this.options = { layoutFor: homeStretch(given.lastMetres), ...given });
    this.random = seededRandom(options.seed);
    const { model = 'affection', seed, layoutFor } = options;
    this.auditor = new Auditor(this.violations, new MarbleGame(layoutFor));
    const isRelayed = model === 'affection';
    this.feel = new Feel(() => this.players, isRelayed);
    const createGame = (): MarbleGame => options.createGame?.() ?? new MarbleGame(layoutFor);
    const serverGame = isRelayed ? undefined : createGame();
    if (!options.withoutOneHistory)
      this.history = new OneHistory(this, createGame(), byPosition, serverGame && witnessInputs(serverGame));
    if (this.history && options.mode === 'race')
      this.judge = new FinishJudge(this.history.machine.game, this.violations);
    this.server = createMarbleServer({
      model,
      seed,
      game: serverGame,
      lagCompensationFrames: options.lagCompensationFrames,
      onCommit: (commit, isHosts) => {
        this.auditor.onCommit(commit);
        this.history?.machine.onCommit(commit, isHosts);
      },
      onEvents: (events) => this.feel.onServerEvents(events),
    });
    // Only on a relay does a client's own history count, so only there could it keep what it did not earn.
    this.watchers = [
      this.auditor,
      this.feel,
      this.surprises,
      this.history ?? {},
      this.judge ?? {},
      isRelayed ? new UnearnedEffects(this.violations, layoutFor) : {},
      options.watcher ?? {},
    ];
    this.stepper.add((nowMs) => this.server.tick(nowMs));
    // A joiner of a pit is promised 3 s. One of the usual size takes under the 2 s of any other gap.
    const fetchMs = (options.props ?? 0) > 1000 ? 1000 : 0;
    const recovery = new Recovery(this, (player) => this.machineOf(player)?.frozen ?? false, fetchMs);
    this.stepper.add(() => {
      this.history?.follow();
      recovery.look();
    });
  }

  get players(): SimPlayer[] {
    return [...this.joined.keys()];
  }

  machineOf(player: SimPlayer): Machine | undefined {
    return this.joined.get(player)?.machine;
  }

  /** Starts a round after a countdown, which gives everybody time to join. */
  startRound(seconds: number, countdownSeconds = 1): Setup {
    const { mode, arena, props, seed } = this.options;
    const startFrame = this.server.frame + Math.round(countdownSeconds * FRAMES_PER_SECOND);
    const endFrame = startFrame + Math.round(seconds * FRAMES_PER_SECOND);
    const round = (this.setup?.round ?? 0) + 1;
    return this.publish({ round, mode, arena, props, warmUp: false, startFrame, endFrame, seed: hash(seed, round) });
  }

  /** Moves the end of the round to this long from now, as a room does in a race. */
  endRoundIn(seconds: number): Setup {
    return this.publish({ ...this.setup!, endFrame: this.server.frame + Math.round(seconds * FRAMES_PER_SECOND) });
  }

  join(conditions: LinkConditions): SimPlayer {
    const seat = this.takeSeat();
    const seed = hash(this.options.seed, this.occupants);
    const link = new ConditionedLink(conditions, seededRandom(seed), () => this.stepper.nowMs);
    const player = new SimPlayer(seat, link, { ...this.options, seed }, this.watchers);
    const peer = this.server.join(link.server);
    this.server.assign(seat, peer);
    const machine = this.stepper.add((nowMs) => player.session.update(nowMs), this.random(), this.random() * 1e6);
    this.joined.set(player, { peer, machine });
    return player;
  }

  /** Seats a bot that has no client of its own, as a room's bots are. */
  addBot(level: BotLevel): Seat {
    const seat = this.takeSeat(level);
    this.server.assign(seat, BOT);
    return seat;
  }

  leave(player: SimPlayer): void {
    const { peer, machine } = this.joined.get(player) ?? {};
    if (peer === undefined) return;
    machine?.stop();
    this.joined.delete(player);
    this.server.leave(peer);
    this.vacate(player.seat);
  }

  vacate(seat: Seat): void {
    this.takenSeats.delete(seat);
    this.server.publish(seatRecordId(seat), encodeSeat(VACANT_SEAT));
    this.server.vacate(seat);
  }

  run(seconds: number): void {
    this.stepper.step(Math.round(seconds * FRAMES_PER_SECOND));
  }

  /** Takes all hands off, waits for rest, and checks that everybody then agrees. */
  settle(): void {
    for (const player of this.players) player.letGo();
    const spare = this.options.createGame?.() ?? new MarbleGame(this.options.layoutFor);
    checkAgreement(this, { ...atRest(this.players, spare), machine: this.history?.machine });
    for (const player of this.players) {
      this.auditor.checkScores(player);
      this.judge?.checkResult(player);
    }
  }

  private publish(setup: Setup): Setup {
    this.server.publish(SETUP_RECORD, encodeSetup(setup));
    return (this.setup = setup);
  }

  private takeSeat(bot?: BotLevel): Seat {
    const seat = Array.from({ length: MAX_SEATS }, (_, i) => i).find((each) => !this.takenSeats.has(each));
    if (seat === undefined) throw new RangeError(`all ${MAX_SEATS} seats are taken`);
    this.takenSeats.add(seat);
    const info = { occupant: ++this.occupants, team: seat % 2 === 0 ? (0 as const) : (1 as const), bot };
    this.server.publish(seatRecordId(seat), encodeSeat(info));
    return seat;
  }
}
