/** The records that say who is winning, and the points that follow from them. Nothing here pulls in physics. */
import type { ByteReader, ByteWriter } from '../../netcode/core/bytes';
import { type EntityId, MAX_SEATS, privateRecordId, type Seat, sharedRecordId } from '../../netcode/core/entities';
import { byTiming, placesOf, type Timing } from '../places';
import type { SeatInfo, Setup } from '../setup';
import type { ScoreView } from '../view';
import { type Entity, MAX_COUNT, MAX_FRAME, StampedRecord } from './record';
import { nextSplit, readSplits, writeSplits } from './run';

interface Score extends Timing {
  points: number;
  /** Which lap of a warm-up the splits are of. */
  lap: number;
}

const BLANK: Score = { points: 0, lap: 0, splits: [], hasFinished: false };

/** What a seat has won by itself: points from gems, or in a race its splits. It is stamped like any other record. */
export class ScoreRecord implements Entity {
  readonly id: EntityId;
  private stamp = 0;
  private score = BLANK;

  constructor(seat: Seat) {
    this.id = privateRecordId(seat, 0);
  }

  read(stamp: number): Readonly<Score> {
    return stamp === this.stamp ? this.score : BLANK;
  }

  timingOf(stamp: number, lap: number): Timing {
    const score = this.read(stamp);
    return score.lap === lap ? score : BLANK;
  }

  /** Call this only inside a claim. */
  addPoints(stamp: number, points: number): void {
    this.score = { ...BLANK, points: Math.min(MAX_COUNT, this.read(stamp).points + points) };
    this.stamp = stamp;
  }

  /** Call this only inside a claim. */
  addSplit(stamp: number, lap: number, frames: number, hasFinished: boolean): void {
    const { splits } = this.timingOf(stamp, lap);
    this.score = { points: 0, lap, splits: [...splits, nextSplit(splits, frames)], hasFinished };
    this.stamp = stamp;
  }

  // Only a race writes a score of no points, so the other modes pay nothing for splits.
  save(out: ByteWriter): void {
    const { points, lap, splits, hasFinished } = this.score;
    out.varint(this.stamp);
    out.varint(points);
    if (this.stamp === 0 || points > 0) return;
    out.u8(lap);
    out.u8(Number(hasFinished));
    writeSplits(splits, out);
  }

  restore(from: ByteReader): void {
    this.stamp = from.varint();
    const points = from.varint();
    if (this.stamp === 0 || points > 0) return void (this.score = points > 0 ? { ...BLANK, points } : BLANK);
    const score = { points, lap: from.u8(), hasFinished: from.u8() !== 0, splits: [] };
    readSplits(from, score.splits);
    this.score = score;
  }

  isSound(): boolean {
    const { points, splits, hasFinished } = this.score;
    return points <= MAX_COUNT && (!hasFinished || splits.length > 0);
  }
}

/** Points from knock-outs and goals. Other bodies award those, so this record is shared. */
export const creditRecord = (seat: Seat): StampedRecord<'points'> =>
  new StampedRecord(sharedRecordId(seat), { points: MAX_COUNT });

export const goalsRecord = (): StampedRecord<'team0' | 'team1' | 'frame'> =>
  new StampedRecord(sharedRecordId(MAX_SEATS), { team0: MAX_COUNT, team1: MAX_COUNT, frame: MAX_FRAME });

/** The credits and the goals are the first of the shared records. */
export const SHARED_SCORE_RECORDS = MAX_SEATS + 1;

/** An occupied seat, and the stamp under which to read its records. */
export interface Scorer {
  seat: Seat;
  info: SeatInfo;
  currentStamp: number;
  score: ScoreRecord;
  credit: StampedRecord<'points'>;
}

export function scoresOf({ mode }: Setup, scorers: readonly Scorer[]): ScoreView[] {
  const own = scorers.map(({ score, currentStamp }) => score.read(currentStamp));
  const points =
    mode === 'race'
      ? racePoints(own)
      : scorers.map(({ credit, currentStamp }, i) => own[i].points + credit.read(currentStamp).points);
  return scorers.map(({ seat, info }, i) => ({ seat, team: info.team, points: points[i] }));
}

/** The last place is worth 1, and each place above it 1 more. Nobody has points before the first gate. */
function racePoints(timings: readonly Timing[]): number[] {
  return placesOf(timings, byTiming).map((place, i) => (timings[i].splits.length > 0 ? timings.length + 1 - place : 0));
}
