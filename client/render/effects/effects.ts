/** Everything that is left behind in the air: bursts, confetti and trails. */
import { EventKind } from '../../../shared/game/events';
import type { BodyView } from '../../../shared/game/view';
import { POWER_UP_RGB } from '../actors/power-up-models';
import { blend, CREAM, WHITE, type Rgb } from '../colour';
import type { Moment } from '../moment';
import { celebrate, showEvent } from './bursts';
import type { Glows } from './glows';
import { Particles } from './particles';
import { Trail } from './trails';

export class Effects {
  private readonly particles = new Particles();
  private readonly trails = new Map<number, Trail>();
  private before = Infinity;

  constructor(private readonly plenty: number) {}

  clear(): void {
    this.particles.clear();
    this.trails.clear();
  }

  update(moment: Moment, { air }: Glows): void {
    const { view, now, eye, reducedMotion } = moment;
    const plenty = this.plenty * (reducedMotion ? 0.35 : 1);
    this.particles.expire(now);
    // The balls that a marble ploughs up are its spray.
    for (const event of moment.events)
      if (event.kind !== EventKind.plough) showEvent(event, moment, this.particles, plenty);
    if (!reducedMotion) celebrate(moment, this.before, this.particles, plenty);
    this.before = now;

    const trail = (body: BodyView, colour: Rgb): void => {
      const kept = this.trails.get(body.id) ?? new Trail();
      this.trails.set(body.id, kept);
      kept.record(body, now);
      kept.draw(air, eye, now, colour, 0.85 * body.radius);
    };
    for (const marble of view.marbles) {
      trail(marble, marble.active ? POWER_UP_RGB[marble.active.powerUp] : blend(moment.colourOf(marble), WHITE, 0.3));
    }
    for (const ball of view.balls) if (ball.matchBall) trail(ball, CREAM);
    this.particles.draw(air, eye, now);
  }
}
