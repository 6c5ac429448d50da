/**
 * The sky and the sea of cloud are painted on one triangle behind everything else, from the direction in which each
 * pixel looks. Loose clouds float in front of that, so that the depth below the arena can be felt.
 */
import { Matrix3, RepeatWrapping, Vector3, type PerspectiveCamera, type ShaderMaterial } from 'three';
import type { Course } from '../../../shared/game/arenas/course';
import { seededRandom } from '../../../shared/netcode/core/random';
import { smoothstep, TAU } from '../easing';
import { textureOf } from '../gpu/bake';
import { QUAD_SHADER, Quads } from '../gpu/quads';
import { screenTriangle } from '../gpu/screen';
import { ORDER, type Studio } from '../gpu/studio';
import type { Spread } from '../solids';
import type { Theme } from '../themes';
import { CUMULUS_GRID, cumulusBitmap, seaBitmap } from './cloud-art';
import { besideCourse, type Wayside } from './wayside';

const vertexShader = /* glsl */ `
  uniform mat3 cameraTurn;
  void main() {
    vRay = cameraTurn * vec3(position.x / projectionMatrix[0][0], position.y / projectionMatrix[1][1], -1.0);
    gl_Position = vec4(position.xy, 1.0, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform sampler2D sea;
  /** The horizon is drawn low, as from a great height, so that a camera that looks down still sees some sky. */
  const float HORIZON_DROP = 0.17, SEA_DEPTH = 70.0;

  #ifdef FINE
    const float CURTAINS = 2.0;
  #else
    const float CURTAINS = 1.0;
  #endif

  float starlight(vec3 ray) {
    vec3 cell = floor(ray * 60.0);
    vec3 chance = fract(sin(cell.xyz * 12.9 + cell.yzx * 78.2 + cell.zxy * 37.7) * 437.5);
    float off = length(ray * 60.0 - cell - 0.25 - 0.5 * chance);
    return smoothstep(0.08 + 0.13 * chance.y * chance.y, 0.02, off) * (0.9 + 0.3 * sin(2.0 * seconds + 40.0 * chance.z));
  }

  vec3 withPlanet(vec3 colour, vec3 ray) {
    const vec3 centre = normalize(vec3(-0.3, -0.035, -1.0)), right = normalize(cross(centre, vec3(-0.35, 1.0, 0.0)));
    if (dot(ray, centre) < 0.9) return colour;
    vec2 at = vec2(dot(ray, right), dot(ray, cross(right, centre))) / 0.105;
    float radius = length(at), bulge = sqrt(max(0.0, 1.0 - radius * radius));
    float bands = sin(9.0 * (at.y + 0.22 * bulge) + 1.5 * sin(17.0 * (at.y + 0.22 * bulge)));
    vec3 globe = mix(vec3(1.0, 0.5, 0.5), vec3(1.0, 0.82, 0.6), smoothstep(-0.4, 0.4, bands));
    globe = mix(midSky * 1.2, globe, smoothstep(-0.45, 0.7, dot(vec3(at, bulge), vec3(0.7, 0.45, 0.5))));
    colour += 0.22 * glare * smoothstep(1.5, 0.8, radius);
    colour = mix(colour, globe, smoothstep(1.0, 0.985, radius));
    float orbit = length(at * vec2(1.0, 4.2));
    float ring = smoothstep(1.35, 1.39, orbit) * smoothstep(2.15, 2.1, orbit) * smoothstep(0.02, 0.06, abs(orbit - 1.85));
    if (at.y > 0.0) ring *= smoothstep(0.985, 1.0, radius);
    return mix(colour, vec3(0.62, 0.96, 0.92), ring * (0.6 + 0.08 * sin(24.0 * orbit)));
  }

  vec3 auroraLight(vec3 ray, float height) {
    float around = atan(ray.x, ray.z), drift = 0.1 * seconds;
    vec3 light = vec3(0.0);
    for (float curtain = 0.0; curtain < CURTAINS; curtain++) {
      float hem = 0.13 + 0.1 * curtain + 0.05 * sin(4.0 * around + 2.4 * curtain + drift) + 0.018 * sin(11.0 * around - drift);
      float above = height - hem;
      float folds = 0.82 + 0.18 * sin(70.0 * around + 5.0 * sin(19.0 * around + curtain + 2.0 * drift));
      float strength = smoothstep(-0.03, 0.015, above) * (0.8 + 0.2 * folds) * exp(-11.0 * max(above, 0.0) / folds);
      light += mix(vec3(0.1, 0.85, 0.42), vec3(0.75, 0.2, 0.9), smoothstep(0.0, 0.16, above + 0.04 * curtain)) * strength;
    }
    return 0.8 * light;
  }

  /** One ahead and one behind, since a course winds. */
  vec3 withRainbow(vec3 colour, vec3 ray, float height) {
    float band = (distance(vec3(abs(ray.x), ray.yz), normalize(vec3(1.0, -0.5, 0.0))) - 0.5) / 0.075;
    vec3 hue = 0.72 + 0.36 * cos(5.0 * (1.0 - band) - vec3(0.0, 2.1, 4.2));
    return mix(colour, hue, 0.75 * smoothstep(0.5, 0.36, abs(band - 0.5)) * smoothstep(0.0, 0.1, height));
  }

  void main() {
    vec3 ray = normalize(vRay);
    float height = ray.y + HORIZON_DROP;
    vec2 spot = (cameraPosition.xz + ray.xz * max(10.0, SEA_DEPTH + cameraPosition.y - lowestFloor) / max(-height, 0.01)) / 520.0;
    float billow = texture(sea, spot + seconds / 900.0).r;
    #ifdef FINE
      billow = 0.62 * billow + 0.46 * texture(sea, spot.yx * 4.0 - seconds / 600.0).r;
    #endif

    vec3 colour;
    if (height < 0.0) {
      colour = mix(mix(cloudShade, cloudLit, 0.9 * billow), haze, smoothstep(-0.17, -0.01, height));
    } else {
      colour = skyAt(1.25 * height - 0.02);
      #if defined(STARS) && defined(FINE)
        colour += starlight(ray) * smoothstep(0.03, 0.2, height);
      #endif
      #ifdef AURORA
        colour += auroraLight(ray, height) * (1.0 - 0.7 * colour);
      #endif
      #ifdef RAINBOW
        colour = withRainbow(colour, ray, height);
      #endif
      #ifdef PLANET
        colour = mix(colour, withPlanet(colour, ray), smoothstep(0.0, 0.07, height));
      #endif
    }
    #ifdef LOW_SUN
      float off = distance(ray, normalize(vec3(-0.25, -0.08, -1.0)));
      float disc = smoothstep(0.092, 0.088, off) * smoothstep(0.0, 0.05, height);
      colour = mix(colour, glare, 0.75 * exp(-5.0 * off));
      colour = mix(colour, vec3(1.0, 0.97, 0.8), disc);
    #endif
    #ifdef FINE
      // A little noise hides the steps in a smooth gradient.
      colour += (grain() - 0.5) / 255.0;
    #endif
    gl_FragColor = vec4(colour, 1.0);
  }
`;

