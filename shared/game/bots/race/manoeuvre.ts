/**
 * How a bot gets past what is ahead. It imagines the next second or so in each of a few lanes and at a few speeds,
 * with the hazards where they will then be and its rivals rolling straight on, and takes the cheapest. Costs are in
 * metres lost. Dodging, waiting for a bridge, overtaking and fetching a power-up all come out of that one choice.
 */
import { FRAMES_PER_SECOND } from '../../../netcode/core/game';
import type { Solid } from '../../arenas/arena';
import { clamp, isObstacle, length } from '../../arenas/geometry';
import { hazardFrame } from '../../arenas/motion';
import { isAloof } from '../../rules/phantoms';
import { heldBy, readiness } from '../../rules/power-ups';
import type { Vec3 } from '../../view';
import { clearance, type Hazard, hazardsOf, posed, type Posed } from './hazards';
import { gripOn } from './route';
import { laneMetres, type Pace, sidewaysSpeed, speedAt, type Run } from './steering';

export interface Manoeuvre extends Pace {
  /** From −1, at the left edge of the room that there is, to 1. */
  lane: number;
  /** The frame on which to hop over something low. */
  hopFrame?: number;
}

const TICK_SECONDS = 0.07;
/** However little foresight it has, it thinks a moving floor through to the far side, for up to this long. */
const MOST_TICKS = 50;
const FLOOR_RANGE = 60;
/** More than this in sight, and it minds only the nearest. */
const MOST_HAZARDS = 40;
const LANES = [-1, -0.66, -0.33, 0, 0.33, 0.66, 1];
const THROTTLES = [0.7, 0.4];
/** How far short of trouble it waits. */
const WAITING_METRES = 2;
const COST = { fall: 200, hit: 16, graze: 4, hop: 3, rival: 5, offLine: 1.2, swerve: 1, pad: -4, boost: -7 };
/** Hazards no higher than this can be hopped, this many seconds before they are met. */
const HOP = { height: 0.8, seconds: 0.33 };
/** It keeps this far from a hazard or a rival, and this far in from the edge of a moving floor. */
const MARGIN = { hazard: 0.3, rival: 0.7, floor: 0.35 };

interface Outcome {
  cost: number;
  /** How far along the route something that moves would hit it, or the floor begins that would drop it. */
  blockedAt?: number;
}

interface Scene {
  /** The hazards that are near, on a tick from now. */
  hazardsOn(tick: number): Posed[];
  rivals: { position: Vec3; velocity: Vec3; radius: number }[];
  pads: Vec3[];
  ticks: number;
}

/** `patience` falls from 1 to 0 as it waits, until it would rather be hit than wait on. */
export function chooseManoeuvre(run: Run, wanted: number, before: Manoeuvre, patience: number): Manoeuvre {
  const scene = sceneAhead(run);
  if (!scene) return { lane: wanted, throttle: 1 };
  let best = { manoeuvre: before, cost: Infinity };
  /** Returns what comes of the best lane. */
  const tryLanes = (pace: Pace): Outcome => {
    const tried = [wanted, before.lane, ...LANES].map((lane) => {
      const manoeuvre = { lane, ...pace };
      const outcome = imagine(run, scene, manoeuvre, patience);
      const cost = outcome.cost + COST.offLine * Math.abs(lane - wanted) + COST.swerve * Math.abs(lane - before.lane);
      if (cost < best.cost) best = { manoeuvre, cost };
      return outcome;
    });
    return tried.reduce((least, each) => (each.cost < least.cost ? each : least));
  };
  // Slowing down is of use only against what moves.
  const { blockedAt } = tryLanes({ throttle: 1 });
  if (blockedAt === undefined) return best.manoeuvre;
  for (const throttle of THROTTLES) tryLanes({ throttle });
  tryLanes({ throttle: 1, stopAt: blockedAt - WAITING_METRES });
  return best.manoeuvre;
}

const isFloor = (solid: Solid): boolean => !isObstacle(solid) && (solid.motion ?? solid.spin) !== undefined;

/** Undefined if the road is empty. */
function sceneAhead({ state, me, frame, skill, random, speed }: Run): Scene | undefined {
  const { x, y, z } = me.body.position;
  const seconds = 0.8 + 0.6 * skill.foresight;
  const range = Math.max(speed, 9) * seconds + 3;
  const isNear = ([atX, atY, atZ]: Vec3, metres: number): boolean =>
    Math.abs(atY - y) < 7 && length(atX - x, atZ - z) < metres;
  const hazards = hazardsOf(state.arena).filter(({ solid, reach }) =>
    isNear(solid.position, reach + (isFloor(solid) ? FLOOR_RANGE : range)),
  );
  if (hazards.length > MOST_HAZARDS) {
    const away = ({ solid: { position }, reach }: Hazard): number => length(position[0] - x, position[2] - z) - reach;
    hazards.sort((a, b) => away(a) - away(b)).length = MOST_HAZARDS;
  }
  const rivals = state.marbles
    .filter((rival) => rival !== me && !isAloof(rival) && rival.body.position.distanceTo(me.body.position) < 7)
    .map(({ body }) => ({ position: body.position.toArray(), velocity: body.velocity.toArray(), radius: body.radius }));
  const pads = state.arena.pads
    .filter(({ position }, pad) => !heldBy(me) && isNear(position, range) && readiness(state, pad, frame) === 1)
    .map(({ position }) => position);
  if (hazards.length + rivals.length + pads.length === 0) return undefined;

  // With less foresight, its sense of a hazard's rhythm is a little early or late.
  const misjudged = (1 - skill.foresight) * (random() - 0.5) * 0.4;
  const now = hazardFrame(state.arena, state.setup, frame);
  const poses: Posed[][] = [];
  const hazardsOn = (tick: number): Posed[] =>
    (poses[tick] ??= hazards.map((each) => posed(each, now + (tick * TICK_SECONDS + misjudged) * FRAMES_PER_SECOND)));
  return { hazardsOn, rivals, pads, ticks: Math.round(seconds / TICK_SECONDS) };
}

