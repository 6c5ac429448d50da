/**
 * Paints the whole arena in one draw call. Each vertex knows which solid it belongs to and looks up that solid's pose
 * in a small texture, so platforms move, shrink and flash without the mesh ever changing.
 */
import { BufferGeometry, DataTexture, FloatType, RGBAFormat, type Mesh } from 'three';
import type { Arena } from '../../../shared/game/arenas/arena';
import { EventKind } from '../../../shared/game/events';
import { rgb } from '../colour';
import { ORDER, type Studio } from '../gpu/studio';
import type { Moment } from '../moment';
import type { Theme } from '../themes';
import { FINISH, platformGeometry } from './platform-shapes';

const TEXELS_PER_SOLID = 3;
const KICK_SECONDS = 0.45;

const varyings = /* glsl */ `
  varying vec4 vEdges, vPlaces, vFace;
  varying vec3 vNormal, vWorld, vColour;
  flat varying vec3 vState;
`;

const vertexShader = /* glsl */ `
  uniform highp sampler2D poses;
  attribute vec4 paint, edges, detail, grid;

  void main() {
    int solid = int(detail.x);
    vec4 place = texelFetch(poses, ivec2(0, solid), 0);
    vec4 turn = texelFetch(poses, ivec2(1, solid), 0);
    vec4 state = texelFetch(poses, ivec2(2, solid), 0);
    float kick = paint.a == ${FINISH.bumper}.0 ? 0.24 * state.y * cos(12.0 * (1.0 - state.y)) : 0.0;
    vec3 scale = vec3(place.w + kick, place.w > 0.0 ? 1.0 : 0.0, place.w + kick);
    if (paint.a == ${FINISH.rock}.0) scale.y = min(1.0, 3.0 * place.w);
    vec3 offset = rotate(turn, position * scale);
    vWorld = place.xyz + offset;
    vNormal = rotate(turn, normal);
    vColour = paint.rgb;
    vEdges = min(edges * place.w, 99.0);
    // In tiles, which keep their size as a floor shrinks. Then in metres from the centre, facing along a launch.
    vPlaces = vec4(grid.zw + grid.xy * position.xz * place.w, mat2(cos(detail.w), -sin(detail.w), sin(detail.w), cos(detail.w)) * offset.xz);
    vFace = vec4(normal.y, detail.yz, mistAt(vWorld));
    vState = vec3(paint.a, state.xy);
    gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform vec3 trim, side;
  const vec3 CREAM = vec3(1.0, 0.965, 0.9), INK = vec3(0.106, 0.09, 0.25), ALARM = vec3(1.0, 0.2, 0.26);
  ${Object.entries(FINISH)
    .map(([name, code]) => `const float ${name.toUpperCase()} = ${code}.0;`)
    .join('\n')}

  /** 0 before an edge and 1 after it, blurred over one pixel. */
  float past(float edge, float value, float pixel) {
    return clamp((value - edge) / pixel + 0.5, 0.0, 1.0);
  }

  /** A chequerboard that fades to its average, instead of shimmering, once its squares are too small to see. */
  vec3 tiled(vec3 colour, vec2 at, vec2 pixel) {
    vec2 within = fract(at) - 0.5, toSeam = 0.5 - abs(within);
    vec2 parity = (2.0 * mod(floor(at), 2.0) - 1.0) * min(2.0 * toSeam / pixel, 1.0);
    vec3 deep = colour * mix(colour, vec3(1.0), 0.62) * 0.95;
    colour = mix(colour, deep, 0.5 + 0.5 * parity.x * parity.y);
    #ifdef FINE
      vec2 seam = clamp((0.011 - toSeam) / pixel + 0.5, 0.0, 1.0) * min(0.022 / pixel, 1.0);
      vec2 lip = smoothstep(0.045, 0.01, toSeam) * sign(within) * min(0.04 / pixel, 1.0);
      float grain = fract(sin(dot(floor(at), vec2(12.9, 7.3))) * 437.5) - 0.5;
      colour += 0.05 * (lip.y - lip.x) + 0.03 * grain + 0.025 * (within.y - within.x);
      colour = mix(colour, deep * 0.78, 0.7 * max(seam.x, seam.y));
    #endif
    return colour;
  }

  void main() {
    float finish = vState.x, warning = vState.y, kick = vState.z, belowTop = vFace.y;
    vec2 pixel = fwidth(vPlaces.xy) + 1e-5;
    float edge = min(min(vEdges.x, vEdges.y), min(vEdges.z, vEdges.w));
    float blur = length(fwidth(vPlaces.zw)) * 0.7 + 1e-5, edgeBlur = fwidth(edge) + 1e-5, sideBlur = fwidth(belowTop) + 0.004;
    float radius = length(vPlaces.zw), gloss = 0.12, glow = 0.0;
    vec3 colour = vColour;

    if (finish <= BOWL && vFace.x > 0.5) {
      if (finish == BOWL) {
        vec2 polar = vec2(radius / 1.15, atan(vPlaces.w, vPlaces.z) * 12.0 / 3.14159);
        colour = tiled(colour, polar, blur * vec2(0.87, 3.8 / radius));
        colour = mix(trim, colour, past(1.15, radius, blur));
      } else {
        colour = tiled(colour, vPlaces.xy, pixel);
      }
      if (finish == ICE) {
        float sheen = sin(1.3 * (vPlaces.z + vPlaces.w) + 0.3 * (cameraPosition.x + cameraPosition.z));
        colour = mix(mix(colour, vColour, 0.5), vec3(1.0), 0.2 * smoothstep(0.8, 0.86, sheen));
        gloss = 0.9;
      }
      colour *= 0.86 + 0.14 * past(0.36, edge, edgeBlur);
      colour = mix(trim, colour, past(0.3, edge, edgeBlur));
    } else if (finish <= BOWL) {
      // Like a slice of cake: icing that hangs in scallops, over two layers.
      float icing = 0.26 + 0.16 * abs(sin(3.14159 * vFace.z));
      colour = side * (0.82 + 0.18 * smoothstep(icing, icing + 0.22, belowTop));
      colour = mix(colour, mix(side, trim, 0.45), past(1.2, belowTop, sideBlur) - past(1.42, belowTop, sideBlur));
      colour = mix(trim, colour, past(icing, belowTop, sideBlur));
    } else if (finish == WALL) {
      colour = mix(colour, 1.08 * trim, 0.95 * (past(0.26, belowTop, sideBlur) - past(0.38, belowTop, sideBlur)));
      colour *= 1.04 - 0.16 * smoothstep(0.0, 1.8, belowTop);
      gloss = 0.4;
    } else if (finish == BUMPER) {
      float band = past(0.4, belowTop, sideBlur) - past(0.64, belowTop, sideBlur);
      float target = step(0.5, vFace.x) * (past(0.16, radius, blur) - past(0.36, radius, blur));
      colour = mix(mix(colour, INK, 0.7 * past(0.84, belowTop, sideBlur)), CREAM, target);
      colour = mix(colour, vec3(1.0, 0.86, 0.35), band);
      glow = band;
      gloss = 0.6;
    } else if (finish == LAUNCH) {
      float chevron = abs(fract(1.7 * (vPlaces.z + 0.8 * abs(vPlaces.w)) - 1.5 * seconds) - 0.5);
      colour = mix(mix(INK, colour, past(0.25, chevron, 3.0 * blur)), ALARM + 0.14, past(0.74, radius, blur));
      colour = mix(CREAM, colour, past(0.06, edge, edgeBlur));
      glow = 0.8;
    }

    if (warning > 0.0) {
      float stripe = past(0.25, abs(fract(0.7 * (vPlaces.z + vPlaces.w)) - 0.5), blur);
      float beat = 0.85 + 0.15 * sin(9.0 * seconds);
      colour = mix(colour, ALARM, smoothstep(0.0, 0.4, warning) * beat * (0.2 + 0.75 * stripe) * (1.0 - 0.85 * smoothstep(1.4, 2.6, edge)));
    }

    vec3 normal = normalize(vNormal);
    float sunny = sunshine(vWorld, normal);
    colour *= mix(lightOn(normal, sunny), vec3(1.05), glow);
    #ifdef FINE
      vec3 toEye = normalize(cameraPosition - vWorld), mirrored = reflect(-toEye, normal);
      float grazing = pow(1.0 - min(1.0, abs(dot(normal, toEye))), 4.0);
      colour = mix(colour, mix(skyAt(mirrored.y), haze, 0.5), min(0.6, gloss * grazing * 1.2));
      colour += gloss * sunny * 0.9 * sunLight * pow(max(0.0, dot(mirrored, sun)), 28.0);
    #endif
    gl_FragColor = vec4(throughMist(colour + 0.5 * kick * kick, vFace.w), 1.0);
  }
`;

