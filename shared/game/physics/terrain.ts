/** An arena's solids in a grid, so that a body is tested only against the few that are near it. */
import type { Arena } from '../arenas/arena';
import type { Setup } from '../setup';
import { LOOSE_BALL, MATCH_BALL, MEGA_MARBLE } from '../tuning';
import { Collider, Contact, SKIN } from './collider';
import type { Sphere } from './sphere';

const CELL_SIZE = 1;
/** From the middle of a cell, no point of it is farther than this. */
const CELL_REACH = 0.71 * CELL_SIZE;
const REACH = Math.max(MATCH_BALL.radius, MEGA_MARBLE.radius) + SKIN;
/** A marble rolls over an edge this low as if it were not there. */
const SMOOTH_STEP = 0.045;

interface Cell {
  /** Those that any body in it may touch, and those that one no larger than a loose ball may. */
  colliders: Collider[];
  closeColliders: Collider[];
  /** Whether any of them moves or crumbles. */
  changes: boolean;
}

const emptyCell = (): Cell => ({ colliders: [], closeColliders: [], changes: false });
const OUTSIDE = emptyCell();
const terrains = new WeakMap<Arena, Terrain>();

/** Games share a terrain. That is safe because each step begins by posing it. */
export function terrainOf(arena: Arena): Terrain {
  const terrain = terrains.get(arena) ?? new Terrain(arena);
  terrains.set(arena, terrain);
  return terrain;
}

export class Terrain {
  /** What the last call of `findContacts` found. */
  readonly contacts: Contact[];
  private readonly changing: Collider[] = [];
  private readonly cells: Cell[];
  private readonly halfWidth: number;
  private readonly columns: number;

  constructor(arena: Arena) {
    this.halfWidth = arena.radius + 2 * CELL_SIZE;
    this.columns = Math.ceil((2 * this.halfWidth) / CELL_SIZE);
    this.cells = Array.from({ length: this.columns * this.columns }, emptyCell);
    const colliders = arena.solids.map((solid, index) => new Collider(solid, index));
    for (const collider of colliders) this.insert(collider);
    shareEqual(this.cells);
    this.contacts = colliders.map((collider) => new Contact(collider));
  }

  pose(setup: Setup, frame: number): void {
    for (const collider of this.changing) collider.pose(setup, frame);
  }

  mayChangeNear(body: Sphere): boolean {
    return this.changing.length > 0 && this.cellOf(body).changes;
  }

  /** Fills the start of `contacts`, and returns how many there are. */
  findContacts(body: Sphere): number {
    const cell = this.cellOf(body);
    const colliders = body.radius > LOOSE_BALL.radius ? cell.colliders : cell.closeColliders;
    let count = 0;
    for (let i = 0; i < colliders.length; i++) {
      if (colliders[i].touch(body, this.contacts[count])) count++;
    }
    return count > 1 ? this.dropSeams(count, body) : count;
  }

  /** Where two solids meet, the buried edge of one would trip a marble that rolls or lands on the other. */
  private dropSeams(count: number, body: Sphere): number {
    const { contacts } = this;
    let kept = 0;
    for (let next = 0; next < count; next++) {
      for (let i = next + 1; i < count; i++) if (outranks(contacts[i], contacts[next])) swap(contacts, i, next);
      let hidden = false;
      for (let i = 0; i < kept && !hidden; i++) hidden = hides(contacts[i], contacts[next], body);
      if (!hidden) swap(contacts, kept++, next);
    }
    return kept;
  }

  private insert(collider: Collider): void {
    const { motion, crumbles, position } = collider.solid;
    const changes = motion !== undefined || crumbles !== undefined;
    if (changes) this.changing.push(collider);
    const span = (axis: number, reach: number): number[] => {
      const travel = motion?.offset[axis] ?? 0;
      const ends = [Math.min(0, travel) - reach - REACH, Math.max(0, travel) + reach + REACH];
      return ends.map((end) => this.column(position[axis] + end));
    };
    const [left, right] = span(0, collider.reachX);
    const [near, far] = span(2, collider.reachZ);
    for (let row = near; row <= far; row++) {
      for (let column = left; column <= right; column++) {
        const cell = this.cells[row * this.columns + column];
        const [x, z] = [column, row].map((index) => (index + 0.5) * CELL_SIZE - this.halfWidth);
        const clearance = motion ? 0 : collider.levelClearance(x, z) - CELL_REACH;
        if (clearance > REACH) continue;
        cell.colliders.push(collider);
        if (clearance <= LOOSE_BALL.radius + SKIN) cell.closeColliders.push(collider);
        cell.changes ||= changes;
      }
    }
  }

  private cellOf({ position }: Sphere): Cell {
    if (Math.abs(position.x) >= this.halfWidth || Math.abs(position.z) >= this.halfWidth) return OUTSIDE;
    return this.cells[this.column(position.z) * this.columns + this.column(position.x)];
  }

  private column(coordinate: number): number {
    return ((coordinate + this.halfWidth) / CELL_SIZE) | 0;
  }
}

/** Most cells hold only the floor. As one object, they stay in the processor's cache while a thousand bodies ask. */
function shareEqual(cells: Cell[]): void {
  const known = new Map<string, Cell>();
  cells.forEach((cell, at) => {
    const key = [cell.colliders, cell.closeColliders].map((list) => list.map(({ index }) => index)).join(' ');
    cells[at] = known.get(key) ?? cell;
    known.set(key, cells[at]);
  });
}

const outranks = (a: Contact, b: Contact): boolean => (a.onFace === b.onFace ? a.gap < b.gap : a.onFace);

/** Whether the point of `other` lies on or behind the plane of `contact`. */
function hides(contact: Contact, other: Contact, { radius }: Sphere): boolean {
  const heightAbovePlane = radius + contact.gap - (radius + other.gap) * contact.normal.dot(other.normal);
  return heightAbovePlane < (contact.onFace && !other.onFace ? SMOOTH_STEP : 1e-4);
}

function swap(contacts: Contact[], i: number, j: number): void {
  const contact = contacts[i];
  contacts[i] = contacts[j];
  contacts[j] = contact;
}
