/**
 * A mesh as it is drawn. Its own triangles lie exactly where the physics has them, shaded smooth up to a crease. A
 * sheet has no thickness, so its free edges get a kerb with a side hanging from it, which like a box's trim means
 * "you can fall off here".
 */
import { Vector3 } from 'three';
import type { Mesh } from '../../../shared/game/arenas/arena';
import { SMOOTH_COSINE } from '../../../shared/game/arenas/geometry';
import type { Rgb } from '../colour';
import type { Common, Sheet, Sheets, Vertex } from './sheets';
import { nextCorner, Welded, write } from './welded';

const TILE_METRES = 2;
/** A longer edge is judged in pieces, as only part of it may be free. */
const PIECE_METRES = 2;
const MOST_PIECES = 16;
/** Of a whole arena. A mesh that would take it past this many edges gets no trim. */
export const MOST_TRIMS = 24_000;
/** A position, a normal, a place on the chequer, and the number of a run of `tints`. */
const FLOATS = 9;

/** Metres in from the edge and up from the sheet, and the angle of the normal above the level. */
type Outline = [inward: number, up: number, slope: number][];
const { PI } = Math;
// prettier-ignore
const OUTLINES = {
  /** Round the free edge of a floor. */
  kerb: [[0.3, -0.72, -PI / 2], [-0.06, -0.6, -0.2], [-0.06, -0.06, 0.2], [0.02, 0.012, PI / 2], [0.34, 0.006, PI / 2]],
  /** On top of a sharp corner. */
  band: [[0, 0.006, PI / 2], [0.21, 0.006, PI / 2]],
  /** Round the free edge of a wall. */
  bead: [[0.14, 0, PI], [0, -0.11, -PI / 2], [-0.11, 0, 0], [0, 0.11, PI / 2], [0.14, 0, PI]],
} satisfies Record<string, Outline>;

export interface MeshCanvas {
  /** Takes the mesh's own triangles. */
  surface: Sheets;
  common: Common;
  /** For each run of the mesh's `tints`. */
  colours: Rgb[];
  trim: Sheet;
  /** How many more pieces of trim there is time for. */
  allowance: { trims: number };
  /** In the mesh's frame, like the points that `isNearSolid` is given. */
  up: Vector3;
  isWall: boolean;
  /** Whether anything that lasts is this near a point. `others` leaves this mesh out. */
  isNearSolid(point: Vector3, metres: number, others: boolean): boolean;
}

/** What is slow to work out, and holds wherever a mesh is put. The editor draws one again after every change. */
const shapes = new WeakMap<Mesh, { welded: Welded; surface: Surface; edges?: Edge[]; stance?: string }>();

export function drawMesh(mesh: Mesh, canvas: MeshCanvas): void {
  let shape = shapes.get(mesh);
  if (!shape) {
    const welded = new Welded(mesh);
    shapes.set(mesh, (shape = { welded, surface: surfaceOf(welded) }));
  }
  drawSurface(shape.surface, canvas);
  if (canvas.allowance.trims <= 0) return;
  const stance = `${canvas.up.toArray()} ${canvas.isWall}`;
  if (shape.stance !== stance) shape.edges = edgesToTrim(shape.welded, canvas);
  shape.stance = stance;
  if (shape.edges && shape.edges.length <= canvas.allowance.trims) drawTrim(shape.welded, shape.edges, canvas);
}

/** Without a tiling of its own, a triangle takes the chequer of the side from which it is best seen. */
function tileAt({ mesh }: Welded, corner: number, face: Vector3, axis: number): number {
  const vertex = mesh.triangles[corner];
  if (mesh.tiling) return mesh.tiling[2 * vertex + axis];
  const along = Math.abs(face.y) > 0.4 ? 2 * axis : axis || (Math.abs(face.x) > Math.abs(face.z) ? 2 : 0);
  return mesh.vertices[3 * vertex + along] / TILE_METRES;
}

interface Surface {
  vertices: Float32Array;
  indices: Uint32Array;
}

