/**
 * Paints the arena without textures, so it is sharp at any distance. Each finish gets a shader of its own, because a
 * machine without a graphics card pays for every branch of a shader, taken or not.
 */
import { DoubleSide, FrontSide } from 'three';
import type { Shader } from '../gpu/studio';
import type { Finish } from './platform-shapes';

/** In the texture of poses. With a row for each, an arena could have more than a phone allows. */
export const SOLIDS_PER_ROW = 16;

const varyings = /* glsl */ `
  varying vec4 vEdges, vPlaces, vFace;
  varying vec3 vNormal, vWorld, vColour;
  flat varying vec2 vState;
`;

const RESHAPE: Partial<Record<Finish, string>> = {
  bumper: 'scale.xz += 0.24 * state.y * cos(12.0 * (1.0 - state.y));',
  rock: 'scale.y = min(1.0, 3.0 * place.w);',
};

const vertexShader = (finish: Finish): string => /* glsl */ `
  uniform highp sampler2D poses;
  attribute vec3 paint;
  attribute vec4 edges, detail, grid;

  void main() {
    ivec2 solid = ivec2(3 * (int(detail.x) % ${SOLIDS_PER_ROW}), int(detail.x) / ${SOLIDS_PER_ROW});
    vec4 place = texelFetch(poses, solid, 0);
    vec4 turn = texelFetch(poses, solid + ivec2(1, 0), 0);
    vec2 state = texelFetch(poses, solid + ivec2(2, 0), 0).xy;
    vec3 scale = vec3(place.w, sign(place.w), place.w);
    ${RESHAPE[finish] ?? ''}
    vec3 offset = rotate(turn, position * scale);
    vWorld = place.xyz + offset;
    vNormal = rotate(turn, normal);
    vColour = paint;
    vEdges = edges * place.w;
    // In tiles, which keep their size as a floor shrinks. Then in metres from the centre.
    vPlaces = vec4(grid.zw + grid.xy * position.xz * place.w, offset.xz);
    ${finish === 'launch' ? 'vPlaces.zw *= mat2(cos(detail.w), sin(detail.w), -sin(detail.w), cos(detail.w));' : ''}
    vFace = vec4(normal.y, detail.yz, mistAt(vWorld));
    vState = state;
    gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
  }
`;

/** A floor has a trim round its top, and sides like a slice of cake: scallops of icing over two layers. */
const floor = (top: string): string => /* glsl */ `
  if (vFace.x > 0.5) {
    ${top}
    colour *= 0.86 + 0.14 * past(0.36, edge, edgeBlur);
    colour = mix(trim, colour, past(0.3, edge, edgeBlur));
  } else {
    float icing = 0.42 - 0.64 * (fract(vFace.z) - 0.5) * (fract(vFace.z) - 0.5);
    colour = side;
    #ifdef FINE
      colour *= 0.82 + 0.18 * smoothstep(icing, icing + 0.22, belowTop);
      colour = mix(colour, mix(side, trim, 0.45), band(1.2, 1.42, belowTop, sideBlur));
    #endif
    colour = mix(1.06 * trim, colour, past(icing, belowTop, sideBlur));
  }`;

/** `fade` is how far the chequer is washed out. */
const ice = (fade: string): string => /* glsl */ `
  float sheen = sin(1.3 * (vPlaces.z + vPlaces.w) + 0.3 * (cameraPosition.x + cameraPosition.z));
  colour = mix(tiled(colour, vPlaces.xy, pixel), colour, ${fade});
  colour = mix(colour, vec3(1.0), 0.2 * smoothstep(0.8, 0.86, sheen));
  gloss = 0.9;`;

/** A mesh is a floor from above, and from below has the colour of a floor's sides. Its slopes are shaded deeper. */
const track = (top: string): string => /* glsl */ `
  ${top}
  colour *= mix(vec3(0.8, 0.82, 0.92), vec3(1.0), smoothstep(0.35, 1.0, normal.y));
  float under = smoothstep(-0.1, -0.2, normal.y);
  colour = mix(colour, mix(side, trim, 0.14 * striped(0.5 * vPlaces.x, pixel.x)), under);
  gloss *= 1.0 - under;
  glow = 0.3 * under;`;

