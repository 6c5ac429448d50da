/** A ribbon behind each fast marble, through the places where it has just been. */
import { Vector3 } from 'three';
import type { BodyView } from '../../../shared/game/view';
import type { Rgb } from '../colour';
import { smoothstep } from '../easing';
import type { Quads } from '../gpu/quads';
import { Picture } from './glows';

export interface TrailPoint {
  position: Vector3;
  time: number;
  speed: number;
}

const TRAIL_SECONDS = 0.45;
const SAMPLE_SECONDS = 1 / 45;

export class Trail {
  /** Oldest first. */
  points: TrailPoint[] = [];
  private life?: number;

  /** A trail never bridges a respawn or a jump in time, and never shows the future. */
  record(body: BodyView, now: number): void {
    const sameLife = body.life === this.life;
    this.life = body.life;
    this.points = this.points.filter(({ time }) => sameLife && time < now && time > now - TRAIL_SECONDS);
    // The newest point rides on the marble until it is far enough from the last to be kept.
    const [previous, newest] = this.points.slice(-2);
    if (newest && newest.time - previous.time < SAMPLE_SECONDS) this.points.pop();
    this.points.push({ position: new Vector3(...body.position), time: now, speed: Math.hypot(...body.velocity) });
  }

  draw(quads: Quads, eye: Vector3, now: number, colour: Rgb, halfWidth: number): void {
    const { points } = this;
    if (points.every(({ speed }) => speed < 5)) return;
    const rungs = points.map(({ position, time, speed }, index) => {
      const fresh = 1 - (now - time) / TRAIL_SECONDS;
      const across = new Vector3()
        .subVectors((points[index + 1] ?? points[index]).position, (points[index - 1] ?? points[index]).position)
        .cross(eye.clone().sub(position))
        .setLength(halfWidth * fresh);
      // Your own trail runs straight at the camera, so it fades before it can fill the picture.
      const opacity = 0.7 * fresh * smoothstep(5, 13, speed) * smoothstep(2.5, 5.5, position.distanceTo(eye));
      return { left: position.clone().sub(across), right: position.clone().add(across), opacity };
    });
    for (let index = 1; index < rungs.length; index++) {
      const [from, to] = [rungs[index - 1], rungs[index]];
      const look = { picture: Picture.ribbon, colour, opacity: from.opacity, shine: 0.2 };
      quads.add([from.left, from.right, to.right, to.left], look, to.opacity);
    }
  }
}
