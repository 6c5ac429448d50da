/**
 * The invariant of play itself: on every frame, each client's settled history is that of one machine, within a
 * centimetre on positions and exactly on records. So all clients agree with each other too.
 */
import { MarbleGame } from '../game/marble-game';
import { Relay } from '../netcode/affection/relay/relay';
import { AuthorityServer } from '../netcode/authority/server';
import { checksum, NO_BYTES, sameBytes } from '../netcode/core/bytes';
import { isBody, MAX_SEATS } from '../netcode/core/entities';
import { FRAMES_PER_SECOND, type Step } from '../netcode/core/game';
import { saveState } from '../netcode/core/history';
import { hash } from '../netcode/core/random';
import { OneMachine } from './one-machine';
import type { PlayerWatcher, SimPlayer } from './player';
import type { Scene } from './scene';

/** Half of it, so that any two clients are within a centimetre of each other. */
const TOLERANCE_METRES = 0.005;
/** As far back as a client that returns from an outage can fill in its history. */
const KEPT_FRAMES = 75 * FRAMES_PER_SECOND;
/** Records are compared whenever one is written, and this often besides. */
const RECORDS_PERIOD_FRAMES = 60;

interface Moment {
  /** For each body that is present: its id and its position. */
  bodies: Float32Array;
  records: number;
  hasWritten: boolean;
}

/** The game of an authoritative server, which notes the inputs of each frame as it was last computed. */
export class WitnessedGame extends MarbleGame {
  readonly inputs = new Map<number, Uint8Array[]>();

  override step(step: Step): void {
    this.inputs.set(
      step.frame,
      Array.from({ length: MAX_SEATS }, (_, seat) => step.input(seat)),
    );
    super.step(step);
  }
}

function recordsOf(game: MarbleGame): number {
  return game.entities.reduce(
    (sum, entity) => (isBody(entity) ? sum : hash(sum, checksum(saveState(game, entity)))),
    0,
  );
}

export class OneHistory implements PlayerWatcher {
  readonly machine: OneMachine;
  /** How many frames of all clients have been compared. */
  compared = 0;

  private readonly moments = new Map<number, Moment>();
  private readonly comparedFrame = new WeakMap<SimPlayer, number>();
  private readonly lateFrames = new WeakMap<SimPlayer, number>();
  private began = 0;

  /** `serverGame` is undefined for a relay. */
  constructor(
    private readonly scene: Scene,
    game: MarbleGame,
    private readonly serverGame?: WitnessedGame,
  ) {
    this.machine = new OneMachine(game, !serverGame, scene.violations);
  }

  /** On a relay: the frames on which a player's input in the history is not what they pressed, as it came too late. */
  lateInputFramesOf(player: SimPlayer): number {
    return this.lateFrames.get(player) ?? 0;
  }

  /** Call after each tick of the server. */
  follow(): void {
    const { server } = this.scene;
    if (server instanceof Relay) this.followRelay(server);
    if (server instanceof AuthorityServer) this.followServer(server);
  }

  onSettled(player: SimPlayer, frame: number): void {
    if (!this.serverGame) this.compare(player, frame);
  }

  private followRelay({ chronicle }: Relay): void {
    const { machine } = this;
    if (chronicle.began > this.began) machine.load((this.began = chronicle.began), chronicle.checkpoint.states);
    while (machine.frame < chronicle.decided) {
      machine.step((seat, frame) => chronicle.inputs[seat].at(frame));
      this.keepMoment();
      for (const player of this.scene.players) {
        const pressed = player.pressedOn(machine.frame);
        if (pressed && !sameBytes(pressed, chronicle.inputs[player.seat].at(machine.frame)))
          this.lateFrames.set(player, this.lateInputFramesOf(player) + 1);
      }
    }
  }

  /** Between two snapshots a client's history is only a blend, so it is compared where it stands, on a snapshot. */
  private followServer({ world }: AuthorityServer): void {
    const { machine, serverGame } = this;
    while (machine.frame < world.settled.frame) {
      machine.step((seat, frame) => serverGame?.inputs.get(frame)?.[seat] ?? NO_BYTES);
      serverGame?.inputs.delete(machine.frame);
      this.keepMoment();
    }
    for (const player of this.scene.players) {
      if (player.settledFrame > (this.comparedFrame.get(player) ?? 0)) this.compare(player, player.settledFrame);
      this.comparedFrame.set(player, player.settledFrame);
    }
  }

  private keepMoment(): void {
    const { game, frame, hasWritten } = this.machine;
    const bodies = new Float32Array(4 * game.bodies.length);
    game.bodies.forEach((body, i) => {
      const { x, y, z } = game.pose(body)!.position;
      bodies.set([body, x, y, z], 4 * i);
    });
    const before = hasWritten ? undefined : this.moments.get(frame - 1);
    this.moments.set(frame, { bodies, records: before?.records ?? recordsOf(game), hasWritten });
    this.moments.delete(frame - KEPT_FRAMES);
  }

  private compare({ seat, settledGame }: SimPlayer, frame: number): void {
    const difference = differenceOf(settledGame, this.moments.get(frame), frame);
    if (difference) this.scene.violations.add('divergedFrames', `on frame ${frame}, player ${seat} ${difference}`);
    this.compared++;
  }
}

function differenceOf(game: MarbleGame, moment: Moment | undefined, frame: number): string | undefined {
  if (!moment) return 'has settled what the server has not';
  const { bodies, records, hasWritten } = moment;
  if ((hasWritten || frame % RECORDS_PERIOD_FRAMES === 0) && recordsOf(game) !== records)
    return 'has other records than one machine';
  for (let at = 0; at < bodies.length; at += 4) {
    const position = game.pose(bodies[at])?.position;
    if (!position) return `lacks body ${bodies[at]}`;
    const [dx, dy, dz] = [position.x - bodies[at + 1], position.y - bodies[at + 2], position.z - bodies[at + 3]];
    const metres = Math.sqrt(dx * dx + dy * dy + dz * dz);
    if (!(metres <= TOLERANCE_METRES)) return `has body ${bodies[at]} ${metres.toFixed(3)} m from one machine's`;
  }
  return undefined;
}
