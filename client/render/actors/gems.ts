/** Gems differ in colour, shape and size at once. A beam of light over each cluster shows it from across the arena. */
import { BufferGeometry, OctahedronGeometry, Vector3 } from 'three';
import type { GemView } from '../../../shared/game/view';
import { blend, CREAM, rgb, WHITE, type Rgb } from '../colour';
import { pop, smoothstep, TAU } from '../easing';
import { Picture, type Glows } from '../effects/glows';
import { Instances, spun } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import { Toy, TOY_VERTEX } from '../gpu/toy';
import type { Moment } from '../moment';

const PLAIN = '#ffffff';
const CLUSTER_METRES = 5.5;
const BEAM_METRES = 22;
const GROW_SECONDS = 0.4;
const UP = new Vector3(0, 1, 0);

function star(): BufferGeometry {
  const rim = (corner: number): Vector3 => {
    const out = corner % 2 ? 0.52 : 1;
    return new Vector3(out * Math.sin((TAU * corner) / 10), out * Math.cos((TAU * corner) / 10), 0);
  };
  const [front, back] = [new Vector3(0, 0, 0.42), new Vector3(0, 0, -0.42)];
  const faces = Array.from({ length: 10 }, (_, at) => [front, rim(at + 1), rim(at), back, rim(at), rim(at + 1)]);
  return new BufferGeometry().setFromPoints(faces.flat());
}

const KINDS: Record<GemView['points'], { colour: Rgb; radius: number; cut: (toy: Toy) => Toy }> = {
  1: {
    colour: rgb('#ff2d55'),
    radius: 0.34,
    cut: (toy) => toy.add(PLAIN, new OctahedronGeometry(1), { stretch: [0.8, 1.1, 0.8], faceted: true }),
  },
  2: {
    colour: rgb('#ffc400'),
    radius: 0.4,
    cut: (toy) =>
      toy
        .rod(PLAIN, [0, 1], 1.1, { at: [0, -0.25, 0], faceted: true })
        .rod(PLAIN, [1, 0.58], 0.45, { at: [0, 0.525, 0], faceted: true }),
  },
  5: {
    colour: rgb('#2b9bff'),
    radius: 0.58,
    cut: (toy) => toy.add(PLAIN, star(), { at: [0, 0.15, 0], faceted: true }),
  },
};

export const gemRgb = (points: number): Rgb => KINDS[points >= 5 ? 5 : points >= 2 ? 2 : 1].colour;

const fragmentShader = /* glsl */ `
  void main() {
    vec3 normal = normalize(vNormal), toEye = normalize(cameraPosition - vWorld);
    vec3 within = refract(-toEye, normal, 0.6), base = vPaint.rgb;
    // Bands of the refracted ray stand in for the far facets, seen through the near ones.
    float fire = smoothstep(-0.3, 0.3, sin(9.0 * dot(within, vec3(0.8, 1.3, 0.5)) + 7.0 * vWorld.y));
    float lit = 0.5 + 0.5 * dot(normal, normalize(vec3(-0.7, 0.6, 0.35) * mat3(viewMatrix)));
    vec3 colour = mix(base * mix(base, vec3(1.0), 0.45) * 0.72, base * 1.12, smoothstep(0.15, 0.75, lit) * 0.8 + 0.2 * fire);
    gl_FragColor = vec4(colour + 0.5 * smoothstep(0.72, 1.0, lit) + 0.06 * fire, 1.0);
  }
`;

/** Groups gems that lie within a short roll of one another, and returns the middle of each group. */
export function clusterCentres(gems: readonly GemView[]): Vector3[] {
  const clusters: Vector3[][] = [];
  for (const gem of gems) {
    const at = new Vector3(...gem.position);
    const near = clusters.find(([first]) => first.distanceTo(at) < CLUSTER_METRES);
    if (near) near.push(at);
    else clusters.push([at]);
  }
  return clusters.map((members) =>
    members.reduce((sum, at) => sum.add(at), new Vector3()).divideScalar(members.length),
  );
}

export class Gems {
  private readonly batches: Record<GemView['points'], Instances>;
  private appearedAt?: Map<number, number>;
  private before = 0;

  constructor(studio: Studio) {
    const batch = (points: GemView['points']): Instances => {
      const options = { model: KINDS[points].cut(new Toy(6)).build(), capacity: 128, order: ORDER.bodies };
      return new Instances(studio, { ...TOY_VERTEX, fragmentShader }, { ...options, castsShadow: true });
    };
    this.batches = { 1: batch(1), 2: batch(2), 5: batch(5) };
  }

  update({ view, now, idle, eye, solids }: Moment, glows: Glows): void {
    // Only a gem that is seen to appear grows. After a seek they are simply there, even if time then stands still.
    const watched = this.appearedAt && now > this.before && now < this.before + 0.5;
    const appearedAt = new Map(
      view.gems.map(({ id }) => [id, this.appearedAt?.get(id) ?? (watched ? now : -Infinity)]),
    );
    this.appearedAt = appearedAt;
    this.before = now;

    for (const batch of Object.values(this.batches)) batch.clear();
    for (const { id, position, points } of view.gems) {
      const { colour, radius } = KINDS[points];
      const age = now - (appearedAt.get(id) ?? -Infinity);
      const size = radius * (age < 0 ? 1 : pop(age / GROW_SECONDS));
      const at = new Vector3(...position).addScaledVector(UP, 0.05 + 0.06 * Math.sin(2.4 * idle + id));
      this.batches[points].add(at.toArray(), size, spun(1.6 * idle + id), colour);

      glows.air.sprite(at, 2.5 * size, { picture: Picture.glow, colour, opacity: 0.6, shine: 0.55 });
      const glint = Math.max(0, Math.sin(2.6 * idle + 2.1 * id)) ** 6;
      const corner = at
        .clone()
        .addScaledVector(UP, 0.5 * size)
        .lerp(eye, size / at.distanceTo(eye));
      glows.air.sprite(corner, 0.9 * size * glint, { picture: Picture.twinkle, colour: WHITE, opacity: glint });
      const ground = solids.groundBelow(at, 2);
      if (!ground) continue;
      const pool = { picture: Picture.glow, colour, opacity: 0.55, shine: 0.3 };
      glows.marks.flat(ground.point.addScaledVector(ground.normal, 0.04), ground.normal, 2.4 * size, pool);
    }

    for (const centre of clusterCentres(view.gems)) {
      // Once you are there, the beam has done its job and would only be in the way.
      const opacity = smoothstep(3, 13, Math.hypot(centre.x - eye.x, centre.z - eye.z));
      const [foot, top] = [centre.clone().addScaledVector(UP, -1), centre.clone().addScaledVector(UP, BEAM_METRES)];
      const colour = blend(KINDS[2].colour, CREAM, 0.4);
      glows.air.streak(foot, top, 1.9, { picture: Picture.beam, colour, opacity: 0.6 * opacity, shine: 0.1 });
      glows.air.streak(foot, top, 0.45, { picture: Picture.beam, colour: CREAM, opacity: 0.85 * opacity, shine: 0.2 });
    }
  }
}
