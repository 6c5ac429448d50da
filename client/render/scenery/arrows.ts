/** Arrows on the floor of a course, which show the way: pale along the safe one, and coral along each fast line. */
import { Vector3 } from 'three';
import type { Vec3 } from '../../../shared/game/view';
import { CORAL, INK, rgb, type Rgb } from '../colour';
import { smoothstep } from '../easing';
import { Picture, type Glows } from '../effects/glows';
import type { Moment } from '../moment';
import type { Solids } from '../solids';
import type { Theme } from '../themes';

const SAFE = { everyMetres: 9, radius: 0.85 };
const FAST = { everyMetres: 4, radius: 0.6 };
const SEEN_METRES = 70;
/** The first stretch of the path is the starting grid. */
const GRID_METRES = 12;

export class Arrows {
  private arrows: { corners: Vector3[]; shadow: Vector3[]; colour: Rgb; metres: number }[] = [];

  build(solids: Solids, { paint }: Theme): void {
    const { course } = solids.arena;
    this.arrows = [];
    if (!course) return;
    this.lay(course.path.slice(0, course.gates.at(-1)?.pathIndex), GRID_METRES, SAFE, rgb(paint.arrow), solids);
    for (const { points } of course.fastLines ?? []) this.lay(points, 2, FAST, CORAL, solids);
  }

  update({ eye, idle }: Moment, { marks }: Glows): void {
    for (const { corners, shadow, colour, metres } of this.arrows) {
      const near = smoothstep(SEEN_METRES, 0.6 * SEEN_METRES, corners[0].distanceTo(eye));
      // A wave of light runs along them, the way to go.
      const opacity = near * (0.84 + 0.16 * Math.sin(0.2 * metres - 5 * idle));
      if (near === 0) continue;
      marks.add(shadow, { picture: Picture.chevron, colour: INK, opacity: 0.3 * near });
      marks.add(corners, { picture: Picture.chevron, colour, opacity });
    }
  }

  private lay(
    line: Vec3[],
    firstMetres: number,
    { everyMetres, radius }: typeof SAFE,
    colour: Rgb,
    solids: Solids,
  ): void {
    const points = line.map((point) => new Vector3(...point));
    for (let i = 1, metres = 0, due = firstMetres; i < points.length - 1; i++) {
      metres += points[i].distanceTo(points[i - 1]);
      if (metres < due) continue;
      const ahead = points[i + 1]
        .clone()
        .sub(points[i - 1])
        .setY(0)
        .setLength(radius);
      const right = new Vector3(-ahead.z, 0, ahead.x);
      // prettier-ignore
      const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].flatMap(([across, along]) => {
        const above = points[i].clone().addScaledVector(right, across).addScaledVector(ahead, along);
        const ground = solids.groundBelow(above.setY(above.y + 0.6), 1.2, solids.lasting);
        return ground?.point.addScaledVector(ground.normal, 0.035) ?? [];
      });
      if (corners.length < 4) continue;
      // A shadow just behind makes it show on a floor of any colour.
      const back = corners[0].clone().sub(corners[3]).multiplyScalar(0.1);
      const shadow = corners.map((corner) => corner.clone().add(back));
      this.arrows.push({ corners, shadow, colour, metres });
      due = metres + everyMetres;
    }
  }
}
