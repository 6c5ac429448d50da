/** A schema and its rules as the `Game` that every model drives. */
import { NO_BYTES, sameBytes, type ByteReader, type ByteWriter } from '../core/bytes';
import { isBody, type EntityId, type Seat } from '../core/entities';
import { FRAMES_PER_SECOND, type GameEvent, type Motion } from '../core/game';
import type { InnerGame, InnerStep } from '../core/inner';
import { Cells } from './cells';
import { HiddenPast } from './hidden';
import type { Plan } from './plan';
import { Population } from './population';
import type { Player, Rules, Schema, World } from './schema';
import type { Bag } from './shape';
import type { Slot } from './slot';
import { RulesWorld } from './world';

/** The rewind cap, a long round trip, and the wait for states. A rollback that goes further keeps the engine as it is. */
const HIDDEN_SECONDS = 3;
export class DefinedGame implements InnerGame {
  readonly needsNoUmpire = true;
  readonly entities: readonly EntityId[];
  readonly population: Population;
  readonly cells: Cells;

  private readonly world: RulesWorld;
  private readonly past?: HiddenPast<unknown, unknown>;
  private readonly handsOff: Bag;

  constructor(
    readonly plan: Plan,
    private readonly rules: Rules<Schema>,
    goesBack = true,
  ) {
    this.cells = new Cells(plan);
    this.handsOff = Object.freeze(plan.input.make());
    const extrasOf = (seat: Seat): Bag => ({
      seat,
      isAway: false,
      input: this.handsOff,
      record: this.cells.ofPlayers[seat] ?? {},
    });
    this.population = new Population(plan, extrasOf);
    this.past = rules.hidden && new HiddenPast(rules.hidden, goesBack ? HIDDEN_SECONDS * plan.tickRate : 0);
    this.world = new RulesWorld(plan, this.population, this.cells, this.past);
    this.world.setUp(() => rules.setup?.(this.rulesWorld));
    const bodies = this.population.slots.flatMap(({ entity }) => entity);
    this.entities = [...bodies, ...this.cells.byEntity.keys()];
  }

  private get rulesWorld(): World<Schema> {
    return this.world as unknown as World<Schema>;
  }

  step(step: InnerStep): void {
    const { plan, population, cells, rules, rulesWorld } = this;
    if (!plan.isTick(step.frame)) return;
    const tick = plan.tickAt(step.frame);
    this.past?.beforeTick(tick);
    this.world.play(step, tick, () => {
      for (const { life, body, entity } of population.avatars) if (life > 0) this.inform(body, entity, step);
      const reseated = population.avatars.filter(
        ({ occupant, entity }) => occupant !== cells.seatInfo(entity).occupant,
      );
      for (const { life, body } of reseated) if (life > 0) rules.leave?.(rulesWorld, body as Player<Schema>);
      for (const avatar of reseated) population.reseat(avatar, cells.seatInfo(avatar.entity).occupant);
      for (const { life, body, entity } of reseated) {
        if (life === 0) continue;
        this.inform(body, entity, step);
        this.world.welcome(entity, () => rules.join?.(rulesWorld, body as Player<Schema>));
      }
      rules.step(rulesWorld);
    });
    this.past?.afterTick(tick);
  }

  save(entity: EntityId, out: ByteWriter): void {
    if (isBody(entity)) this.population.slots[entity].save(out);
    else for (const byte of this.cells.byEntity.get(entity)!.state) out.u8(byte);
  }

  restore(entity: EntityId, from: ByteReader): void {
    if (isBody(entity)) this.change(entity, (slot) => slot.restore(from));
    else this.cells.byEntity.get(entity)!.set(Uint8Array.from({ length: from.remaining }, () => from.u8()));
  }

  isValid(entity: EntityId, state: Uint8Array): boolean {
    if (isBody(entity)) return this.population.slots[entity].isValid(state);
    return this.cells.byEntity.get(entity)!.shape.tryDecode(state) !== undefined;
  }

  isValidEvent({ kind }: GameEvent): boolean {
    return kind < this.plan.events.length;
  }

  readonly motion: Motion = {
    read: (body) => {
      const { life, shape, body: values } = this.population.slots[body];
      return shape.readMotion(life > 0 ? values : shape.make());
    },
    write: (body, numbers) => {
      const slot = this.population.slots[body];
      if (slot.life > 0) slot.shape.writeMotion(numbers, slot.body);
      slot.commit();
    },
    blend: (body, from, to, share) => this.change(body, (slot) => slot.blend(from, to, share)),
  };

  propsOf(seat: Seat): readonly EntityId[] {
    return this.population.propsBySeat[seat] ?? [];
  }

  lastStepAt(frame: number): number {
    return (this.plan.tickAt(frame) * FRAMES_PER_SECOND) / this.plan.tickRate;
  }

  /** Hands off costs no bytes. */
  encodeInput(values: Bag | undefined): Uint8Array {
    const { input } = this.plan;
    const bytes = input.encode(input.make(input.checkNames(values ?? {})));
    return sameBytes(bytes, input.encode(this.handsOff)) ? NO_BYTES : bytes;
  }

  free(): void {
    this.past?.free();
  }

  /** Sets those of a player's members that are not saved with it. */
  private inform(player: Bag, seat: Seat, step: InnerStep): void {
    player.input = this.plan.input.tryDecode(step.input(seat)) ?? this.handsOff;
    player.isAway = this.cells.seatInfo(seat).isAway;
  }

  private change(body: EntityId, change: (slot: Slot) => void): void {
    const slot = this.population.slots[body];
    const [wasLiving, id] = [slot.life > 0, slot.id];
    change(slot);
    this.population.noteRestored(slot, wasLiving, id);
  }
}
