/** The camera, which circles a point of the world. */
import { Box3, PerspectiveCamera, Raycaster, Vector2, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { degreesOf } from '../../../shared/game/arenas/file/turns';
import { clamp } from '../../render/easing';
import { snap } from '../model/frames';
import { cornersOf } from './bodies';

/** In CSS pixels, from the top left of the canvas. */
export interface Pixel {
  x: number;
  y: number;
}

export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

const FOV_DEGREES = 45;
/** The share of the free area that is filled by what is shown. */
const FILLED = 0.95;
const WHEEL_SPEED = 2;
const METRES = { least: 3, most: 1600 };
/** From behind a course's start, and a little to its right. */
const FIRST_SIGHT = new Vector3(-0.68, 0.66, 0.32).normalize();
const UP = new Vector3(0, 1, 0);

export class Viewpoint {
  readonly camera = new PerspectiveCamera(FOV_DEGREES);
  readonly orbit: OrbitControls;
  /** The element that marks what the panels leave free of the canvas. The target is in the middle of that. */
  clearing?: Element | null;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    onChange: () => void,
  ) {
    this.camera.position.copy(FIRST_SIGHT).multiplyScalar(40);
    this.orbit = Object.assign(new OrbitControls(this.camera), {
      minDistance: METRES.least,
      maxDistance: METRES.most,
      screenSpacePanning: false,
      zoomToCursor: true,
    });
    // What lies between two fingers stays between them.
    canvas.addEventListener('pointerdown', () => (this.orbit.zoomSpeed = 1));
    canvas.addEventListener('wheel', () => (this.orbit.zoomSpeed = WHEEL_SPEED), { passive: true });
    this.orbit.addEventListener('change', onChange);
  }

  get target(): Vector3 {
    return this.orbit.target;
  }

  get distance(): number {
    return this.orbit.getDistance();
  }

  /** The axis nearest to the way that it looks, in degrees to the left of +x. */
  get heading(): number {
    const { x, z } = this.target.clone().sub(this.camera.position);
    return snap(degreesOf([x, z]), 90);
  }

  get area(): Area {
    const free = this.clearing?.getBoundingClientRect();
    const { clientWidth = innerWidth, clientHeight = innerHeight } = this.canvas.isConnected ? this.canvas : {};
    return free && free.width > 0 && free.height > 0
      ? free
      : { left: 0, top: 0, width: clientWidth, height: clientHeight };
  }

  get middle(): Pixel {
    const { left, top, width, height } = this.area;
    return { x: left + width / 2, y: top + height / 2 };
  }

  /** The drag that begins is not the camera's. A finger is still followed, since a second may join it. */
  hold({ pointerType }: PointerEvent): void {
    this.orbit[pointerType === 'touch' ? 'enableRotate' : 'enabled'] = false;
  }

  free(): void {
    this.orbit.enabled = this.orbit.enableRotate = true;
  }

  /** Suits the lens to the window and to the distance. */
  fit(): void {
    const { camera, canvas, distance, middle } = this;
    const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
    camera.near = distance / 50;
    camera.far = 2500 + distance;
    camera.setViewOffset(width, height, width / 2 - middle.x, height / 2 - middle.y, width, height);
    camera.updateMatrixWorld();
  }

  casterAt({ x, y }: Pixel): Raycaster {
    const caster = new Raycaster();
    this.fit();
    const { clientWidth, clientHeight } = this.canvas;
    caster.setFromCamera(new Vector2((2 * x) / clientWidth - 1, 1 - (2 * y) / clientHeight), this.camera);
    return caster;
  }

  /** Undefined behind the camera. */
  project(point: Vector3): Pixel | undefined {
    const { x, y, z } = point.clone().project(this.camera);
    const { clientWidth, clientHeight } = this.canvas;
    return z > 1 ? undefined : { x: ((1 + x) * clientWidth) / 2, y: ((1 - y) * clientHeight) / 2 };
  }

  /** Shows all of some boxes, and at least `leastRadius` round their middle, from the present side or afresh. */
  frame(boxes: Box3[], leastRadius: number, afresh = false): void {
    const middle = boxes.reduce((all, box) => all.union(box), new Box3()).getCenter(new Vector3());
    const back = (afresh ? FIRST_SIGHT.clone() : this.boom()).normalize();
    const right = UP.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    const slopeOf = (pixels: number): number =>
      (FILLED * pixels * Math.tan((FOV_DEGREES * Math.PI) / 360)) / (this.canvas.clientHeight || innerHeight);
    const [across, down] = [slopeOf(this.area.width), slopeOf(this.area.height)];
    let distance = leastRadius / Math.min(across, 1.4 * down);
    for (const corner of boxes.flatMap(cornersOf)) {
      corner.sub(middle);
      const needed = Math.max(Math.abs(corner.dot(right)) / across, Math.abs(corner.dot(up)) / down);
      distance = Math.max(distance, corner.dot(back) + needed);
    }
    this.look(middle, back.multiplyScalar(distance));
  }

  /** Slides just far enough that a point is well in view. */
  reveal(point: Vector3): void {
    const { left, top, width, height } = this.area;
    for (let step = 0; step < 40; step++) {
      this.fit();
      const at = this.project(point);
      if (at && Math.abs(at.x - left - width / 2) < 0.3 * width && Math.abs(at.y - top - height / 2) < 0.3 * height)
        return;
      this.look(this.target.clone().lerp(point, 0.15), this.boom());
    }
  }

  /** By shares of the distance. */
  slide(ahead: number, right: number): void {
    const forwards = this.boom().negate().setY(0).setLength(this.distance);
    const step = forwards.clone().cross(UP).multiplyScalar(right).addScaledVector(forwards, ahead);
    this.look(step.add(this.target), this.boom());
  }

  /** By radians. */
  circle(right: number, up: number): void {
    const polar = clamp(this.orbit.getPolarAngle() - up, 0.02, Math.PI - 0.02);
    this.look(
      this.target,
      new Vector3().setFromSphericalCoords(this.distance, polar, this.orbit.getAzimuthalAngle() + right),
    );
  }

  zoom(times: number): void {
    this.look(this.target, this.boom().divideScalar(times));
  }

  private boom(): Vector3 {
    return this.camera.position.clone().sub(this.target);
  }

  private look(target: Vector3, boom: Vector3): void {
    this.target.copy(target);
    this.camera.position.copy(boom).clampLength(METRES.least, METRES.most).add(target);
    this.orbit.update();
  }
}
