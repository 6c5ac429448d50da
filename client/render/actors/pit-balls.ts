/**
 * The balls of a pit, in one draw call. Each is a flat disc that faces the camera and is shaded as a sphere, which takes
 * a twentieth of a sphere's triangles. The disc lies within the true ball, so it cuts into nothing.
 */
import { CircleGeometry, Vector3 } from 'three';
import { PIT_ROW } from '../../../shared/game/pit-view';
import { MAX_PIT_BALLS } from '../../../shared/game/setup';
import type { Quat, Vec3 } from '../../../shared/game/view';
import { rgb } from '../colour';
import { Instances } from '../gpu/instances';
import { ORDER, type Studio } from '../gpu/studio';
import type { Moment } from '../moment';

/**
 * Pale, and neither team's red nor blue, so that marbles and gems stand out among them. An arena lays its balls out in
 * order, and each colour takes a run of them, so it starts as a ring or a stripe.
 */
const COLOURS = ['#fff1dc', '#ffd98a', '#b5eea2', '#8fe3e6', '#d3b4ff'].map(rgb);
const UNTURNED: Quat = [0, 0, 0, 1];

const varyings = 'varying vec3 vAcross; flat varying vec3 vToEye, vTint; flat varying vec4 vPlace;';

const vertexShader = /* glsl */ `
  attribute vec4 place, tint;
  void main() {
    vToEye = normalize(cameraPosition - place.xyz);
    vec3 right = normalize(cross(vec3(0.0, 1.0, 0.0) * mat3(viewMatrix), vToEye));
    vAcross = position.x * right + position.y * cross(vToEye, right);
    vPlace = place;
    vTint = tint.rgb;
    gl_Position = projectionMatrix * viewMatrix * vec4(place.xyz + vAcross * place.w, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  void main() {
    float facing = sqrt(max(0.0, 1.0 - dot(vAcross, vAcross)));
    vec3 normal = normalize(vAcross + facing * vToEye);
    float sunny = sunshine(vPlace.xyz + normal * vPlace.w, normal);
    vec3 colour = vTint * mix(lightOn(normal, sunny), vec3(1.0), 0.25 + 0.35 * facing);
    // The dark underside seats a ball on the floor where there are no shadows, and parts it from the one behind.
    colour = mix(colour * vec3(0.5, 0.45, 0.72), colour, smoothstep(-0.6, 0.55, normal.y));
    colour += 0.3 * sunny * smoothstep(0.955, 0.985, dot(normal, normalize(sun + vToEye)));
    gl_FragColor = vec4(colour, 1.0);
  }
`;

export class PitBalls {
  private readonly discs: Instances;

  constructor(studio: Studio) {
    const model = new CircleGeometry(1, Math.max(16, Math.round(0.7 * studio.budget.roundness)));
    const options = { model, capacity: MAX_PIT_BALLS, order: ORDER.bodies, castsShadow: true };
    this.discs = new Instances(studio, { varyings, vertexShader, fragmentShader }, options);
  }

  /** `sizeAt` is the share of its size that a ball keeps, where it may be in the camera's way. */
  update({ view: { pit }, eye }: Moment, sizeAt?: (centre: Vector3, radius: number) => number): void {
    this.discs.clear();
    if (!pit) return;
    const { rows, radius } = pit;
    const centre = new Vector3();
    const position: Vec3 = [0, 0, 0];
    for (let at = 0; at < rows.length; at += PIT_ROW) {
      centre.fromArray(rows, at);
      // One that flies at the camera shrinks before it can fill the picture.
      const share = Math.min(sizeAt?.(centre, radius) ?? 1, centre.distanceTo(eye) - 1);
      if (share <= 0) continue;
      const colour = COLOURS[Math.floor((COLOURS.length * at) / rows.length)];
      this.discs.add(centre.toArray(position), share * radius, UNTURNED, colour);
    }
  }
}
