/**
 * Times a race from outside its rules. It watches where the marbles are on each frame of the one history, and notes for
 * itself when each goes through its next gate. Every client must show just those times, and the finish in their order.
 */
import { type Gate, GATE_BANK } from '../game/arenas/course';
import type { MarbleGame } from '../game/marble-game';
import { racerViews } from '../game/rules/race-view';
import type { Vec3 } from '../game/view';
import { isAvatar, type Seat } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { PlayerWatcher, SimPlayer } from './player';
import { toVec3 } from './track';
import type { Violations } from './violations';

const LOOK_FRAMES = 30;
/** A claim that falls is made again on the next frame, so this is ample. */
const OVERDUE_FRAMES = FRAMES_PER_SECOND / 2;

/** One player's, in one round. */
interface Card {
  /** For each gate, the frames from the start, and the frame by which a settled history must have that. */
  crossings: { time: number; dueFrame: number }[];
  nextGate: number;
}

export class FinishJudge implements PlayerWatcher {
  finishes = 0;
  private readonly cards = new Map<string, Card>();
  private isNewHistory = false;

  /** `game` is the one machine's. */
  constructor(
    private readonly game: MarbleGame,
    private readonly violations: Violations,
  ) {
    const [step, restore] = [game.step.bind(game), game.restore.bind(game)];
    game.step = (context) => this.watch(context.frame, () => step(context));
    game.restore = (entity, from) => {
      // That machine is given a marble's state only when a relay gives up its history and begins another.
      this.isNewHistory ||= isAvatar(entity);
      restore(entity, from);
    };
  }

  onSettled(player: SimPlayer, frame: number): void {
    if (frame % LOOK_FRAMES === 0) this.check(player, player.settledGame, frame);
  }

  /** Once the match has settled, what is on the screen must be right too. */
  checkResult(player: SimPlayer): void {
    this.check(player, player.game, player.settledFrame);
  }

  private watch(frame: number, play: () => void): void {
    const { game } = this;
    if (this.isNewHistory) this.startAfresh(frame);
    const before = game.state.marbles.map(({ seat }) => {
      const { position, life } = game.pose(seat)!;
      return { seat, from: toVec3(position), life };
    });
    play();
    const { startFrame, endFrame } = game.setup;
    const gates = game.state.arena.course?.gates ?? [];
    if (frame < startFrame || frame >= endFrame) return;
    for (const { seat, from, life } of before) {
      const [pose, card] = [game.pose(seat)!, this.cardOf(game, seat)];
      const isRolling = pose.life === life && game.state.seats[seat].outFrames === 0;
      if (
        !isRolling ||
        card.nextGate >= gates.length ||
        !goesThrough(gates[card.nextGate], from, toVec3(pose.position))
      )
        continue;
      card.crossings[card.nextGate++] ??= { time: frame - startFrame, dueFrame: frame + OVERDUE_FRAMES };
      if (card.nextGate === gates.length) this.finishes++;
    }
  }

  /** What led up to a new history is lost, so its first states have to be taken on trust. */
  private startAfresh(frame: number): void {
    this.isNewHistory = false;
    for (const { seat, score, currentStamp, run, isCurrent } of this.game.state.marbles) {
      const [awarded, passed] = [score.read(currentStamp).splits, isCurrent ? run.splits : []];
      const times = [...awarded, ...passed.slice(awarded.length)];
      const card = this.cardOf(this.game, seat);
      card.crossings = times.map((time) => ({ time, dueFrame: frame + OVERDUE_FRAMES }));
      card.nextGate = passed.length;
    }
  }

  private check({ seat: viewer }: SimPlayer, shown: MarbleGame, frame: number): void {
    const gateCount = shown.state.arena.course?.gates.length;
    if (!gateCount) return;
    const racers = racerViews(shown.state, frame);
    const timeOf = (seat: Seat): number => this.cardOf(shown, seat).crossings[gateCount - 1]?.time ?? Infinity;
    for (const { seat, splits, hasFinished, place } of racers) {
      const { crossings } = this.cardOf(shown, seat);
      const complain = (what: string): void =>
        this.violations.add('wrongFinishes', `on frame ${frame}, player ${viewer} has seat ${seat} ${what}`);
      const isRight = splits.every((time, gate) => time === crossings[gate]?.time);
      if (!isRight || crossings[splits.length]?.dueFrame <= frame)
        complain(
          `at its gates after [${splits}] frames, but it crossed them after [${crossings.map(({ time }) => time)}]`,
        );
      if (hasFinished !== (splits.length === gateCount))
        complain(`${hasFinished ? 'finished' : 'unfinished'} after ${splits.length} of ${gateCount} gates`);
      const earlier = racers.filter((rival) => rival.hasFinished && timeOf(rival.seat) < timeOf(seat)).length;
      if (hasFinished && place !== earlier + 1) complain(`in place ${place}, but ${earlier} finished before it`);
    }
  }

  private cardOf(game: MarbleGame, seat: Seat): Card {
    const key = `${game.setup.round} ${seat} ${game.seatInfo(seat).occupant}`;
    const card = this.cards.get(key) ?? { crossings: [], nextGate: 0 };
    this.cards.set(key, card);
    return card;
  }
}

function goesThrough({ position, facing: [x, z], halfWidth, height }: Gate, from: Vec3, to: Vec3): boolean {
  const [start, end] = [from, to].map((point) => {
    const [east, up, south] = point.map((metres, axis) => metres - position[axis]);
    return { ahead: east * x + south * z, across: south * x - east * z, up };
  });
  if (start.ahead >= 0 || end.ahead < 0) return false;
  const inPlane = (part: 'across' | 'up'): number =>
    (start[part] * end.ahead - end[part] * start.ahead) / (end.ahead - start.ahead);
  const [across, up] = [Math.abs(inPlane('across')), inPlane('up')];
  return across <= halfWidth && up <= height && up >= -GATE_BANK * across;
}
