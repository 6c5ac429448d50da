/** Each part's rough shape, as three's own meshes. They are what a pointer hits, and what lights up when selected. */
import {
  Box3,
  BoxGeometry,
  BufferAttribute,
  BufferGeometry,
  CylinderGeometry,
  DoubleSide,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  Quaternion,
  type Raycaster,
  SphereGeometry,
  Vector3,
} from 'three';
import type { Mesh as Sheet, Solid } from '../../../shared/game/arenas/arena';
import { type ArenaDoc, isPiece, type Part } from '../../../shared/game/arenas/file/doc';
import { solidsOf } from '../../../shared/game/arenas/file/solids';
import { rotationOf } from '../../../shared/game/arenas/file/turns';
import { bowlRadius } from '../../../shared/game/arenas/geometry';
import type { Vec3 } from '../../../shared/game/view';
import { POST_HEIGHT } from '../../render/scenery/gate-models';
import { remembered } from '../model/draft';

export interface Body {
  solids: Solid[];
  meshes: Mesh[];
  /** From the part's own frame to the world, and its bounds in each. */
  frame: Matrix4;
  own: Box3;
  bounds: Box3;
}

export interface Hit {
  index: number;
  point: Vector3;
  /** Level enough to put something on. */
  isTop: boolean;
}

const CUBE = new BoxGeometry(2, 2, 2);
const DRUM = new CylinderGeometry(1, 1, 2, 32);
const UNSCALED = new Vector3(1, 1, 1);

export const GLAZE = new MeshBasicMaterial({
  side: DoubleSide,
  transparent: true,
  depthWrite: false,
  polygonOffset: true,
  polygonOffsetFactor: -1,
  polygonOffsetUnits: -8,
});

const geometryOf = remembered(({ vertices, triangles }: Sheet) =>
  new BufferGeometry()
    .setAttribute('position', new BufferAttribute(vertices, 3))
    .setIndex(new BufferAttribute(triangles, 1)),
);

const poseOf = (position: Vec3, rotation: number[], scale = UNSCALED): Matrix4 =>
  new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), scale);

function meshAt(geometry: BufferGeometry, matrix: Matrix4): Mesh {
  const mesh = new Mesh(geometry, GLAZE);
  mesh.matrixAutoUpdate = false;
  mesh.matrixWorld.copy(mesh.matrix.copy(matrix));
  return mesh;
}

function meshOf({ shape, position, rotation }: Solid): Mesh {
  const at = (...scale: Vec3): Matrix4 => poseOf(position, rotation, new Vector3(...scale));
  if (shape.kind === 'box') return meshAt(CUBE, at(...shape.halfSize));
  if (shape.kind === 'cylinder') return meshAt(DRUM, at(shape.radius, shape.halfHeight, shape.radius));
  if (shape.kind === 'mesh') return meshAt(geometryOf(shape), at(1, 1, 1));
  const radius = bowlRadius(shape.rimRadius, shape.depth);
  const angle = Math.asin(Math.min(1, shape.rimRadius / radius));
  const dish = new SphereGeometry(radius, 32, 8, 0, 2 * Math.PI, Math.PI - angle, angle).translate(0, radius, 0);
  return meshAt(dish, at(1, 1, 1));
}

/** Boxes for what is not solid, each a middle and half a size. They are hollow where a click should go through. */
function standInsFor(part: Part): [at: Vec3, half: Vec3][] {
  const arch = (x: number, half: number, height: number): [Vec3, Vec3][] => [
    ...[-half, half].map((z): [Vec3, Vec3] => [
      [x, height / 2, z],
      [0.45, height / 2, 0.45],
    ]),
    [
      [x, height + 0.5, 0],
      [0.3, 0.8, half],
    ],
  ];
  const mat = (long: number, wide: number, high = 0.06): [Vec3, Vec3] => [
    [0, high, 0],
    [long / 2, high, wide / 2],
  ];
  switch (part.kind) {
    case 'checkpoint':
      return [...arch(0, part.width / 2, POST_HEIGHT), mat(1.2, part.width)];
    case 'goal':
      return [...arch(part.size[0] / 2 + 0.5, part.size[2] / 2, POST_HEIGHT), mat(part.size[0], part.size[2])];
    case 'gems':
      return [mat(1.7 * part.radius, 1.7 * part.radius, 0.4)];
    case 'pit':
      return [mat(...part.size)];
    case 'gap':
      return [
        [
          [part.length / 2, part.rise / 2, 0],
          [Math.max(0.3, part.length / 2), 0.06, part.width / 2],
        ],
      ];
    case 'ball':
      return [part.match ? mat(2.4, 2.4, 1.2) : mat(1.2, 1.2, 0.6)];
    default:
      return ['start', 'respawn', 'power-up'].includes(part.kind) ? [mat(1.7, 1.7, 0.65)] : [];
  }
}

export const bodyOf = remembered((part: Part, doc: ArenaDoc): Body => {
  const solids = solidsOf(part, doc);
  const frame = poseOf(part.position, rotationOf(part.turn));
  const standIns = standInsFor(part).map(([at, half]) =>
    meshAt(CUBE, poseOf(at, [0, 0, 0, 1], new Vector3(...half)).premultiply(frame)),
  );
  const meshes = [...solids.map(meshOf), ...standIns];
  const inverse = frame.clone().invert();
  const [own, bounds] = [new Box3(), new Box3().expandByPoint(new Vector3(...part.position))];
  for (const { geometry, matrix } of meshes) {
    if (!geometry.boundingBox) geometry.computeBoundingBox();
    // What is round is the same however it is turned.
    const isRound = geometry === DRUM || part.kind === 'bowl';
    const local = matrix.clone().premultiply(inverse);
    const box = geometry.boundingBox!;
    own.union(box.clone().applyMatrix4(isRound ? matrix.clone().copyPosition(local) : local));
    bounds.union(box.clone().applyMatrix4(matrix));
  }
  return { solids, meshes, frame, own: isPiece(part) ? new Box3() : own, bounds };
});

/** The bits of an index say which end of x, y and z that corner is at. */
export const cornersOf = ({ min, max }: Box3): Vector3[] =>
  Array.from(
    { length: 8 },
    (_, bits) => new Vector3(bits & 1 ? max.x : min.x, bits & 2 ? max.y : min.y, bits & 4 ? max.z : min.z),
  );

export const boxesOf = (parts: Part[], doc: ArenaDoc): Box3[] => parts.map((part) => bodyOf(part, doc).bounds);

export const boundsOf = (parts: Part[], doc: ArenaDoc): Box3 =>
  boxesOf(parts, doc).reduce((all, box) => all.union(box), new Box3());

/** The nearest part along a ray, of those that count. */
export function pick(
  caster: Raycaster,
  doc: ArenaDoc,
  counts?: (part: Part, index: number) => boolean,
): Hit | undefined {
  let nearest: (Hit & { distance: number }) | undefined;
  doc.parts.forEach((part, index) => {
    const { meshes, bounds } = bodyOf(part, doc);
    if (counts?.(part, index) === false || !caster.ray.intersectsBox(bounds)) return;
    const [hit] = caster.intersectObjects(meshes, false);
    // Of two floors at one height, the later is drawn on top.
    if (!hit || hit.distance > (nearest?.distance ?? Infinity) + 1e-3) return;
    const normal = hit.face!.normal.clone().transformDirection(hit.object.matrixWorld.clone().invert().transpose());
    nearest = { index, point: hit.point, distance: hit.distance, isTop: Math.abs(normal.y) > 0.4 };
  });
  return nearest;
}