/** A cloud's colour is no colour: red is how far it has faded into haze, and green how much sun it catches. */
const cloudShader = /* glsl */ `
  uniform sampler2D pictures;
  void main() {
    vec2 cloud = texture(pictures, vCell).rg;
    vec3 colour = mix(mix(cloudShade, cloudLit, cloud.r), haze, vColour.r);
    colour = mix(colour, glare, vColour.g * cloud.r * cloud.r);
    gl_FragColor = vec4(colour, 1.0) * cloud.g * vColour.a;
  }
`;

const MAX_CLOUDS = 130;
const DRIFT_RADIANS_PER_SECOND = 0.003;

interface Cloud {
  bearing: number;
  out: number;
  height: number;
  radius: number;
  picture: number;
  /** Above the horizon, where a player sees it from the floor. */
  high: boolean;
  /** Beside a course, it stays in one place. */
  moored?: Vector3;
  at: Vector3;
}

export class Sky {
  private readonly uniforms;
  private readonly backdrop: ShaderMaterial;
  private readonly quads: Quads;
  private readonly all: Cloud[];
  /** The same, sorted by distance. */
  private readonly clouds: Cloud[];
  private highClouds = 0;
  private isWide = false;
  /** What the loose clouds drift round. */
  private readonly hub = new Vector3();

