/** Draws the boxes with three. Nothing here knows which model is running, or that there is a physics engine. */
import * as THREE from 'three';
import { across, COLOURS, down, isHeld, showScores, sitDown } from '../table';
import { BALL_RADIUS, bot, BOX_HALF, boxes, FLOOR, MODEL } from './game';

const client = sitDown(boxes, {
  model: MODEL,
  bots: 1,
  bot,
  you: { input: () => ({ x: across(), z: down(), jump: isHeld('Space') }) },
});

const canvas = document.querySelector('canvas')!;
const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
renderer.shadowMap.enabled = true;
const camera = new THREE.PerspectiveCamera(42, canvas.width / canvas.height);
camera.position.set(0, 12, 17);
camera.lookAt(0, -0.5, 1);

const sun = Object.assign(new THREE.DirectionalLight('#fff', 2.2), { castShadow: true });
sun.position.set(6, 14, 8);
Object.assign(sun.shadow.camera, { left: -11, right: 11, top: 11, bottom: -11 });

type Solid = THREE.Mesh<THREE.BufferGeometry, THREE.MeshLambertMaterial>;
const solid = (geometry: THREE.BufferGeometry): Solid =>
  Object.assign(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial({ flatShading: true })), {
    castShadow: true,
    receiveShadow: true,
  });
const floor = solid(new THREE.BoxGeometry(2 * FLOOR, 1, 2 * FLOOR).translate(0, -0.5, 0));
floor.material.color.set('#59649f');
const scene = new THREE.Scene().add(sun, new THREE.HemisphereLight('#dfe6ff', '#30355e', 1.4), floor);

const BALL = new THREE.IcosahedronGeometry(BALL_RADIUS, 1);
const BOX = new THREE.BoxGeometry(2 * BOX_HALF, 2 * BOX_HALF, 2 * BOX_HALF);
/** A body's id is the same from one view to the next, so it says which mesh is whose. */
const meshes = new Map<number, Solid>();

renderer.setAnimationLoop(() => {
  const view = client.view(performance.now());
  if (!view) return;
  const things = [...view.players, ...view.bodies.box];
  for (const [id, mesh] of meshes) {
    if (things.some((thing) => thing.id === id)) continue;
    mesh.removeFromParent().material.dispose();
    meshes.delete(id);
  }
  for (const thing of things) {
    const mesh = meshes.get(thing.id) ?? solid('seat' in thing ? BALL : BOX);
    meshes.set(thing.id, mesh);
    scene.add(mesh);
    mesh.position.copy(thing.at);
    mesh.quaternion.copy(thing.turn);
    mesh.material.color.set('seat' in thing ? COLOURS[thing.seat] : '#d9dcea');
    if ('toucher' in thing && thing.toucher >= 0)
      mesh.material.color.lerp(new THREE.Color(COLOURS[thing.toucher]), 0.8);
  }
  renderer.render(scene, camera);
  showScores(view.players, client);
});
