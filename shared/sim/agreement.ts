/**
 * The last invariant: within a second of rest, on a link that delivers, every client agrees with the server, exactly
 * on records and within a centimetre on positions. A link on which three round trips can take longer gets that long.
 */
import { MarbleGame } from '../game/marble-game';
import { sameBytes } from '../netcode/core/bytes';
import { isBody, type EntityId } from '../netcode/core/entities';
import { FRAME_MS, FRAMES_PER_SECOND } from '../netcode/core/game';
import { restoreState, saveAll, saveState } from '../netcode/core/history';
import type { Scene } from './scene';
import { distance, toVec3 } from './track';

const TOLERANCE_METRES = 0.01;
/** What still moves after this long never rests: it rides a platform, or keeps falling through a gap. */
const PATIENCE_FRAMES = 20 * FRAMES_PER_SECOND;
const LOOK_FRAMES = 12;
const MAX_LOOKS = 20;

/** The relay's true states, read into a game. */
class Truth {
  readonly game = new MarbleGame();
  private readonly initial = saveAll(this.game);
  private readonly lastChange = new Map<EntityId, number>();

  readonly restFrames: number;

  constructor(private readonly match: Scene) {
    const lanes = match.players.flatMap(({ link }) => [link.up.conditions, link.down.conditions]);
    const slowestMs = Math.max(
      0,
      ...lanes.map(({ rttMs, jitterMs, bottleneck }) => rttMs + jitterMs + (bottleneck?.queueMs ?? 0)),
    );
    this.restFrames = Math.max(FRAMES_PER_SECOND, (3 * slowestMs) / FRAME_MS);
  }

  get entities(): EntityId[] {
    return [...this.game.entities.filter((entity) => !isBody(entity)), ...this.game.bodies];
  }

  read(): void {
    const { server } = this.match;
    for (const [entity, initial] of this.initial) {
      const said = server.trueState(entity);
      const state = said?.length ? said : initial;
      if (this.lastChange.has(entity) && sameBytes(state, saveState(this.game, entity))) continue;
      restoreState(this.game, entity, state);
      this.lastChange.set(entity, server.frame);
    }
  }

  hasChangedSince(entity: EntityId, frame: number): boolean {
    return (this.lastChange.get(entity) ?? 0) > frame;
  }

  isSettled(entity: EntityId): boolean {
    return this.match.server.frame - (this.lastChange.get(entity) ?? 0) >= this.restFrames;
  }
}

export function checkAgreement(match: Scene): void {
  const truth = new Truth(match);
  // Delay, jitter and duplicates stay as they were.
  for (const { link } of match.players) {
    for (const lane of [link.up, link.down])
      Object.assign(lane, { cut: false, conditions: { ...lane.conditions, loss: 0, burstLength: undefined } });
  }

  const run = (frames: number): void => {
    for (let ran = 0; ran < frames; ran += LOOK_FRAMES) {
      match.stepper.step(LOOK_FRAMES);
      truth.read();
    }
  };
  const deadline = match.server.frame + PATIENCE_FRAMES + truth.restFrames;
  for (let looks = 1; ; looks++) {
    do run(LOOK_FRAMES);
    while (match.server.frame < deadline && !truth.entities.every((entity) => truth.isSettled(entity)));

    const lookFrame = match.server.frame;
    const findings = truth.entities.flatMap((entity) => {
      const difference = isBody(entity) ? bodyDifference(match, truth, entity) : recordDifference(match, truth, entity);
      const isFresh = isBody(entity)
        ? truth.isSettled(entity) && hasJustMoved(match, entity)
        : !truth.isSettled(entity) || hasJustBeenClaimed(match, entity);
      return difference ? { entity, difference, isFresh } : [];
    });
    if (findings.length === 0) return;

    // Clients are the first to know when a kick-off or a platform wakes a body, or a pad returns under a resting
    // marble. That was no rest, so look again; for a body, only if the server then has it moving too.
    const lead = Math.max(...match.players.map(({ session }) => session.client.inputFrame)) - match.server.frame;
    run(lead + truth.restFrames);
    const wrong = findings.filter(
      ({ entity, isFresh }) =>
        !isFresh || looks === MAX_LOOKS || (isBody(entity) && !truth.hasChangedSince(entity, lookFrame)),
    );
    for (const { entity, difference } of wrong)
      match.violations.add('divergedEntities', `entity ${entity}: ${difference}`);
    if (wrong.length > 0) return;
  }
}

/** Whether some client has a body elsewhere than it had it about a second ago. */
function hasJustMoved({ players }: Scene, body: EntityId): boolean {
  return players.some(({ session, settled, settledFrame }) => {
    const [pose, before] = [session.game.pose(body), settled.get(body, settledFrame - FRAMES_PER_SECOND / 2)];
    return pose && before && distance(before, toVec3(pose.position)) > 0;
  });
}

/** Whether some client has written a record so lately that the write has not settled. It may yet lose its race. */
function hasJustBeenClaimed({ players }: Scene, record: EntityId): boolean {
  return players.some(
    ({ session, settledGame }) => !sameBytes(saveState(session.game, record), saveState(settledGame, record)),
  );
}

function bodyDifference(match: Scene, truth: Truth, body: EntityId): string | undefined {
  return truth.isSettled(body) ? restingDifference(match, truth.game, body) : movingDifference(match, body);
}

function recordDifference({ players }: Scene, truth: Truth, record: EntityId): string | undefined {
  const state = saveState(truth.game, record);
  const odd = players.find(({ session }) => !sameBytes(saveState(session.game, record), state));
  return odd && `player ${odd.seat} has another state than the server`;
}

function restingDifference({ players }: Scene, truth: MarbleGame, body: EntityId): string | undefined {
  const pose = truth.pose(body);
  for (const { seat, session } of players) {
    const drawn = session.easing.drawnPosition(body);
    const metres = pose && drawn ? distance(drawn, toVec3(pose.position)) : Infinity;
    if (!(metres <= TOLERANCE_METRES)) return `player ${seat} has it ${metres.toFixed(3)} m from the server's`;
  }
  return undefined;
}

/** Clients are on different frames, so a moving body is compared on the last frame that all of them have settled. */
function movingDifference({ players }: Scene, body: EntityId): string | undefined {
  const frame = Math.min(...players.map(({ settledFrame }) => settledFrame));
  const [first, ...others] = players.map(({ settled }) => settled.get(body, frame));
  const metres = Math.max(0, ...others.map((other) => (first && other ? distance(first, other) : Infinity)));
  return metres <= TOLERANCE_METRES ? undefined : `players have it ${metres.toFixed(3)} m apart on frame ${frame}`;
}
