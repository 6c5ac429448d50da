/**
 * A mesh as it is drawn. Its own triangles lie exactly where the physics has them, shaded smooth up to a crease. A
 * sheet has no thickness, so its free edges get a kerb with a side hanging from it, which like a box's trim means
 * "you can fall off here".
 */
import { Vector3 } from 'three';
import type { Mesh } from '../../../shared/game/arenas/arena';
import { SMOOTH_COSINE } from '../../../shared/game/arenas/geometry';
import type { Sheet, Vertex } from './sheets';
import { nextCorner, Welded } from './welded';

const TILE_METRES = 2;
/** A longer edge is judged in pieces, as only part of it may be free. */
const PIECE_METRES = 2;
const MOST_PIECES = 16;
/** A mesh with more edges than this to trim is a heap of scraps, and gets none. */
const MOST_EDGES = 20_000;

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
  /** Takes the vertices of the mesh's own triangles, and three indices for each. */
  surface(vertices: Vertex[], indices: number[]): void;
  trim: Sheet;
  /** In the mesh's frame, like the points that `isNearSolid` is given. */
  up: Vector3;
  isWall: boolean;
  /** Whether anything that lasts is this near a point. `others` leaves this mesh out. */
  isNearSolid(point: Vector3, metres: number, others: boolean): boolean;
}

export function drawMesh(mesh: Mesh, canvas: MeshCanvas): void {
  const welded = new Welded(mesh);
  drawSurface(welded, canvas);
  const edges = edgesToTrim(welded, canvas);
  if (edges.length <= MOST_EDGES) drawTrim(welded, edges, canvas);
}

/** Without a tiling of its own, a triangle takes the chequer of the side from which it is best seen. */
function tileAt({ mesh }: Welded, corner: number, face: Vector3): [number, number] {
  const vertex = mesh.triangles[corner];
  if (mesh.tiling) return [mesh.tiling[2 * vertex], mesh.tiling[2 * vertex + 1]];
  const [first, second] = Math.abs(face.y) > 0.4 ? [0, 2] : [Math.abs(face.x) > Math.abs(face.z) ? 2 : 0, 1];
  return [mesh.vertices[3 * vertex + first] / TILE_METRES, mesh.vertices[3 * vertex + second] / TILE_METRES];
}

function drawSurface(welded: Welded, canvas: MeshCanvas): void {
  const vertices: Vertex[] = [];
  const indices: number[] = [];
  /** The last two made at each point. Most triangles can share one of them. */
  const made = new Map<number, number[]>();
  const [face, normal, scratch] = [new Vector3(), new Vector3(), new Vector3()];
  for (const first of welded.triangles) {
    welded.faceNormal(first, face);
    for (let corner = first; corner < first + 3; corner++) {
      welded.smoothNormal(corner, normal);
      const tile = tileAt(welded, corner, face);
      const known = made.get(welded.pointOf(corner)) ?? [];
      let index = known.find((each) => {
        const { tile: theirs, normal: facing } = vertices[each];
        return theirs![0] === tile[0] && theirs![1] === tile[1] && scratch.fromArray(facing).dot(normal) > 0.9999;
      });
      if (index === undefined) {
        index =
          vertices.push({ position: welded.position(corner, scratch).toArray(), normal: normal.toArray(), tile }) - 1;
        made.set(welded.pointOf(corner), [index, ...known.slice(0, 1)]);
      }
      indices.push(index);
    }
  }
  canvas.surface(vertices, indices);
}

interface Edge {
  /** It runs from this corner to the next. */
  corner: number;
  outline: keyof typeof OUTLINES;
  /** The triangle's normal on its upper side, and the direction across the edge into it. */
  top: Vector3;
  inward: Vector3;
}

function edgesToTrim(welded: Welded, { up, isWall }: MeshCanvas): Edge[] {
  const edges: Edge[] = [];
  const [top, from, scratch] = [new Vector3(), new Vector3(), new Vector3()];
  for (const first of welded.triangles) {
    if (welded.faceNormal(first, top).dot(up) < 0) top.negate();
    for (let corner = first; corner < first + 3 && edges.length <= MOST_EDGES; corner++) {
      const beyond = welded.beyond(corner);
      welded.position(corner, from);
      const dropsAway = (far: number): boolean =>
        Math.abs(welded.faceNormal(far, scratch).dot(top)) < SMOOTH_COSINE &&
        Math.abs(scratch.dot(up)) < 0.5 &&
        welded.position(far, scratch).sub(from).dot(top) < 0;
      if (beyond.length > 0 && !(top.dot(up) > 0.6 && beyond.every(dropsAway))) continue;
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
      edges.push({ corner, top: top.clone(), inward, outline: beyond.length > 0 ? 'band' : isWall ? 'bead' : 'kerb' });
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
    const tiles = corners.map((corner) => tileAt(welded, corner, edge.top));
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
function freePieces(welded: Welded, edge: Edge, { isNearSolid }: MeshCanvas): { edge: Edge; shares: number[] }[] {
  const [from, to] = [welded.position(edge.corner), welded.position(nextCorner(edge.corner))];
  const count = Math.min(MOST_PIECES, Math.ceil(from.distanceTo(to) / PIECE_METRES));
  const pieces: { edge: Edge; shares: number[] }[] = [];
  for (let piece = 0; piece < count; piece++) {
    const middle = from.clone().lerp(to, (piece + 0.5) / count);
    // The foot of a wall needs no trim.
    if (edge.outline === 'bead' && isNearSolid(middle, 0.15, true)) continue;
    if (isNearSolid(middle.addScaledVector(edge.inward, -0.1), 0.05, false)) continue;
    const last = pieces.at(-1)?.shares;
    if (last?.[1] === piece / count) last[1] = (piece + 1) / count;
    else pieces.push({ edge, shares: [piece / count, (piece + 1) / count] });
  }
  return pieces;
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
