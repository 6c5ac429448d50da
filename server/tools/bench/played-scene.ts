/**
 * A scene, played once by bots on virtual time. It has none of the simulator's observers, which with a thousand bodies
 * cost more than the players do, and its server runs the same game as its clients.
 */
import type { MarbleGame } from '../../../shared/game/marble-game';
import { encodeSeat, encodeSetup, type ArenaId, type Mode } from '../../../shared/game/setup';
import { NO_BYTES } from '../../../shared/netcode/core/bytes';
import { seatRecordId, SETUP_RECORD, type Seat } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND, type Step } from '../../../shared/netcode/core/game';
import { restoreState, saveAll, type InitialStates } from '../../../shared/netcode/core/states';
import { ConditionedLink, type LinkConditions } from '../../../shared/netcode/core/link-conditioner';
import type { NetServer } from '../../../shared/netcode/core/net-server';
import { hash, seededRandom } from '../../../shared/netcode/core/random';
import { Stepper } from '../../../shared/netcode/core/stepper';
import type { Model } from '../../../shared/netcode/model-names';
import { createMarbleServer } from '../../../shared/play/server';
import { PlaySession } from '../../../shared/play/session';
import { Recording, type Recorded } from './recording';

const SEED = 1;
const HOUR_FRAMES = 3600 * FRAMES_PER_SECOND;

export interface Scene {
  mode: Mode;
  arena: ArenaId;
  players: number;
  props: number;
  createGame(): MarbleGame;
  link: LinkConditions;
  /** The default is `affection`. */
  model?: Model;
  /** For all to join, and for the bodies to get going. Nothing in it is measured. */
  warmUpSeconds: number;
  seconds: number;
}

interface Player extends Recorded {
  link: ConditionedLink;
  /** By frame. */
  pressed: (Uint8Array | undefined)[];
}

export class PlayedScene {
  /** In the order of joining, so the first is the steward's. */
  readonly recordings: Recording[];
  /** Each client's, per second. */
  readonly bytesUp: number[];
  readonly bytesDown: number[];
  /** The last frame of the warm-up. */
  readonly startFrame: number;
  private startStates?: InitialStates;
  private readonly stepper = new Stepper();
  private readonly server: NetServer;
  private readonly players: Player[];

  constructor(readonly scene: Scene) {
    const { mode, arena, props, model = 'affection', warmUpSeconds, seconds } = scene;
    this.startFrame = warmUpSeconds * FRAMES_PER_SECOND;
    this.server = createMarbleServer({ model, seed: SEED, game: scene.createGame() });
    this.stepper.add((nowMs) => this.server.tick(nowMs));
    this.players = Array.from({ length: scene.players }, (_, seat) => this.join(seat, model));
    this.recordings = this.players.map((player) => new Recording(player, model));
    const round = { round: 1, warmUp: false, startFrame: FRAMES_PER_SECOND, endFrame: HOUR_FRAMES, seed: SEED };
    this.server.publish(SETUP_RECORD, encodeSetup({ ...round, mode, arena, props }));

    this.stepper.step(this.startFrame);
    for (const { link } of this.players) link.up.bytes = link.down.bytes = 0;
    this.stepper.step(seconds * FRAMES_PER_SECOND);
    this.bytesUp = this.players.map(({ link }) => link.up.bytes / seconds);
    this.bytesDown = this.players.map(({ link }) => link.down.bytes / seconds);
  }

  inputOf(seat: Seat, frame: number): Uint8Array {
    return this.players[seat].pressed[frame] ?? NO_BYTES;
  }

  /** A new game, as the match settled on `startFrame`. */
  gameAtStart(): MarbleGame {
    if (!this.startStates) throw new Error(`frame ${this.startFrame} never settled on the first client`);
    const game = this.scene.createGame();
    this.startStates.forEach((state, entity) => restoreState(game, entity, state));
    return game;
  }

  /** The same match with no network: one machine steps each frame once. It yields the work in slices. */
  *alone(game = this.gameAtStart(), sliceFrames = FRAMES_PER_SECOND): Generator<() => void> {
    const step = this.stepAtStart();
    for (let frames = 0; frames < this.scene.seconds * FRAMES_PER_SECOND; frames += sliceFrames) {
      yield () => {
        for (let count = 0; count < sliceFrames; count++) {
          step.frame++;
          game.step(step);
        }
      };
    }
  }

  /** One machine's Step, with the match's inputs. It serves for every frame, as the netcode's does, and keeps nothing. */
  stepAtStart(): Step & { frame: number } {
    const step: Step & { frame: number } = {
      frame: this.startFrame,
      input: (seat) => this.inputOf(seat, step.frame),
      moved() {},
      affect() {},
      claim: (_by, _records, _event, change) => change(),
      asSeenBy: (_seat, look) => look(),
      emit() {},
    };
    return step;
  }

  private join(seat: Seat, model: Model): Player {
    const { stepper, server, scene } = this;
    const seed = hash(SEED, seat);
    const link = new ConditionedLink(scene.link, seededRandom(seed), () => stepper.nowMs);
    const pressed: Player['pressed'] = [];
    const inputs: Uint8Array[] = [];
    const session = new PlaySession({
      model,
      seed,
      game: scene.createGame(),
      connection: link.client,
      autopilot: 'normal',
      onInput: (_seat, frame, input) => {
        pressed[frame] = input;
        inputs.push(input);
      },
      watch: seat === 0 ? { settled: this.watchForStart() } : {},
    });
    server.publish(seatRecordId(seat), encodeSeat({ occupant: seat + 1, team: seat % 2 === 0 ? 0 : 1 }));
    server.assign(seat, server.join(link.server));
    stepper.add((nowMs) => session.update(nowMs), (seat + 0.5) / scene.players);
    return { seat, session, link, pressed, inputs };
  }

  private watchForStart(): { game: MarbleGame; onFrame(frame: number): void } {
    const game = this.scene.createGame();
    const onFrame = (frame: number): void => {
      if (frame === this.startFrame) this.startStates = saveAll(game);
    };
    return { game, onFrame };
  }
}
