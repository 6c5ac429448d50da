/**
 * Walks a model's scene in its JSON alone, and counts as it goes. So a file that multiplies a few bytes into millions
 * of triangles, by shared meshes, instances or nodes with several parents, is refused before any of them is made.
 */
import { Allowance, counted, damaged, MODEL_LIMITS, quoted } from '../limits';
import { looksLikeMarker, type MarkerName, markerName } from '../marker-names';
import { composed, IDENTITY, type Matrix, product } from '../matrices';
import type { Entry, Gltf, Primitive } from './gltf';

export const Mode = { triangles: 4, strip: 5, fan: 6 };

/** A mesh or a marker, where a node puts it. */
export interface Placement {
  matrix: Matrix;
  /** Accessors by name, if it stands there in many copies. */
  instances?: Record<string, number>;
  copies: number;
  /** Only those with triangles. A marker has none, unless they may be its floor. */
  primitives: Primitive[];
  marker?: MarkerNode;
  /** The marker that it is, or whose mesh it holds. */
  owner?: MarkerNode;
  /** Of a skinned mesh: an accessor, whose first matrix takes the mesh into the frame of `matrix`. */
  binding?: number;
}

export interface Survey {
  placements: Placement[];
  triangles: number;
  notes: string[];
}

/** People give these names to the platforms that they stand on. */
const MAY_BE_FLOORS: MarkerName['kind'][] = ['start', 'checkpoint', 'finish', 'goal'];
const MOST_NAMES_NOTED = 3;

export interface MarkerNode extends MarkerName {
  /** Of its mesh, which is far from the node's origin once a modeller has applied its transform. */
  middle?: number[];
  /** Whether the node itself turns its x axis. If only a parent does, nobody has aimed it. */
  isAimed: boolean;
}

export function trianglesIn(gltf: Gltf, { attributes, indices, mode }: Primitive): number {
  if (attributes.POSITION === undefined || mode < Mode.triangles) return 0;
  const { count } = gltf.get('accessors', indices ?? attributes.POSITION);
  return mode === Mode.triangles ? Math.floor(count / 3) : Math.max(0, count - 2);
}

/** If the markers leave no ground, as in a model of one node called "start", they were not meant as markers. */
export function survey(gltf: Gltf): Survey {
  const marked = walk(gltf, true);
  return marked.placements.some(({ owner }) => !owner) ? marked : walk(gltf, false);
}

