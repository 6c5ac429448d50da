/**
 * Watches one round for the room: it ends a race, and says who came where. It goes only by what is final. A relay
 * hears of a slow player's last gem well after time is up, and a rollback server can take a finish back.
 */
import { readResults, type Results } from '../game/results';
import type { Setup } from '../game/setup';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { Member, RoundResults } from './messages';
import { faceOf, placingsOf, type Performance } from './placings';
import { raceEnd } from './race-end';
import type { Roster } from './roster';
import type { ArenaLoader } from './rounds';
import type { Seating } from './seating';
import type { SwitchingServer } from './switching-server';

const LOOK_EVERY_FRAMES = FRAMES_PER_SECOND / 10;
/** A finish counts by the frame of its crossing. If its claim falls, the rules make it again, even once time is up. */
const LATE_CLAIM_FRAMES = FRAMES_PER_SECOND / 4;

/** One member's stay in one seat. */
interface Entrant {
  member: Member;
  since: number;
}

export class Referee {
  /** By the seat's occupant number, which is new each time that anybody sits down. */
  private entrants = new Map<number, Entrant>();
  /** By member. A finish stands, even if its racer then leaves or gives up their seat to watch. */
  private readonly finishes = new Map<number, Performance>();
  private firstFinish = Infinity;
  private nextLookFrame = 0;

  constructor(
    private setup: Setup,
    private readonly room: { netcode: SwitchingServer; seating: Seating; roster: Roster; arenas: ArenaLoader },
    private readonly endAt: (frame: number) => void,
  ) {}

  /** Call after each change of members or seats. */
  noteSeats(): void {
    const { netcode, seating, roster } = this.room;
    const before = this.entrants;
    this.entrants = new Map();
    for (const member of roster.members()) {
      const finish = this.finishes.get(member.id);
      if (finish) finish.member = faceOf(member);
      if (member.seat === undefined) continue;
      const { occupant } = seating.infoOf(member.seat);
      const since = before.get(occupant)?.since ?? netcode.frame;
      if (since < this.setup.endFrame) this.entrants.set(occupant, { member, since });
    }
  }

  hasFinished(memberId: number): boolean {
    return this.finishes.has(memberId);
  }

  strikeOut(memberId: number): void {
    this.finishes.delete(memberId);
  }

  /** Call on every tick. Returns the results once they are final. */
  watch(nowMs: number): RoundResults | undefined {
    const { netcode } = this.room;
    const isRace = this.setup.mode === 'race';
    const isFinal = netcode.finalFrame >= this.setup.endFrame + (isRace ? LATE_CLAIM_FRAMES : 0);
    if (!isFinal && (!isRace || netcode.frame < this.nextLookFrame)) return undefined;
    this.nextLookFrame = netcode.frame + LOOK_EVERY_FRAMES;

    const results = readResults((record) => netcode.trueState(record));
    // A server takes up a new set-up on its next frame.
    if (results?.setup.round !== this.setup.round) return undefined;
    const rest = this.takeFinishes(results);
    if (!isFinal) return void this.callTime(rest, nowMs);
    const performances = [...this.finishes.values(), ...rest.map(({ performance }) => performance)];
    const { teamScores } = results;
    return { round: this.setup.round, placings: placingsOf(performances, teamScores), teamScores };
  }

  /** Keeps the finishes that have become final, and returns everybody who has none. */
  private takeFinishes({ scores, racers }: Results): (Entrant & { performance: Performance })[] {
    const { startFrame, endFrame } = this.setup;
    return scores.flatMap(({ occupant, team, points }, i) => {
      const entrant = this.entrants.get(occupant);
      if (!entrant || this.finishes.has(entrant.member.id)) return [];
      const common = { member: faceOf(entrant.member), team, points };
      if (!racers) {
        const tookPart = points > 0 || entrant.since <= (startFrame + endFrame) / 2;
        return { ...entrant, performance: { ...common, tookPart } };
      }
      const { splits, hasFinished } = racers[i];
      const frames = splits.at(-1) ?? 0;
      const checkpoints = splits.length - Number(hasFinished);
      if (!hasFinished || startFrame + frames > this.room.netcode.finalFrame) {
        return { ...entrant, performance: { ...common, race: { checkpoints }, tookPart: checkpoints > 0 } };
      }
      this.finishes.set(entrant.member.id, { ...common, race: { frames, checkpoints }, tookPart: true });
      this.firstFinish = Math.min(this.firstFinish, startFrame + frames);
      return [];
    });
  }

  private callTime(rest: readonly (Entrant & { performance: Performance })[], nowMs: number): void {
    if (this.firstFinish === Infinity) return;
    const { netcode, roster, arenas } = this.room;
    const stragglers = rest.map(({ member, since, performance }) => ({
      since,
      checkpoints: performance.race!.checkpoints,
      // A bot is never away.
      silentMs: nowMs - (roster.people.find(({ id }) => id === member.id)?.lastHeardMs ?? nowMs),
    }));
    const bronzeSeconds = arenas.cardOf?.(this.setup.arena)?.medals?.bronze;
    const endFrame = raceEnd(this.setup, netcode.frame, this.firstFinish, stragglers, bronzeSeconds);
    if (endFrame === this.setup.endFrame) return;
    this.setup = { ...this.setup, endFrame };
    this.endAt(endFrame);
  }
}
