/** Plays one round, lets it settle, and reports. This is what `marble-arena sim` runs. */
import { EventKind } from '../game/events';
import { raceSeconds } from '../game/places';
import { readResults } from '../game/results';
import type { Setup } from '../game/setup';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { LinkConditions } from '../netcode/core/link-conditioner';
import { measureInputLatencies } from './input-latency';
import { Match, type MatchOptions } from './match';
import type { SimPlayer } from './player';
import type { SurpriseReport } from './surprises';
import type { Invariant } from './violations';

export interface SimOptions extends MatchOptions {
  /** One for each player. */
  links: LinkConditions[];
  /** A race ends sooner, once everybody has finished. */
  seconds: number;
  /** Leaves out the second match that measures `inputLatencyFrames`, which is then NaN. */
  skipsInputLatency?: boolean;
}

export interface ClientReport {
  rttMs: number;
  score: number;
  /** These three are in a race only. `finishSeconds` is null for one who did not finish. */
  place?: number;
  splitSeconds?: number[];
  finishSeconds?: number | null;
  falls: number;
  powerUpsUsed: number;
  inputLatencyFrames: number;
  resimulatedFramesPerSecond: number;
  rejectedClaims: number;
  /** Under `affection`: frames on which the player's input came too late to count. */
  lateInputFrames: number;
  /** Metres. */
  ownCorrectionP99: number;
  remoteErrorP50: number;
  remoteErrorP99: number;
  /** The protocol's packets, without what the transport adds. */
  bytesUpPerSecond: number;
  bytesDownPerSecond: number;
}

export interface SimReport extends Record<Invariant, number>, SurpriseReport {
  awards: number;
  hits: number;
  oneSidedHits: number;
  /** The first few broken invariants, in words. */
  violations: string[];
  clients: ClientReport[];
}

/** Long enough for the slowest link to join, also through a few losses. */
const countdownSeconds = (links: LinkConditions[]): number =>
  1 + (3 * Math.max(...links.map(({ rttMs }) => rttMs))) / 1000;

const LOOK_FRAMES = FRAMES_PER_SECOND / 4;

function counters({ link, session }: SimPlayer): number[] {
  return [session.client.stats.resimulatedFrames, link.up.bytes, link.down.bytes];
}

/** Plays to the end, which is brought forward once everybody has finished. Returns the set-up as it then is. */
function runRace(match: Match, setup: Setup, noticeSeconds: number): Setup {
  const { server, stepper } = match;
  const isAllIn = (): boolean | undefined =>
    readResults((record) => server.trueState(record))?.racers?.every(({ hasFinished }) => hasFinished);
  const lastCall = setup.endFrame - noticeSeconds * FRAMES_PER_SECOND;
  while (server.frame + LOOK_FRAMES < lastCall && !isAllIn()) stepper.step(LOOK_FRAMES);
  const final = server.frame < lastCall && isAllIn() ? match.endRoundIn(noticeSeconds) : setup;
  stepper.step(final.endFrame - server.frame);
  return final;
}

/** As that player's own client has it confirmed. */
function raceResultOf({ client, seat }: SimPlayer): Pick<ClientReport, 'place' | 'splitSeconds' | 'finishSeconds'> {
  const racer = readResults((record) => client.confirmedState(record))?.racers?.find((each) => each.seat === seat);
  if (!racer) return {};
  const splitSeconds = racer.splits.map(raceSeconds);
  return { place: racer.place, splitSeconds, finishSeconds: racer.hasFinished ? splitSeconds.at(-1) : null };
}

export function simulate(options: SimOptions): SimReport {
  const { links, seconds, watcher } = options;
  const tallies = links.map(() => ({ falls: 0, powerUpsUsed: 0 }));
  const match = new Match({
    ...options,
    watcher: {
      ...watcher,
      onSettled: (player, frame, events) => {
        watcher?.onSettled?.(player, frame, events);
        for (const { kind, subject } of events) {
          if (subject !== player.seat || frame >= setup.endFrame) continue;
          if (kind === EventKind.fall) tallies[subject].falls++;
          if (kind === EventKind.usePowerUp) tallies[subject].powerUpsUsed++;
        }
      },
    },
  });
  const players = links.map((link) => match.join(link));
  let setup = match.startRound(seconds, countdownSeconds(links));
  match.stepper.step(setup.startFrame);

  // Rates and corrections are those of the round alone, without the calm before and after it.
  const before = players.map(counters);
  for (const player of players) player.ownCorrections.clear();
  if (setup.mode === 'race') setup = runRace(match, setup, countdownSeconds(links));
  else match.run(seconds);
  const playedSeconds = setup.mode === 'race' ? (setup.endFrame - setup.startFrame) / FRAMES_PER_SECOND : seconds;
  const measured = players.map((player, i) => ({
    rates: counters(player).map((total, k) => Math.round((total - before[i][k]) / playedSeconds)),
    ownCorrectionP99: player.ownCorrections.percentile(0.99),
  }));
  match.settle();

  const inputLatencies = options.skipsInputLatency ? [] : measureInputLatencies(options.model, links, options.seed);
  const clients = players.map((player, i): ClientReport => {
    const [resimulatedFramesPerSecond, bytesUpPerSecond, bytesDownPerSecond] = measured[i].rates;
    const remoteErrors = match.feel.remoteErrorsOf(player);
    return {
      rttMs: links[i].rttMs,
      score: player.session.confirmedScores().find(({ seat }) => seat === player.seat)?.points ?? 0,
      ...raceResultOf(player),
      ...tallies[i],
      inputLatencyFrames: inputLatencies[i] ?? NaN,
      resimulatedFramesPerSecond,
      rejectedClaims: player.session.client.stats.rejectedClaims,
      lateInputFrames: match.history?.lateInputFramesOf(player) ?? 0,
      ownCorrectionP99: measured[i].ownCorrectionP99,
      remoteErrorP50: remoteErrors.percentile(0.5),
      remoteErrorP99: remoteErrors.percentile(0.99),
      bytesUpPerSecond,
      bytesDownPerSecond,
    };
  });
  const { counts, descriptions } = match.violations;
  const noticed = { ...match.feel.countHits(), ...match.surprises.report() };
  return { awards: match.auditor.awards, ...counts, ...noticed, violations: descriptions, clients };
}
