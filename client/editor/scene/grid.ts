/** The plane on which things are put in thin air: a line every metre and every ten, with x in red and z in blue. */
import { DoubleSide, type Mesh, PlaneGeometry, type Vector3 } from 'three';
import { ORDER, type Studio } from '../../render/gpu/studio';

const vertexShader = /* glsl */ `
  uniform vec4 area;
  void main() {
    vOff = position.xy;
    vPlace = area.xz + position.xy * area.w;
    gl_Position = projectionMatrix * viewMatrix * vec4(vPlace.x, area.y, vPlace.y, 1.0);
    // As far back as the sky, so that it never cuts across a bowl or a slope.
    gl_Position.z = gl_Position.w;
  }`;

const fragmentShader = /* glsl */ `
  /** Lines that crowd together fade, instead of shimmering. */
  float lines(float metres, vec2 pixel) {
    vec2 away = abs(fract(vPlace / metres + 0.5) - 0.5) * metres / pixel;
    vec2 cover = (1.0 - min(away, 1.0)) * smoothstep(3.0, 14.0, metres / pixel);
    return max(cover.x, cover.y);
  }
  void main() {
    vec2 pixel = fwidth(vPlace) + 1e-6, axis = 1.0 - smoothstep(0.6, 1.6, abs(vPlace) / pixel);
    vec4 colour = vec4(mix(INK, CREAM, step(dot(haze + cloudShade, vec3(1.0)), 3.6)), 0.06);
    colour.a += 0.22 * lines(1.0, pixel) + 0.35 * lines(10.0, pixel);
    colour = mix(mix(colour, vec4(1.0, 0.25, 0.35, 0.9), axis.y), vec4(0.15, 0.45, 1.0, 0.9), axis.x);
    gl_FragColor = vec4(colour.rgb, colour.a * smoothstep(1.0, 0.35, length(vOff)));
  }`;

export class Grid {
  private readonly area = { value: [0, 0, 0, 1] };
  private readonly mesh: Mesh;

  constructor(studio: Studio) {
    const look = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
    const shader = {
      varyings: 'varying vec2 vPlace, vOff;',
      vertexShader,
      fragmentShader,
      uniforms: { area: this.area },
    };
    this.mesh = studio.add(new PlaneGeometry(2, 2), { ...shader, ...look }, { order: ORDER.shadows });
  }

  show(isShown: boolean, middle: Vector3, level: number, radius: number): void {
    this.mesh.visible = isShown;
    this.area.value = [middle.x, level, middle.z, radius];
  }
}