  constructor(studio: Studio) {
    const sea = studio.own(textureOf(seaBitmap(), studio.budget.fineShading));
    sea.wrapS = sea.wrapT = RepeatWrapping;
    this.uniforms = { sea: { value: sea }, cameraTurn: { value: new Matrix3() } };
    const shader = { varyings: 'varying vec3 vRay;', vertexShader, fragmentShader, uniforms: this.uniforms };
    this.backdrop = studio.add(screenTriangle(), { ...shader, depthWrite: false }, { order: ORDER.sky }).material;

    const uniforms = { pictures: { value: studio.own(textureOf(cumulusBitmap(), false)) } };
    const options = { capacity: MAX_CLOUDS, order: ORDER.clouds, ...CUMULUS_GRID };
    this.quads = new Quads(studio, { ...QUAD_SHADER, fragmentShader: cloudShader, uniforms }, options);

    const random = seededRandom(5);
    this.all = Array.from({ length: Math.round(MAX_CLOUDS * studio.budget.plenty) }, (_, index) => {
      const high = index % 7 === 0;
      const out = high ? 400 + 60 * random() : 45 + 330 * random() ** 1.2;
      // Steps of the golden angle spread any number of clouds evenly round the arena.
      const bearing = index * 0.382 * TAU;
      const height = high ? 70 * random() - 10 : -30 - 0.13 * out - 14 * random();
      const radius = (13 + 0.12 * out) * (0.75 + 0.6 * random());
      return { out, bearing, height, radius, high, picture: index % 4, at: new Vector3() };
    });
    this.clouds = [...this.all];
  }

  build({ sights }: Theme, course: Course | undefined, spread?: Spread): void {
    const random = seededRandom(9);
    this.isWide = course !== undefined || (spread?.radius ?? 0) > 100;
    this.hub.set(spread?.centre.x ?? 0, spread?.base ?? 0, spread?.centre.z ?? 0);
    this.all.forEach((cloud, index) => {
      const clearance = cloud.radius + 6;
      const place = {
        share: (0.382 * index) % 1,
        out: [clearance, clearance + 70],
        up: [-45, -18],
        clearance,
      } satisfies Wayside;
      cloud.moored = course && !cloud.high && cloud.out < 220 ? besideCourse(course, place, random) : undefined;
    });
    this.highClouds = sights.highClouds;
    // Compiled in or out, so that no sky pays for another's sights.
    const { stars, planet, aurora, lowSun, rainbow = false } = sights;
    Object.assign(this.backdrop.defines, {
      STARS: stars,
      PLANET: planet,
      AURORA: aurora,
      LOW_SUN: lowSun,
      RAINBOW: rainbow,
    });
    this.backdrop.needsUpdate = true;
  }

  update(camera: PerspectiveCamera, seconds: number): void {
    const eye = camera.position;
    this.uniforms.cameraTurn.value.setFromMatrix4(camera.matrixWorld);
    for (const { at, out, bearing, height, high, moored } of this.clouds) {
      at.setFromCylindricalCoords(out, bearing + DRIFT_RADIANS_PER_SECOND * seconds, height);
      if (moored) at.copy(moored);
      // Those on the horizon stay there, however far a course goes.
      else at.add(high && this.isWide ? eye : this.hub);
    }
    this.clouds.sort((a, b) => b.at.distanceToSquared(eye) - a.at.distanceToSquared(eye));
    this.quads.begin(eye);
    for (const { at, radius, picture, high } of this.clouds) {
      const distance = at.distanceTo(eye);
      // A flat cloud gives itself away from close by or from straight above, so it fades out there.
      const opacity = smoothstep(15, 45, distance) * smoothstep(0.97, 0.8, (eye.y - at.y) / distance);
      const mist = high ? 0.25 : 0.5 * smoothstep(110, 430, distance);
      this.quads.sprite(
        at,
        radius,
        { picture, colour: [mist, high ? 0.45 : 0, 0], opacity: high ? this.highClouds : opacity },
        0,
        0.5,
      );
    }
    this.quads.end();
  }
}
