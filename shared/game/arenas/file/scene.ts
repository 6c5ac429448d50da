/** All of a document's solids together, and the bounds that follow from them. */
import type { Mode } from '../../setup';
import type { Vec3 } from '../../view';
import type { Arena, Solid } from '../arena';
import { ABYSS } from '../builder';
import { railPosts } from '../courses/assemble';
import type { Stretch } from '../courses/pieces';
import { Works } from '../courses/track';
import { axesOf, footprint, isObstacle, length, rotated } from '../geometry';
import { type ArenaDoc, isPiece } from './doc';
import { layPart } from './pieces';
import { solidsOf } from './solids';
import { distance } from './vectors';

export interface Scene {
  solids: Solid[];
  /** By solid, the index of its part. Track is merged, and has none. */
  owners: (number | undefined)[];
  pieces: Stretch[][];
  /** The corners of the box that holds everything. Its heights are those of floors only. */
  least: Vec3;
  most: Vec3;
  radius: number;
  fallHeight: number;
}

export function sceneOf(doc: ArenaDoc, mode: Mode): Scene {
  const works = new Works();
  const tracks = doc.parts.filter(isPiece).map((part) => layPart(part, works));
  const owned = doc.parts.flatMap((part, owner) =>
    isPiece(part) ? [] : solidsOf(part, doc).map((solid) => ({ solid, owner })),
  );
  const own = owned.map(({ solid: { crumbles, ...solid } }) =>
    crumbles && mode === 'sumo' ? { ...solid, crumbles } : solid,
  );
  const solids = [...own, ...works.sheets.solids(), ...works.solids, ...loneEnds(tracks.flatMap(railPosts))];

  const least: Vec3 = [Infinity, Infinity, Infinity];
  const most: Vec3 = [-Infinity, -Infinity, -Infinity];
  let radius = 1;
  for (const solid of solids) {
    visitCorners(solid, (x, y, z) => {
      radius = Math.max(radius, length(x, z));
      least[0] = Math.min(least[0], x);
      most[0] = Math.max(most[0], x);
      least[2] = Math.min(least[2], z);
      most[2] = Math.max(most[2], z);
      if (isObstacle(solid)) return;
      least[1] = Math.min(least[1], y);
      most[1] = Math.max(most[1], y);
    });
  }
  for (const axis of [0, 1, 2]) if (least[axis] > most[axis]) least[axis] = most[axis] = 0;
  const fallHeight = doc.fallHeight ?? least[1] + ABYSS;
  const pieces = tracks.map(({ stretches }) => stretches);
  return {
    solids,
    owners: owned.map(({ owner }) => owner),
    pieces,
    least,
    most,
    radius: Math.ceil(radius),
    fallHeight,
  };
}

/** Only so much of an arena as it takes to ask about its ground. */
export const arenaOf = (solids: Solid[], fallHeight = -Infinity): Arena => ({
  ...{ id: '', name: '', blurb: '', starts: [], pads: [], goals: [], radius: Infinity },
  solids,
  fallHeight,
});

/** Each piece has a post at each end of a rail. Where a rail goes on, there are two, and neither is wanted. */
const loneEnds = (posts: Solid[]): Solid[] =>
  posts.filter((post) => !posts.some((other) => other !== post && isNear(post.position, other.position)));

const isNear = (a: Vec3, b: Vec3): boolean => Math.abs(a[0] - b[0]) < 0.1 && distance(a, b) < 0.1;

/** Points that reach as far as a solid ever does, and as low as its top. */
function visitCorners(solid: Solid, visit: (x: number, y: number, z: number) => void): void {
  const { shape, rotation, motion, spin } = solid;
  for (const travel of motion ? [0, 1] : [0]) {
    const [x, y, z] = solid.position.map((value, axis) => value + travel * (motion?.offset[axis] ?? 0));
    if (shape.kind === 'mesh') {
      const points = rotated(shape, rotation);
      for (let at = 0; at < points.length; at += 3) visit(x + points[at], y + points[at + 1], z + points[at + 2]);
    } else if (shape.kind === 'box' && !spin) {
      const axes = axesOf(rotation);
      for (let corner = 0; corner < 8; corner++) {
        const along = (axis: number, isTop = false): number =>
          axes.reduce(
            (sum, own, i) => sum + own[axis] * shape.halfSize[i] * ((corner >> i) & 1 || (isTop && i === 1) ? 1 : -1),
            0,
          );
        visit(x + along(0), y + along(1, true), z + along(2));
      }
    } else {
      const [reach] = footprint(solid);
      const top = y + (shape.kind === 'box' ? shape.halfSize[1] : shape.kind === 'cylinder' ? shape.halfHeight : 0);
      const out = length(x, z) || 1;
      const farthest = length(x, z) > 0 ? [x / out, z / out] : [1, 0];
      for (const [dx, dz] of [farthest, [1, 0], [-1, 0], [0, 1], [0, -1]]) visit(x + dx * reach, top, z + dz * reach);
    }
  }
}
