/** Power-ups on their pads, in a marble's hand, and at work. All of it follows from the view alone. */
import { Euler, Quaternion, Vector3 } from 'three';
import { POWER_UPS, type MarbleView, type PadView, type PowerUp } from '../../../shared/game/view';
import { MAX_SEATS } from '../../../shared/netcode/core/entities';
import { blend, CREAM, INK, WHITE } from '../colour';
import { pop, smoothstep, TAU } from '../easing';
import { Picture, type Glows } from '../effects/glows';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_SHADER } from '../gpu/toy';
import type { Moment } from '../moment';
import { POWER_UP_MODELS, POWER_UP_RGB, wing } from './power-up-models';

const DIAL_DOTS = 12;
const SHOVE_METRES = 8.5;
const UP = new Vector3(0, 1, 0);

export class PowerUps {
  private readonly toys: Record<PowerUp, Instances>;
  private readonly wings: Instances;

  constructor(studio: Studio) {
    const batch = (make: (toy: Toy) => void): Instances => {
      const toy = new Toy(studio.budget.roundness >> 1);
      make(toy);
      const options = { model: toy.build(), capacity: 3 * MAX_SEATS, order: ORDER.bodies, castsShadow: true };
      return new Instances(studio, TOY_SHADER, options);
    };
    this.toys = Object.fromEntries(POWER_UPS.map((name) => [name, batch(POWER_UP_MODELS[name])])) as typeof this.toys;
    this.wings = batch((toy) => wing(toy, 1, 0.35));
  }

  update(moment: Moment, glows: Glows): void {
    for (const batch of [...Object.values(this.toys), this.wings]) batch.clear();
    for (const pad of moment.view.pads) this.pad(pad, moment, glows);
    for (const marble of moment.view.marbles) {
      if (marble.held) {
        const angle = 2.2 * moment.idle + marble.seat;
        const at = new Vector3().setFromCylindricalCoords(marble.radius + 0.28, angle, 0.6 * marble.radius);
        this.toys[marble.held].add(at.add(new Vector3(...marble.position)).toArray(), 0.17, spun(angle), WHITE);
      }
      this.atWork(marble, moment, glows);
    }
  }

  /** A taken power-up is small and grey, and a dial of dots fills up round it until it is back. */
  private pad({ id, position, powerUp, readiness }: PadView, { idle, eye, solids }: Moment, glows: Glows): void {
    const colour = POWER_UP_RGB[powerUp];
    const ready = readiness >= 1;
    const at = new Vector3(...position).addScaledVector(UP, 0.16 + 0.06 * Math.sin(2 * idle + id));
    // It sways about the viewer's direction rather than spinning, so its outline is never edge on.
    const yaw = Math.atan2(eye.x - at.x, eye.z - at.z) + 0.6 * Math.sin(1.5 * idle + id);
    this.toys[powerUp].add(at.toArray(), ready ? 0.46 : 0.12 + 0.2 * readiness, spun(yaw), WHITE, ready ? 0 : 0.85);
    if (ready)
      glows.air.sprite(at, 0.72, { picture: Picture.bubble, colour: blend(colour, WHITE, 0.55), opacity: 0.85 });

    const ground = solids.groundBelow(at, 3);
    if (!ground) return;
    const { point, normal } = ground;
    point.addScaledVector(normal, 0.04);
    glows.marks.flat(point, normal, 0.9, {
      picture: Picture.disc,
      colour: blend(colour, INK, 0.6),
      opacity: ready ? 0.9 : 0.4,
    });
    if (ready) {
      glows.marks.flat(point, normal, 0.92, { picture: Picture.ring, colour, opacity: 1 });
      glows.marks.flat(point, normal, 0.8, { picture: Picture.glow, colour, opacity: 1, shine: 0.5 });
      return;
    }
    const spoke = new Vector3(1, 0, 0).cross(normal).setLength(0.62);
    for (let dot = 0; dot < DIAL_DOTS; dot++) {
      const lit = dot < readiness * DIAL_DOTS;
      const look = { picture: Picture.disc, colour: lit ? colour : CREAM, opacity: lit ? 1 : 0.25 };
      glows.marks.flat(
        spoke
          .clone()
          .applyAxisAngle(normal, (-TAU * dot) / DIAL_DOTS)
          .add(point),
        normal,
        0.1,
        look,
      );
    }
  }

  private atWork(marble: MarbleView, { now }: Moment, { air }: Glows): void {
    if (!marble.active) return;
    const { powerUp, left, aim } = marble.active;
    const colour = POWER_UP_RGB[powerUp];
    const at = new Vector3(...marble.position);
    const velocity = new Vector3(...marble.velocity);
    const strength = smoothstep(0, 0.25, left);

    if (powerUp === 'mega') {
      air.sprite(at, 1.32 * marble.radius, { picture: Picture.bubble, colour, opacity: 0.9 * strength, shine: 0.3 });
    } else if (powerUp === 'glider') {
      const heading = velocity.x ** 2 + velocity.z ** 2 > 1 ? [velocity.x, velocity.z] : aim;
      const yaw = Math.atan2(heading[0], heading[1]);
      const size = 2.3 * marble.radius * pop((1 - left) * 14) * smoothstep(0, 0.04, left);
      for (const side of [-1, 1]) {
        const turn = new Euler(0.7 * side, side > 0 ? yaw : yaw + Math.PI, 0.12 + 0.16 * Math.sin(6 * now), 'YZX');
        const root = new Vector3(side * 0.55, 0.55, 0).applyAxisAngle(UP, yaw).multiplyScalar(marble.radius).add(at);
        this.wings.add(root.toArray(), size, new Quaternion().setFromEuler(turn).toArray(), WHITE);
      }
    } else if (powerUp === 'shove') {
      const forward = new Vector3(aim[0], 0, aim[1]).normalize();
      for (const lag of [1, 0.72, 0.45]) {
        const gone = lag * Math.sqrt(1 - left);
        const look = { picture: Picture.wave, colour: lag === 1 ? colour : CREAM, opacity: smoothstep(0, 0.6, left) };
        air.flat(at.clone().addScaledVector(forward, 0.4 + SHOVE_METRES * gone), forward, 0.5 + 2.2 * gone, look);
      }
    } else {
      // Super speed and super jump: lines that stream back from a ring round the marble.
      const back = velocity.normalize().negate();
      const spoke = new Vector3(0.6, 0.5, 0.62).cross(back).normalize();
      air.sprite(at, 2.6 * marble.radius, { picture: Picture.glow, colour, opacity: strength, shine: 0.5 });
      for (let line = 0; line < 10; line++) {
        const phase = (4 * now + 0.37 * line) % 1;
        const from = spoke
          .clone()
          .applyAxisAngle(back, (TAU * line) / 10)
          .multiplyScalar(marble.radius + 0.1 + 0.12 * (line % 3));
        from.add(at).addScaledVector(back, 2 * phase - 0.6);
        const opacity = strength * Math.sin(Math.PI * phase);
        const look = { picture: Picture.streak, colour: line % 2 ? colour : WHITE, opacity, shine: 0.2 };
        air.streak(from, from.clone().addScaledVector(back, 1.5), 0.035, look);
      }
    }
  }
}
