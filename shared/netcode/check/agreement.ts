/**
 * The last invariant: within a second of rest, on a link that delivers, every client agrees with the server, exactly
 * on records and closely on bodies. A link on which three round trips can take longer gets that long.
 */
import { Relay } from '../affection/relay/relay';
import { sameBytes } from '../core/bytes';
import { isBody, type EntityId } from '../core/entities';
import { FRAME_MS, FRAMES_PER_SECOND, type Game } from '../core/game';
import { restoreState, saveAll, saveState, type InitialStates } from '../core/states';
import type { OneMachine } from './one-machine';
import type { Scene } from './scene';

const LOOK_FRAMES = 12;
const MAX_LOOKS = 20;

/** How one kind of game is compared. */
export interface Comparison<G extends Game> {
  /** A spare one, in its initial state, to read the server's states into. */
  game: G;
  /** A relay is told no states while its clients agree. Then this machine's stand for them. */
  machine?: OneMachine;
  /** What still moves after this long never rests: it rides a platform, or keeps falling through a gap. */
  patienceSeconds: number;
  /** For a game in which anything may go on by itself for ever. Only what rests is then compared. */
  mayNeverRest?: boolean;
  /** Those to compare. */
  bodies(truth: G): readonly EntityId[];
  bodyDifference(truth: G, body: EntityId, isAtRest: boolean): string | undefined;
  /** Whether some client has it moving, though the server does not yet. */
  hasJustMoved(body: EntityId): boolean;
}

/** The server's states, read into a game. */
class Truth<G extends Game> {
  readonly restFrames: number;

  private readonly initial: InitialStates;
  private readonly records: readonly EntityId[];
  private readonly lastChange = new Map<EntityId, { frame: number; state: Uint8Array }>();

  constructor(
    private readonly match: Scene,
    private readonly comparison: Comparison<G>,
  ) {
    const lanes = match.players.flatMap(({ link }) => [link.up.conditions, link.down.conditions]);
    const slowestMs = Math.max(
      0,
      ...lanes.map(({ rttMs, jitterMs, bottleneck }) => rttMs + jitterMs + (bottleneck?.queueMs ?? 0)),
    );
    this.restFrames = Math.max(FRAMES_PER_SECOND, (3 * slowestMs) / FRAME_MS);
    this.initial = saveAll(comparison.game);
    this.records = comparison.game.entities.filter((entity) => !isBody(entity));
  }

  get entities(): EntityId[] {
    return [...this.records, ...this.comparison.bodies(this.comparison.game)];
  }

  /** Records come first, since they may say which bodies there are. */
  read(): void {
    const { game, bodies } = this.comparison;
    for (const record of this.records) this.readOne(record);
    for (const body of bodies(game)) this.readOne(body);
  }

  hasChangedSince(entity: EntityId, frame: number): boolean {
    return (this.lastChange.get(entity)?.frame ?? 0) > frame;
  }

  isSettled(entity: EntityId): boolean {
    return this.match.server.frame - (this.lastChange.get(entity)?.frame ?? 0) >= this.restFrames;
  }

  private readOne(entity: EntityId): void {
    const [{ server }, { game, machine }] = [this.match, this.comparison];
    const isMachines = machine && server instanceof Relay && isBody(entity);
    const said = isMachines ? saveState(machine.game, entity) : server.trueState(entity);
    const [state, last] = [said?.length ? said : this.initial.get(entity)!, this.lastChange.get(entity)];
    if (last && sameBytes(state, last.state)) return;
    restoreState(game, entity, state);
    this.lastChange.set(entity, { frame: server.frame, state });
  }
}

export function checkAgreement<G extends Game>(match: Scene, comparison: Comparison<G>): void {
  const { game, mayNeverRest } = comparison;
  const truth = new Truth(match, comparison);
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
  const deadline = match.server.frame + comparison.patienceSeconds * FRAMES_PER_SECOND + truth.restFrames;
  for (let looks = 1; ; looks++) {
    do run(LOOK_FRAMES);
    while (match.server.frame < deadline && !truth.entities.every((entity) => truth.isSettled(entity)));

    const lookFrame = match.server.frame;
    const findings = truth.entities.flatMap((entity) => {
      const isAtRest = truth.isSettled(entity);
      if (mayNeverRest && !isAtRest) return [];
      const difference = isBody(entity)
        ? comparison.bodyDifference(game, entity, isAtRest)
        : recordDifference(match, game, entity);
      if (!difference) return [];
      const isFresh = isBody(entity)
        ? isAtRest && comparison.hasJustMoved(entity)
        : !isAtRest || hasJustBeenClaimed(match, entity);
      return { entity, difference, isFresh };
    });
    if (findings.length === 0) return;

    // Clients are the first to know when a kick-off or a platform wakes a body, or a pad returns under a resting
    // marble. That was no rest, so look again; for a body, only if the server then has it moving too.
    const lead = Math.max(...match.players.map(({ client }) => client.inputFrame)) - match.server.frame;
    run(lead + truth.restFrames);
    const wrong = findings.filter(({ entity, isFresh }) => {
      const hasRested = !truth.hasChangedSince(entity, lookFrame);
      return mayNeverRest ? hasRested : !isFresh || looks === MAX_LOOKS || (isBody(entity) && hasRested);
    });
    for (const { entity, difference } of wrong)
      match.violations.add('divergedEntities', `entity ${entity}: ${difference}`);
    if (wrong.length > 0 || mayNeverRest) return;
  }
}

/** Whether some client has written a record so lately that the write has not settled. It may yet lose its race. */
function hasJustBeenClaimed({ players }: Scene, record: EntityId): boolean {
  return players.some(({ game, settledGame }) => !sameBytes(saveState(game, record), saveState(settledGame, record)));
}

function recordDifference({ players }: Scene, truth: Game, record: EntityId): string | undefined {
  const state = saveState(truth, record);
  const odd = players.find(({ game }) => !sameBytes(saveState(game, record), state));
  return odd && `player ${odd.seat} has another state than the server`;
}
