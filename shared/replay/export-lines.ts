/** A replay as plain data for other programs: a header, then one record for each frame. Players go by name. */
import { courseFingerprint } from '../game/arenas/fingerprint';
import { EventKind, NOBODY } from '../game/events';
import { pitBalls } from '../game/pit-view';
import { raceSeconds } from '../game/places';
import { POWER_UPS } from '../game/view';
import type { Seat } from '../netcode/core/entities';
import type { TimedEvent } from '../netcode/core/game';
import { REPLAY_FRAMES_PER_SECOND } from './format/limits';
import type { Player } from './format/schemas';
import { eventName } from './format/vocabulary';
import type { Replay } from './replay';

/** Gives each player one name for the whole file, and no two the same. */
class Labels {
  private readonly byId = new Map<number, string>();
  private readonly taken = new Set<string>();

  /** Those who finished are named first, so that they go by the names in the result. */
  constructor({ summary }: Replay) {
    for (const player of [...summary.players].sort((a, b) => a.seat - b.seat)) this.of(player);
  }

  of({ id, seat, name }: Player): string {
    let label = this.byId.get(id);
    if (label !== undefined) return label;
    label = this.taken.has(name) ? `${name} (seat ${seat})` : name;
    while (this.taken.has(label)) label += ` #${id}`;
    this.byId.set(id, label);
    this.taken.add(label);
    return label;
  }
}

/** What `replay info --json` prints, and the first line of an export. */
export function describeReplay(replay: Replay): object {
  const { players, ...summary } = replay.summary;
  const { startFrame, endFrame } = replay.setup;
  const labels = new Labels(replay);
  return {
    format: 'marble-arena-replay',
    version: replay.version,
    ...summary,
    framesPerSecond: REPLAY_FRAMES_PER_SECOND,
    firstFrame: replay.firstFrame,
    startFrame,
    endFrame,
    lastFrame: replay.lastFrame,
    frames: replay.spans.reduce((total, span) => total + span.lastFrame - span.firstFrame + 1, 0),
    chunks: replay.spans.length,
    bytes: replay.file.length,
    players: players.map(({ splits, hasFinished, ...player }) => ({
      player: labels.of(player),
      ...player,
      ...(splits && timesOf(splits, hasFinished)),
    })),
    scores: Object.fromEntries(players.map((player) => [labels.of(player), player.points])),
    ...(replay.arena.course && {
      gates: replay.arena.course.gates.length,
      fingerprint: courseFingerprint(replay.arena),
    }),
    ...replay.missing,
  };
}

function timesOf(splits: readonly number[], hasFinished = false): object {
  const splitSeconds = splits.map(raceSeconds);
  return { splitSeconds, finishSeconds: (hasFinished ? splitSeconds.at(-1) : undefined) ?? null };
}

/** Tenths of a millimetre are finer than the file's own steps. */
const tidy = (values: readonly number[]): number[] => values.map((value) => Math.round(value * 1e4) / 1e4);

/** Lazy, and never holds more than a few chunks. */
export function* exportFrames(replay: Replay): Generator<object> {
  const labels = new Labels(replay);
  // A claim can settle just after its player has left, so a seat keeps its last name.
  const names = new Map<Seat, string>();
  const nameOf = (seat: Seat): string | null => (seat === NOBODY ? null : (names.get(seat) ?? null));
  for (let next = replay.firstFrame; next <= replay.lastFrame; next++) {
    const { view, players } = replay.at(next);
    if (view.frame < next) return;
    next = view.frame;
    for (const player of players) names.set(player.seat, labels.of(player));
    const playerIn = (seat: Seat): string => nameOf(seat) ?? `seat ${seat}`;
    yield {
      frame: view.frame,
      marbles: view.marbles.map(({ seat, position }) => ({ player: playerIn(seat), position: tidy(position) })),
      balls: [...view.balls, ...pitBalls(view.pit)].map(({ id, position }) => ({ ball: id, position: tidy(position) })),
      scores: Object.fromEntries(view.scores.map(({ seat, points }) => [playerIn(seat), points])),
      teamScores: view.teamScores,
      racers: view.racers?.map(({ seat, place, splits, progress }) => {
        return { player: playerIn(seat), place, gatesPassed: splits.length, progress: tidy([progress])[0] };
      }),
      events: replay.eventsBetween(next - 1, next).map((event) => describeEvent(event, nameOf)),
    };
  }
}

function describeEvent({ kind, subject, object, value }: TimedEvent, nameOf: (seat: Seat) => string | null): object {
  const type = eventName(kind);
  const body = (id: number): object => (nameOf(id) === null ? { ball: id } : { player: nameOf(id) });
  switch (kind) {
    case EventKind.gem:
      return { type, gem: object, player: nameOf(subject), points: value };
    case EventKind.pickUp:
      return { type, player: nameOf(subject), powerUp: POWER_UPS[value] };
    case EventKind.usePowerUp:
      return { type, player: nameOf(subject), powerUp: POWER_UPS[object] };
    case EventKind.knockOut:
      return { type, fallen: nameOf(subject), player: nameOf(object), points: value };
    case EventKind.goal:
      return { type, team: subject, player: nameOf(object), points: value };
    case EventKind.checkpoint:
    case EventKind.finish:
      return { type, player: nameOf(subject), gate: object, seconds: raceSeconds(value) };
    case EventKind.hit:
    case EventKind.plough:
      return { type, bodies: [body(subject), body(object)], speed: value };
    case EventKind.bounce:
      return { type, ...body(subject), speed: value };
    case EventKind.shove:
      return { type, player: nameOf(subject), struck: body(object) };
    default:
      return { type, ...body(subject) };
  }
}
