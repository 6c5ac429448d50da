/**
 * A bot is only a source of input. It looks at the game as a player would, and may remember what it likes, because
 * it is asked once for each new frame and never during a resimulation.
 *
 * It handles the stick like a person, smoothly and without fidgeting. Others predict a marble from its last known
 * input, so every needless change would be a misprediction on their screens.
 */
import type { Seat } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { hash, type Random, seededRandom } from '../../netcode/core/random';
import { SEND_PERIOD_FRAMES } from '../../netcode/core/timing';
import { length, type Point, polar } from '../arenas/geometry';
import { progressAt } from '../arenas/motion';
import { type MarbleInput, NEUTRAL_INPUT } from '../input';
import type { MarbleGame } from '../marble-game';
import { type ArenaMode, type BotLevel, phaseAt } from '../setup';
import { planBall } from './ball-plan';
import { wayOutOfScrum } from './crowd';
import { rescueStick, stickFor, waypointFor } from './driving';
import { planHunt } from './hunt-plan';
import { mapOf } from './map';
import type { Plan, Situation } from './plans';
import { type LineChoice, Racer } from './race/racer';
import type { RaceSituation } from './race/steering';
import { type Skill, SKILLS } from './skill';
import { planSumo } from './sumo-plan';
import { drawTemperament, type Temperament } from './temperament';
import { powerUpAim } from './tricks';

/** The stick stays put for a change smaller than this, and moves at most the other in one decision. */
const STICK_DEAD_BAND = 0.12;
const STICK_TRAVEL = 0.6;
/** At a race's speeds a small angle matters, and most of all on a narrow track. */
const RACE_DEAD_BAND = { wide: 0.06, narrow: 0.025 };
/** A bot that has not moved this far in this long is stuck. */
const STUCK = { distance: 0.8, frames: FRAMES_PER_SECOND };
/** A change of velocity that is larger than this, between two decisions, is a knock. */
const KNOCK_SPEED = 4;
const ESCAPE_FRAMES = 48;
const BACK_OFF_FRAMES = 32;
/** Its aim is off to one side, and that side goes round once in this long. */
const AIM_DRIFT_FRAMES = 9 * FRAMES_PER_SECOND;

const PLANNERS = { hunt: planHunt, sumo: planSumo, ball: planBall };

export class Bot {
  private readonly skill: Skill;
  private readonly random: Random;
  private readonly temperament: Temperament;
  private readonly aimTurns: number;
  private input: MarbleInput = { ...NEUTRAL_INPUT };
  private plan: Plan | undefined;
  private waypoint: Plan | undefined;
  private plannedFrame = 0;
  private velocity: Point = [0, 0];
  private knockFrame = -Infinity;
  private anchor = { x: 0, z: 0, frame: 0 };
  private escape: { stick: Point; untilFrame: number } | undefined;
  private racer: Racer | undefined;

  constructor(
    readonly seat: Seat,
    readonly level: BotLevel,
    seed: number,
    private readonly lineChoice?: LineChoice,
  ) {
    this.skill = SKILLS[level];
    this.random = seededRandom(hash(seed, seat));
    this.temperament = drawTemperament(this.random);
    this.aimTurns = this.random();
  }

  /** Returns the same object for as long as the input stays the same. Do not change it. */
  think(game: MarbleGame, frame: number): MarbleInput {
    // Like a person's drifting stick, it moves on the frames on which a packet leaves.
    if (frame % SEND_PERIOD_FRAMES !== 0) return this.input;
    const { state, setup } = game;
    const me = state.seats[this.seat];
    const phase = phaseAt(setup, frame);
    if (!me.present || !me.isCurrent || me.outFrames > 0 || phase === 'countdown' || phase === 'podium') {
      this.plan = this.waypoint = this.escape = undefined;
      this.anchor.frame = frame;
      return this.press(0, 0, false, undefined);
    }
    const { skill, temperament, random } = this;
    const situation = { state, me, skill, temperament, random, frame };
    if (setup.mode === 'race') return this.race(situation);
    const progress = progressAt(setup, frame + FRAMES_PER_SECOND);
    return this.decide({ ...situation, map: mapOf(state.arena), progress }, setup.mode);
  }