function surfaceOf(welded: Welded): Surface {
  const { tints = [], vertices: points } = welded.mesh;
  const indices = new Uint32Array(3 * welded.triangles.length);
  const vertices = new Float32Array(FLOATS * indices.length);
  /** Where the last two made at each point are. Most triangles can share one of them. */
  const recent = new Int32Array(points.length).fill(-1);
  const [face, scratch] = [new Vector3(), new Vector3()];
  let [end, count, run, runEnd] = [0, 0, -1, 0];
  const isLikeNew = (at: number): boolean => {
    for (let i = 3; i < FLOATS; i++) if (at < 0 || Math.abs(vertices[at + i] - vertices[end + i]) > 0.005) return false;
    return true;
  };
  for (const first of welded.triangles) {
    while (first >= runEnd) runEnd += 3 * (tints[++run]?.triangles ?? Infinity);
    welded.faceNormal(first, face);
    for (let corner = first; corner < first + 3; corner++) {
      write(welded.position(corner, scratch), vertices, end);
      write(welded.smoothNormal(corner, scratch), vertices, end + 3);
      for (let axis = 0; axis < 2; axis++) vertices[end + 6 + axis] = tileAt(welded, corner, face, axis);
      vertices[end + 8] = run;
      const slot = 2 * welded.pointOf(corner);
      let at = isLikeNew(recent[slot]) ? recent[slot] : recent[slot + 1];
      if (!isLikeNew(at)) {
        recent[slot + 1] = recent[slot];
        at = recent[slot] = end;
        end += FLOATS;
      }
      indices[count++] = at / FLOATS;
    }
  }
  return { vertices: vertices.slice(0, end), indices };
}

function drawSurface({ vertices, indices }: Surface, { surface, common, colours }: MeshCanvas): void {
  const vertex: Vertex & { tile: number[] } = {
    position: [0, 0, 0],
    normal: [0, 0, 0],
    tile: [0, 0],
    colour: undefined,
  };
  let first = 0;
  for (let at = 0; at < vertices.length; at += FLOATS) {
    for (let i = 0; i < 3; i++) {
      vertex.position[i] = vertices[at + i];
      vertex.normal[i] = vertices[at + 3 + i];
      if (i < 2) vertex.tile[i] = vertices[at + 6 + i];
    }
    vertex.colour = colours[vertices[at + 8]];
    first = surface.vertex(vertex, common) - at / FLOATS;
  }
  for (let at = 0; at < indices.length; at++) surface.corner(first + indices[at]);
}

interface Edge {
  /** It runs from this corner to the next. */
  corner: number;
  outline: keyof typeof OUTLINES;
  /** The triangle's normal on its upper side, and the direction across the edge into it. */
  top: Vector3;
  inward: Vector3;
}

/** Undefined for a heap of scraps. */
function edgesToTrim(welded: Welded, { up, isWall }: MeshCanvas): Edge[] | undefined {
  const edges: Edge[] = [];
  const [top, from, scratch] = [new Vector3(), new Vector3(), new Vector3()];
  const goesOn = (far: number): boolean =>
    top.dot(up) <= 0.6 ||
    Math.abs(welded.faceNormal(far, scratch).dot(top)) >= SMOOTH_COSINE ||
    Math.abs(scratch.dot(up)) >= 0.5 ||
    welded.position(far, scratch).sub(from).dot(top) >= 0;
  for (const first of welded.triangles) {
    if (welded.faceNormal(first, top).dot(up) < 0) top.negate();
    for (let corner = first; corner < first + 3; corner++) {
      welded.position(corner, from);
      if (welded.beyond(corner, goesOn) >= 0) continue;
      if (edges.length === MOST_TRIMS) return undefined;
      const inward = top
        .clone()
        .cross(welded.position(nextCorner(corner), scratch).sub(from))
        .normalize();
      if (
        welded
          .position(nextCorner(nextCorner(corner)), scratch)
          .sub(from)
          .dot(inward) < 0
      )
        inward.negate();
      edges.push({
        corner,
        top: top.clone(),
        inward,
        outline: welded.beyond(corner) >= 0 ? 'band' : isWall ? 'bead' : 'kerb',
      });
    }
  }
  return edges;
}

