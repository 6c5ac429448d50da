/** Decides what is heard on a frame, how loudly and from which side. It makes no sound itself. */
import { EventKind } from '../../shared/game/events';
import { POWER_UPS, type BodyView, type Vec3, type WorldView } from '../../shared/game/view';
import type { Seat } from '../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND, type TimedEvent } from '../../shared/netcode/core/game';
import { checkpoint, clack, CUES, gem, knock, pock, POWER_UP_CUES } from './cues';
import type { Note, Placement } from './synth';

export interface Listener {
  position: Vec3;
  /** As for the camera: at 0 the listener faces −z. */
  yaw: number;
}

export interface SoundFrame {
  view: WorldView;
  /** Those since the last frame played. */
  events: readonly TimedEvent[];
  /** Whose game this is. Their own sounds are at full strength and in the middle. */
  seat?: Seat;
  listener: Listener;
}

/** What is remembered of the last frame played. */
export type Moment = Pick<WorldView, 'frame' | 'phase' | 'setup'>;

export interface Cue extends Placement {
  notes: readonly Note[];
}

export interface Hum extends Placement {
  hz: number;
}

export const CENTRE: Placement = { gain: 1, pan: 0 };
export const QUIET: Hum = { gain: 0, pan: 0, hz: 200 };
export const ROLLING_VOICES = 3;

const HALF_LOUDNESS_METRES = 9;
const HARDEST_HIT_SPEED = 14;
const TOP_ROLLING_SPEED = 12;
/** In one frame, and after all else, so that a pit's balls never take the voice that a gem or a hit needs. */
const MOST_POCKS = 2;
const FAINTEST_POCK = 0.25;
const TICKING_SECONDS = 5;
/** After a seek or a hidden tab, what happened meanwhile is old news. */
const STALE_FRAMES = FRAMES_PER_SECOND;

export function place(position: Vec3, listener: Listener): Placement {
  const [x, y, z] = position.map((value, axis) => value - listener.position[axis]);
  const distance = Math.hypot(x, y, z);
  const rightward = x * Math.cos(listener.yaw) - z * Math.sin(listener.yaw);
  return { gain: 1 / (1 + (distance / HALF_LOUDNESS_METRES) ** 2), pan: (0.85 * rightward) / (distance + 1) };
}

/** All that starts to sound on a frame. The loudest come first, since a synthesiser has only so many voices. */
export function cuesOf(frame: SoundFrame, before: Moment | undefined): Cue[] {
  const notes = before && clockCue(before, frame.view);
  const loudestFirst = (isPlough: boolean): Cue[] => {
    const events = frame.events.filter(({ kind }) => (kind === EventKind.plough) === isPlough);
    return eventCues({ ...frame, events }).sort((a, b) => b.gain - a.gain);
  };
  const patter = loudestFirst(true).filter(({ gain }, rank) => rank < MOST_POCKS && gain > FAINTEST_POCK);
  return [...(notes ? [{ notes, ...CENTRE }] : []), ...loudestFirst(false), ...patter];
}

/** One for each drone: the wind, and then the rolling voices. */
export function humsOf(frame: SoundFrame): Hum[] {
  const rumbles = rolling(frame);
  return [wind(frame), ...Array.from({ length: ROLLING_VOICES }, (_, voice) => rumbles[voice] ?? QUIET)];
}

export function eventCues(frame: SoundFrame): Cue[] {
  return frame.events
    .filter((event) => Math.abs(frame.view.frame - event.frame) <= STALE_FRAMES)
    .flatMap((event) => cueFor(event, frame) ?? []);
}

