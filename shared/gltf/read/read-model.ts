/** Reads one model into loose triangles and markers, in the file's own units and axes. */
import { type Accessor, ColorUtils } from '@gltf-transform/core';
import type { Vec3 } from '../../game/view';
import { type Allowance, damaged, ModelError } from '../limits';
import { NOT_SOLID } from '../marker-meshes';
import { composed, IDENTITY, type Matrix, product, transform } from '../matrices';
import { type Marker, type Model, NO_COLOUR, SAMPLED, type Triangles } from '../model';
import { openContainer } from './container';
import type { LoadDracoWasm } from './draco';
import { Gltf, type Primitive } from './gltf';
import { type Paint, Paints } from './paints';
import { type FindSibling, Resources, type Stored } from './resources';
import { type MarkerNode, Mode, survey } from './survey';
import { Extract, type Ticket } from './unpack';

export interface ModelFile {
  /** With no folder. */
  name: string;
  file: Stored;
  findSibling: FindSibling;
}

export async function readModel(source: ModelFile, triangles: Allowance, loadDracoWasm: LoadDracoWasm): Promise<Model> {
  const resources = new Resources(source.findSibling);
  const { json, binary } = openContainer(await resources.read(source.file));
  resources.binary = binary;
  const gltf = new Gltf(json);
  const { placements, triangles: count, notes: surveyed } = survey(gltf);
  if (count === 0) throw new ModelError('it has no triangles to roll on');
  triangles.spend(count);

  const notes = new Set(surveyed);
  if (gltf.count('animations') + gltf.count('skins') > 0) notes.add('It stands still: animation is left out.');
  const paints = new Paints(gltf, resources, (text) => notes.add(text));
  const extract = new Extract(gltf, resources);
  const primitives = new Set(placements.flatMap((placement) => placement.primitives));
  // The ground comes before its colours, so that no texture uses up the bytes that a buffer needs.
  for (const primitive of primitives) await extract.primitive(primitive, ['POSITION', 'COLOR_0']);
  const placingTickets: Partial<Record<string, Ticket>>[] = [];
  for (const { instances = {}, binding } of placements) {
    const tickets: Record<string, Ticket> = {};
    for (const name of INSTANCE_PARTS) if (name in instances) tickets[name] = await extract.accessor(instances[name]);
    if (binding !== undefined) tickets.binding = await extract.accessor(binding);
    placingTickets.push(tickets);
  }
  const asked = [];
  for (const primitive of primitives) {
    const paint = await paints.of(primitive.material);
    const tickets = await extract.primitive(primitive, ['POSITION', 'COLOR_0', paint.texture?.attribute ?? '']);
    asked.push({ primitive, paint, tickets });
  }

  const accessors = await extract.unpack(loadDracoWasm);
  // Each in its own frame.
  const pieces = new Map<Primitive, Triangles>();
  for (const { primitive, paint, tickets } of asked) {
    const mode = primitive.extensions?.KHR_draco_mesh_compression ? Mode.triangles : primitive.mode;
    pieces.set(
      primitive,
      pieceOf((name) => accessors[tickets[name] ?? -1], mode, paint),
    );
  }

  const [corners, colours] = [new Float64Array(9 * count), new Int32Array(count)];
  const markers: Marker[] = [];
  const markersMeshes: Model['markersMeshes'] = [];
  const lastOf = new Map<MarkerNode, Marker>();
  let made = 0;
  placements.forEach(({ matrix: frame, instances, copies, primitives, marker, owner }, index) => {
    const placing = (name: string): Accessor | undefined => accessors[placingTickets[index][name] ?? -1];
    const parts = INSTANCE_PARTS.map(placing);
    const whole = product(frame, placing('binding')?.getElement(0, [] as number[]) ?? IDENTITY);
    for (let copy = 0; copy < copies; copy++) {
      const [translation = [0, 0, 0], rotation, scale] = parts.map((part) => part?.getElement(copy, [] as number[]));
      const matrix = instances ? product(whole, composed(translation, rotation, scale)) : whole;
      if (marker) {
        markers.push(markerAt(marker, matrix));
        lastOf.set(owner!, markers.at(-1)!);
      }
      if (marker?.middle && primitives.length === 0) notes.add(NOT_SOLID);
      const first = made;
      for (const primitive of primitives) {
        const piece = pieces.get(primitive)!;
        for (let at = 0; at < piece.corners.length; at += 3)
          transform(matrix, piece.corners, corners, at, 9 * made + at);
        colours.set(piece.colours, made);
        made += piece.colours.length;
      }
      if (!owner || made === first) continue;
      // Set aside, until it is known whether it is a floor.
      const mesh = { corners: corners.slice(9 * first, 9 * made), colours: colours.slice(first, made) };
      if (lastOf.has(owner)) markersMeshes.push({ ...mesh, marker: lastOf.get(owner)! });
      made = first;
    }
  });
  const ground = { corners: corners.subarray(0, 9 * made), colours: colours.subarray(0, made) };
  return { ...ground, markers, markersMeshes, notes: [...notes] };
}

