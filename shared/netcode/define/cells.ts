/**
 * Records as the rules see them: objects that note who reads them, and that refuse to be written outside a claim.
 * So a claim need not list its records, and cannot list them wrongly.
 */
import { sameBytes } from '../core/bytes';
import { seatRecordId, SETUP_RECORD, type EntityId, type Seat } from '../core/entities';
import type { Write } from '../core/net-server';
import { SEAT_SHAPE, SEED_SHAPE, type SeatInfo } from './host-says';
import type { Plan, RecordKind } from './plan';
import type { Bag, Shape } from './shape';

function frozen<T>(value: T): T {
  if (typeof value === 'object') Object.values(value as Bag).forEach(frozen);
  return Object.freeze(value);
}

export class Cell {
  state!: Uint8Array;
  /** What the state says. It is replaced, and never changed. */
  values!: Bag;

  constructor(
    readonly entity: EntityId,
    readonly shape: Shape,
  ) {
    this.set(shape.encode(shape.make()));
  }

  set(state: Uint8Array): void {
    this.state = state;
    this.values = frozen(this.shape.decode(state));
  }
}

export interface Draft {
  /** All that were read or written. */
  used: Set<Cell>;
  /** Those that were assigned to, if only with the value that they had. */
  assigned: Set<Cell>;
  writes: Write[];
}

export class Cells {
  readonly byEntity = new Map<EntityId, Cell>();
  /** What the rules get as `world.records`, and as each player's `record`. */
  readonly named: Bag;
  readonly ofPlayers: readonly Bag[];

  private readonly byFace = new WeakMap<object, Cell>();
  private used?: Set<Cell>;
  private writing?: { copies: Map<Cell, Bag>; assigned: Set<Cell> };

  constructor(private readonly plan: Plan) {
    for (const { entities, shape } of [plan.playerRecord, ...plan.recordKinds]) {
      for (const entity of entities) this.byEntity.set(entity, new Cell(entity, shape));
    }
    for (const entity of plan.seats.map(seatRecordId)) this.byEntity.set(entity, new Cell(entity, SEAT_SHAPE));
    this.byEntity.set(SETUP_RECORD, new Cell(SETUP_RECORD, SEED_SHAPE));
    this.named = this.arrange((cell) => this.faceOf(cell));
    this.ofPlayers = plan.playerRecord.entities.map((entity) => this.faceOf(this.byEntity.get(entity)!));
  }

  get seed(): number {
    return this.byEntity.get(SETUP_RECORD)!.values.seed as number;
  }

  seatInfo(seat: Seat): SeatInfo {
    return this.byEntity.get(seatRecordId(seat))!.values as SeatInfo;
  }

  /** The named records, each as what `make` makes of it. */
  arrange(make: (cell: Cell) => Bag): Bag {
    const entryOf = ({ name, entities, isList }: RecordKind): [string, unknown] => {
      const made = entities.map((entity) => make(this.byEntity.get(entity)!));
      return [name, isList ? Object.freeze(made) : made[0]];
    };
    return Object.freeze(Object.fromEntries(this.plan.recordKinds.map(entryOf)));
  }

  cellOf(record: object): Cell | undefined {
    return this.byFace.get(record);
  }

  /** Returns the records that `look` read. */
  watch(look: () => void): Set<Cell> {
    const used = (this.used = new Set<Cell>());
    try {
      look();
    } finally {
      this.used = undefined;
    }
    return used;
  }

  /** Lets `change` write to copies, and leaves the records as they are. */
  draft(change: () => void): Draft {
    const { copies, assigned } = (this.writing = { copies: new Map<Cell, Bag>(), assigned: new Set<Cell>() });
    try {
      const used = this.watch(change);
      const writes = [...copies].flatMap(([cell, values]) => {
        const state = cell.shape.encode(values);
        if (sameBytes(state, cell.state)) return [];
        assigned.add(cell);
        return { record: cell.entity, state };
      });
      return { used, assigned, writes };
    } finally {
      this.writing = undefined;
    }
  }

  apply(writes: readonly Write[]): void {
    for (const { record, state } of writes) this.byEntity.get(record)!.set(state);
  }

  private faceOf(cell: Cell): Bag {
    const face: Bag = {};
    for (const { name } of cell.shape.fields) {
      Object.defineProperty(face, name, {
        enumerable: true,
        get: () => this.valuesOf(cell)[name],
        set: (value: unknown) => {
          if (!this.writing) {
            const rule = 'a record changes only in the `then` of world.claim, or by world.modify';
            throw new TypeError(`${cell.shape.label}.${name} was assigned to, and ${rule}`);
          }
          this.valuesOf(cell)[name] = value;
          this.writing.assigned.add(cell);
        },
      });
    }
    this.byFace.set(face, cell);
    return Object.seal(face);
  }

  private valuesOf(cell: Cell): Bag {
    this.used?.add(cell);
    const copies = this.writing?.copies;
    if (copies && !copies.has(cell)) copies.set(cell, cell.shape.decode(cell.state));
    return copies?.get(cell) ?? cell.values;
  }
}
