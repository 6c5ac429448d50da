/** Rapier 3D: roll a ball into a stack of boxes. Whoever touched a box last scores when it falls off. Units are metres. */
import RAPIER from '@dimforge/rapier3d-compat';
import {
  defineGame,
  field,
  type Body,
  type Input,
  type Model,
  type Player,
  type View,
  type World,
} from 'marble-netcode';

await RAPIER.init();

/** Change this one word, and the same rules run under another model. */
export const MODEL: Model = 'affection';

export const [FLOOR, BALL_RADIUS, BOX_HALF] = [7, 0.6, 0.5];
const [SEATS, ROWS, NOBODY, AT_REST] = [4, 5, -1, 20];
const BOXES = (ROWS * (ROWS + 1)) / 2;
const STILL = { x: 0, y: 0, z: 0 };
const UPRIGHT = { x: 0, y: 0, z: 0, w: 1 };

const rigid = {
  at: field.vector(),
  turn: field.rotation(),
  speed: field.vector(),
  spin: field.vector(),
  slowTicks: field.int(0, AT_REST),
};

const schema = {
  tickRate: 60,
  seats: SEATS,
  input: { x: field.fixed(-1, 1, 1 / 8), z: field.fixed(-1, 1, 1 / 8), jump: field.bool() },
  player: { fields: rigid, record: { score: field.int(0, 1e6) } },
  bodies: {
    box: {
      fields: { ...rigid, index: field.int(0, BOXES - 1), toucher: field.int(NOBODY, SEATS - 1, NOBODY) },
      count: BOXES,
    },
  },
  events: ['scored'],
} as const;
export type Boxes = typeof schema;

/** Rapier's contacts and warm starts are far too many to send, and a rollback needs them. So they are hidden state. */
interface Engine {
  physics: RAPIER.World;
  /** The boxes' bodies, and then the seats'. */
  handles: number[];
}
type Thing = Player<Boxes> | Body<Boxes, 'box'>;

function createEngine(): Engine {
  const physics = new RAPIER.World({ x: 0, y: -16, z: 0 });
  physics.createCollider(RAPIER.ColliderDesc.cuboid(FLOOR, 0.5, FLOOR).setTranslation(0, -0.5, 0));
  const handles = Array.from({ length: BOXES + SEATS }, (_, i) => {
    const body = physics.createRigidBody(
      RAPIER.RigidBodyDesc.dynamic()
        .setCanSleep(false)
        .setAngularDamping(i < BOXES ? 0.1 : 2.5),
    );
    const box = RAPIER.ColliderDesc.cuboid(BOX_HALF, BOX_HALF, BOX_HALF).setMass(0.3).setFriction(0.4);
    physics.createCollider(
      i < BOXES ? box : RAPIER.ColliderDesc.ball(BALL_RADIUS).setMass(2).setRestitution(0.4),
      body,
    );
    return body.handle;
  });
  return { physics, handles };
}

const same = (a: object, b: object): boolean =>
  Object.entries(a).every(([key, value]) => value === b[key as keyof object]);
const distance = (a: RAPIER.Vector, b: RAPIER.Vector): number =>
  Math.sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y) + (a.z - b.z) * (a.z - b.z));

/** The fields are the truth. They differ from the engine only after a teleport, or a correction from the network. */
function tellEngine({ at, turn, speed, spin }: Thing, body: RAPIER.RigidBody): void {
  if (!same(at, body.translation())) body.setTranslation(at, true);
  if (!same(turn, body.rotation())) body.setRotation(turn, true);
  if (!same(speed, body.linvel())) body.setLinvel(speed, true);
  if (!same(spin, body.angvel())) body.setAngvel(spin, true);
}

/** No two engines tremble alike. So a body that has been slow for a while keeps its fields, and all machines agree on it. */
function askEngine(thing: Thing, body: RAPIER.RigidBody): void {
  const [at, turn, speed, spin] = [body.translation(), body.rotation(), body.linvel(), body.angvel()];
  const isSlow = distance(speed, STILL) < 0.15 && distance(spin, STILL) < 0.3;
  if (isSlow && thing.slowTicks === AT_REST) return;
  Object.assign(thing, { at, turn, speed, spin, slowTicks: isSlow ? thing.slowTicks + 1 : 0 });
  if (thing.slowTicks === AT_REST) Object.assign(thing, { speed: STILL, spin: STILL });
}

