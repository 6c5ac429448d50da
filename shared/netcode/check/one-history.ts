/**
 * The invariant of play itself: on every frame, each client's settled history is that of one machine, in its bodies
 * and exactly in its records. So all clients agree with each other too.
 */
import { Relay } from '../affection/relay/relay';
import { AuthorityServer } from '../authority/server';
import { checksum, NO_BYTES, sameBytes } from '../core/bytes';
import { isBody, MAX_SEATS, type EntityId } from '../core/entities';
import { FRAMES_PER_SECOND, type Game } from '../core/game';
import { saveState } from '../core/states';
import { hash } from '../core/random';
import { OneMachine } from './one-machine';
import type { Observed, Scene } from './scene';

/** As far back as a client that returns from an outage can fill in its history. */
const KEPT_FRAMES = 135 * FRAMES_PER_SECOND;
/** Records are compared whenever one is written, and this often besides. */
const RECORDS_PERIOD_FRAMES = 60;

/** How a game's bodies are compared. */
export interface Lens<G extends Game> {
  picture(game: G): Float32Array;
  /** In words that follow "player 1". */
  difference(game: G, picture: Float32Array): string | undefined;
}

interface Moment {
  bodies: Float32Array;
  records: number;
  hasWritten: boolean;
}

/** Makes an authoritative server's game note the inputs of each frame, as it was last computed. */
export function witnessInputs(game: Game): Map<number, Uint8Array[]> {
  const inputs = new Map<number, Uint8Array[]>();
  const play = game.step.bind(game);
  game.step = (step) => {
    inputs.set(
      step.frame,
      Array.from({ length: MAX_SEATS }, (_, seat) => step.input(seat)),
    );
    play(step);
  };
  return inputs;
}

export class OneHistory<G extends Game> {
  readonly machine: OneMachine<G>;
  /** How many frames of all clients have been compared. */
  compared = 0;

  private readonly records: readonly EntityId[];
  private readonly moments = new Map<number, Moment>();
  private readonly comparedFrame = new WeakMap<Observed, number>();
  private readonly lateFrames = new WeakMap<Observed, number>();
  private forgottenThrough = 0;

  /** `serverInputs` are from `witnessInputs`, and undefined for a relay. */
  constructor(
    private readonly scene: Scene<Observed<G>>,
    game: G,
    private readonly lens: Lens<G>,
    private readonly serverInputs?: Map<number, Uint8Array[]>,
  ) {
    this.machine = new OneMachine(game, !serverInputs, scene.violations);
    this.records = game.entities.filter((entity) => !isBody(entity));
  }

  /** On a relay: the frames on which a player's input in the history is not what they pressed, as it came too late. */
  lateInputFramesOf(player: Observed): number {
    return this.lateFrames.get(player) ?? 0;
  }

  /** Call after each tick of the server. */
  follow(): void {
    const { server, players } = this.scene;
    if (server instanceof Relay) this.followRelay(server);
    if (server instanceof AuthorityServer) this.followServer(server);
    const oldestNeeded = Math.min(this.machine.frame, ...players.map(({ settledFrame }) => settledFrame));
    const through = Math.max(oldestNeeded - FRAMES_PER_SECOND, this.machine.frame - KEPT_FRAMES);
    while (this.forgottenThrough < through) this.moments.delete(++this.forgottenThrough);
  }

  onSettled(player: Observed<G>, frame: number): void {
    if (!this.serverInputs) this.compare(player, frame);
  }

  private followRelay({ chronicle }: Relay): void {
    const { machine } = this;
    const { checkpoint, pauses } = chronicle;
    if (checkpoint.frame > machine.frame) machine.load(checkpoint.frame, checkpoint.states);
    while (machine.frame < chronicle.decided) {
      const pause = pauses.find(({ after, through }) => after <= machine.frame && machine.frame < through);
      if (pause) machine.skipTo(pause.through);
      else machine.step((seat, frame) => chronicle.inputs[seat].at(frame));
      this.keepMoment();
      for (const player of this.scene.players) {
        const pressed = !pause && player.pressedOn?.(machine.frame);
        if (pressed && !sameBytes(pressed, chronicle.inputs[player.seat].at(machine.frame)))
          this.lateFrames.set(player, this.lateInputFramesOf(player) + 1);
      }
    }
  }

  /** Between two snapshots a client's history is only a blend, so it is compared where it stands, on a snapshot. */
  private followServer({ world }: AuthorityServer): void {
    const { machine, serverInputs } = this;
    while (machine.frame < world.settled.frame) {
      machine.step((seat, frame) => serverInputs?.get(frame)?.[seat] ?? NO_BYTES);
      serverInputs?.delete(machine.frame);
      this.keepMoment();
    }
    for (const player of this.scene.players) {
      if (player.settledFrame > (this.comparedFrame.get(player) ?? 0)) this.compare(player, player.settledFrame);
      this.comparedFrame.set(player, player.settledFrame);
    }
  }

  private keepMoment(): void {
    const { game, frame, hasWritten } = this.machine;
    const before = hasWritten ? undefined : this.moments.get(frame - 1);
    const records = before?.records ?? this.sumOfRecords(game);
    this.moments.set(frame, { bodies: this.lens.picture(game), records, hasWritten });
  }

  private sumOfRecords(game: G): number {
    return this.records.reduce((sum, record) => hash(sum, checksum(saveState(game, record))), 0);
  }

  private compare({ seat, settledGame }: Observed<G>, frame: number): void {
    const difference = this.differenceOf(settledGame, frame);
    if (difference) this.scene.violations.add('divergedFrames', `on frame ${frame}, player ${seat} ${difference}`);
    this.compared++;
  }

  private differenceOf(game: G, frame: number): string | undefined {
    const moment = this.moments.get(frame);
    if (!moment) return 'has settled what the server has not';
    const isDue = moment.hasWritten || frame % RECORDS_PERIOD_FRAMES === 0;
    if (isDue && this.sumOfRecords(game) !== moment.records) return 'has other records than one machine';
    return this.lens.difference(game, moment.bodies);
  }
}