/** Rolls an imaginary marble on. Sets the manoeuvre's `hopFrame`, if it needs one. */
function imagine(run: Run, scene: Scene, manoeuvre: Manoeuvre, patience: number): Outcome {
  const { route, fix, me, skill, temperament, frame } = run;
  const { radius } = me.body;
  let { index, along, across } = fix;
  let { forwards, sideways } = run;
  let [hit, rival, reward, gain] = [0, 0, 0, 0];
  let blockedAt: number | undefined;
  let firmAt = along;
  for (let tick = 1; tick <= MOST_TICKS; tick++) {
    const from = route.at(index);
    if (tick > scene.ticks && from.footing !== 'moving' && (manoeuvre.stopAt || !cannotStop(run, index, forwards)))
      break;
    const seconds = tick * TICK_SECONDS;
    const change = 0.8 * gripOn(from) * TICK_SECONDS;
    forwards += clamp(speedAt(run, from, along + forwards * TICK_SECONDS, manoeuvre) - forwards, -change, change);
    sideways += clamp(sidewaysSpeed(from, laneMetres(run, from, manoeuvre.lane) - across) - sideways, -change, change);
    along += forwards * TICK_SECONDS;
    across += sideways * TICK_SECONDS;
    if (tick <= scene.ticks) gain = along - fix.along;

    const mark = route.at((index = route.indexAt(along, index)));
    const { position, facing } = mark;
    const x = position[0] + facing[0] * (along - mark.along) - facing[1] * across;
    const z = position[2] + facing[1] * (along - mark.along) + facing[0] * across;
    const floor = position[1] + mark.tilt * across;
    let isCarried = route.at(index + 1).footing !== 'moving';
    if (isCarried) firmAt = along;
    let floors = Number(isByFirmFloor(run, index));
    for (const pose of scene.hazardsOn(tick)) {
      const { half, solid } = pose.hazard;
      const top = pose.position[1] + half[1] - floor;
      if (top < -0.5 || top - 2 * half[1] > 2 * radius + 0.2) continue;
      const gap = clearance(pose, x, z);
      if (solid.launch) {
        if (gap < -0.3 && length(solid.launch[0], solid.launch[2]) > forwards + 3)
          reward = COST.boost * skill.foresight;
      } else if (top < 0.15) {
        // At a seam it is near the edge of two floors, and safe on both.
        if (gap < 0.2) floors++;
        isCarried ||= gap < -MARGIN.floor || floors > 1;
      } else if (gap < radius + MARGIN.hazard) {
        const hops = skill.race.hops && top < HOP.height && mark.isGuarded && seconds > HOP.seconds / 2;
        if (hops) manoeuvre.hopFrame ??= frame + (seconds - HOP.seconds) * FRAMES_PER_SECOND;
        else if (solid.motion ?? solid.spin) blockedAt ??= along;
        const harm = hops ? COST.hop : gap < radius ? COST.hit * patience * (mark.isGuarded ? 1 : 2) : COST.graze;
        hit = Math.max(hit, harm * (1.3 - (0.6 * tick) / scene.ticks));
      }
    }
    // Of two ways to fall, the later leaves more time for luck.
    if (!isCarried) return { cost: COST.fall - tick, blockedAt: blockedAt ?? firmAt };
    if (tick > scene.ticks) continue;
    for (const { position: at, velocity, radius: size } of scene.rivals) {
      const gap = length(at[0] + velocity[0] * seconds - x, at[2] + velocity[2] * seconds - z) - radius - size;
      rival = Math.max(rival, COST.rival * clamp(1 - gap / MARGIN.rival, 0, 1) * (1 - (0.7 * tick) / scene.ticks));
    }
    for (const pad of scene.pads)
      if (length(pad[0] - x, pad[2] - z) < 0.7) reward = Math.min(reward, COST.pad * temperament.curiosity);
  }
  // It must not dawdle on a floor that is about to leave.
  const isStranded = route.at(index + 1).footing === 'moving';
  return { cost: hit + rival + reward - gain + (isStranded ? COST.fall / 2 : 0), blockedAt };
}

/** Whether a moving floor begins before a marble at this speed could stop. */
function cannotStop({ route }: Run, index: number, speed: number): boolean {
  const stop = route.at(index).along + (speed * speed) / gripOn(route.at(index)) + 2.5;
  for (let i = index; speed > 0.5 && i < route.marks.length && route.at(i).along < stop; i++)
    if (route.at(i).footing === 'moving') return true;
  return false;
}

const isByFirmFloor = ({ route }: Run, index: number): boolean =>
  route.at(index).footing !== 'moving' || route.at(index + 2).footing !== 'moving';
