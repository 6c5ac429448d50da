/**
 * What a room plays next: a warm-up, the round that its settings describe, or a cup's rounds and then its ceremony.
 * A cup moves on only when a round's results are final, or the host skips it. So a round that is stopped or begun
 * again counts for nothing, and is still the next to be played.
 */
import { titleOf } from '../game/arenas';
import { isBuiltIn } from '../game/setup';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { Random } from '../netcode/core/random';
import { Cup } from './cup/cup';
import { secondsOf, type CupPlan } from './cup/plan';
import { DEFAULT_SETTINGS, DRUM_ROLL_SECONDS, INTERMISSION_SECONDS } from './messages';
import type { RoomSettings, RoundResults } from './messages';
import { raceSeconds } from './race-end';
import { Referee } from './referee';
import type { Roster } from './roster';
import { Rounds, type ArenaLoader, type Order } from './rounds';
import type { Seating } from './seating';
import type { SwitchingServer } from './switching-server';
import { isSameVenue, type Venue } from './venues';

/** An open lawn, where every marble wears its own colours and nothing has to be loaded. */
const CEREMONY: Venue = { mode: 'hunt', arena: 'meadow' };
/** The press that crowns the champion would, made twice, begin the cup again before anybody has seen who won. */
const SHORTEST_CEREMONY_FRAMES = 3 * FRAMES_PER_SECOND;
/** A player's clock runs ahead of the room's, so they can see a podium, and act on it, while the room sees play. */
const PLAYERS_LEAD_FRAMES = FRAMES_PER_SECOND;

const NO_CUP = 'No cup is being played.';

export interface ProgrammeOptions {
  netcode: SwitchingServer;
  seating: Seating;
  roster: Roster;
  random: Random;
  arenas: ArenaLoader;
  settings(): RoomSettings;
  /** Something that members are told has changed. */
  onChange(): void;
  onTrouble(message: string): void;
}

export class Programme {
  cup?: Cup;
  /** Of the round whose podium is showing, once they are final. */
  results?: RoundResults;
  readonly rounds: Rounds;
  /** From a round's countdown until its results are final. */
  private referee?: Referee;

  constructor(private readonly room: ProgrammeOptions) {
    this.rounds = new Rounds(room.netcode, room.random, room.arenas, {
      onPublished: ({ kind }, setup) => {
        this.results = undefined;
        if (kind === 'round') this.referee = new Referee(setup, room, (frame) => this.rounds.endAt(frame));
        this.followMembers();
        room.onChange();
      },
      onNotLoaded: ({ arena }) => {
        const name = isBuiltIn(arena) ? `${titleOf(arena).name} course` : 'arena';
        room.onTrouble(`The ${name} could not be loaded. Reload the page to try again.`);
        this.put('warm-up', this.rounds.setup ?? DEFAULT_SETTINGS);
      },
    });
  }

  /** A cup's round is over, or as good as over, and not counted yet. A command now could cost players its points. */
  get isCounting(): boolean {
    return !!this.cup && !!this.referee && this.framesSinceEnd >= -PLAYERS_LEAD_FRAMES;
  }

  /** What the list of rooms shows. */
  get venue(): Venue {
    return (this.cup && this.rounds.setup) ?? this.room.settings();
  }

  tick(nowMs: number): void {
    const { rounds, cup } = this;
    rounds.tick();
    if (this.referee) return this.takeResults(this.referee.watch(nowMs));
    if (rounds.waiting || rounds.phase !== 'podium' || cup?.isOver) return;
    const pauseSeconds = cup && !cup.round ? DRUM_ROLL_SECONDS : INTERMISSION_SECONDS;
    if (this.framesSinceEnd >= pauseSeconds * FRAMES_PER_SECOND) this.start();
  }

  /** The next round, or the present one from its beginning. After a ceremony, the same cup again. */
  start(): void {
    if (this.cup?.isOver) {
      if (this.framesSinceEnd < SHORTEST_CEREMONY_FRAMES) return;
      this.cup = new Cup(this.cup.plan);
    }
    const { cup } = this;
    if (cup && !cup.round) return this.crown(cup);
    const settings = this.room.settings();
    const venue = cup?.round ?? settings;
    const seconds = cup?.round ? secondsOf(cup.round) : settings.roundSeconds;
    this.room.seating.balance({ movePeople: true });
    const bronzeSeconds = this.room.arenas.cardOf?.(venue.arena)?.medals?.bronze;
    this.put('round', venue, venue.mode === 'race' ? raceSeconds(bronzeSeconds) : seconds);
  }

  /** Back to free rolling. A cup waits there, in the arena of its next round. */
  stop(): void {
    if (this.cup?.isOver) this.cup = undefined;
    if (this.cup && !this.cup.round) return this.crown(this.cup);
    this.put('warm-up', this.cup?.round ?? this.room.settings());
  }

  /** A warm-up shows a new mode, arena or model at once. A round that has begun is left alone. */
  preview(): void {
    const { netcode, settings } = this.room;
    const { waiting, setup } = this.rounds;
    const isWarmUp = waiting ? waiting.kind === 'warm-up' : setup!.warmUp;
    const isSame = isSameVenue(waiting ?? setup, this.cup?.round ?? settings());
    if (isWarmUp && (!isSame || settings().model !== (waiting ?? netcode).model)) this.stop();
  }

  /** Returns the reason, if it refuses. So do the next two. */
  startCup(plan: CupPlan): string | undefined {
    if (this.cup && this.cup.counted > 0 && !this.cup.isOver) return 'A cup is being played. End it first.';
    this.cup = new Cup(plan);
    this.start();
  }

  /** It takes the round's index, so that a second press does not skip a second round. */
  skip(index: number): string | undefined {
    const { cup, rounds } = this;
    if (!cup || cup.isOver) return NO_CUP;
    if (index !== cup.index || !cup.round) return 'Only the round that is on, or is next, can be skipped.';
    cup.index++;
    if (rounds.phase === 'warm-up') this.stop();
    else this.start();
  }

  /** Crowns whoever leads now. */
  endCup(): string | undefined {
    if (!this.cup || this.cup.isOver) return NO_CUP;
    this.crown(this.cup);
  }

  /** Call after each change of members or seats. */
  followMembers(): void {
    const { referee } = this;
    referee?.noteSeats();
    this.cup?.follow(this.room.roster.members(), (id) => referee?.hasFinished(id) ?? false);
  }

  /** Somebody who was kicked leaves no name on anybody's screen. */
  strikeOut(memberId: number): void {
    this.referee?.strikeOut(memberId);
    this.cup?.strikeOut(memberId);
    const { results } = this;
    this.results = results && { ...results, placings: results.placings.filter(({ member }) => member.id !== memberId) };
  }

  private takeResults(results: RoundResults | undefined): void {
    if (!results) return;
    this.results = results;
    this.referee = undefined;
    this.cup?.count(results.placings);
    this.followMembers();
    this.room.onChange();
  }

  /** A cup in which no round has counted has no champion, and just ends. */
  private crown(cup: Cup): void {
    this.referee = undefined;
    this.followMembers();
    cup.isOver = true;
    if (cup.counted > 0) this.put('ceremony', CEREMONY, 0);
    else this.stop();
  }

  private put(kind: Order['kind'], { mode, arena }: Venue, seconds = this.room.settings().roundSeconds): void {
    this.referee = undefined;
    this.rounds.put({ kind, mode, arena, seconds, model: this.room.settings().model });
  }

  private get framesSinceEnd(): number {
    return this.room.netcode.frame - this.rounds.setup!.endFrame;
  }
}
