/**
 * A round's results, read from the bytes of its records. It needs no physics and no arena, so a room can ask its
 * server for them under every model: `readResults((record) => server.trueState(record))`.
 */
import { ByteReader, DecodeError } from '../netcode/core/bytes';
import { type EntityId, MAX_SEATS, type Seat, seatRecordId, SETUP_RECORD } from '../netcode/core/entities';
import { byTiming, placesOf } from './places';
import { type Entity, stampOf } from './rules/record';
import { creditRecord, goalsRecord, type Scorer, ScoreRecord, scoresOf } from './rules/scores';
import { readSeat, readSetup, type Setup } from './setup';
import type { ScoreView } from './view';

export interface RacerResult {
  seat: Seat;
  /** From 1: by the gates passed, and then by the time at the last of them. Equals share a place. */
  place: number;
  /** For each gate passed, in order, the frames from the start. The last is the time of one who has finished. */
  splits: number[];
  hasFinished: boolean;
}

export interface Results {
  setup: Setup;
  /** One for each occupied seat, in seat order. */
  scores: (ScoreView & { occupant: number })[];
  /** Goals by team, in `ball` mode only. */
  teamScores?: [number, number];
  /** In `race` only: one for each occupied seat, in seat order. */
  racers?: RacerResult[];
}

/** Undefined or empty for a record that is as at the beginning. */
export type StateOf = (record: EntityId) => Uint8Array | undefined;

/** Undefined before a round has been published. */
export function readResults(stateOf: StateOf): Results | undefined {
  const setupState = stateOf(SETUP_RECORD);
  if (!setupState?.length) return undefined;
  const setup = readSetup(new ByteReader(setupState));
  const scorers = Array.from({ length: MAX_SEATS }, (_, seat) => readScorer(stateOf, setup, seat) ?? []).flat();
  const scores = scoresOf(setup, scorers).map((score, i) => ({ ...score, occupant: scorers[i].info.occupant }));
  const results: Results = { setup, scores };
  if (setup.mode === 'ball') {
    const { team0, team1 } = readRecord(stateOf, goalsRecord).read(setup.round);
    results.teamScores = [team0, team1];
  }
  if (setup.mode === 'race') {
    const timings = scorers.map(({ score, currentStamp }) => score.read(currentStamp));
    results.racers = placesOf(timings, byTiming).map((place, i) => {
      return { seat: scorers[i].seat, place, splits: [...timings[i].splits], hasFinished: timings[i].hasFinished };
    });
  }
  return results;
}

function readScorer(stateOf: StateOf, { round }: Setup, seat: Seat): Scorer | undefined {
  const state = stateOf(seatRecordId(seat));
  const info = state?.length ? readSeat(new ByteReader(state)) : undefined;
  if (!info?.occupant) return undefined;
  const score = readRecord(stateOf, () => new ScoreRecord(seat));
  const credit = readRecord(stateOf, () => creditRecord(seat));
  return { seat, info, currentStamp: stampOf(round, info.occupant), score, credit };
}

/** A relay keeps whatever bytes a client claims. Those that make no sense count as a blank record. */
function readRecord<Record extends Entity>(stateOf: StateOf, blank: () => Record): Record {
  const record = blank();
  const state = stateOf(record.id);
  if (!state?.length) return record;
  const from = new ByteReader(state);
  try {
    record.restore(from);
  } catch (error) {
    if (error instanceof DecodeError) return blank();
    throw error;
  }
  return record.isSound() && from.remaining === 0 ? record : blank();
}
