/** Any number of copies of one model in one draw call. The list is written afresh on each frame. */
import {
  DynamicDrawUsage,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  type BufferGeometry,
  type Mesh,
} from 'three';
import type { Quat, Vec3 } from '../../../shared/game/view';
import type { Rgb } from '../colour';
import type { Shader, Studio } from './studio';

const FLOATS = 12;

/** Starts the vertex shader of anything instanced. What `tint.a` means is up to that shader. */
export const INSTANCE_GLSL = /* glsl */ `
  attribute vec4 place, turn, tint;
  vec3 placed() { return place.xyz + rotate(turn, position * place.w); }
`;

/** A turn about the upright axis, after a lean about the model's own z. */
export function spun(yaw: number, lean = 0): Quat {
  const [sy, cy, sz, cz] = [Math.sin(yaw / 2), Math.cos(yaw / 2), Math.sin(lean / 2), Math.cos(lean / 2)];
  return [sy * sz, sy * cz, cy * sz, cy * cz];
}

export class Instances {
  private readonly mesh: Mesh;
  private readonly values: Float32Array;
  private buffer!: InstancedInterleavedBuffer;
  private geometry = new InstancedBufferGeometry();

  constructor(
    private readonly studio: Studio,
    shader: Shader,
    private readonly options: { capacity: number; order: number; castsShadow?: boolean; model?: BufferGeometry },
  ) {
    this.values = new Float32Array(options.capacity * FLOATS);
    this.mesh = studio.add(this.geometry, shader, options);
    if (options.model) this.setModel(options.model);
    this.clear();
  }

  setModel(model: BufferGeometry): void {
    this.geometry = new InstancedBufferGeometry().setIndex(model.index);
    this.buffer = new InstancedInterleavedBuffer(this.values, FLOATS).setUsage(DynamicDrawUsage);
    for (const [name, attribute] of Object.entries(model.attributes)) this.geometry.setAttribute(name, attribute);
    ['place', 'turn', 'tint'].forEach((name, index) => {
      this.geometry.setAttribute(name, new InterleavedBufferAttribute(this.buffer, 4, 4 * index));
    });
    this.studio.reshape(this.mesh, this.geometry);
    this.clear();
  }

  clear(): void {
    this.geometry.instanceCount = 0;
    this.mesh.visible = false;
  }

  add(position: Vec3, scale: number, rotation: Quat, tint: Rgb, extra = 0): void {
    if (this.geometry.instanceCount === this.options.capacity) return;
    const at = FLOATS * this.geometry.instanceCount++;
    const { values } = this;
    for (let i = 0; i < 3; i++) {
      values[at + i] = position[i];
      values[at + 4 + i] = rotation[i];
      values[at + 8 + i] = tint[i];
    }
    values[at + 3] = scale;
    values[at + 7] = rotation[3];
    values[at + 11] = extra;
    this.buffer.needsUpdate = true;
    this.mesh.visible = true;
  }
}
