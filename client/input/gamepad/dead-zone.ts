/**
 * A stick's dead zone, which grows to cover wherever a worn stick rests, and shrinks again. Moving the centre there
 * would be finer, but after mistaking a gentle push for drift it would roll the marble backwards.
 */
import { CENTRED, shapeStick, type Stick } from '../stick';
import { LEAST_MOVE, MOST_DRIFT } from './axis';

const LEAST_RADIUS = 0.18;
const MARGIN = 0.06;
/** The stick is judged in spells of this length. It is at rest after two quiet ones in a row. */
const SPELL_MS = 1000;

interface Spell {
  startMs: number;
  from: Stick;
  /** The furthest that it went from the centre, or Infinity if it was moved. */
  reach: number;
}

export class DeadZone {
  private radius = LEAST_RADIUS;
  private spell?: Spell;
  private lastReach = Infinity;
  private everMoved = false;

  shape(x: number, y: number, nowMs: number): Stick {
    const length = Math.hypot(x, y);
    if (!this.spell) this.cover(length);
    const spell = (this.spell ??= { startMs: nowMs, from: { x, y }, reach: 0 });
    const moved = Math.max(Math.abs(x - spell.from.x), Math.abs(y - spell.from.y)) > LEAST_MOVE;
    const pushed = Math.max(Math.abs(x), Math.abs(y)) > MOST_DRIFT;
    this.everMoved ||= moved || length > this.radius + LEAST_MOVE;
    spell.reach = moved || (pushed && this.everMoved) ? Infinity : Math.max(spell.reach, length);

    if (nowMs - spell.startMs >= SPELL_MS) {
      // The lesser, since the later spell may hold the start of a push.
      if (Math.max(spell.reach, this.lastReach) < Infinity) this.cover(Math.min(spell.reach, this.lastReach));
      this.lastReach = spell.reach;
      this.spell = { startMs: nowMs, from: { x, y }, reach: length };
    }
    return this.everMoved ? shapeStick(x, y, this.radius) : CENTRED;
  }

  private cover(reach: number): void {
    this.radius = Math.max(LEAST_RADIUS, Math.min(reach, Math.SQRT2 * MOST_DRIFT) + MARGIN);
  }
}
