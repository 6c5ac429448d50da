/** A bot's mind in a race: which way round it goes, where on that way it is, and what to do when things go wrong. */
import { FRAMES_PER_SECOND } from '../../../netcode/core/game';
import type { Layout } from '../../arenas/arena';
import { clamp, length, type Point, polar } from '../../arenas/geometry';
import { type LinePoint, linesOf } from '../../arenas/lines';
import { heldBy } from '../../rules/power-ups';
import { chooseManoeuvre, type Manoeuvre } from './manoeuvre';
import { distanceTo, type Fix, type Route, routeOn } from './route';
import { laneMetres, type RaceSituation, type Run, stickAlong, stickTo } from './steering';
import { raceAim } from './tricks';

/** Overrules a bot's own choice of lines, to measure one against the other. */
export type LineChoice = 'safe' | 'fast';

export interface Wish {
  stick: Point;
  jump: boolean;
  aim?: Point;
  /** Whether to go back to the last gate. */
  back?: boolean;
  /** Whether there is so little room that small corrections matter. */
  isDelicate?: boolean;
}

const SECOND = FRAMES_PER_SECOND;
/** It is off its route when it is this far beyond its room, or above or below the floor. */
const LOST = { across: 1.5, above: 4, below: -1 };
/** With no headway for this long it is stuck, and for this long it starts again from its gate. */
const STUCK = { frames: 1.5 * SECOND, escapeFrames: 40, hopelessFrames: 20 * SECOND };
const PATIENCE_FRAMES = 6 * SECOND;
/** How many marks it will roll back for a gate that it missed. From farther, it starts again from the last. */
const MOST_BACKTRACK = 30;
/** In metres. Two passes of a course that are this close may be on the same floor. */
const SAME_PLACE = 4;
const WOBBLE = { learning: 0.015, most: 0.3 };
const BOOST = { frames: 2 * SECOND, speed: 9 };
/** Its line wanders from side to side once in this long. */
const WANDER_FRAMES = 2.6 * SECOND;

const isHoldingBack = ({ throttle, stopAt }: Manoeuvre): boolean => throttle < 1 || stopAt !== undefined;

export class Racer {
  private route: Route;
  private readonly takes: boolean[];
  /** By shortcut, how many more falls it will put up with. */
  private readonly tries: number[];
  private readonly favouriteLane: number;
  private readonly wanderTurns: number;
  private fix?: Fix;
  private life = -1;
  private manoeuvre: Manoeuvre = { lane: 0, throttle: 1 };
  private plannedFrame = -Infinity;
  private boostFrame = -Infinity;
  private headway = { along: 0, frame: 0 };
  private escape = { stick: [0, 0] as Point, frame: -Infinity };
  private isTurningBack = false;
  private asked: Point = [0, 0];
  /** How far the stick that its marble gets has lately been from the one that it asked for. */
  private wobble = 0;

  constructor(
    readonly arena: Layout,
    readonly round: number,
    { skill, temperament, random }: RaceSituation,
    private readonly choice?: LineChoice,
  ) {
    const lines = linesOf(arena);
    // Nerve lies about a half.
    const daring = skill.race.daring + 1.5 * (temperament.nerve - 0.5);
    this.takes = lines.shortcuts.map(() => random() < daring).map((dares) => (choice ? choice === 'fast' : dares));
    this.tries = lines.shortcuts.map(() => (temperament.nerve > 0.55 ? 2 : 1));
    this.favouriteLane = 0.8 * (random() - 0.5);
    this.wanderTurns = random();
    this.route = routeOn(lines, this.takes, skill.race.grip);
  }

  drive(situation: RaceSituation): Wish {
    this.noticeWobble(situation);
    const wish = this.decide(situation);
    const size = Math.max(1, length(...wish.stick));
    this.asked = [wish.stick[0] / size, wish.stick[1] / size];
    return wish;
  }

  /** Keys steer far more coarsely than a stick. A bot that finds itself on them keeps off what is narrow. */
  private noticeWobble({ me, skill }: RaceSituation): void {
    const miss = length(me.input.moveX - this.asked[0], me.input.moveZ - this.asked[1]);
    this.wobble += (miss - this.wobble) * WOBBLE.learning;
    const isOnShortcut = this.fix && this.route.at(this.fix.index).shortcut >= 0;
    if (this.wobble < WOBBLE.most || this.choice || isOnShortcut || !this.takes.includes(true)) return;
    this.takes.fill(false);
    this.route = routeOn(linesOf(this.arena), this.takes, skill.race.grip);
    this.fix = undefined;
  }

