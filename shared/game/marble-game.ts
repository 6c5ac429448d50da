/**
 * The marble game, behind the interface that every netcode model drives. A step has three parts, in this order:
 * each body reads its input and the records, the physics moves them, and then claims decide what was won.
 * In a selective rollback, the first two are done for only some of the bodies.
 */
import { ByteReader, ByteWriter, DecodeError, NO_BYTES, sameBytes } from '../netcode/core/bytes';
import { type EntityId, isAvatar, MAX_STATE_BYTES, type Seat } from '../netcode/core/entities';
import type { Locality, Motion, Place, Step } from '../netcode/core/game';
import type { InnerGame } from '../netcode/core/inner';
import { arenaFor } from './arenas/index';
import { isValidEvent } from './events';
import { decodeInput, isValidInput } from './input';
import { SKIN } from './physics/collider';
import { isSteered } from './physics/handling';
import type { Referee } from './physics/meet-body';
import { stepPhysics } from './physics/physics';
import type { Sphere } from './physics/sphere';
import { isLooseBall, LOOSE_BALL_IDS } from './rules/ball-ids';
import { catchBall, catchMarble, claimKnockOut } from './rules/falls';
import { claimGoal, kickOffAt, lineUp, playBall } from './rules/goals';
import { claimGems } from './rules/hunt';
import { makeView, scoreViews } from './rules/make-view';
import { motionOf } from './rules/motion';
import { Marble, type Piece, type Pose } from './rules/pieces';
import { applyPowerUp, claimPowerUps, isStriking, strike } from './rules/power-ups';
import { beginRacer, claimGates, moveRacers } from './rules/race';
import { GameState, UNMADE_BALL } from './rules/state';
import { ageTouch, beginTouches, recordTouch } from './rules/touches';
import { phaseAt, type SeatInfo, type Setup } from './setup';
import { SUMO_HIT_KICK } from './tuning';
import type { ScoreView, Vec3, WorldView } from './view';

export type { Pose } from './rules/pieces';
export { MATCH_BALL_ID } from './rules/ball-ids';

/** Where `isValid` tries bytes out, so that no real game is touched. One loose ball stands in for them all. */
let trial: GameState | undefined;
/** The same for every game. */
let entityIds: EntityId[] | undefined;

const place: Place = { x: 0.5, y: 0.5, z: 0.5, radius: 0.5 };
const scratch = new ByteWriter(MAX_STATE_BYTES);
UNMADE_BALL.save(scratch);
const UNMADE_BYTES = scratch.take();

export class MarbleGame implements InnerGame {
  /** For the bots to read. Only a step or a restore changes it. */
  readonly state: GameState;
  readonly entities: readonly EntityId[];
  readonly motion: Motion;
  locality?: Locality;
  readonly needsNoUmpire = true;
  readonly isValidInput = isValidInput;
  readonly isValidEvent = isValidEvent;

  private stepping?: Step;
  private readonly referee: Referee = {
    hitKick: () => (this.setup.mode === 'sumo' ? SUMO_HIT_KICK : 0),
    touched: (a, b) => {
      recordTouch(this.state, a.entity, b.entity);
      recordTouch(this.state, b.entity, a.entity);
    },
  };

  /** `layoutFor` stands in for the game's own arenas. */
  constructor(layoutFor?: typeof arenaFor) {
    this.state = new GameState(layoutFor);
    this.entities = entityIds ??= listEntities(this.state);
    this.motion = motionOf(this.state);
    // A subclass that wraps the step may move any body in it.
    if (this.step === MarbleGame.prototype.step)
      this.locality = { isReadByBodies: (record) => this.state.isReadByBodies(record) };
  }

  get setup(): Setup {
    return this.state.setup;
  }

  /** The bodies that are in the arena now, in order of id. */
  get bodies(): readonly EntityId[] {
    return this.state.bodyIds;
  }

  step(step: Step): void {
    const { state } = this;
    const { setup } = state;
    const phase = phaseAt(setup, step.frame);

    this.stepping = step;
    beginTouches(step.frame);
    const spheres = this.beginAll(step);
    for (let i = 0; i < spheres.length && isAvatar(spheres[i].entity); i++)
      strike(state, step, state.seats[spheres[i].entity]);
    state.terrain.pose(setup, step.frame);
    if (state.arena.course) moveRacers(state, step, spheres, this.referee);
    else stepPhysics(spheres, state.terrain, this.referee, step);

    if (phase === 'countdown') return;
    const marbles = this.claimants(step, spheres);
    claimPowerUps(state, step, marbles);
    // A gate that was passed in time counts even if its claim comes after the end.
    if (setup.mode === 'race') return claimGates(step, marbles);
    if (phase === 'podium') return;
    if (setup.mode === 'hunt') claimGems(state, step, marbles);
    else if (setup.mode === 'ball') claimGoal(state, step);
    else for (const marble of marbles) claimKnockOut(state, step, marble);
  }

  save(entity: EntityId, out: ByteWriter): void {
    const { pieces, records } = this.state;
    const made = pieces[entity] ?? records[entity];
    if (made) return made.save(out);
    if (!isLooseBall(entity)) throw new RangeError(`The marble game has no entity ${entity}`);
    out.buffer.set(UNMADE_BYTES, out.offset);
    out.offset += UNMADE_BYTES.length;
  }