/** These are seen from both sides. */
const SHEETS: Finish[] = ['track', 'iceTrack', 'rail', 'kerb'];

/** Each sets `colour`, and may set `gloss` and `glow`. */
const PAINT: Record<Finish, string> = {
  tiles: floor('colour = tiled(colour, vPlaces.xy, pixel);'),
  ice: floor(ice('0.4')),
  track: track('colour = tiled(colour, vPlaces.xy, pixel);'),
  iceTrack: track(ice('-0.3')),
  rail: /* glsl */ `
    colour = mix(colour, trim, 0.2 * striped(0.5 * vPlaces.x, 0.5 * pixel.x));
    gloss = 0.3;
    glow = 0.3;`,
  kerb: /* glsl */ `
    float scallop = fract(2.0 * vPlaces.x) - 0.5, icing = 0.36 - 0.56 * scallop * scallop;
    colour = mix(trim, rail, vFace.z * striped(vPlaces.x, pixel.x) * past(-0.1, -belowTop, sideBlur));
    colour = mix(1.04 * colour, side, past(icing, belowTop, sideBlur));
    glow = 0.15;`,
  bowl: floor(/* glsl */ `
    vec2 polar = vec2(radius / 1.15, atan(vPlaces.w, vPlaces.z) * 12.0 / 3.14159);
    colour = mix(trim, tiled(colour, polar, blur * vec2(0.87, 3.8 / radius)), past(1.15, radius, blur));`),
  wall: /* glsl */ `
    colour = mix(colour, 1.08 * trim, band(0.26, 0.38, belowTop, sideBlur));
    colour *= 1.04 - 0.16 * smoothstep(0.0, 1.8, belowTop);
    gloss = 0.4;
    glow = 0.25;`,
  // What moves must not be taken for a rail.
  hazard: /* glsl */ `
    float slant = 1.3 * (vPlaces.x + vPlaces.y) + 0.8 * belowTop;
    colour = mix(vec3(1.0, 0.8, 0.2), 1.5 * INK, striped(slant, fwidth(slant) + 1e-4));
    gloss = 0.4;
    glow = 0.45;`,
  bumper: /* glsl */ `
    glow = band(0.4, 0.64, belowTop, sideBlur);
    colour = mix(colour, INK, 0.7 * past(0.84, belowTop, sideBlur));
    colour = mix(colour, CREAM, step(0.5, vFace.x) * band(0.16, 0.36, radius, blur));
    colour = mix(colour, vec3(1.0, 0.86, 0.35), glow) + 0.5 * kick * kick;
    gloss = 0.6;`,
  launch: /* glsl */ `
    float chevron = abs(fract(1.7 * (vPlaces.z + 0.8 * abs(vPlaces.w)) - 1.5 * seconds) - 0.5);
    colour = mix(mix(INK, colour, past(0.25, chevron, 3.0 * blur)), ALARM + 0.14, past(0.74, radius, blur));
    colour = mix(CREAM, colour, past(0.06, edge, edgeBlur)) + 0.7 * kick;
    glow = 0.8;`,
  // A falling marble may pass through rock, so a hole opens along the line of sight to it.
  rock: /* glsl */ `
    vec3 sight = focus - cameraPosition, here = vWorld - cameraPosition;
    float off = length(here - sight * clamp(dot(here, sight) / (dot(sight, sight) + 1e-4), 0.0, 1.0));
    if (off < 1.4 + 0.8 * grain()) discard;
    colour *= 1.0 + 0.14 * vNormal.x + 0.1 * vNormal.z;
    glow = 0.25;`,
};