function cueFor({ kind, subject, object, value }: TimedEvent, { view, seat, listener }: SoundFrame): Cue | undefined {
  const find = (id: number): BodyView | undefined =>
    view.marbles.find((marble) => marble.id === id) ?? view.balls.find((ball) => ball.id === id);
  const from = (id: number, notes: readonly Note[] | undefined): Cue | undefined => {
    const body = find(id);
    if (!body || !notes) return undefined;
    if (id === seat) return { notes, ...CENTRE };
    const { gain, pan } = place(body.position, listener);
    return { notes, gain: 0.7 * gain, pan };
  };
  const force = Math.min(1, Math.abs(value) / HARDEST_HIT_SPEED) || 0;
  const radiusOf = (id: number): number => find(id)?.radius ?? 0;

  switch (kind) {
    case EventKind.gem:
      return from(subject, gem(value));
    case EventKind.pickUp:
      return from(subject, CUES.pickUp);
    case EventKind.usePowerUp:
      return from(subject, POWER_UP_CUES[POWER_UPS[object]]);
    case EventKind.knockOut:
      return object === seat ? { notes: CUES.knockOut, ...CENTRE } : undefined;
    case EventKind.goal: {
      const team = view.marbles.find((marble) => marble.seat === seat)?.team ?? subject;
      return { notes: team === subject ? CUES.goal : CUES.goalAgainst, ...CENTRE };
    }
    case EventKind.checkpoint:
      // A pack of sixteen would drown out your own.
      return subject === seat ? { notes: checkpoint(object), ...CENTRE } : undefined;
    case EventKind.finish:
      return from(subject, CUES.finish);
    case EventKind.hit:
      return from(object === seat ? object : subject, clack(force, Math.max(radiusOf(subject), radiusOf(object))));
    case EventKind.plough:
      return from(subject, pock(force, object));
    case EventKind.bounce:
      return from(subject, knock(force, radiusOf(subject)));
    case EventKind.jump:
      return from(subject, CUES.jump);
    case EventKind.fall:
      return from(subject, CUES.fall);
    case EventKind.respawn:
      return from(subject, CUES.respawn);
    case EventKind.launch: {
      const [x, y, z] = find(subject)?.velocity ?? [0, 0, 0];
      return from(subject, y > 0.5 * Math.hypot(x, z) ? CUES.launch : CUES.bumper);
    }
    case EventKind.shove:
      return from(object, CUES.shoved);
  }
}

/** The countdown, the start, the last seconds and the end: whichever the clock has just passed. */
export function clockCue(before: Moment, view: WorldView): Note[] | undefined {
  // A cup's ceremony is a round of no length. It may be on a new server, whose frames count afresh.
  const isCeremony = view.phase === 'podium' && view.setup.startFrame === view.setup.endFrame;
  if (isCeremony && before.setup.round !== view.setup.round) return CUES.fanfare;
  if (Math.abs(view.frame - before.frame) > STALE_FRAMES || view.frame < before.frame) return undefined;
  const secondsUntil = (target: number, frame: number): number => Math.ceil((target - frame) / FRAMES_PER_SECOND);
  const newSecond = (target: number): boolean => secondsUntil(target, view.frame) < secondsUntil(target, before.frame);
  const { startFrame, endFrame } = view.setup;

  if (view.phase === 'countdown') return before.phase !== 'countdown' || newSecond(startFrame) ? CUES.count : undefined;
  // Whoever races alone has beaten nobody.
  const hasWinner = view.racers?.length !== 1;
  if (view.phase === 'podium') return before.phase === 'playing' && hasWinner ? CUES.fanfare : undefined;
  if (view.phase !== 'playing') return undefined;
  if (before.phase === 'countdown') return CUES.go;
  if (view.racers?.every(({ hasFinished }) => hasFinished)) return undefined;
  return secondsUntil(endFrame, view.frame) <= TICKING_SECONDS && newSecond(endFrame) ? CUES.tick : undefined;
}

/** The loudest few marbles' rumble, rising in pitch with their speed. */
export function rolling({ view, seat, listener }: SoundFrame): Hum[] {
  return view.marbles
    .filter((marble) => marble.grounded)
    .map((marble) => {
      const pace = Math.min(1, Math.hypot(...marble.velocity) / TOP_ROLLING_SPEED);
      const { gain, pan } = marble.seat === seat ? CENTRE : place(marble.position, listener);
      return { gain: gain * pace * (marble.seat === seat ? 0.7 : 0.35), pan, hz: (45 + 150 * pace) / marble.radius };
    })
    .sort((a, b) => b.gain - a.gain)
    .slice(0, ROLLING_VOICES);
}

/** The air that rushes past your own marble when it flies or falls. */
export function wind({ view, seat }: SoundFrame): Hum {
  const marble = view.marbles.find((each) => each.seat === seat);
  const rush = marble ? Math.min(1, Math.max(0, Math.hypot(...marble.velocity) - 12) / 20) : 0;
  return { gain: 0.35 * rush, pan: 0, hz: 600 + 900 * rush };
}
