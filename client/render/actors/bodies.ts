/** Marbles and balls: glossy spheres, each with a soft shadow straight below it to show where it will land. */
import { SphereGeometry, Vector3 } from 'three';
import type { BodyView } from '../../../shared/game/view';
import { MAX_LOOSE_BALLS } from '../../../shared/game/setup';
import { MAX_SEATS, type Seat } from '../../../shared/netcode/core/entities';
import type { MarbleDesign } from '../../../shared/room/messages';
import { INK, rgb, WHITE } from '../colour';
import { smoothstep, TAU } from '../easing';
import { Picture, type Glows } from '../effects/glows';
import { bake, once, textureOf } from '../gpu/bake';
import { INSTANCE_GLSL, Instances } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { marbleRgb, TEAM_RGB } from '../marble-art';
import { OUTLINE_WIDTH, PATTERNS, type PatternName } from '../marble-patterns';
import type { Moment } from '../moment';
import type { Ground } from '../solids';
import { type Ghost, MAX_GHOSTS } from '../stage-types';

const NAMES = Object.keys(PATTERNS) as PatternName[];
const [MAP_WIDTH, MAP_HEIGHT] = [192, 96];
/** The maps hold distances from −0.25 to 0.25. */
const MAP_RANGE = 0.5;
const BALL_COLOURS = ['#ff9a86', '#6fd3ee', '#bc9cff', '#ffd45e'].map(rgb);
const MAX_SHADOW_DROP = 30;
const GHOST_OPACITY = 0.95;

const patternOf = ({ pattern }: MarbleDesign): number => Math.max(0, NAMES.indexOf(pattern));

/** One map of the globe for each pattern. They hold distances rather than colours, so edges stay sharp up close. */
const patternMaps = once(() =>
  bake(MAP_WIDTH, MAP_HEIGHT * NAMES.length, 1, (column, row) => {
    const around = TAU * (column / (MAP_WIDTH - 1) - 0.5);
    const down = (Math.PI * (row % MAP_HEIGHT)) / (MAP_HEIGHT - 1);
    const pattern = PATTERNS[NAMES[Math.floor(row / MAP_HEIGHT)]];
    return (
      0.5 + pattern(Math.sin(down) * Math.cos(around), Math.cos(down), Math.sin(down) * Math.sin(around)) / MAP_RANGE
    );
  }),
);

const varyings = 'varying vec3 vSpot, vNormal, vWorld; flat varying vec4 vTint;';

const vertexShader = /* glsl */ `
  ${INSTANCE_GLSL}
  void main() {
    vSpot = position;
    vNormal = rotate(turn, position);
    vWorld = placed();
    vTint = tint;
    gl_Position = projectionMatrix * viewMatrix * vec4(vWorld, 1.0);
  }
`;

const SOLID = /* glsl */ `
  gl_FragColor = vec4(colour, 1.0);
  // A body that rolls up to the camera dissolves before it can fill the picture.
  if (distance(cameraPosition, vWorld) < clearMetres * (0.7 + 0.3 * grain())) discard;`;

/** Like a soap bubble, it is brightest at its rim. */
const SEE_THROUGH = /* glsl */ `
  gl_FragColor = vec4(mix(colour, vec3(1.0), 0.15 + 0.75 * rim * rim), fract(vTint.a) * (0.55 + 0.45 * rim * rim));`;

/** An instance's extra value is the number of its pattern, plus its opacity if it is see-through. */
const fragmentShader = (ending: string): string => /* glsl */ `
  uniform sampler2D patterns;
  uniform float clearMetres;
  const vec2 MAP = vec2(${MAP_WIDTH}.0, ${MAP_HEIGHT}.0);

  void main() {
    vec3 spot = normalize(vSpot), normal = normalize(vNormal), toEye = normalize(cameraPosition - vWorld);
    vec2 globe = vec2(atan(spot.z, spot.x) / 6.28319 + 0.5, acos(clamp(spot.y, -1.0, 1.0)) / 3.14159);
    vec2 texel = 0.5 + globe * (MAP - 1.0) + vec2(0.0, floor(vTint.a) * MAP.y);
    float inside = (texture(patterns, texel / MAP / vec2(1.0, ${NAMES.length}.0)).r - 0.5) * ${MAP_RANGE};
    float blur = 0.7 * fwidth(inside) + 0.002;
    vec3 paint = mix(vTint.rgb, INK, 0.3 * smoothstep(-blur, blur, inside + ${OUTLINE_WIDTH}));
    paint = mix(paint, CREAM, smoothstep(-blur, blur, inside));

    // Marbles are glass and balls are rubber, so that players stand out from props.
    float glass = vTint.a < ${NAMES.indexOf('beach-ball')}.0 ? 1.0 : 0.3;
    float sunny = sunshine(vWorld, normal), facing = clamp(dot(normal, toEye), 0.0, 1.0), rim = 1.0 - facing;
    vec3 mirrored = reflect(-toEye, normal);
    // A plain white fill keeps a player's colour the same under every sky.
    vec3 light = mix(lightOn(normal, sunny), vec3(1.0), 0.45 * facing + 0.12);
    vec3 colour = paint * light * (0.9 + 0.16 * facing) * (0.78 + 0.22 * smoothstep(-1.0, 0.1, normal.y));
    // Light that enters the top of a glass ball gathers low on its far side.
    colour += glass * 0.22 * (vTint.rgb + 0.15) * smoothstep(0.5, 1.0, dot(normal, normalize(toEye - 0.8 * sun)));
    vec3 around = mix(0.7 * bounceLight, skyAt(0.5 * mirrored.y) + 0.25, smoothstep(-0.04, 0.04, mirrored.y));
    colour = mix(colour, around, glass * (0.04 + 0.75 * rim * rim * rim));
    // A second highlight follows the camera, so that a marble shines from whichever side it is seen.
    vec3 lamp = normalize(vec3(-0.62, 0.75, 0.3) * mat3(viewMatrix));
    colour += glass * (0.5 * smoothstep(0.925, 0.95, dot(mirrored, lamp)) + 0.12 * smoothstep(0.5, 1.0, dot(mirrored, lamp)));
    colour += glass * sunny * smoothstep(0.982, 0.992, dot(mirrored, sun));
    ${ending}
  }
`;