const fragmentShader = (finish: Finish): string => /* glsl */ `
  uniform vec3 trim, side, rail, focus;
  const vec3 ALARM = vec3(1.0, 0.2, 0.26);

  /** 0 before an edge and 1 after it, blurred over one pixel. */
  float past(float edge, float value, float pixel) {
    return clamp((value - edge) / pixel + 0.5, 0.0, 1.0);
  }

  float band(float from, float to, float value, float pixel) {
    return past(from, value, pixel) - past(to, value, pixel);
  }

  /** 1 for half of each unit and 0 for the other half. */
  float striped(float at, float pixel) {
    return past(0.25, abs(fract(at + 0.25) - 0.5), pixel);
  }

  /** A chequerboard that fades to its average, instead of shimmering, once its squares are too small to see. */
  vec3 tiled(vec3 colour, vec2 at, vec2 pixel) {
    vec2 within = fract(at) - 0.5, toSeam = 0.5 - abs(within);
    vec2 parity = sign(fract(0.5 * at) - 0.5) * min(2.0 * toSeam / pixel, 1.0);
    vec3 deep = colour * mix(colour, vec3(1.0), 0.62) * 0.95;
    colour = mix(colour, deep, 0.5 + 0.5 * parity.x * parity.y);
    #ifdef FINE
      vec2 seam = clamp((0.011 - toSeam) / pixel + 0.5, 0.0, 1.0) * min(0.022 / pixel, 1.0);
      vec2 lip = smoothstep(0.045, 0.01, toSeam) * sign(within) * min(0.04 / pixel, 1.0);
      float variety = fract(sin(dot(floor(at), vec2(12.9, 7.3))) * 437.5) - 0.5;
      colour += 0.05 * (lip.y - lip.x) + 0.03 * variety + 0.025 * (within.y - within.x);
      colour = mix(colour, deep * 0.78, 0.7 * max(seam.x, seam.y));
    #endif
    return colour;
  }

  void main() {
    float warning = vState.x, kick = vState.y, belowTop = vFace.y, radius = length(vPlaces.zw);
    float edge = min(min(vEdges.x, vEdges.y), min(vEdges.z, vEdges.w));
    vec2 pixel = fwidth(vPlaces.xy) + 1e-5;
    float blur = pixel.x + pixel.y, edgeBlur = fwidth(edge) + 1e-5, sideBlur = fwidth(belowTop) + 0.004;
    float gloss = 0.12, glow = 0.0;
    vec3 colour = vColour, normal = normalize(vNormal);
    ${SHEETS.includes(finish) ? 'if (!gl_FrontFacing) normal = -normal;' : ''}
    ${PAINT[finish]}

    // Hazard stripes on what is about to go. A large floor only shrinks, so they keep to its edge.
    float stripe = past(0.25, abs(fract(0.7 * (vPlaces.z + vPlaces.w)) - 0.5), blur);
    float nearEdge = 1.0 - clamp(edge - 1.4, 0.0, 0.9);
    colour = mix(colour, ALARM, warning * (0.2 + 0.75 * stripe) * nearEdge);

    float sunny = sunshine(vWorld, normal);
    colour *= mix(lightOn(normal, sunny), vec3(1.05), glow);
    #ifdef FINE
      vec3 toEye = normalize(cameraPosition - vWorld), mirrored = reflect(-toEye, normal);
      float grazing = pow(1.0 - min(1.0, abs(dot(normal, toEye))), 4.0);
      colour = mix(colour, mix(skyAt(mirrored.y), haze, 0.5), min(0.6, gloss * grazing * 1.2));
      colour += gloss * sunny * 0.9 * sunLight * pow(max(0.0, dot(mirrored, sun)), 28.0);
    #endif
    gl_FragColor = vec4(throughMist(colour, vFace.w), 1.0);
  }
`;

export function platformShader(finish: Finish): Shader {
  const side = SHEETS.includes(finish) ? DoubleSide : FrontSide;
  // A kerb lies just over its floor, which from afar is too close for the depth buffer to tell.
  const lift = { polygonOffset: finish === 'kerb', polygonOffsetUnits: -4 };
  return { varyings, vertexShader: vertexShader(finish), fragmentShader: fragmentShader(finish), side, ...lift };
}
