/**
 * A model of somebody's first game, to check that it is not hopeless. It is a guess at a person, and no more.
 *
 * It has eight-way keys under the camera that trails a marble, with no help from the one that leads along a course.
 * It sees everything 300 ms late, and makes up for only part of that. It heads straight for what it wants, with poor
 * aim, and never brakes for a bend, times a hazard or finds a way round. Of a course it knows only the middle of the
 * track that is just ahead.
 */
import { CameraRig } from '../../../client/input/camera-rig';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import { hash, type Random, seededRandom } from '../../netcode/core/random';
import { progressAt } from '../arenas/motion';
import { facingAfter } from '../arenas/starts';
import { mapOf } from '../bots/map';
import { type MarbleInput, NEUTRAL_INPUT } from '../input';
import type { MarbleGame } from '../marble-game';
import { isShown } from '../rules/guidance';
import { gemViews } from '../rules/hunt';
import type { Piece } from '../rules/pieces';
import { heldBy } from '../rules/power-ups';
import { Trouble } from '../rules/run';
import type { Vec3 } from '../view';
import type { Entrant } from './race-figures';

export const NEWCOMER = {
  reactionSeconds: 0.3,
  /** How far it imagines each body rolling on from where it saw it. */
  foresightSeconds: 0.2,
  /** Its aim is off by up to this many radians, afresh at each change of keys. */
  aimError: 0.3,
  keySeconds: { least: 0.12, most: 0.3 },
  /** How far down the track it looks, in points of the path, and how far ahead it sees an edge, in seconds. */
  trackPoints: 7,
  edgeSeconds: 0.4,
  /** It fires a power-up whenever it remembers to, which is about this often. */
  powerUpSeconds: 3,
  stuckSeconds: 1.5,
};

type Point = [x: number, z: number];
/** What it wants, worked out from one moment's picture. */
type Urge = { way: Point; isStill: boolean; holds: boolean; back: boolean };

export const newcomer: Entrant = (seat, seed) => {
  const model = new Newcomer(seat, seededRandom(hash(seed, seat, 300)));
  return (game, frame) => model.play(game, frame);
};

class Newcomer {
  private readonly camera = new CameraRig();
  private readonly urges: Urge[] = [];
  private keys = { x: 0, y: 0 };
  private buttons = { jump: false, use: false, back: false };
  private nextChange = 0;
  private movedFrame = 0;
  private life = -1;
  private pathIndex = 0;

  constructor(
    private readonly seat: number,
    private readonly random: Random,
  ) {}

  play(game: MarbleGame, frame: number): MarbleInput {
    const { arena, seats } = game.state;
    const me = seats[this.seat];
    if (me.life !== this.life) {
      this.life = me.life;
      const position = me.body.position.toArray();
      const gates = me.run.splits.length;
      this.camera.faceFromNearest(
        arena.course ? [{ position, facing: facingAfter(arena, gates) }] : arena.starts,
        position,
      );
      this.pathIndex = arena.course?.gates[gates - 1]?.pathIndex ?? 0;
    }
    this.urges.push(this.look(game, frame));
    if (this.urges.length <= NEWCOMER.reactionSeconds * FRAMES_PER_SECOND) return NEUTRAL_INPUT;
    const urge = this.urges.shift()!;
    if (!urge.isStill) this.movedFrame = frame;
    if (frame >= this.nextChange) this.changeKeys(urge, frame);
    this.camera.follow(me.body.velocity.toArray(), 1 / FRAMES_PER_SECOND);
    const [moveX, moveZ] = this.camera.toWorld(this.keys);
    const [aimX, aimZ] = this.camera.toWorld({ x: 0, y: 1 });
    return { moveX, moveZ, aimX, aimZ, ...this.buttons };
  }

  private changeKeys({ way: [x, z], holds, back }: Urge, frame: number): void {
    const { random, camera } = this;
    const { least, most } = NEWCOMER.keySeconds;
    const isStuck = frame - this.movedFrame > NEWCOMER.stuckSeconds * FRAMES_PER_SECOND;
    const seconds = isStuck ? 0.5 : least + random() * (most - least);
    const [right, ahead] = [camera.toWorld({ x: 1, y: 0 }), camera.toWorld({ x: 0, y: 1 })];
    const bearing = Math.atan2(x * right[0] + z * right[1], x * ahead[0] + z * ahead[1]);
    const error = (2 * random() - 1) * (isStuck ? Math.PI / 2 : NEWCOMER.aimError);
    const angle = (Math.round((bearing + error) / (Math.PI / 4)) * Math.PI) / 4;
    this.keys = { x: Math.sin(angle), y: Math.cos(angle) };
    this.buttons = { jump: isStuck, use: holds && random() < seconds / NEWCOMER.powerUpSeconds, back };
    this.nextChange = frame + seconds * FRAMES_PER_SECOND;
  }

  private look(game: MarbleGame, frame: number): Urge {
    const { state } = game;
    const me = state.seats[this.seat];
    const [x, , z] = guessAt(me);
    const [toX, , toZ] = state.setup.mode === 'race' ? this.downTheTrack(game) : this.prize(game, frame);
    const isStill = me.body.velocity.length() < 1.5;
    return { way: [toX - x, toZ - z], isStill, holds: !!heldBy(me), back: isShown(me.run, Trouble.missedGate) };
  }

  private downTheTrack({ state }: MarbleGame): Vec3 {
    const { path } = state.arena.course!;
    const here = state.seats[this.seat].body.position.toArray();
    const first = Math.max(0, this.pathIndex - 4);
    const near = path.slice(first, this.pathIndex + 8);
    this.pathIndex = first + near.indexOf(nearest(near, here));
    return path[Math.min(path.length - 1, this.pathIndex + NEWCOMER.trackPoints)];
  }

  private prize({ state }: MarbleGame, frame: number): Vec3 {
    const { setup, arena, marbles, matchBall } = state;
    const me = state.seats[this.seat];
    const here = guessAt(me);
    if (setup.mode === 'ball') {
      const [x, y, z] = guessAt(matchBall);
      const attack = me.info.team === 0 ? 1 : -1;
      const isBehind = (x - here[0]) * attack > 0.5;
      return isBehind ? [x - 0.5 * attack, y, z] : [x - 3 * attack, y, z + Math.sign(here[2] - z) * 1.5];
    }
    // The map stands in for its eyes here: it says only where there is floor.
    const [edgeX, , edgeZ] = guessAt(me, NEWCOMER.foresightSeconds + NEWCOMER.edgeSeconds);
    if (!mapOf(arena).hasFloor(edgeX, edgeZ, progressAt(setup, frame))) return arena.centre;
    const rivals = marbles.filter((rival) => rival !== me && rival.body.position.y > -1).map((rival) => guessAt(rival));
    const prizes = setup.mode === 'hunt' ? gemViews(state).map(({ position }) => position) : rivals;
    return prizes.length > 0 ? nearest(prizes, here) : arena.centre;
  }
}

function guessAt({ body }: Piece, seconds = NEWCOMER.foresightSeconds): Vec3 {
  return body.position.addScaledVector(seconds, body.velocity).toArray();
}

function nearest(points: Vec3[], [x, y, z]: Vec3): Vec3 {
  const distance = (point: Vec3) => Math.hypot(point[0] - x, point[1] - y, point[2] - z);
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}
