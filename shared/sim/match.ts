/** A whole match on virtual time: the real relay, and real clients over seeded links. A seed decides everything. */
import {
  encodeSeat,
  encodeSetup,
  VACANT_SEAT,
  type ArenaId,
  type BotLevel,
  type Mode,
  type Setup,
} from '../game/setup';
import { Relay, STEWARD, type PeerId } from '../netcode/affection/relay';
import { MAX_SEATS, seatRecordId, SETUP_RECORD, type Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { ConditionedLink, type LinkConditions } from '../netcode/core/link-conditioner';
import { hash, seededRandom, type Random } from '../netcode/core/random';
import { Stepper, type Machine } from '../netcode/core/stepper';
import { checkAgreement } from './agreement';
import { Auditor } from './auditor';
import { Feel } from './feel';
import { SimPlayer, type PlayerWatcher } from './player';
import { UnearnedEffects } from './unearned';
import { Violations } from './violations';

export interface MatchOptions {
  mode: Mode;
  arena: ArenaId;
  seed: number;
  /** Loose balls. Undefined leaves the number to the arena. */
  props?: number;
  level?: BotLevel;
  watcher?: PlayerWatcher;
}

export class Match {
  readonly stepper = new Stepper();
  readonly violations = new Violations();
  readonly auditor = new Auditor(this.violations);
  readonly feel = new Feel(() => this.players);
  readonly relay = new Relay({ onCommit: (commit) => this.auditor.onCommit(commit) });

  private readonly joined = new Map<SimPlayer, { peer: PeerId; machine: Machine }>();
  private readonly takenSeats = new Set<Seat>();
  private readonly watchers: PlayerWatcher[];
  private readonly random: Random;
  private round = 0;
  private occupants = 0;

  constructor(private readonly options: MatchOptions) {
    this.random = seededRandom(options.seed);
    this.watchers = [this.auditor, this.feel, new UnearnedEffects(this.violations), options.watcher ?? {}];
    this.stepper.add((nowMs) => this.relay.tick(nowMs));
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
    const startFrame = this.relay.frame + Math.round(countdownSeconds * FRAMES_PER_SECOND);
    const endFrame = startFrame + Math.round(seconds * FRAMES_PER_SECOND);
    const round = ++this.round;
    const setup = { round, mode, arena, props, warmUp: false, startFrame, endFrame, seed: hash(seed, round) };
    this.relay.publish(SETUP_RECORD, encodeSetup(setup));
    return setup;
  }

  join(conditions: LinkConditions): SimPlayer {
    const seat = this.takeSeat();
    const seed = hash(this.options.seed, this.occupants);
    const link = new ConditionedLink(conditions, seededRandom(seed), () => this.stepper.nowMs);
    const player = new SimPlayer(seat, link, this.options.level ?? 'normal', seed, this.watchers);
    const peer = this.relay.join(link.server);
    this.relay.assign(seat, peer);
    const machine = this.stepper.add((nowMs) => player.session.update(nowMs), this.random(), this.random() * 1e6);
    this.joined.set(player, { peer, machine });
    return player;
  }

  /** Seats a bot that the steward plays, as a room's bots are. */
  addBot(level: BotLevel): Seat {
    const seat = this.takeSeat(level);
    this.relay.assign(seat, STEWARD);
    return seat;
  }

  leave(player: SimPlayer): void {
    const { peer, machine } = this.joined.get(player) ?? {};
    if (peer === undefined) return;
    machine?.stop();
    this.joined.delete(player);
    this.relay.leave(peer);
    this.vacate(player.seat);
  }

  vacate(seat: Seat): void {
    this.takenSeats.delete(seat);
    this.relay.publish(seatRecordId(seat), encodeSeat(VACANT_SEAT));
    this.relay.vacate(seat);
  }

  run(seconds: number): void {
    this.stepper.step(Math.round(seconds * FRAMES_PER_SECOND));
  }

  /** Takes all hands off, waits for rest, and checks that everybody then agrees. */
  settle(): void {
    for (const player of this.players) player.letGo();
    checkAgreement(this);
    for (const player of this.players) this.auditor.checkScores(player);
  }

  private takeSeat(bot?: BotLevel): Seat {
    const seat = Array.from({ length: MAX_SEATS }, (_, i) => i).find((each) => !this.takenSeats.has(each));
    if (seat === undefined) throw new RangeError(`all ${MAX_SEATS} seats are taken`);
    this.takenSeats.add(seat);
    const info = { occupant: ++this.occupants, team: seat % 2 === 0 ? (0 as const) : (1 as const), bot };
    this.relay.publish(seatRecordId(seat), encodeSeat(info));
    return seat;
  }
}