export class Bodies {
  private readonly marbles: Instances;
  private readonly balls: Instances;
  private readonly ghosts: Instances;
  private readonly shadowOpacity: number;
  private readonly clearMetres = { value: 0 };

  constructor(studio: Studio) {
    const { roundness, shadowMapSize } = studio.budget;
    const uniforms = {
      patterns: { value: studio.own(textureOf(patternMaps(), false)) },
      clearMetres: this.clearMetres,
    };
    const spheres = (capacity: number, sides: number, isSolid = true): Instances => {
      const model = new SphereGeometry(1, sides, Math.round(0.65 * sides));
      const shader = {
        varyings,
        vertexShader,
        fragmentShader: fragmentShader(isSolid ? SOLID : SEE_THROUGH),
        uniforms,
      };
      const options = { model, capacity, order: isSolid ? ORDER.bodies : ORDER.ghosts, castsShadow: isSolid };
      return new Instances(studio, { ...shader, transparent: !isSolid, depthWrite: isSolid }, options);
    };
    this.ghosts = spheres(MAX_SEATS + MAX_GHOSTS, roundness, false);
    this.marbles = spheres(MAX_SEATS + 1, roundness + 6);
    this.balls = spheres(MAX_LOOSE_BALLS, Math.round(0.75 * roundness));
    this.shadowOpacity = shadowMapSize > 0 ? 0.42 : 0.55;
  }

  update(moment: Moment, designOf: (seat: Seat) => MarbleDesign, glows: Glows): void {
    const { view, followed, eye } = moment;
    this.marbles.clear();
    this.balls.clear();
    this.ghosts.clear();
    for (const ghost of moment.ghosts.slice(0, MAX_GHOSTS)) this.haunt(ghost, moment);
    for (const ball of view.balls) {
      const { position, radius, rotation } = ball;
      if (ball.matchBall) this.marbles.add(position, radius, rotation, INK, NAMES.indexOf('football'));
      else this.balls.add(position, radius, rotation, BALL_COLOURS[ball.id % 4], NAMES.indexOf('beach-ball'));
      this.shade(ball, moment, glows);
    }
    for (const marble of view.marbles) {
      const { position, radius, rotation, team } = marble;
      const pattern = patternOf(designOf(marble.seat));
      if (marble.phantom) this.ghosts.add(position, radius, rotation, moment.colourOf(marble), pattern + 0.99);
      else this.marbles.add(position, radius, rotation, moment.colourOf(marble), pattern);
      const ground = this.shade(marble, moment, glows);
      if (ground && view.teamScores) {
        const picture = team === 0 ? Picture.ring : Picture.diamond;
        glows.marks.flat(ground.point, ground.normal, radius + 0.55, { picture, colour: WHITE, opacity: 0.9 });
        glows.marks.flat(ground.point, ground.normal, radius + 0.45, { picture, colour: TEAM_RGB[team], opacity: 1 });
      }
    }
    this.clearMetres.value = 0;
    if (followed) {
      // Just in front of the marble, so that only a ball or a rival between it and the camera reveals the outline.
      const centre = new Vector3(...followed.position);
      this.clearMetres.value = 0.42 * (centre.distanceTo(eye) - followed.radius);
      const share = Math.min(0.9, (1.15 * followed.radius) / centre.distanceTo(eye));
      const look = { picture: Picture.bubble, colour: moment.colourOf(followed), opacity: 1 };
      glows.xRay.sprite(centre.lerp(eye, share), 1.1 * followed.radius * (1 - share), look);
    }
  }

  /** A ghost fades where it would cloud the followed marble, or fill the lens. */
  private haunt({ position, radius, rotation, design }: Ghost, { followed, eye }: Moment): void {
    const centre = new Vector3(...position);
    const apart = followed ? smoothstep(0, 2 * radius, centre.distanceTo(new Vector3(...followed.position))) : 1;
    const opacity = GHOST_OPACITY * apart * smoothstep(2, 5, centre.distanceTo(eye) - radius);
    this.ghosts.add(position, radius, rotation, marbleRgb(design), patternOf(design) + opacity);
  }

  private shade({ position, radius }: BodyView, { solids }: Moment, glows: Glows): Ground | undefined {
    if (radius === 0) return undefined;
    const centre = new Vector3(...position);
    const ground = solids.trackTouching(centre, radius) ?? solids.groundBelow(centre, MAX_SHADOW_DROP);
    if (!ground) return undefined;
    const height = smoothstep(0, 6, ground.drop - radius);
    ground.point.addScaledVector(ground.normal, 0.02 + 0.03 * radius);
    const look = { picture: Picture.blob, colour: INK, opacity: this.shadowOpacity * (1 - 0.35 * height) };
    glows.marks.flat(ground.point, ground.normal, radius * (1.25 + 0.6 * height), look);
    return ground;
  }
}
