/**
 * What everything drawn has in common: one scene, one sun, one set of lighting functions, and one list of what must
 * be freed. The materials are small shaders of our own rather than three's physical ones, which gives the painted
 * look and is several times cheaper on a weak machine.
 */
import {
  DepthTexture,
  DoubleSide,
  LessEqualCompare,
  LinearFilter,
  Matrix4,
  Mesh,
  OrthographicCamera,
  RedFormat,
  Scene,
  ShaderMaterial,
  Vector3,
  WebGLRenderTarget,
  type BufferGeometry,
  type IUniform,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from 'three';
import { rgb } from '../colour';
import type { Budget } from '../quality';
import { THEMES, type Theme } from '../themes';

const AIR = Object.keys(THEMES.meadow.air) as (keyof Theme['air'])[];

const SHARED = /* glsl */ `
  uniform vec3 sun, ${AIR.join(', ')};
  uniform float seconds, lowestFloor, sightTimes;

  vec3 rotate(vec4 turn, vec3 point) {
    return point + 2.0 * cross(turn.xyz, cross(turn.xyz, point) + turn.w * point);
  }
  /** Far things, and things far below, fade into the air. */
  float mistAt(vec3 world) {
    float far = smoothstep(45.0, 420.0, distance(world, cameraPosition) / sightTimes);
    return min(0.85, 1.1 * sqrt(far) * smoothstep(0.0, 0.1, far) + 0.45 * smoothstep(4.0, 45.0, lowestFloor - world.y));
  }
`;

const LIGHTING = /* glsl */ `
  #ifdef SHADOWS
    uniform sampler2DShadow shadowMap;
    uniform mat4 toShadow;
    uniform float shadowTexelMetres, shadowBorder;

    /** Eight blended samples in a spiral soften the edge. Stepping off the surface stops it shading itself. */
    float sunshine(vec3 world, vec3 normal) {
      vec3 at = (toShadow * vec4(world + normal * (0.02 + 3.0 * shadowTexelMetres), 1.0)).xyz * 0.5 + 0.5;
      float sum = 0.0;
      for (float tap = 0.5; tap < 8.0; tap++) {
        vec2 offset = vec2(cos(2.4 * tap), sin(2.4 * tap)) * sqrt(tap / 8.0) * 2.6 / SHADOWS;
        sum += texture(shadowMap, vec3(at.xy + offset, at.z - 0.0004));
      }
      // On a course the map covers only what is near, so shadows fade out towards its border.
      return mix(sum / 8.0, 1.0, smoothstep(shadowBorder, 0.5, max(abs(at.x - 0.5), abs(at.y - 0.5))));
    }
  #else
    #define sunshine(world, normal) 1.0
  #endif

  const vec3 CREAM = vec3(1.0, 0.965, 0.9), INK = vec3(0.106, 0.09, 0.25);

  /** From 0 to 1, spread evenly over neighbouring pixels. */
  float grain() {
    return fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698)));
  }
  vec3 lightOn(vec3 normal, float sunny) {
    vec3 ambient = mix(bounceLight, skyLight, 0.5 + 0.5 * normal.y);
    return ambient + sunLight * sunny * clamp(0.9 * dot(normal, sun) + 0.12, 0.0, 1.0);
  }
  vec3 skyAt(float height) {
    return mix(mix(haze, midSky, smoothstep(-0.02, 0.2, height)), zenith, smoothstep(0.12, 0.6, height));
  }
  vec3 throughMist(vec3 colour, float mist) {
    return mix(colour, mix(haze, cloudShade, 0.4), mist);
  }
`;

export interface Shader extends ShaderMaterialParameters {
  /** Declared in both halves. */
  varyings: string;
  vertexShader: string;
  fragmentShader: string;
}

export class Studio {
  readonly scene = new Scene();
  private readonly casters = new Scene();
  private readonly sunCamera = new OrthographicCamera();
  private readonly shadow?: WebGLRenderTarget;
  private readonly twins = new Map<Mesh, Mesh>();
  private readonly owned: { dispose(): void }[] = [];
  private readonly uniforms: Record<string, IUniform> = {
    ...Object.fromEntries(AIR.map((name) => [name, { value: [0, 0, 0] }])),
    sun: { value: new Vector3() },
    seconds: { value: 0 },
    lowestFloor: { value: 0 },
    sightTimes: { value: 1 },
    toShadow: { value: new Matrix4() },
    shadowTexelMetres: { value: 0 },
    shadowBorder: { value: 0 },
  };

  constructor(readonly budget: Budget) {
    const size = budget.shadowMapSize;
    if (size === 0) return;
    const depthTexture = new DepthTexture(size, size);
    depthTexture.compareFunction = LessEqualCompare;
    depthTexture.minFilter = depthTexture.magFilter = LinearFilter;
    this.shadow = this.own(new WebGLRenderTarget(size, size, { depthTexture, format: RedFormat }));
    this.uniforms.shadowMap = { value: depthTexture };
  }

  /** Frees the resource when the studio is disposed of. */
  own<T extends { dispose(): void }>(resource: T): T {
    this.owned.push(resource);
    return resource;
  }

  /** Lower `order` is drawn first. A mesh's geometry may be swapped later, by `reshape`. */
  add(
    geometry: BufferGeometry,
    shader: Shader,
    options: { order: number; castsShadow?: boolean },
  ): Mesh<BufferGeometry, ShaderMaterial> {
    const mesh = new Mesh(geometry, this.material(shader));
    mesh.renderOrder = options.order;
    // The shaders place the vertices, so three cannot know what is in view.
    mesh.frustumCulled = false;
    this.scene.add(mesh);
    this.own({ dispose: () => mesh.geometry.dispose() });
    if (options.castsShadow && this.shadow) {
      const depthOnly = { ...shader, fragmentShader: 'void main() {}', colorWrite: false, side: DoubleSide };
      const twin = new Mesh(geometry, this.material(depthOnly));
      twin.frustumCulled = false;
      this.casters.add(twin);
      this.twins.set(mesh, twin);
    }
    return mesh;
  }

  reshape(mesh: Mesh, geometry: BufferGeometry): void {
    mesh.geometry.dispose();
    mesh.geometry = geometry;
  }

  /** The air thickens below `lowestFloor`. */
  light(theme: Theme, lowestFloor: number): void {
    const { uniforms } = this;
    for (const name of AIR) uniforms[name].value = rgb(theme.air[name]);
    uniforms.sun.value.fromArray(theme.sun).normalize();
    uniforms.lowestFloor.value = lowestFloor;
  }

  /** Lets the eye see this many times as far through the mist as in a game. */
  setSight(times: number): void {
    this.uniforms.sightTimes.value = times;
  }

  /** Gives shadows to everything within `radius` of `centre`. If that is not all there is, they `fade` before it. */
  shade(centre: Vector3, radius: number, fades: boolean): void {
    const { uniforms, sunCamera } = this;
    const texelMetres = (2 * radius) / (this.budget.shadowMapSize || 1);
    Object.assign(sunCamera, { left: -radius, right: radius, bottom: -radius, top: radius, near: 0, far: 4 * radius });
    const { position, quaternion } = sunCamera;
    position.copy(uniforms.sun.value);
    sunCamera.lookAt(0, 0, 0);
    // It moves by whole texels, or the edges of shadows would crawl.
    position.copy(centre).applyQuaternion(quaternion.clone().invert()).divideScalar(texelMetres).round();
    position
      .multiplyScalar(texelMetres)
      .applyQuaternion(quaternion)
      .addScaledVector(uniforms.sun.value, 2 * radius);
    sunCamera.updateProjectionMatrix();
    sunCamera.updateMatrixWorld();
    uniforms.toShadow.value.multiplyMatrices(sunCamera.projectionMatrix, sunCamera.matrixWorldInverse);
    uniforms.shadowTexelMetres.value = texelMetres;
    uniforms.shadowBorder.value = fades ? 0.4 : 0.499;
  }

  setTime(seconds: number): void {
    // Wrapped, because a shader's 32-bit floats would make animation stutter in a room that has been open all day.
    this.uniforms.seconds.value = seconds % 3600;
  }

  drawShadows(renderer: WebGLRenderer): void {
    if (!this.shadow) return;
    for (const [mesh, twin] of this.twins) {
      twin.geometry = mesh.geometry;
      twin.visible = mesh.visible;
    }
    renderer.setRenderTarget(this.shadow);
    renderer.render(this.casters, this.sunCamera);
  }

  dispose(): void {
    for (const resource of this.owned.splice(0)) resource.dispose();
  }

  private material({ varyings, vertexShader, fragmentShader, uniforms, ...rest }: Shader): ShaderMaterial {
    const { fineShading, shadowMapSize } = this.budget;
    return this.own(
      new ShaderMaterial({
        ...rest,
        defines: { FINE: fineShading, SHADOWS: shadowMapSize > 0 && shadowMapSize.toFixed(1) },
        uniforms: { ...this.uniforms, ...uniforms },
        vertexShader: SHARED + varyings + vertexShader,
        fragmentShader: SHARED + LIGHTING + varyings + fragmentShader,
      }),
    );
  }
}

/** Solid things go before the sky, so that it is shaded only where it shows. See-through things go last. */
export const ORDER = { bodies: 0, arena: 1, ornaments: 2, sky: 3, clouds: 4, shadows: 5, ghosts: 6, glows: 7, xRay: 8 };
