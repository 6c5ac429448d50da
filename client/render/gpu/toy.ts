/** Models are glued together from painted balls, rods and blocks, and share one plastic finish. */
import {
  BoxGeometry,
  BufferGeometry,
  CylinderGeometry,
  Euler,
  Float32BufferAttribute,
  Matrix4,
  Quaternion,
  SphereGeometry,
  TorusGeometry,
  Vector3,
} from 'three';
import type { Vec3 } from '../../../shared/game/view';
import { rgb } from '../colour';
import { INSTANCE_GLSL } from './instances';
import type { Shader } from './studio';

export interface Placing {
  at?: Vec3;
  /** Radians about x, y and z. */
  turn?: Vec3;
  stretch?: Vec3;
  /** From 0 to 1: how far it shines by its own light. */
  glow?: number;
  /** Shows flat faces, like a cut stone. */
  faceted?: boolean;
}

export class Toy {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly paints: number[] = [];
  private readonly indices: number[] = [];

  /** `sides` is how many make a full circle. */
  constructor(readonly sides: number) {}

  ball(css: string, radius: number, placing?: Placing): this {
    return this.add(css, new SphereGeometry(radius, this.sides, Math.ceil(0.6 * this.sides)), placing);
  }

  /** Upright and centred. A `topRadius` of 0 makes a cone. */
  rod(css: string, [bottomRadius, topRadius]: number[], height: number, placing?: Placing & { sides?: number }): this {
    return this.add(css, new CylinderGeometry(topRadius, bottomRadius, height, placing?.sides ?? this.sides), placing);
  }

  block(css: string, size: Vec3, placing?: Placing): this {
    return this.add(css, new BoxGeometry(...size), placing);
  }

  /** Stands facing z. */
  hoop(css: string, radius: number, thickness: number, placing?: Placing & { sides?: number }): this {
    const sides = placing?.sides ?? 2 * this.sides;
    return this.add(css, new TorusGeometry(radius, thickness, Math.max(4, this.sides >> 1), sides), placing);
  }

  add(css: string, part: BufferGeometry, { at, turn, stretch, glow = 0, faceted }: Placing = {}): this {
    const rotation = new Quaternion().setFromEuler(new Euler(...(turn ?? [0, 0, 0]), 'YXZ'));
    part.applyMatrix4(
      new Matrix4().compose(new Vector3(...(at ?? [])), rotation, new Vector3(...(stretch ?? [1, 1, 1]))),
    );
    const shaped = faceted && part.index ? part.toNonIndexed() : part;
    if (faceted) shaped.computeVertexNormals();
    const { position, normal } = shaped.attributes;
    const first = this.positions.length / 3;
    const paint = [...rgb(css), glow];
    for (let vertex = 0; vertex < position.count; vertex++) {
      this.positions.push(position.getX(vertex), position.getY(vertex), position.getZ(vertex));
      this.normals.push(normal.getX(vertex), normal.getY(vertex), normal.getZ(vertex));
      this.paints.push(...paint);
      if (!shaped.index) this.indices.push(first + vertex);
    }
    for (const index of shaped.index?.array ?? []) this.indices.push(first + index);
    return this;
  }

  /** Adds a whole other toy, turned about the upright and then moved. */
  include({ positions, normals, paints, indices }: Toy, at: Vec3, yaw: number): void {
    const first = this.positions.length / 3;
    const [turn, offset, point] = [new Euler(0, yaw, 0), new Vector3(...at), new Vector3()];
    for (let i = 0; i < positions.length; i += 3) {
      this.positions.push(...point.fromArray(positions, i).applyEuler(turn).add(offset));
      this.normals.push(...point.fromArray(normals, i).applyEuler(turn));
    }
    for (const value of paints) this.paints.push(value);
    for (const index of indices) this.indices.push(first + index);
  }

  build(): BufferGeometry {
    return new BufferGeometry()
      .setIndex(this.indices)
      .setAttribute('position', new Float32BufferAttribute(this.positions, 3))
      .setAttribute('normal', new Float32BufferAttribute(this.normals, 3))
      .setAttribute('paint', new Float32BufferAttribute(this.paints, 4));
  }
}

export const TOY_VERTEX = {
  varyings: 'varying vec4 vPaint; varying vec3 vNormal, vWorld; varying float vMist, vFaded;',
  vertexShader: /* glsl */ `
    ${INSTANCE_GLSL}
    attribute vec4 paint;
    void main() {
      vWorld = placed();
      vNormal = rotate(turn, normal);
      vPaint = vec4(paint.rgb * tint.rgb, paint.a);
      vFaded = tint.a;
      vMist = mistAt(vWorld);
      gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
    }`,
};

/** An instance's tint multiplies its paint, and its extra value drains the colour away. `first` is GLSL. */
export const toyShader = (first: string): Shader => ({
  ...TOY_VERTEX,
  fragmentShader: /* glsl */ `
    void main() {
      ${first}
      vec3 normal = normalize(vNormal);
      vec3 colour = mix(vPaint.rgb, skyLight * 1.15, vFaded) * mix(lightOn(normal, 1.0), vec3(1.1), vPaint.a);
      #ifdef FINE
        vec3 toEye = normalize(cameraPosition - vWorld);
        colour += 0.22 * haze * pow(1.0 - min(1.0, abs(dot(normal, toEye))), 3.0);
        colour += 0.28 * pow(max(0.0, dot(normal, normalize(sun + toEye))), 40.0);
      #endif
      gl_FragColor = vec4(throughMist(colour, vMist), 1.0);
    }`,
});

export const TOY_SHADER = toyShader('');