const INSTANCE_PARTS = ['TRANSLATION', 'ROTATION', 'SCALE'];

function markerAt({ middle = [0, 0, 0], isAimed, ...name }: MarkerNode, matrix: Matrix): Marker {
  const position: Vec3 = [0, 0, 0];
  transform(matrix, middle, position);
  return { ...name, position, aim: isAimed ? [matrix[0], matrix[1], matrix[2]] : undefined };
}

function pieceOf(
  accessorOf: (name: string) => Accessor | undefined,
  mode: number,
  { base, texture }: Paint,
): Triangles {
  const [positions, shades] = [accessorOf('POSITION')!, accessorOf('COLOR_0')];
  const places = texture && accessorOf(texture.attribute);
  const indices = accessorOf('indices')?.getArray();
  if (positions.getType() !== 'VEC3') throw damaged("a mesh's positions do not have three coordinates");
  const vertices = positions.getCount();
  const length = indices?.length ?? vertices;
  const count = mode === Mode.triangles ? Math.floor(length / 3) : length - 2;
  const [corners, colours] = [new Float64Array(9 * count), new Int32Array(count)];
  colours.fill(base ? packed(base) : NO_COLOUR);

  const [element, triangle] = [[0, 0, 0], [0, 0, 0]]; // prettier-ignore
  for (let at = 0; at < count; at++) {
    for (let corner = 0; corner < 3; corner++) {
      // Which way a triangle is wound does not matter, so a strip's need not take turns.
      const place = mode === Mode.triangles ? 3 * at + corner : mode === Mode.fan && corner === 0 ? 0 : at + corner;
      const vertex = (triangle[corner] = indices ? indices[place] : place);
      if (vertex >= vertices) throw damaged(`a triangle uses vertex ${vertex} of a mesh that has ${vertices}`);
      positions.getElement(vertex, element);
      for (let axis = 0; axis < 3; axis++) corners[9 * at + 3 * corner + axis] = element[axis];
    }
    if (!shades && !texture) continue;
    const read = (accessor?: Accessor): number[][] =>
      accessor ? triangle.map((vertex) => accessor.getElement(vertex, [] as number[])) : [];
    const [a, b, c] = read(shades);
    const textured = texture?.colourOver(read(places));
    const shade = (channel: number): number => (a ? (a[channel] + b[channel] + c[channel]) / 3 : 1);
    // A colour layer that was never painted is white, and says nothing.
    if (!texture && [0, 1, 2].every((channel) => shade(channel) === 1)) continue;
    colours[at] =
      SAMPLED | packed([0, 1, 2].map((each) => (base?.[each] ?? 1) * (textured?.[each] ?? 1) * shade(each)));
  }
  return { corners, colours };
}

/** From linear light to the bytes that a screen shows. */
function packed(colour: number[]): number {
  const shown = ColorUtils.convertLinearToSRGB(colour, [0, 0, 0]);
  return shown.reduce((bits, channel) => (bits << 8) | Math.round(255 * Math.min(1, Math.max(0, channel))), 0);
}