  private decide(situation: RaceSituation): Wish {
    const run = this.locate(situation);
    const { route, fix, frame, me } = run;
    const gate = this.arena.course?.gates[me.run.splits.length];
    if (!gate) return { stick: this.coastHome(run), jump: false };

    const beyond = fix.index - route.indexOf(gate);
    this.isTurningBack = beyond > (this.isTurningBack ? -3 : 3);
    if (fix.along > this.headway.along + 1.5 && !this.isTurningBack) this.headway = { along: fix.along, frame };
    const idleFrames = frame - this.headway.frame;
    if (idleFrames > STUCK.hopelessFrames || (this.isTurningBack && !this.canTurnBack(run, beyond)))
      return { stick: [0, 0], jump: false, back: !me.input.back };
    if (this.isTurningBack) return { stick: stickAlong(run, 0, { throttle: beyond > 0 ? -0.7 : -0.3 }), jump: false };

    let aim: Point | undefined;
    if (Math.abs(frame - this.plannedFrame) >= run.skill.planFrames) {
      this.plannedFrame = frame;
      const patience = clamp(1.5 - (1.5 * idleFrames) / PATIENCE_FRAMES, 0, 1);
      this.manoeuvre = chooseManoeuvre(run, this.racingLane(run), this.manoeuvre, patience);
      if (run.random() < run.skill.alertness && !isHoldingBack(this.manoeuvre)) aim = raceAim(run);
      if (aim && heldBy(me) === 'super-speed') this.boostFrame = frame;
    }
    return this.getUnstuck(run, idleFrames) ?? { ...this.follow(run), aim };
  }

  private follow(run: Run): Wish {
    const { route, fix, frame, me, skill } = run;
    const { lane, hopFrame = Infinity } = this.manoeuvre;
    const { x, y, z } = me.body.position;
    for (let i = fix.index - 4; i <= fix.index + 4; i++) {
      const { isHole, position } = route.at(i);
      if (isHole && y > position[1] - 1 && length(x - position[0], z - position[2]) < 6)
        return { stick: stickTo(run, position[0], position[2]), jump: false };
    }
    const mark = route.at(fix.index + 1);
    const wander = polar(this.wanderTurns + frame / WANDER_FRAMES, skill.sloppiness)[0];
    const isAtLip = [0, 1].some((ahead) => {
      const { jump, along } = route.at(fix.index + ahead);
      return jump && along - fix.along < 0.3 + 0.05 * run.speed;
    });
    const stick = stickAlong(run, laneMetres(run, mark, lane) + wander, this.manoeuvre);
    return { stick, jump: isAtLip || frame >= hopFrame, isDelicate: !mark.isGuarded && mark.room < 2 };
  }

  /** The inside of the coming bend, as far as it foresees one. */
  private racingLane({ route, fix, skill }: Run): number {
    const inside = clamp(12 * (route.at(fix.index + 2).bend + route.at(fix.index + 7).bend), -0.8, 0.8);
    return inside * skill.foresight + this.favouriteLane * (1 - Math.abs(inside));
  }

  private locate(situation: RaceSituation): Run {
    const { me, frame, skill, temperament } = situation;
    const { position, velocity, grounded } = me.body;
    const { x, y, z } = position;
    const isReborn = me.life !== this.life;
    if (isReborn) this.comeBack(situation);
    let fix = this.fix && this.route.fix(x, y, z, this.fix.index - 3, this.fix.index + 6);
    if (!fix || (grounded && this.isLost(fix))) {
      const before = fix?.index ?? -Infinity;
      fix = this.findAgain(situation);
      if (Math.abs(fix.index - before) > 10) this.headway = { along: fix.along, frame };
    }
    this.fix = fix;
    const [aheadX, aheadZ] = this.route.at(fix.index).facing;
    const boost = frame - this.boostFrame < BOOST.frames ? BOOST.speed : 0;
    return {
      ...situation,
      route: this.route,
      fix,
      speed: length(velocity.x, velocity.z),
      forwards: velocity.x * aheadX + velocity.z * aheadZ,
      sideways: velocity.z * aheadX - velocity.x * aheadZ,
      isShaky: this.wobble > WOBBLE.most,
      topSpeed: skill.race.topSpeed * (0.9 + 0.2 * temperament.nerve) + boost,
    };
  }

