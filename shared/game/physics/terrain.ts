/**
 * An arena's solids in a grid, so that a body is tested only against the few that are near it. The triangles of its
 * fixed meshes are in a tree instead.
 */
import type { Vec3 } from 'cannon-es';
import type { Arena } from '../arenas/arena';
import { clamp } from '../arenas/geometry';
import { hazardFrame } from '../arenas/motion';
import type { Setup } from '../setup';
import { LOOSE_BALL, MATCH_BALL, MEGA_MARBLE } from '../tuning';
import { Collider, Contact, SKIN, SMOOTH_STEP } from './collider';
import { MAX_MESH_CONTACTS, touchFixed, touchMoving } from './mesh-contacts';
import type { Sphere } from './sphere';
import { fixedTriangles, type TriangleTree } from './triangle-tree';

/** Cells are a metre wide, or in an arena with a larger radius than this, as wide as keeps their number the same. */
const FINE_RADIUS = 64;
/** From the middle of a cell, no point of it is farther than this many of its widths. */
const CELL_REACH = 0.71;
const REACH = Math.max(MATCH_BALL.radius, MEGA_MARBLE.radius) + SKIN;
/** No arena may make a step slow. Where more solids than this crowd one cell, the later ones are not solid. */
export const MOST_SOLIDS_IN_A_CELL = 160;
/** With boxes, cylinders and bowls, for one body. */
const MOST_CONTACTS = 24;

interface Cell {
  /** Those that any body in it may touch, and those that one no larger than a loose ball may. */
  colliders: Collider[];
  closeColliders: Collider[];
  movingMeshes: Collider[];
  /** Whether any of them moves or crumbles. */
  changes: boolean;
}

