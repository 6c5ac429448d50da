/**
 * Which bodies there are. Each player spawns into entities of their own and numbers their own bodies, so a bullet's
 * id depends on nothing that another player does, and a prediction of it is as good as the real one.
 */
import type { EntityId, Seat } from '../core/entities';
import { show } from './fields';
import type { Plan } from './plan';
import { Shape, type Bag } from './shape';
import { Slot } from './slot';

interface Census {
  living: Slot[];
  players: Bag[];
  byKind: Map<string, Bag[]>;
  byId: Map<number, Slot>;
}

export class Population {
  /** Indexed by entity id, with holes. */
  readonly slots: Slot[] = [];
  readonly avatars: readonly Slot[];
  /** Each seat's spawnable entities. */
  readonly propsBySeat: readonly EntityId[][];

  private readonly keeper?: Slot;
  /** For each kind, each seat's slots and then nobody's. */
  private readonly pools = new Map<string, Slot[][]>();
  private readonly emptied = new Set<Slot>();
  private known?: Census;
  /** The last that was made. It still has every body but those spawned since, and making one for each would be slow. */
  private last?: Census;

  /** `extrasOf` gives the members that a seat's player has besides its fields. */
  constructor(plan: Plan, extrasOf: (seat: Seat) => Bag) {
    const add = (...made: ConstructorParameters<typeof Slot>): Slot => (this.slots[made[0]] = new Slot(...made));
    this.avatars = plan.seats.map((seat) => add(seat, plan.player, seat, extrasOf(seat)));
    for (const { name, shape, pools } of plan.bodyKinds) {
      const slots = pools.map(({ owner, entities }) => entities.map((entity) => add(entity, shape, owner, { owner })));
      this.pools.set(name, slots);
    }
    this.propsBySeat = plan.seats.map((seat) => plan.bodyKinds.flatMap(({ pools }) => pools[seat].entities));
    if (plan.keeper !== undefined) (this.keeper = add(plan.keeper, new Shape('', {}, 0), undefined, {})).fill();
  }

  /** Who is there. It is made anew after each change, so a list that the rules are looping over stays as it is. */
  get census(): Census {
    if (this.known) return this.known;
    const isLiving = ({ life }: Slot): boolean => life > 0;
    const players = this.avatars.filter(isLiving);
    const kinds = [...this.pools].map(([name, pools]) => [name, pools.flat().filter(isLiving)] as const);
    const living = [...players, ...kinds.flatMap(([, slots]) => slots)];
    return (this.known = this.last =
      {
        living,
        players: players.map(({ body }) => body),
        byKind: new Map(kinds.map(([name, slots]) => [name, slots.map(({ body }) => body)])),
        byId: new Map(living.map((slot) => [slot.id, slot])),
      });
  }

  /** The slot that a living body is in, or that it was in when the census was last taken. */
  find(id: number): Slot | undefined {
    return this.last?.byId.get(id) ?? this.census.byId.get(id);
  }

  /** Call when a slot has been restored, with what it held before. */
  noteRestored(slot: Slot, wasLiving: boolean, id: number): void {
    if (wasLiving !== slot.life > 0 || id !== slot.id) this.known = this.last = undefined;
  }

  /** A new player's body starts afresh, and what the last one had spawned goes with them. */
  reseat(avatar: Slot, occupant: number): void {
    for (const entity of this.propsBySeat[avatar.entity]) this.empty(this.slots[entity]);
    avatar.occupant = occupant;
    if (occupant > 0) avatar.fill();
    else this.empty(avatar);
    this.known = undefined;
  }

  spawn(kind: string, values: Bag, owner: Seat | undefined): Slot | undefined {
    const pools = this.pools.get(kind);
    if (!pools)
      throw new TypeError(`there is no kind of body ${show(kind)}, only ${[...this.pools.keys()].join(', ')}`);
    const pool = pools[owner ?? pools.length - 1];
    if (pool.length === 0) {
      const [how, option] = owner === undefined ? ['no', 'count'] : ['an', 'perPlayer'];
      throw new RangeError(`a ${kind} was spawned with ${how} owner, so bodies.${kind} needs a ${option}`);
    }
    const counter = owner === undefined ? this.keeper! : this.avatars[owner];
    // Beginning where the serial number says, the choice seldom depends on when an earlier body went.
    for (let i = 0; i < pool.length; i++) {
      const slot = pool[(counter.serial + i) % pool.length];
      if (slot.life > 0) continue;
      slot.serial = counter.takeSerial();
      slot.fill(slot.shape.checkNames(values));
      this.known = undefined;
      return slot;
    }
    return undefined;
  }

  empty(slot: Slot): void {
    if (slot.life === 0) return;
    slot.life = 0;
    this.emptied.add(slot);
    this.known = undefined;
  }

  /** Returns the entities whose states have changed. */
  commit(): EntityId[] {
    const slots = [...this.census.living, ...this.emptied, ...(this.keeper ? [this.keeper] : [])];
    this.emptied.clear();
    return slots.filter((slot) => slot.commit()).map(({ entity }) => entity);
  }
}
