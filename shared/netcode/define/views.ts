/** Makes a plain view of each tick with corrections eased, and from those a smooth one for any moment. */
import type { Seat } from '../core/entities';
import { FRAMES_PER_SECOND } from '../core/game';
import { predictsNothing, type Model } from '../model-names';
import { Easing } from '../view/easing';
import { FrameBuffer } from '../view/frame-buffer';
import type { DefinedGame } from './defined-game';
import type { Schema, View } from './schema';
import type { Bag, Shape } from './shape';
import type { Slot } from './slot';

/** An offset halves in 50 ms. */
const FADE_PER_SECOND = 0.5 ** 20;

/** One tick's bodies, by id. */
interface Picture {
  frame: number;
  things: Map<number, { values: Bag; shape: Shape; life: number }>;
  records: Bag;
}

export class Views {
  readonly easing: Easing;
  private readonly buffer: FrameBuffer<Picture>;

  constructor(private readonly game: DefinedGame) {
    const { population, plan } = game;
    const places = {
      get bodies() {
        return population.census.byId.keys();
      },
      place(id: number) {
        const slot = population.census.byId.get(id);
        return slot && { values: slot.shape.readMotion(slot.body), life: slot.life };
      },
    };
    // A game says where it teleports, so no distance is too far to ease, whatever its unit.
    this.easing = new Easing(places, { fade: FADE_PER_SECOND ** (1 / plan.tickRate), maxDistance: Infinity });
    this.buffer = new FrameBuffer({ interpolate, intervalMs: 1000 / plan.tickRate });
  }

  /** Returns the client's `onFrame`, which takes one picture for each tick. */
  onFrameUnder(model: Model): (frame: number, dueMs: number) => void {
    let [calls, lastTick] = [0, -1];
    return (frame, dueMs) => {
      // Where nothing is predicted, every frame is a blend of two snapshots, and the frames' numbers come unevenly.
      const tick = this.game.plan.tickAt(predictsNothing(model) ? ++calls : frame);
      if (tick === lastTick) return;
      lastTick = tick;
      this.easing.fade();
      this.buffer.push([{ view: this.picture(frame), dueMs }], []);
    };
  }

  /** Undefined until there has been a tick. */
  smoothed(nowMs: number, seat: Seat | undefined): View<Schema> | undefined {
    const picture = this.buffer.sample(nowMs)?.view;
    return picture && this.arrange(picture, seat);
  }

  /** The game as it is now, with corrections eased. */
  present(frame: number, seat: Seat | undefined): View<Schema> {
    return this.arrange(this.picture(frame), seat);
  }

  private picture(frame: number): Picture {
    const { population, cells } = this.game;
    const things: Picture['things'] = new Map();
    for (const slot of population.census.living) {
      things.set(slot.id, { values: this.valuesOf(slot), shape: slot.shape, life: slot.life });
    }
    return { frame: this.game.lastStepAt(frame), things, records: cells.arrange(({ values }) => values) };
  }

  private valuesOf({ body, shape, id, entity }: Slot): Bag {
    const { plan, cells } = this.game;
    // The rules may change a vector where it is, so the view must have its own.
    const values = { ...body, ...shape.make(body) };
    if (shape === plan.player) {
      delete values.input;
      values.isAway = cells.seatInfo(entity).isAway;
      values.record = cells.byEntity.get(plan.playerRecord.entities[entity])?.values ?? {};
    }
    const offset = this.easing.offset(id);
    if (offset)
      shape.writeMotion(
        shape.readMotion(body).map((number, i) => number + offset[i]),
        values,
      );
    return values;
  }

  private arrange({ frame, things, records }: Picture, seat: Seat | undefined): View<Schema> {
    const { plan } = this.game;
    const byShape = new Map(
      [plan.player, ...plan.bodyKinds.map(({ shape }) => shape)].map((shape) => [shape, [] as Bag[]]),
    );
    for (const { shape, values } of things.values()) byShape.get(shape)!.push(values);
    return {
      tick: (frame * plan.tickRate) / FRAMES_PER_SECOND,
      me: seat === undefined ? undefined : things.get(seat)?.values,
      players: byShape.get(plan.player),
      bodies: Object.fromEntries(plan.bodyKinds.map(({ name, shape }) => [name, byShape.get(shape)])),
      records,
    } as unknown as View<Schema>;
  }
}

/** What has only just appeared, or has teleported, is shown where it is now. */
function interpolate(older: Picture, newer: Picture, share: number): Picture {
  const things: Picture['things'] = new Map();
  for (const [id, thing] of newer.things) {
    const [before, { shape, values, life }] = [older.things.get(id), thing];
    const isSame = before?.life === life && before.shape === shape;
    things.set(id, isSame ? { shape, life, values: shape.blend(before.values, values, share, { ...values }) } : thing);
  }
  return { frame: older.frame + (newer.frame - older.frame) * share, things, records: newer.records };
}
