/**
 * See-through pictures on four corners each, all in one draw call: sparks, glows, trails, marks on the floor, clouds.
 * The list is written afresh on each frame, and drawn in the order written.
 */
import {
  BufferGeometry,
  DoubleSide,
  DynamicDrawUsage,
  InterleavedBuffer,
  InterleavedBufferAttribute,
  Vector3,
  type Mesh,
} from 'three';
import type { Rgb } from '../colour';
import type { Shader, Studio } from './studio';

/** A picture is one cell of a texture, counted along its rows. */
export interface Look {
  picture: number;
  colour: Rgb;
  opacity: number;
  /** At 0 it covers what is behind it like paint, and at 1 it adds to it like light. */
  shine?: number;
}

const FLOATS = 10;
const CORNER_U = [0, 1, 1, 0];
const CORNER_V = [0, 0, 1, 1];
const corners = [new Vector3(), new Vector3(), new Vector3(), new Vector3()];
const across = new Vector3();
const along = new Vector3();
const normal = new Vector3();
const nearer = new Vector3();
const UP = new Vector3(0, 1, 0);
const NORTH = new Vector3(0, 0, -1);

/** Everything of a quad's shader but its fragment half, which reads `vCell`, `vColour` and `vShine`. */
export const QUAD_SHADER = {
  varyings: 'varying vec4 vColour; varying vec2 vCell; varying float vShine;',
  vertexShader: /* glsl */ `
    attribute vec4 colour;
    attribute vec3 cell;
    void main() {
      vColour = colour;
      vCell = cell.xy;
      vShine = cell.z;
      gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
    }`,
  transparent: true,
  premultipliedAlpha: true,
  depthWrite: false,
  side: DoubleSide,
  forceSinglePass: true,
};

export class Quads {
  private readonly mesh: Mesh;
  private readonly buffer: InterleavedBuffer;
  private readonly eye = new Vector3();
  private count = 0;

  constructor(
    studio: Studio,
    shader: Shader,
    private readonly options: { capacity: number; order: number; columns: number; rows: number },
  ) {
    this.buffer = new InterleavedBuffer(new Float32Array(options.capacity * 4 * FLOATS), FLOATS);
    this.buffer.setUsage(DynamicDrawUsage);
    const indices = Array.from({ length: options.capacity }, (_, quad) => [0, 1, 2, 0, 2, 3].map((i) => 4 * quad + i));
    const geometry = new BufferGeometry()
      .setIndex(indices.flat())
      .setAttribute('position', new InterleavedBufferAttribute(this.buffer, 3, 0))
      .setAttribute('colour', new InterleavedBufferAttribute(this.buffer, 4, 3))
      .setAttribute('cell', new InterleavedBufferAttribute(this.buffer, 3, 7));
    this.mesh = studio.add(geometry, shader, options);
  }

  begin(eye: Vector3): void {
    this.eye.copy(eye);
    this.count = 0;
  }

  end(): void {
    this.mesh.visible = this.count > 0;
    this.mesh.geometry.setDrawRange(0, 6 * this.count);
    this.buffer.clearUpdateRanges();
    this.buffer.addUpdateRange(0, this.count * 4 * FLOATS);
    this.buffer.needsUpdate = true;
  }

  /** Faces the camera. */
  sprite(centre: Vector3, radius: number, look: Look, turn = 0, heightShare = 1): void {
    normal.subVectors(this.eye, centre).normalize();
    across.crossVectors(Math.abs(normal.y) > 0.9999 ? NORTH : UP, normal);
    this.spread(centre, normal, radius, look, turn, heightShare);
  }

  /** A sprite that looks the same size but is drawn nearer, so that the floor does not slice it off. */
  halo(centre: Vector3, radius: number, look: Look): void {
    const share = Math.min(0.5, radius / centre.distanceTo(this.eye));
    this.sprite(nearer.lerpVectors(centre, this.eye, share), radius * (1 - share), look);
  }

  /** Faces along the unit vector `facing`, as a mark on the floor does. */
  flat(centre: Vector3, facing: Vector3, radius: number, look: Look, heightShare = 1): void {
    // Its top points north, so that a mark does not spin as the slope under it changes.
    across.crossVectors(Math.abs(facing.y) > 0.5 ? NORTH : UP, facing);
    this.spread(centre, facing, radius, look, 0, heightShare);
  }

  private spread(
    centre: Vector3,
    facing: Vector3,
    radius: number,
    look: Look,
    turn: number,
    heightShare: number,
  ): void {
    across.setLength(radius);
    if (turn !== 0) across.applyAxisAngle(facing, turn);
    along.crossVectors(facing, across).multiplyScalar(heightShare);
    corners.forEach((corner, index) => {
      corner.copy(centre).addScaledVector(across, 2 * CORNER_U[index] - 1);
      corner.addScaledVector(along, 2 * CORNER_V[index] - 1);
    });
    this.add(corners, look);
  }

  /** Runs from the picture's bottom at `from` to its top at `to`, turned towards the camera. */
  streak(from: Vector3, to: Vector3, halfWidth: number, look: Look): void {
    across.subVectors(to, from).cross(along.subVectors(this.eye, from)).setLength(halfWidth);
    corners[0].subVectors(from, across);
    corners[1].addVectors(from, across);
    corners[2].addVectors(to, across);
    corners[3].subVectors(to, across);
    this.add(corners, look);
  }

  /** The corners go anticlockwise from the picture's bottom left. */
  add(points: readonly Vector3[], look: Look, topOpacity = look.opacity): void {
    const { capacity, columns, rows } = this.options;
    if (this.count === capacity || Math.max(look.opacity, topOpacity) < 0.004) return;
    const values = this.buffer.array;
    let at = this.count++ * 4 * FLOATS;
    for (let corner = 0; corner < 4; corner++, at += FLOATS) {
      points[corner].toArray(values, at);
      values.set(look.colour, at + 3);
      values[at + 6] = corner < 2 ? look.opacity : topOpacity;
      // A little inside the cell, so that filtering never reads its neighbour.
      values[at + 7] = ((look.picture % columns) + 0.02 + 0.96 * CORNER_U[corner]) / columns;
      values[at + 8] = (Math.floor(look.picture / columns) + 0.02 + 0.96 * CORNER_V[corner]) / rows;
      values[at + 9] = look.shine ?? 0;
    }
  }
}