const emptyCell = (): Cell => ({ colliders: [], closeColliders: [], movingMeshes: [], changes: false });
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
  /** For a second question, while those are in use. */
  readonly spareContacts: Contact[];
  readonly hasMeshes: boolean;
  readonly triangles: TriangleTree;
  /** The first solid that was left out of a cell, and where. */
  crowding?: { solid: number; x: number; z: number };
  private readonly hasMovingMeshes: boolean;
  private readonly colliders: Collider[];
  private readonly changing: Collider[] = [];
  private readonly cells: Cell[];
  private readonly cellsPerMetre: number;
  private readonly halfWidth: number;
  private readonly columns: number;

  constructor(private readonly arena: Arena) {
    this.cellsPerMetre = Math.min(1, FINE_RADIUS / arena.radius);
    this.halfWidth = arena.radius + 2;
    this.columns = Math.ceil(2 * this.halfWidth * this.cellsPerMetre);
    this.cells = Array.from({ length: this.columns * this.columns }, () => OUTSIDE);
    this.colliders = arena.solids.map((solid, index) => new Collider(solid, index));
    this.hasMeshes = arena.solids.some(({ shape }) => shape.kind === 'mesh');
    this.hasMovingMeshes = this.colliders.some(({ triangles }) => triangles);
    this.triangles = fixedTriangles(arena);
    for (const tree of [this.triangles, ...this.colliders.map(({ triangles }) => triangles)]) tree?.makeGrid();
    let most = this.hasMeshes ? MAX_MESH_CONTACTS : 0;
    for (const collider of this.colliders) {
      if (collider.solid.shape.kind === 'mesh' && !collider.moves) continue;
      this.insert(collider);
      most += collider.triangles ? MAX_MESH_CONTACTS : 1;
    }
    shareEqual(this.cells);
    const blanks = (length: number): Contact[] => Array.from({ length }, () => new Contact(this.colliders[0]));
    this.contacts = blanks(most);
    this.spareContacts = blanks(this.hasMeshes ? most : 0);
  }

  pose(setup: Setup, frame: number): void {
    const clock = hazardFrame(this.arena, setup, frame);
    for (const collider of this.changing) collider.pose(setup, frame, clock);
  }

  mayChangeNear(body: Sphere): boolean {
    return this.changing.length > 0 && this.cellOf(body.position).changes;
  }

  movingMeshesNear(position: Vec3): readonly Collider[] {
    return (this.hasMovingMeshes ? this.cellOf(position) : OUTSIDE).movingMeshes;
  }

  /** Fills the start of `contacts`, and returns how many there are. */
  findContacts(body: Sphere, contacts = this.contacts): number {
    const cell = this.cellOf(body.position);
    const colliders = body.radius > LOOSE_BALL.radius ? cell.colliders : cell.closeColliders;
    let count = 0;
    for (let i = 0; i < colliders.length && count < MOST_CONTACTS; i++) {
      if (colliders[i].touch(body, contacts[count])) count++;
    }
    if (this.hasMeshes) {
      count = touchFixed(this.triangles, this.colliders, body, contacts, count);
      for (let i = 0; i < cell.movingMeshes.length; i++)
        count = touchMoving(cell.movingMeshes[i], body, contacts, count);
    }
    return count > 1 ? dropSeams(contacts, count, body) : count;
  }

  private insert(collider: Collider): void {
    const { motion, crumbles, position } = collider.solid;
    const changes = collider.moves || crumbles !== undefined;
    if (changes) this.changing.push(collider);
    const span = (axis: number, reach: number): number[] => {
      const travel = motion?.offset[axis] ?? 0;
      const ends = [Math.min(0, travel) - reach - REACH, Math.max(0, travel) + reach + REACH];
      return ends.map((end) => clamp(this.column(position[axis] + end), 0, this.columns - 1));
    };
    const [left, right] = span(0, collider.reachX);
    const [near, far] = span(2, collider.reachZ);
    const clearanceAt = collider.levelClearance();
    for (let row = near; row <= far; row++) {
      const z = (row + 0.5) / this.cellsPerMetre - this.halfWidth;
      for (let column = left; column <= right; column++) {
        const x = (column + 0.5) / this.cellsPerMetre - this.halfWidth;
        const at = row * this.columns + column;
        const isFull = this.cells[at].colliders.length === MOST_SOLIDS_IN_A_CELL;
        if (isFull && this.crowding) continue;
        const clearance = collider.moves ? 0 : clearanceAt(x, z) - CELL_REACH / this.cellsPerMetre;
        if (clearance > REACH) continue;
        if (isFull) {
          this.crowding = { solid: collider.index, x, z };
          continue;
        }
        const cell = (this.cells[at] = this.cells[at] === OUTSIDE ? emptyCell() : this.cells[at]);
        cell.changes ||= changes;
        (collider.triangles ? cell.movingMeshes : cell.colliders).push(collider);
        if (!collider.triangles && clearance <= LOOSE_BALL.radius + SKIN) cell.closeColliders.push(collider);
      }
    }
  }

  private cellOf(position: Vec3): Cell {
    if (Math.abs(position.x) >= this.halfWidth || Math.abs(position.z) >= this.halfWidth) return OUTSIDE;
    return this.cells[this.column(position.z) * this.columns + this.column(position.x)];
  }

  private column(coordinate: number): number {
    return ((coordinate + this.halfWidth) * this.cellsPerMetre) | 0;
  }
}

/** Most cells hold only the floor. As one object, they stay in the processor's cache while a thousand bodies ask. */
function shareEqual(cells: Cell[]): void {
  const known = new Map<string, Cell>();
  cells.forEach((cell, at) => {
    if (cell === OUTSIDE) return;
    const lists = [cell.colliders, cell.closeColliders, cell.movingMeshes];
    const key = lists.map((list) => list.map(({ index }) => index)).join(' ');
    cells[at] = known.get(key) ?? cell;
    known.set(key, cells[at]);
  });
}

/** Where two solids meet, the buried edge of one would trip a marble that rolls or lands on the other. */
function dropSeams(contacts: Contact[], count: number, body: Sphere): number {
  let kept = 0;
  for (let next = 0; next < count; next++) {
    for (let i = next + 1; i < count; i++) if (outranks(contacts[i], contacts[next])) swap(contacts, i, next);
    let hidden = false;
    for (let i = 0; i < kept && !hidden; i++) hidden = hides(contacts[i], contacts[next], body);
    if (!hidden) swap(contacts, kept++, next);
  }
  return kept;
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