  private race(situation: RaceSituation): MarbleInput {
    const { arena, setup } = situation.state;
    if (this.racer?.arena !== arena || this.racer.round !== setup.round)
      this.racer = new Racer(arena, setup.round, situation, this.lineChoice);
    const { stick, jump, aim, back, isDelicate } = this.racer.drive(situation);
    if (back) return (this.input = { ...NEUTRAL_INPUT, back });
    return this.moveStick(stick, RACE_DEAD_BAND[isDelicate ? 'narrow' : 'wide'], jump, aim);
  }

  private decide(situation: Situation, mode: ArenaMode): MarbleInput {
    const { me, skill, random, frame } = situation;
    if (mode === 'sumo' && this.isStunned(situation)) return this.press(0, 0, false, undefined);
    const { x, z } = me.body.position;
    let aim: Point | undefined;
    const hasArrived = this.waypoint && length(this.waypoint.x - x, this.waypoint.z - z) < 0.8;
    if (!this.plan || !this.waypoint || hasArrived || Math.abs(frame - this.plannedFrame) >= skill.planFrames) {
      this.plannedFrame = frame;
      this.plan = PLANNERS[mode](situation, this.plan);
      const waypoint = waypointFor(situation, this.plan);
      const [missX, missZ] = polar(this.aimTurns + frame / AIM_DRIFT_FRAMES, skill.sloppiness);
      this.waypoint = { ...waypoint, x: waypoint.x + missX, z: waypoint.z + missZ };
      if (random() < skill.alertness) aim = powerUpAim(situation, this.plan);
    }

    const jump = this.noticeBeingStuck(situation, this.waypoint);
    const stick = rescueStick(situation) ?? this.chooseStick(situation, this.waypoint);
    return this.moveStick(stick, STICK_DEAD_BAND, jump, aim);
  }

  private moveStick([wantX, wantZ]: Point, deadBand: number, jump: boolean, aim: Point | undefined): MarbleInput {
    const { moveX, moveZ } = this.input;
    const shorten = 1 / Math.max(1, length(wantX, wantZ));
    const changeX = wantX * shorten - moveX;
    const changeZ = wantZ * shorten - moveZ;
    const change = length(changeX, changeZ);
    const letsGo = wantX === 0 && wantZ === 0;
    const share = letsGo ? 1 : change < deadBand ? 0 : Math.min(1, STICK_TRAVEL / change);
    return this.press(moveX + changeX * share, moveZ + changeZ * share, jump, aim);
  }

  private isStunned({ me, frame, skill }: Situation): boolean {
    const { x, z } = me.body.velocity;
    if (length(x - this.velocity[0], z - this.velocity[1]) > KNOCK_SPEED) this.knockFrame = frame;
    this.velocity = [x, z];
    return Math.abs(frame - this.knockFrame) < skill.reflexFrames;
  }

  private chooseStick(situation: Situation, waypoint: Plan): Point {
    const { frame } = situation;
    if (this.escape && frame < this.escape.untilFrame) return this.escape.stick;
    const stick = stickFor(situation, waypoint);
    const wayOut = wayOutOfScrum(situation, stick);
    if (wayOut) this.escape = { stick: wayOut, untilFrame: frame + BACK_OFF_FRAMES };
    return wayOut ?? stick;
  }

  /** When it is getting nowhere, it sets off in a random direction for a moment. Returns whether to hop as well. */
  private noticeBeingStuck({ me, state, frame, random }: Situation, waypoint: Plan): boolean {
    const { x, z } = me.body.position;
    const isWaiting = waypoint.arrivalSpeed === 0 && length(waypoint.x - x, waypoint.z - z) < 1.5;
    const hasMoved = length(x - this.anchor.x, z - this.anchor.z) > STUCK.distance;
    if (!isWaiting && !hasMoved && frame - this.anchor.frame < STUCK.frames) return false;
    this.anchor = { x, z, frame };
    if (isWaiting || hasMoved) return false;
    this.escape = { stick: polar(random()), untilFrame: frame + ESCAPE_FRAMES };
    return state.setup.mode === 'hunt';
  }

  private press(moveX: number, moveZ: number, jump: boolean, aim: Point | undefined): MarbleInput {
    const { input } = this;
    const isSame = moveX === input.moveX && moveZ === input.moveZ && jump === input.jump;
    if (isSame && !aim && !input.use && !input.back) return input;
    this.input = { moveX, moveZ, jump, use: aim !== undefined, aimX: aim?.[0] ?? 0, aimZ: aim?.[1] ?? 0 };
    return this.input;
  }
}