export class Platforms {
  private readonly mesh: Mesh;
  private readonly uniforms = {
    poses: { value: new DataTexture() },
    trim: { value: [0, 0, 0] },
    side: { value: [0, 0, 0] },
  };
  private poses = new Float32Array();
  /** When each bumper or launch pad last threw something. */
  private readonly kickedAt = new Map<number, number>();

  constructor(private readonly studio: Studio) {
    const shader = { varyings, vertexShader, fragmentShader, uniforms: this.uniforms };
    this.mesh = studio.add(new BufferGeometry(), shader, { order: ORDER.arena, castsShadow: true });
    studio.own({ dispose: () => this.uniforms.poses.value.dispose() });
  }

  build(arena: Arena, theme: Theme): void {
    const { studio, uniforms } = this;
    studio.reshape(this.mesh, platformGeometry(arena, theme, studio.budget.roundness));
    const rows = Math.max(1, arena.solids.length);
    this.poses = new Float32Array(4 * TEXELS_PER_SOLID * rows);
    uniforms.poses.value.dispose();
    uniforms.poses.value = new DataTexture(this.poses, TEXELS_PER_SOLID, rows, RGBAFormat, FloatType);
    uniforms.trim.value = rgb(theme.paint.trim);
    uniforms.side.value = rgb(theme.paint.side);
    this.kickedAt.clear();
  }

  update({ solids, events, now }: Moment): void {
    for (const { kind, object } of events) if (kind === EventKind.launch) this.kickedAt.set(object, now);
    solids.all.forEach(({ position, rotation, scale, warning }, index) => {
      const age = now - (this.kickedAt.get(index) ?? -Infinity);
      const kick = age >= 0 ? Math.max(0, 1 - age / KICK_SECONDS) : 0;
      const at = 4 * TEXELS_PER_SOLID * index;
      position.toArray(this.poses, at);
      this.poses[at + 3] = scale;
      rotation.toArray(this.poses, at + 4);
      this.poses.set([warning, kick], at + 8);
    });
    this.uniforms.poses.value.needsUpdate = true;
  }
}
