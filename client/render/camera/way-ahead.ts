/** Which way a course goes from where a marble is, and a heading for the camera that gently follows that. */
import type { Course } from '../../../shared/game/arenas/course';
import type { MarbleView, RacerView, Vec3 } from '../../../shared/game/view';
import { approach, lerp, smoothstep, TAU } from '../easing';

/** The eye looks this far ahead, and as much further as the marble rolls in this time. */
const LOOK = { metres: 5, seconds: 0.55 };
const TURN_RATE = 2.6;
/** It leaves this much of a bend to the player. A camera that pointed right along the way would do the steering. */
const SLACK_RADIANS = 0.5;
const FASTEST_RADIANS_PER_SECOND = 1.7;
/** Between these distances from every line, the marble's own direction takes over from the course's. */
const [ON_COURSE_METRES, LOST_METRES] = [14, 22];
const ASIDE_METRES = [2.5, 6] as const;
/** Height counts for more, which keeps a bridge or a funnel apart from the road under it. */
const HEIGHT_WEIGHT = 4;
/** Points of the path before the last gate and after the next that a marble may be beside. */
const SLACK_POINTS = 10;

const yawAlong = (x: number, z: number): number => Math.atan2(-x, -z);
const shortest = (radians: number): number => radians - TAU * Math.round(radians / TAU);
const apart = (a: Vec3, b: Vec3, weight = 1): number => Math.hypot(a[0] - b[0], weight * (a[1] - b[1]), a[2] - b[2]);

/**
 * From the nearest point of the path or of a fast line to a point further along the same one, and how far the marble
 * is from it. Near the line it does not point at it, so the choice of where to be across the track stays the player's.
 */
export function lookAhead(
  { path, gates, fastLines = [] }: Course,
  { position, velocity }: MarbleView,
  racer: RacerView | undefined,
): { way: Vec3; offMetres: number } {
  const passed = racer?.splits.length;
  const first = Math.max(0, (gates[(passed ?? 0) - 1]?.pathIndex ?? 0) - SLACK_POINTS);
  const last = (gates[passed ?? gates.length]?.pathIndex ?? path.length) + SLACK_POINTS;
  const lines = [
    { points: path.slice(first, last), rest: last },
    ...fastLines
      .filter(({ from, to }) => from < last && to > first)
      .map(({ points, to }) => ({ points, rest: to + 1 })),
  ];
  let nearest = { line: lines[0], index: 0, gap: Infinity };
  for (const line of lines) {
    line.points.forEach((point, index) => {
      const gap = apart(point, position, HEIGHT_WEIGHT);
      if (gap < nearest.gap) nearest = { line, index, gap };
    });
  }
  const { line, index } = nearest;
  const onwards = [...line.points.slice(index), ...path.slice(line.rest)];
  const from = onwards[0] ?? position;
  const offMetres = apart(from, position, 0);
  const metres = LOOK.metres + LOOK.seconds * Math.hypot(velocity[0], velocity[2]);
  const to = onwards.find((point) => apart(point, from) >= metres) ?? onwards.at(-1) ?? from;
  // Further off, as in a funnel, and where the way drops through a hole, it points there from the marble itself.
  const plunge = (from[1] - to[1]) / (apart(from, to) || 1);
  const own = Math.max(smoothstep(...ASIDE_METRES, offMetres), smoothstep(0.35, 0.6, plunge));
  const level = (axis: number): number => to[axis] - lerp(from[axis], position[axis], own);
  return { way: [level(0), to[1] - from[1], level(2)], offMetres };
}

export class WayAhead {
  private following?: { id: number; life: number };

  /**
   * The next yaw. A marble that has just appeared faces along the gate that it came back to. After that the camera
   * turns only while the marble rolls, and not at all if `seconds` is 0, as it should be while the player turns it.
   */
  turn(course: Course, marble: MarbleView, racer: RacerView | undefined, yaw: number, seconds: number): number {
    const { way, offMetres } = lookAhead(course, marble, racer);
    const isNew = this.following?.id !== marble.id || this.following.life !== marble.life;
    this.following = { id: marble.id, life: marble.life };
    const isLevel = Math.hypot(way[0], way[2]) > 1;
    const toWay = isLevel ? shortest(yawAlong(way[0], way[2]) - yaw) : 0;
    if (isNew) {
      const gate = course.gates[(racer?.splits.length ?? 0) - 1];
      const isAtGate = gate && apart(gate.position, marble.position) < gate.halfWidth + 2;
      return yaw + (isAtGate ? shortest(yawAlong(...gate.facing) - yaw) : toWay);
    }
    if (marble.fallen) return yaw;

    const [x, , z] = marble.velocity;
    const lost = smoothstep(ON_COURSE_METRES, LOST_METRES, offMetres);
    // It is towed by the marble, but never swung round by one that backs up, and it keeps the way in sight.
    const towed = 0.5 * Math.sin(yawAlong(x, z) - yaw);
    const led = Math.max(toWay - SLACK_RADIANS, Math.min(toWay + SLACK_RADIANS, towed));
    const wanted = lerp(led, towed, lost);
    const step = approach(0, wanted, TURN_RATE, seconds) * smoothstep(0.5, 4, Math.hypot(x, z));
    return yaw + Math.sign(step) * Math.min(Math.abs(step), FASTEST_RADIANS_PER_SECOND * seconds);
  }
}