  restore(entity: EntityId, from: ByteReader): void {
    const { state } = this;
    const made = state.pieces[entity] ?? state.records[entity];
    if (made) made.restore(from);
    else if (!isLooseBall(entity) || !skipUnmade(from)) state.piece(entity).restore(from);
  }

  /** Bytes are valid if they restore to something within its limits, which then saves as the very same bytes. */
  isValid(entity: EntityId, state: Uint8Array): boolean {
    const isBall = isLooseBall(entity);
    if (isBall && sameBytes(state, UNMADE_BYTES)) return true;
    trial ??= new GameState(() => arenaFor('meadow', 'hunt'));
    const standIn = isBall ? trial.piece(LOOSE_BALL_IDS[0]) : (trial.pieces[entity] ?? trial.records[entity]);
    if (!standIn) return false;
    try {
      standIn.restore(new ByteReader(state));
    } catch (error) {
      if (error instanceof DecodeError) return false;
      throw error;
    }
    if (!standIn.isSound()) return false;
    standIn.save(scratch);
    return sameBytes(scratch.take(), state);
  }

  seatInfo(seat: Seat): SeatInfo {
    return this.state.seats[seat].info;
  }

  view(frame: number): WorldView {
    return makeView(this.state, frame);
  }

  /** One for each occupied seat, in seat order. */
  scores(): ScoreView[] {
    return scoreViews(this.state);
  }

  /** Undefined if the body is absent. The result is live: copy what you want to keep past a step or a restore. */
  pose(body: EntityId): Pose | undefined {
    const piece = this.state.pieces[body];
    return piece?.present ? piece.pose() : undefined;
  }

  /** Teleports a body, to set a scene for a test or a demonstration. It arrives rolling. */
  place(body: EntityId, position: Vec3, velocity: Vec3): void {
    const piece = this.state.pieces[body];
    if (!piece?.present) throw new RangeError(`Body ${body} is not in the arena`);
    if (!piece.isCurrent) piece.enter(kickOffAt(this.state, Infinity));
    piece.teleport(position, velocity);
    if (piece instanceof Marble) piece.run.gridSlot = piece.gridSlot;
  }

  /** What a body does by itself, before the physics. It may change no other. */
  protected begin(step: Step, piece: Piece): void {
    const { state } = this;
    const isNew = !piece.isCurrent;
    if (isNew) piece.enter(kickOffAt(state, step.frame));
    if (piece instanceof Marble) {
      obey(piece, phaseAt(state.setup, step.frame) === 'countdown' ? NO_BYTES : step.input(piece.seat));
      ageTouch(piece, step.frame);
      if (state.arena.course) beginRacer(state, step, piece, isNew);
      else catchMarble(state, step, piece);
      if (state.setup.mode === 'ball') lineUp(state, step, piece);
      applyPowerUp(step, piece);
    } else {
      catchBall(state, step, piece);
      if (piece === state.matchBall) playBall(state, step);
    }
  }

  /** The marbles that may make a claim, of which those that were not computed must first be fetched. */
  private claimants(step: Step, computed: readonly Sphere[]): readonly Marble[] {
    const { marbles, seats, spheres } = this.state;
    if (!step.scope || computed === spheres) return marbles;
    if (step.scope.isCalm) {
      const some: Marble[] = [];
      for (let i = 0; i < computed.length && isAvatar(computed[i].entity); i++) some.push(seats[computed[i].entity]);
      return some;
    }
    for (const marble of marbles) {
      step.scope.look(marble.id);
      decodeInput(step.input(marble.seat), marble.input);
    }
    return marbles;
  }

  /** Returns the bodies that this step computes. */
  private beginAll(step: Step): readonly Sphere[] {
    const { bodyIds, pieces, spheres } = this.state;
    const selected = step.scope?.select(bodyIds, this.beginAndPlace);
    if (!selected) for (const body of bodyIds) this.begin(step, pieces[body]!);
    return !selected || selected === bodyIds ? spheres : selected.map((body) => pieces[body]!.body);
  }

  private readonly beginAndPlace = (body: EntityId): Place => {
    const step = this.stepping!;
    const piece = this.state.pieces[body]!;
    this.begin(step, piece);
    const { position, radius } = piece.body;
    place.x = position.x;
    place.y = position.y;
    place.z = position.z;
    place.radius = piece instanceof Marble && isStriking(piece, step.frame) ? Infinity : radius + SKIN;
    return place;
  };
}

function listEntities({ pieces, records }: GameState): EntityId[] {
  const made = [...pieces, ...records].flatMap((entity) => entity?.id ?? []);
  return [...new Set([...made, ...LOOSE_BALL_IDS])].sort((a, b) => a - b);
}

/** Reads past the state of a ball that was never used. Returns false, and reads nothing, for any other. */
function skipUnmade(from: ByteReader): boolean {
  const start = from.offset;
  for (let i = 0; i < UNMADE_BYTES.length; i++) {
    if (from.u8() === UNMADE_BYTES[i]) continue;
    from.offset = start;
    return false;
  }
  return true;
}

function obey({ body, input }: Marble, bytes: Uint8Array): void {
  decodeInput(bytes, input);
  body.moveX = input.moveX;
  body.moveZ = input.moveZ;
  body.wantsJump = input.jump;
  if (input.jump || isSteered(body)) body.stir();
}