function walk(gltf: Gltf, heedsMarkers: boolean): Survey {
  const nodes = new Allowance(MODEL_LIMITS.nodes, () => `it places more than ${counted(MODEL_LIMITS.nodes)} nodes`);
  const meshOf = remembered((mesh: number | undefined) => {
    const all = mesh === undefined ? [] : gltf.get('meshes', mesh).primitives;
    const primitives = all.filter((each) => trianglesIn(gltf, each) > 0);
    const triangles = primitives.reduce((sum, each) => sum + trianglesIn(gltf, each), 0);
    return { primitives, triangles, middle: middleOf(gltf, primitives) };
  });
  const placements: Placement[] = [];
  const skinned = new Map<Placement, number>();
  let triangles = 0;
  const place = (matrix: Matrix, node: Partial<Entry<'nodes'>>, name?: MarkerNode, owner = name): void => {
    const mesh = meshOf(node.mesh);
    const isRead = mesh.triangles > 0 && (!owner || MAY_BE_FLOORS.includes(owner.kind));
    if (!name && !isRead) return;
    const instances = node.extensions?.EXT_mesh_gpu_instancing?.attributes;
    const counts = [instances?.TRANSLATION, instances?.ROTATION, instances?.SCALE].flatMap((accessor) =>
      accessor === undefined ? [] : gltf.get('accessors', accessor).count,
    );
    const copies = counts.length > 0 ? Math.min(...counts) : 1;
    if (copies === 0) return;
    if (isRead) triangles += copies * mesh.triangles;
    // Too many triangles is the more useful thing to be told, and the caller will say so.
    if (name || triangles <= MODEL_LIMITS.triangles) nodes.spend(copies - 1);
    const marker = name && { ...name, middle: mesh.middle };
    const primitives = isRead ? mesh.primitives : [];
    placements.push({ matrix, instances, copies, primitives, marker, owner });
    if (!owner && node.skin !== undefined) skinned.set(placements.at(-1)!, node.skin);
  };

  // A stack of our own, as a chain of nodes may be deeper than the call stack.
  const stack: { node: number; depth: number; parent: Matrix; within?: MarkerNode }[] = [];
  const enter = (children: number[], depth: number, parent: Matrix, within?: MarkerNode): void => {
    nodes.spend(children.length);
    for (const node of children.toReversed()) stack.push({ node, depth, parent, within });
  };
  const line: number[] = [];
  const ancestors = new Set<number>();
  const matrices = new Map<number, Matrix>();
  const [notes, misnamed] = [[] as string[], [] as string[]];
  enter(rootsOf(gltf, nodes, notes), 0, IDENTITY);
  for (let next = stack.pop(); next; next = stack.pop()) {
    while (line.length > next.depth) ancestors.delete(line.pop()!);
    if (ancestors.has(next.node)) throw damaged(`node ${next.node} is its own ancestor`);
    line.push(next.node);
    ancestors.add(next.node);

    const node = gltf.get('nodes', next.node);
    const own = node.matrix ?? composed(node.translation, node.rotation, node.scale);
    const matrix = product(next.parent, own);
    if (gltf.count('skins') > 0) matrices.set(next.node, matrix);
    const isEmpty = node.mesh === undefined && node.children.length === 0;
    const name = heedsMarkers ? markerName(node.name ?? '', isEmpty) : undefined;
    if (heedsMarkers && isEmpty && !name && looksLikeMarker(node.name ?? '')) misnamed.push(node.name!);
    const marker = name && { ...name, isAimed: own[0] < 0.9999 * Math.hypot(own[0], own[1], own[2]) };
    // An optimiser moves a named node's mesh into a child with no name.
    const owner = node.name ? marker : next.within;
    place(matrix, node, marker, owner);
    enter(node.children, next.depth + 1, matrix, owner);
  }
  // A skinned mesh goes with its bones, and not with its own node. At rest, any one of them gives the same answer.
  for (const [placement, skin] of skinned) {
    const { joints, inverseBindMatrices } = gltf.get('skins', skin);
    const matrix = matrices.get(joints[0]);
    if (matrix) Object.assign(placement, { matrix, binding: inverseBindMatrices });
  }
  if (misnamed.length > 0) {
    const names = misnamed.slice(0, MOST_NAMES_NOTED).map(quoted).join(', ');
    notes.push(`No marker has such a name as ${names}. Use one like "start", "gem" or "checkpoint.001".`);
  }
  if (gltf.count('nodes') === 0) {
    nodes.spend(gltf.count('meshes'));
    for (let mesh = 0; mesh < gltf.count('meshes'); mesh++) place(IDENTITY, { mesh });
  }
  return { placements, triangles, notes };
}

/** Those of the scene to show, or of the next that is not empty. With no such scene, every node that has no parent. */
function rootsOf(gltf: Gltf, nodes: Allowance, notes: string[]): number[] {
  const scenes = gltf.count('scenes');
  for (let tried = 0; tried < scenes; tried++) {
    const index = (gltf.scene + tried) % scenes;
    const { name, nodes: roots } = gltf.get('scenes', index);
    nodes.spend(1);
    if (roots.length === 0) continue;
    if (scenes > 1) notes.push(`Of its ${scenes} scenes, only ${name ? quoted(name) : `number ${index}`} is read.`);
    return roots;
  }
  if (gltf.count('nodes') > MODEL_LIMITS.nodes) nodes.spend(Infinity);
  const all = Array.from({ length: gltf.count('nodes') }, (_, node) => node);
  const roots = new Set(all);
  for (const node of all) for (const child of gltf.get('nodes', node).children) roots.delete(child);
  // With no root they form a loop, which the walk will name.
  return roots.size > 0 ? [...roots] : all.slice(0, 1);
}

const FULL_SCALE: Record<number, number> = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535 };

function middleOf(gltf: Gltf, primitives: Primitive[]): number[] | undefined {
  const [least, most] = [Array<number>(3).fill(Infinity), Array<number>(3).fill(-Infinity)];
  for (const { attributes } of primitives) {
    const { min = [0, 0, 0], max = min, normalized, componentType } = gltf.get('accessors', attributes.POSITION);
    const unit = normalized ? (FULL_SCALE[componentType] ?? 1) : 1;
    for (let axis = 0; axis < 3; axis++) {
      least[axis] = Math.min(least[axis], min[axis] / unit);
      most[axis] = Math.max(most[axis], max[axis] / unit);
    }
  }
  return primitives.length > 0 ? least.map((value, axis) => (value + most[axis]) / 2) : undefined;
}

function remembered<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? made.set(key, make(key)).get(key)!;
}
