/** What each event looks like: sparks for a hit, twinkles for a gem, confetti for a goal. */
import { Vector3 } from 'three';
import { EventKind } from '../../../shared/game/events';
import { POWER_UPS, type BodyView } from '../../../shared/game/view';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import { hash, seededRandom } from '../../../shared/netcode/core/random';
import { gemRgb } from '../actors/gems';
import { POWER_UP_RGB } from '../actors/power-up-models';
import { CORAL, CREAM, TEAL, WHITE, YELLOW, type Rgb } from '../colour';
import { smoothstep, TAU } from '../easing';
import { TEAM_RGB } from '../marble-art';
import type { Moment } from '../moment';
import { Picture } from './glows';
import type { Particle, Particles } from './particles';

const UP = new Vector3(0, 1, 0);
const PARTY = [YELLOW, CORAL, TEAL, CREAM, TEAM_RGB[1]];

/** Throws particles of a few kinds. Its chance is seeded, so an event looks the same each time it is replayed. */
export class Burst {
  private readonly random;

  constructor(
    private readonly particles: Particles,
    private readonly now: number,
    private readonly plenty: number,
    seed: number,
  ) {
    this.random = seededRandom(seed);
  }

  ring(origin: Vector3, colour: Rgb, radius: number, facing?: Vector3): void {
    const look = { picture: Picture.wave, colour, opacity: 0.75, shine: 0.3 };
    this.particles.add({ look, origin, facing, lifeSeconds: 0.42, radius: [0.25 * radius, radius] }, this.now);
  }

  sparks(origin: Vector3, colour: Rgb, count: number, speed: number): void {
    const look = { picture: Picture.streak, colour, opacity: 1, shine: 0.2 };
    this.spray(count, speed, () => ({
      look,
      origin,
      lifeSeconds: 0.45,
      radius: [0.045, 0.015],
      gravity: 12,
      streaks: true,
    }));
  }

  twinkles(origin: Vector3, colour: Rgb, count: number, speed: number): void {
    this.spray(count, speed, (index) => {
      const look = { picture: Picture.twinkle, colour: index % 3 ? colour : WHITE, opacity: 1, shine: 0.15 };
      return { look, origin, lifeSeconds: 0.8, radius: [0.07, 0.2], drag: 5, gravity: -1.5 };
    });
  }

  dust(origin: Vector3, count: number, speed: number): void {
    const look = { picture: Picture.blob, colour: CREAM, opacity: 0.6 };
    this.spray(count, speed, () => ({ look, origin, lifeSeconds: 0.5, radius: [0.12, 0.34], drag: 6 }), 0.25);
  }

  confetti(origin: Vector3, colours: Rgb[], count: number, speed: number): void {
    this.spray(count, speed, (index) => {
      const look = { picture: Picture.square, colour: colours[index % colours.length], opacity: 1 };
      return { look, origin, lifeSeconds: 2.8, radius: [0.06, 0.05], gravity: 4.5, spin: 4 + 8 * this.random() };
    });
  }

  /** Over the upper half of a sphere, flattened by `height`. */
  private spray(count: number, speed: number, make: (index: number) => Particle, height = 1): void {
    const { random } = this;
    for (let index = 0; index < count * this.plenty; index++) {
      const velocity = new Vector3().setFromSphericalCoords(
        speed * (0.4 + 0.6 * random()),
        Math.acos(random()),
        TAU * random(),
      );
      velocity.y *= height;
      const particle = make(index);
      this.particles.add(
        { ...particle, velocity, lifeSeconds: particle.lifeSeconds * (0.6 + 0.4 * random()) },
        this.now,
      );
    }
  }
}