function drawTrim(welded: Welded, edges: Edge[], canvas: MeshCanvas): void {
  const pieces = edges.flatMap((edge) => freePieces(welded, edge, canvas));
  const meetings = new Map<number, Edge[]>();
  for (const { edge, shares } of pieces) {
    shares.forEach((share, end) => {
      const point = welded.pointOf(end ? nextCorner(edge.corner) : edge.corner);
      if (share === end) meetings.set(point, [edge, ...(meetings.get(point) ?? []).slice(0, 3)]);
    });
  }
  for (const { edge, shares } of pieces) {
    const corners = [edge.corner, nextCorner(edge.corner)];
    const [from, to] = corners.map((corner) => welded.position(corner));
    const tiles = corners.map((corner) => [0, 1].map((axis) => tileAt(welded, corner, edge.top, axis)));
    const stripeAxis = Math.abs(tiles[1][0] - tiles[0][0]) >= Math.abs(tiles[1][1] - tiles[0][1]) ? 0 : 1;
    const ends = shares.map((share, end) => {
      const met = share === end ? meetings.get(welded.pointOf(corners[end]))! : [];
      const { top, inward } = mitre(edge, met);
      const point = from.clone().lerp(to, share);
      const stripe = tiles[0][stripeAxis] + share * (tiles[1][stripeAxis] - tiles[0][stripeAxis]);
      return OUTLINES[edge.outline].map(([across, height, slope]): Vertex => ({
        position: point.clone().addScaledVector(inward, across).addScaledVector(top, height).toArray(),
        normal: top.clone().multiplyScalar(Math.sin(slope)).addScaledVector(inward, -Math.cos(slope)).toArray(),
        tile: [stripe, 0],
        // Only a kerb has a side, and stripes.
        belowTop: edge.outline === 'kerb' ? -height : 0,
        along: Number(edge.outline === 'kerb'),
      }));
    });
    // The side from which the corners go anticlockwise must be the one that the normals point to.
    canvas.trim(to.clone().sub(from).cross(edge.inward).dot(edge.top) > 0 ? ends.reverse() : ends);
  }
}

/** The parts of an edge that no other floor goes on from, as shares of its length. */
function freePieces(welded: Welded, edge: Edge, canvas: MeshCanvas): { edge: Edge; shares: number[] }[] {
  const { isNearSolid, allowance } = canvas;
  const [from, to] = [welded.position(edge.corner), welded.position(nextCorner(edge.corner))];
  const count = Math.min(MOST_PIECES, Math.ceil(from.distanceTo(to) / PIECE_METRES));
  const pieces: { edge: Edge; shares: number[] }[] = [];
  for (let piece = 0; piece < count && allowance.trims-- > 0; piece++) {
    const middle = from.clone().lerp(to, (piece + 0.5) / count);
    // The foot of a wall needs no trim.
    if (edge.outline === 'bead' && isNearSolid(middle, 0.15, true)) continue;
    if (!welded.mesh.tiling && !isBrink(middle, edge, canvas)) continue;
    if (isNearSolid(middle.addScaledVector(edge.inward, -0.1), 0.05, false)) continue;
    const last = pieces.at(-1)?.shares;
    if (last?.[1] === piece / count) last[1] = (piece + 1) / count;
    else pieces.push({ edge, shares: [piece / count, (piece + 1) / count] });
  }
  return pieces;
}

/** A model's trees and trinkets have edges too. One is trimmed only if it has floor behind it and a drop before it. */
function isBrink(point: Vector3, { outline, top, inward }: Edge, { up, isNearSolid }: MeshCanvas): boolean {
  const moved = (across: number, down = 0): Vector3 =>
    point.clone().addScaledVector(inward, across).addScaledVector(up, -down);
  if (outline !== 'kerb') return isNearSolid(moved(0.45), 0.04, false);
  return top.dot(up) > 0.75 && isNearSolid(moved(0.9), 0.1, false) && !isNearSolid(moved(-0.4, 0.3), 0.45, false);
}

/** Where two trims meet, both end on the plane between them. */
function mitre(edge: Edge, met: Edge[]): Pick<Edge, 'top' | 'inward'> {
  const next = met.find(
    (each) =>
      each !== edge &&
      each.outline === edge.outline &&
      each.top.dot(edge.top) > 0.7 &&
      each.inward.dot(edge.inward) > -0.5,
  );
  if (!next) return edge;
  const inward = edge.inward
    .clone()
    .add(next.inward)
    .divideScalar(1 + edge.inward.dot(next.inward));
  return { top: edge.top.clone().add(next.top).normalize(), inward };
}
