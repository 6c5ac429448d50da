/** Every entity of the game, and what follows from the host's records: the arena, and which bodies are in it. */
import {
  type EntityId,
  isHostRecord,
  MAX_SEATS,
  SETUP_RECORD,
  seatRecordId,
  sharedRecordId,
} from '../../netcode/core/entities';
import type { Layout } from '../arenas/arena';
import { arenaFor } from '../arenas/index';
import { gridOrder, startFor } from '../arenas/starts';
import type { Sphere } from '../physics/sphere';
import { type Terrain, terrainOf } from '../physics/terrain';
import {
  MAX_LOOSE_BALLS,
  MODES,
  mostBallsIn,
  readSeat,
  readSetup,
  type Setup,
  whyNotPlayable,
  writeSeat,
  writeSetup,
} from '../setup';
import { GEMS_PER_CLUSTER, LOOSE_BALL, MATCH_BALL } from '../tuning';
import type { Vec3 } from '../view';
import { isLooseBall, LOOSE_BALL_IDS, MATCH_BALL_ID } from './ball-ids';
import { Ball, Marble, type Piece, seatOf, type Signature } from './pieces';
import { type Entity, MAX_COUNT, MAX_FRAME, StampedRecord, stampOf } from './record';
import { goalsRecord, SHARED_SCORE_RECORDS } from './scores';

export const MAX_PADS = 24;

const FIRST_GEM = SHARED_SCORE_RECORDS;
const FIRST_PAD = FIRST_GEM + GEMS_PER_CLUSTER;

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));
const raised = ([x, y, z]: Vec3, height: number): Vec3 => [x, y + height, z];

/** What every loose ball is until a game makes it. Nothing may change it. */
export const UNMADE_BALL = new Ball(LOOSE_BALL_IDS[0], LOOSE_BALL);

export class GameState {
  setup: Setup = { round: 0, mode: 'hunt', arena: 'meadow', warmUp: true, startFrame: 0, endFrame: 0, seed: 0 };
  arena!: Layout;
  terrain!: Terrain;

  readonly seats = times(MAX_SEATS, (seat) => new Marble(seat));
  readonly matchBall = new Ball(MATCH_BALL_ID, MATCH_BALL);
  /** Indexed by entity id, with holes. Most games never see a pit, so a loose ball is made only when it is needed. */
  readonly pieces: (Piece | undefined)[] = [];

  // Read these under the round's number.
  readonly gems = times(
    GEMS_PER_CLUSTER,
    (i) => new StampedRecord(sharedRecordId(FIRST_GEM + i), { taken: MAX_COUNT }),
  );
  readonly pads = times(
    MAX_PADS,
    (i) => new StampedRecord(sharedRecordId(FIRST_PAD + i), { taken: MAX_COUNT, frame: MAX_FRAME }),
  );
  readonly goals = goalsRecord();

  // What is present now, in order of id.
  marbles: Marble[] = [];
  balls: Ball[] = [];
  spheres: Sphere[] = [];
  bodyIds: EntityId[] = [];

  /** Indexed by entity id, with holes. */
  readonly records: (Entity | undefined)[] = [];

  constructor(private readonly layoutFor = arenaFor) {
    const ofSeats = this.seats.flatMap((marble) => {
      const { score, held, active, fallsClaimed, credit } = marble;
      return [score, held, active, fallsClaimed, credit, this.seatRecord(marble)];
    });
    const records = [...ofSeats, this.setupRecord(), ...this.gems, ...this.pads, this.goals];
    for (const record of records) this.records[record.id] = record;
    for (const piece of [...this.seats, this.matchBall]) this.pieces[piece.id] = piece;
    this.arrange();
  }

  /** A body, to change. It is made if need be. */
  piece(id: EntityId): Piece {
    const { pieces } = this;
    const made = pieces[id];
    if (made) return made;
    if (!isLooseBall(id)) throw new RangeError(`The marble game has no entity ${id}`);
    // An engine turns an array with a long gap into a slow dictionary.
    while (pieces.length < id) pieces.push(undefined);
    return (pieces[id] = new Ball(id, LOOSE_BALL));
  }

  /** A body, only to read. */
  peek(id: EntityId): Piece {
    return this.pieces[id] ?? (isLooseBall(id) ? UNMADE_BALL : this.piece(id));
  }

  /** Scores, splits, gems, pads and held power-ups matter only to claims. */
  isReadByBodies(record: EntityId): boolean {
    return isHostRecord(record) || record === this.goals.id || this.seats.some(({ active }) => active.id === record);
  }

  /** The marble of the player who left a signature, unless they have gone. */
  signer(signature: Signature): Marble | undefined {
    const seat = seatOf(signature);
    const marble = seat < MAX_SEATS ? this.seats[seat] : undefined;
    return marble?.present && marble.signature === signature ? marble : undefined;
  }

  private setupRecord(): Entity {
    return {
      id: SETUP_RECORD,
      save: (out) => writeSetup(this.setup, out),
      restore: (from) => {
        const setup = readSetup(from);
        if (isSame(setup, this.setup)) return;
        this.setup = setup;
        if (isPlayable(setup)) this.arrange();
      },
      isSound: () => isPlayable(this.setup),
    };
  }

  private seatRecord(marble: Marble): Entity {
    return {
      id: seatRecordId(marble.seat),
      save: (out) => writeSeat(marble.info, out),
      restore: (from) => {
        const info = readSeat(from);
        if (isSame(info, marble.info)) return;
        marble.info = info;
        if (isPlayable(this.setup)) this.arrange();
      },
      isSound: () => true,
    };
  }

  /** Works out who is present and where their homes are. It changes nothing that is saved. */
  private arrange(): void {
    const { round, mode, props, seed } = this.setup;
    const arena = (this.arena = this.layoutFor(this.setup.arena, mode));
    this.terrain = terrainOf(arena);
    for (const marble of this.seats) marble.present = marble.info.occupant !== 0;
    this.marbles = this.seats.filter((marble) => marble.present);
    const grid = arena.course && gridOrder(this.marbles, seed);
    for (const marble of this.seats) {
      const { occupant, team } = marble.info;
      marble.gridSlot = grid ? Math.max(0, grid.indexOf(marble)) : 0;
      const start = grid ? arena.starts[marble.gridSlot] : startFor(arena, marble.seat, team);
      marble.assign(stampOf(round, occupant), start.position);
    }
    for (const ball of this.balls) ball.present = false;
    this.balls = arena.ballSpots.slice(0, props ?? arena.looseBalls).map((spot, i) => {
      const ball = this.piece(LOOSE_BALL_IDS[i]) as Ball;
      ball.present = true;
      ball.body.rebuild(arena.looseBall);
      ball.assign(round, raised(spot, arena.looseBall.radius));
      return ball;
    });
    this.matchBall.present = mode === 'ball';
    this.matchBall.assign(round, raised(arena.centre, MATCH_BALL.radius));
    if (this.matchBall.present) this.balls.splice(MAX_LOOSE_BALLS, 0, this.matchBall);

    this.spheres = [...this.marbles, ...this.balls].map((piece) => piece.body);
    this.bodyIds = this.spheres.map((sphere) => sphere.entity);
  }
}

function isPlayable({ mode, arena, props = 0 }: Setup): boolean {
  // A number that names no arena is read as undefined.
  return MODES.includes(mode) && arena !== undefined && !whyNotPlayable(arena, mode) && props <= mostBallsIn(arena);
}

function isSame<T extends object>(a: T, b: T): boolean {
  for (const key in a) if (a[key] !== b[key]) return false;
  for (const key in b) if (a[key] !== b[key]) return false;
  return true;
}