function putAt(world: World<Boxes, Engine>, thing: Thing, x: number, y: number, z: number): void {
  world.teleport(thing, { at: { x, y, z }, turn: UPRIGHT, speed: STILL, spin: STILL, slowTicks: 0 });
}

function stack(world: World<Boxes, Engine>): void {
  while (world.spawn('box'));
  const boxes = [...world.bodies.box];
  for (let row = 0; row < ROWS; row++) {
    for (let place = 0; place < ROWS - row; place++) {
      const box = Object.assign(boxes.pop()!, { index: boxes.length, toucher: NOBODY });
      putAt(world, box, 1.1 * (place - (ROWS - row - 1) / 2), BOX_HALF * (2 * row + 1), -1);
    }
  }
}

const start = (world: World<Boxes, Engine>, player: Player<Boxes>): void =>
  putAt(world, player, [-1, 1, -3, 3][player.seat], 1.5, FLOOR - 2);

function steer(player: Player<Boxes>, body: RAPIER.RigidBody): void {
  const { x, z, jump } = player.input;
  const isGrounded = Math.abs(player.speed.y) < 0.1 && Math.abs(player.at.y - BALL_RADIUS) < 0.05;
  const push = 0.55 / Math.max(1, Math.sqrt(x * x + z * z));
  if (x === 0 && z === 0 && !(jump && isGrounded)) return;
  player.slowTicks = 0;
  body.applyImpulse({ x: x * push, y: jump && isGrounded ? 15 : 0, z: z * push }, true);
}

function referee(world: World<Boxes, Engine>, box: Body<Boxes, 'box'>): void {
  for (const other of box.slowTicks === AT_REST ? [] : [...world.bodies.box, ...world.players]) {
    if (other === box || distance(box.at, other.at) > 1.4) continue;
    world.touch(box, other);
    if ('seat' in other) box.toucher = other.seat;
    else if (box.toucher === NOBODY) box.toucher = other.toucher;
  }
  if (box.at.y > -6) return;
  const scorer = world.players.find(({ seat }) => seat === box.toucher);
  if (scorer) world.modify(box, scorer.record, { score: { add: 1 } });
  if (scorer) world.emit('scored', box, scorer.seat);
  world.despawn(box);
}

export const boxes = defineGame(schema, {
  hidden: {
    create: createEngine,
    save: ({ physics }) => physics.takeSnapshot(),
    restore(snapshot, { physics, handles }) {
      physics.free();
      return { physics: RAPIER.World.restoreSnapshot(snapshot), handles };
    },
    free: ({ physics }) => physics.free(),
  },
  join: start,
  step(world) {
    if (world.bodies.box.length <= 2) stack(world);
    const { physics, handles } = world.hidden;
    const things = new Map<number, Thing>(world.players.map((player) => [BOXES + player.seat, player]));
    for (const box of world.bodies.box) things.set(box.index, box);
    const bodies = handles.map((handle) => physics.getRigidBody(handle));
    bodies.forEach((body, i) => body.isEnabled() !== things.has(i) && body.setEnabled(things.has(i)));

    for (const [i, thing] of things) tellEngine(thing, bodies[i]);
    for (const player of world.players) steer(player, bodies[BOXES + player.seat]);
    physics.step();
    for (const [i, thing] of things) askEngine(thing, bodies[i]);

    for (const box of world.bodies.box) referee(world, box);
    for (const player of world.players) if (player.at.y < -10) start(world, player);
  },
});

/** A rival for the page, and a player for `checkGame`: it rolls at a box, and brakes near the edge. */
export function bot({ me, bodies: { box }, tick }: View<Boxes>): Partial<Input<Boxes>> {
  const target = box[(Math.floor(tick / 240) + 5 * (me?.seat ?? 0)) % box.length];
  if (!me || !target) return {};
  const [x, z] = [me.at.x + me.speed.x / 2, me.at.z + me.speed.z / 2];
  const isNearEdge = Math.max(Math.abs(x), Math.abs(z)) > FLOOR - 0.7;
  return isNearEdge
    ? { x: -x, z: -z }
    : { x: 0.7 * Math.sign(target.at.x - me.at.x), z: 0.7 * Math.sign(target.at.z - me.at.z) };
}