  /** After a fall. A shortcut that has thrown it too often is given up. */
  private comeBack({ me, skill }: RaceSituation): void {
    const shortcut = this.fix ? this.route.at(this.fix.index).shortcut : -1;
    if (shortcut >= 0) this.tries[shortcut]--;
    this.tries.forEach((tries, i) => (this.takes[i] &&= tries > 0));
    this.route = routeOn(linesOf(this.arena), this.takes, skill.race.grip);
    this.life = me.life;
    this.fix = undefined;
    this.plannedFrame = this.boostFrame = -Infinity;
  }

  private isLost({ index, across, above }: Fix): boolean {
    const { room, isGuarded } = this.route.at(index);
    return Math.abs(across) > room + (isGuarded ? 1 : LOST.across) || above > LOST.above || above < LOST.below;
  }

  /** Looks along every line of the course, and makes do with whichever side of a fork it finds itself on. */
  private findAgain({ me, skill }: RaceSituation): Fix {
    const { x, y, z } = me.body.position;
    const lines = linesOf(this.arena);
    const gapTo = (points: LinePoint[]): number =>
      Math.min(...points.map((point) => distanceTo(point, x, y, z) - point.room));
    lines.shortcuts.forEach(({ points, leaves, rejoins }, i) => {
      const [fast, safe] = [gapTo(points), gapTo(lines.safe.slice(leaves, rejoins))];
      if (Math.min(fast, safe) > 1 || Math.abs(fast - safe) < 1 || this.takes[i] === fast < safe) return;
      this.takes[i] = fast < safe;
      this.route = routeOn(lines, this.takes, skill.race.grip);
    });
    // Where a course passes one place twice, the marble is on the pass that leads to its next gate.
    const { gates } = this.arena.course!;
    const [from, to] = [-1, 0].map((step) => gates[me.run.splits.length + step]);
    const onLeg = this.route.fix(x, y, z, from && this.route.indexOf(from), to && this.route.indexOf(to));
    const nearest = this.route.fix(x, y, z);
    const away = ({ index }: Fix): number => distanceTo(this.route.at(index), x, y, z);
    return Math.abs(onLeg.index - nearest.index) > MOST_BACKTRACK && away(onLeg) < away(nearest) + SAME_PLACE
      ? onLeg
      : nearest;
  }

  private canTurnBack({ route, fix }: Run, marks: number): boolean {
    const between = route.marks.slice(Math.max(0, fix.index - marks), fix.index);
    return marks < MOST_BACKTRACK && between.every(({ footing, isHole }) => footing !== 'air' && !isHole);
  }

  /** When it is pushing and getting nowhere, it backs off to one side for a moment, with a hop. */
  private getUnstuck({ route, fix, frame, speed, random }: Run, idleFrames: number): Wish | undefined {
    const since = frame - this.escape.frame;
    if (since < STUCK.escapeFrames) return { stick: this.escape.stick, jump: false };
    if (Math.min(idleFrames, since) < STUCK.frames || speed > 1 || isHoldingBack(this.manoeuvre)) return undefined;
    const { facing, isGuarded, room } = route.at(fix.index);
    const aside = Math.min(0.7, 0.3 * room) * (random() < 0.5 - 0.15 * fix.across ? 1 : -1);
    this.escape = { stick: [-0.4 * facing[0] - aside * facing[1], -0.4 * facing[1] + aside * facing[0]], frame };
    return { stick: this.escape.stick, jump: isGuarded };
  }

  /** Beyond the finish it rolls on, out of the way of those to come. */
  private coastHome(run: Run): Point {
    const { route, fix } = run;
    const left = route.at(Infinity).along - fix.along;
    return left < 10
      ? [0, 0]
      : stickAlong(run, laneMetres(run, route.at(fix.index), 2 * this.favouriteLane), { throttle: 0.6 });
  }
}