export function showEvent(event: TimedEvent, moment: Moment, particles: Particles, plenty: number): void {
  const { kind, subject, object, value } = event;
  const { view, solids } = moment;
  const burst = new Burst(particles, moment.now, plenty, hash(event.frame, kind, subject, object));
  const find = (id: number): BodyView | undefined =>
    view.marbles.find((marble) => marble.id === id) ?? view.balls.find((ball) => ball.id === id);

  if (kind === EventKind.goal) {
    const goal = solids.arena.goals.find(({ team }) => team !== subject);
    if (!goal) return;
    const at = new Vector3(...goal.position);
    burst.ring(at, TEAM_RGB[subject & 1], 9);
    burst.confetti(at, [TEAM_RGB[subject & 1], CREAM, YELLOW], 220, 24);
    burst.sparks(at, YELLOW, 40, 24);
    return;
  }

  const body = find(kind === EventKind.shove || kind === EventKind.knockOut ? object : subject);
  if (!body) return;
  const at = new Vector3(...body.position);
  const feet = at.clone().addScaledVector(UP, 0.08 - body.radius);
  const force = smoothstep(1.5, 14, value);

  switch (kind) {
    case EventKind.gem:
      burst.ring(at, gemRgb(value), 0.9 + 0.12 * value);
      return burst.twinkles(at, gemRgb(value), 10 + 3 * Math.min(5, value), 9);
    case EventKind.pickUp: {
      const colour = POWER_UP_RGB[POWER_UPS[value]] ?? WHITE;
      burst.ring(at, colour, 1.5);
      return burst.twinkles(at, colour, 12, 5);
    }
    case EventKind.usePowerUp: {
      const colour = POWER_UP_RGB[POWER_UPS[object]] ?? WHITE;
      burst.ring(feet, colour, 2.6, UP);
      burst.dust(feet, 12, 9);
      return burst.sparks(at, colour, 18, 11);
    }
    case EventKind.knockOut:
      return burst.twinkles(at, YELLOW, 22, 8);
    case EventKind.hit: {
      const other = find(object);
      if (!other || force === 0) return;
      const contact = at.lerp(new Vector3(...other.position), body.radius / (body.radius + other.radius));
      if (force > 0.2) burst.ring(contact, WHITE, 0.3 + force);
      return burst.sparks(contact, YELLOW, 5 + 20 * force, 6 + 8 * force);
    }
    case EventKind.bounce:
      return burst.dust(feet, 12 * force, 3 + 5 * force);
    case EventKind.jump:
      return burst.dust(feet, 6, 4);
    case EventKind.fall:
      return burst.dust(at, 14, 9);
    case EventKind.respawn:
      burst.ring(at, WHITE, 1.5);
      return burst.twinkles(at, CREAM, 12, 4);
    case EventKind.launch:
      burst.ring(feet, YELLOW, 2, UP);
      return burst.sparks(at, YELLOW, 12, 9);
    case EventKind.checkpoint:
    case EventKind.finish:
      return cheer(burst, body, kind === EventKind.finish, body.id === moment.followed?.id);
    case EventKind.shove:
      burst.ring(at, POWER_UP_RGB.shove, 1.6);
      return burst.sparks(at, CREAM, 18, 12);
  }
}

/** It goes off ahead of the marble, since the camera would be past it at once. A rival's is small, to hide nothing. */
function cheer(burst: Burst, { position, velocity }: BodyView, isFinish: boolean, isFollowed: boolean): void {
  const at = new Vector3(...position).addScaledVector(new Vector3(...velocity), isFollowed ? 0.45 : 0.1).add(UP);
  const size = isFollowed ? 1 : 0.3;
  burst.ring(at, isFinish ? YELLOW : TEAL, 4 * size);
  burst.twinkles(at, isFinish ? YELLOW : TEAL, 36 * size, 20 * size);
  if (isFinish) burst.confetti(at, PARTY, 240 * size, 18);
}

const SHOWER_SECONDS = 0.7;

/** On the podium, confetti rains on whoever won: one shower each time the clock passes a beat. */
export function celebrate({ view, now, star }: Moment, before: number, particles: Particles, plenty: number): void {
  const beat = Math.floor(now / SHOWER_SECONDS);
  if (view.phase !== 'podium' || beat <= Math.floor(before / SHOWER_SECONDS)) return;
  const pointsOf = ({ team, points }: { team: 0 | 1; points: number }): number => view.teamScores?.[team] ?? points;
  const best = Math.max(...view.scores.map(pointsOf));
  const winners = view.scores.filter((score) => pointsOf(score) === best);
  const marble = view.marbles.find(({ seat }) => seat === winners[beat % winners.length]?.seat);
  // A cup's champion is crowned in a round of no length, which nobody has won.
  const isCrowning = view.setup.startFrame === view.setup.endFrame;
  const honoured = isCrowning ? star : marble;
  if (!honoured) return;
  const above = new Vector3(...honoured.position).add(UP);
  new Burst(particles, now, plenty, beat).confetti(above, PARTY, isCrowning ? 150 : 50, 9);
}
