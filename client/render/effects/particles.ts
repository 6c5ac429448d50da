/**
 * A particle is never stepped. Where it is follows from its birth and its age, so it looks the same whether time got
 * here forwards, backwards or in one jump.
 */
import { Vector3 } from 'three';
import { lerp, smoothstep } from '../easing';
import type { Look, Quads } from '../gpu/quads';

export interface Particle {
  look: Look;
  origin: Vector3;
  velocity?: Vector3;
  lifeSeconds: number;
  radius: [atBirth: number, atDeath: number];
  /** The share of its speed that the air takes each second, as an exponent. */
  drag?: number;
  gravity?: number;
  /** Radians a second. It also makes the particle flutter. */
  spin?: number;
  /** Drawn as a line, as long as its last moment of travel. */
  streaks?: boolean;
  /** Lies across this direction instead of facing the camera. */
  facing?: Vector3;
}

const MAX_PARTICLES = 900;
const STREAK_SECONDS = 0.06;
const head = new Vector3();
const tail = new Vector3();

export function positionAt({ origin, velocity, drag = 2, gravity = 0 }: Particle, age: number, into: Vector3): Vector3 {
  const coast = (1 - Math.exp(-drag * age)) / drag;
  into.copy(origin);
  if (velocity) into.addScaledVector(velocity, coast);
  into.y -= (gravity * (age - coast)) / drag;
  return into;
}

export class Particles {
  private alive: { particle: Particle; born: number }[] = [];

  get count(): number {
    return this.alive.length;
  }

  add(particle: Particle, born: number): void {
    if (this.alive.length < MAX_PARTICLES) this.alive.push({ particle, born });
  }

  /** Forgets those that are over, and those that time has gone back past. */
  expire(now: number): void {
    this.alive = this.alive.filter(({ particle, born }) => now >= born && now < born + particle.lifeSeconds);
  }

  clear(): void {
    this.alive = [];
  }

  draw(quads: Quads, eye: Vector3, now: number): void {
    for (const { particle, born } of this.alive) {
      const age = now - born;
      const spent = age / particle.lifeSeconds;
      const radius = lerp(...particle.radius, 1 - (1 - spent) ** 2);
      const clearOfCamera = smoothstep(1, 2.5, positionAt(particle, age, head).distanceTo(eye));
      const look = { ...particle.look, opacity: particle.look.opacity * smoothstep(1, 0.45, spent) * clearOfCamera };
      const turn = (particle.spin ?? 0) * age;
      if (particle.facing) quads.flat(head, particle.facing, radius, look);
      else if (particle.streaks)
        quads.streak(positionAt(particle, Math.max(0, age - STREAK_SECONDS), tail), head, radius, look);
      else if (!particle.velocity) quads.halo(head, radius, look);
      else quads.sprite(head, radius, look, turn, Math.cos(1.3 * turn));
    }
  }
}
