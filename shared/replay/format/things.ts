/**
 * What a frame is made of. Each kind of thing is a list of quantities, each stored as a whole number of steps and
 * held to a range, so that nothing absurd reaches the renderer. These tables are part of the released format: new
 * kinds and quantities go at the end, and nothing here is ever changed or reordered.
 */
import { POWER_UPS, type BodyView, type PowerUp, type Quat, type Vec3, type WorldView } from '../../game/view';
import { MAX_COURSE_GATES, MAX_METRES, MAX_RACE_FRAMES, MAX_SOLIDS } from './limits';
import { powerUpIn, type Vocabulary } from './vocabulary';

export interface Quantity {
  stepsPerUnit: number;
  min: number;
  max: number;
}

/** A frame, without what the header tells. */
export interface Scene extends Omit<WorldView, 'frame' | 'setup' | 'phase'> {
  /** From a race's start to its end, as far as that was known on this frame. */
  raceFrames?: number;
}

export interface ThingKind {
  maxId: number;
  quantities: Quantity[];
  /** Each thing of this kind that is in the scene. */
  take(scene: Scene): [id: number, values: number[]][];
  put(scene: Scene, id: number, values: number[], vocabulary: Vocabulary): void;
}

const quantity = (stepsPerUnit: number, min: number, max: number): Quantity => ({ stepsPerUnit, min, max });
const times = (count: number, each: Quantity): Quantity[] => Array<Quantity>(count).fill(each);

/** Steps of 3.9 mm, so a position is at most 3.4 mm out. */
const POSITION = times(3, quantity(256, -MAX_METRES, MAX_METRES));
const FLAG = quantity(1, 0, 1);
const FRACTION = quantity(128, 0, 1);
const DIRECTION = quantity(128, -1, 1);
const POINTS = quantity(1, -1e6, 1e6);
/** 0 for none, or 1 + its place in the vocabulary. */
const POWER_UP = quantity(1, 0, 255);
/** Position, rotation, velocity, radius and life. Velocity only drives trails, sound and the camera. */
const BODY = [
  ...POSITION,
  ...times(4, DIRECTION),
  ...times(3, quantity(4, -256, 256)),
  quantity(256, 1 / 16, 16),
  quantity(1, 0, 2 ** 24),
];

const vectorAt = (values: number[], at: number): Vec3 => [values[at], values[at + 1], values[at + 2]];
const powerUpCode = (powerUp?: PowerUp): number => (powerUp ? 1 + POWER_UPS.indexOf(powerUp) : 0);

export function unitRotation([x, y, z, w]: number[]): Quat {
  const length = Math.hypot(x, y, z, w);
  return length > 1e-6 ? [x / length, y / length, z / length, w / length] : [0, 0, 0, 1];
}

function takeBody({ position, rotation, velocity, radius, life }: BodyView): number[] {
  return [...position, ...rotation, ...velocity, radius, life];
}

function toBody(id: number, values: number[]): BodyView {
  const rotation = unitRotation(values.slice(3, 7));
  const [radius, life] = values.slice(10);
  return { id, position: vectorAt(values, 0), rotation, velocity: vectorAt(values, 7), radius, life };
}

const marble: ThingKind = {
  maxId: 15,
  quantities: [...BODY, FLAG, FLAG, FLAG, POWER_UP, POWER_UP, FRACTION, DIRECTION, DIRECTION],
  take: ({ marbles }) =>
    marbles.map((each) => {
      const { team, grounded, fallen, held, active } = each;
      const use = [powerUpCode(active?.powerUp), active?.left ?? 0, ...(active?.aim ?? [0, 0])];
      return [each.seat, [...takeBody(each), team, Number(grounded), Number(fallen), powerUpCode(held), ...use]];
    }),
  put({ marbles }, seat, values, vocabulary) {
    const [team, grounded, fallen, heldCode, activeCode, left, aimX, aimZ] = values.slice(BODY.length);
    const [held, powerUp] = [heldCode, activeCode].map((code) => powerUpIn(vocabulary, code - 1));
    marbles.push({
      ...toBody(seat, values),
      seat,
      team: team ? 1 : 0,
      grounded: grounded === 1,
      fallen: fallen === 1,
      ...(held && { held }),
      ...(powerUp && { active: { powerUp, left, aim: [aimX, aimZ] } }),
    });
  },
};

const ball: ThingKind = {
  maxId: 255,
  quantities: [...BODY, FLAG],
  take: ({ balls }) => balls.map((each) => [each.id, [...takeBody(each), Number(each.matchBall)]]),
  put: ({ balls }, id, values) => balls.push({ ...toBody(id, values), matchBall: values[BODY.length] === 1 }),
};

const gem: ThingKind = {
  maxId: 2 ** 32 - 1,
  quantities: [...POSITION, POINTS],
  take: ({ gems }) => gems.map(({ id, position, points }) => [id, [...position, points]]),
  put: ({ gems }, id, values) =>
    gems.push({ id, position: vectorAt(values, 0), points: values[3] >= 5 ? 5 : values[3] >= 2 ? 2 : 1 }),
};

const pad: ThingKind = {
  maxId: 255,
  quantities: [...POSITION, POWER_UP, FRACTION],
  take: ({ pads }) =>
    pads.map(({ id, position, powerUp, readiness }) => [id, [...position, powerUpCode(powerUp), readiness]]),
  put({ pads }, id, values, vocabulary) {
    const powerUp = powerUpIn(vocabulary, values[3] - 1);
    if (powerUp) pads.push({ id, position: vectorAt(values, 0), powerUp, readiness: values[4] });
  },
};

/** A floor is large, so its rotation and scale need finer steps than a marble's. */
const solid: ThingKind = {
  maxId: MAX_SOLIDS - 1,
  quantities: [...POSITION, ...times(4, quantity(16_384, -1, 1)), quantity(4096, 0, 16), FRACTION],
  take: ({ solids }) =>
    solids.map(({ index, position, rotation, scale, warning }) => [index, [...position, ...rotation, scale, warning]]),
  put({ solids }, index, values) {
    const [scale, warning] = values.slice(7);
    solids.push({ index, position: vectorAt(values, 0), rotation: unitRotation(values.slice(3, 7)), scale, warning });
  },
};

const score: ThingKind = {
  maxId: marble.maxId,
  quantities: [FLAG, POINTS],
  take: ({ scores }) => scores.map(({ seat, team, points }) => [seat, [team, points]]),
  put: ({ scores }, seat, [team, points]) => scores.push({ seat, team: team ? 1 : 0, points }),
};

const teamScores: ThingKind = {
  maxId: 0,
  quantities: [POINTS, POINTS],
  take: (scene) => (scene.teamScores ? [[0, scene.teamScores]] : []),
  put: (scene, _id, [first, second]) => (scene.teamScores = [first, second]),
};

const racer: ThingKind = {
  maxId: marble.maxId,
  quantities: [quantity(1, 1, 256), FLAG, quantity(16_384, 0, 1), FLAG, FLAG, FLAG],
  take: ({ racers = [], marbles }) =>
    racers.map(({ seat, place, hasFinished, progress, isGoingWrongWay, hasMissedGate }) => {
      const phantom = marbles.find((each) => each.seat === seat)?.phantom;
      return [seat, [place, hasFinished, progress, isGoingWrongWay, hasMissedGate, phantom].map(Number)];
    }),
  put(scene, seat, [place, finished, progress, wrongWay, missedGate, phantom]) {
    const signs = { isGoingWrongWay: wrongWay === 1, hasMissedGate: missedGate === 1 };
    (scene.racers ??= []).push({ seat, place, splits: [], hasFinished: finished === 1, progress, ...signs });
    const own = phantom === 1 && scene.marbles.find((each) => each.seat === seat);
    if (own) own.phantom = true;
  },
};

const RACE_FRAMES = quantity(1, 0, MAX_RACE_FRAMES);

/** Its id is its gate's index × 16 + its seat, so each racer's come in order. */
const split: ThingKind = {
  maxId: 16 * MAX_COURSE_GATES - 1,
  quantities: [RACE_FRAMES],
  take: ({ racers = [] }) =>
    racers.flatMap(({ seat, splits }) =>
      splits.map((frames, gate): [number, number[]] => [16 * gate + seat, [frames]]),
    ),
  put({ racers }, id, [frames]) {
    const splits = racers?.find(({ seat }) => seat === id % 16)?.splits;
    if (splits?.length === id >> 4) splits.push(frames);
  },
};

const raceEnd: ThingKind = {
  maxId: 0,
  quantities: [RACE_FRAMES],
  take: ({ raceFrames }) => (raceFrames === undefined ? [] : [[0, [raceFrames]]]),
  put(scene, _id, [frames]) {
    scene.raceFrames = frames;
    scene.racers ??= [];
  },
};

/** A kind's number in the file is its place here. */
export const THING_KINDS: readonly ThingKind[] = [
  marble,
  ball,
  gem,
  pad,
  solid,
  score,
  teamScores,
  racer,
  split,
  raceEnd,
];
/** Whether a thing is a seat's marble, or says how that stands in a race. */
export const isOfSeat = (kind: number, id: number, seat: number): boolean =>
  id === seat && (THING_KINDS[kind] === marble || THING_KINDS[kind] === racer);
export const MAX_SEAT = marble.maxId;
