/**
 * What the three models that predict only the player's own avatar have in common. The other bodies are interpolated,
 * and so are seen in the past. Records are the server's newest, and claims are left to it. The models differ only in
 * how they mend a wrong prediction.
 *
 * The server applies inputs as they arrive, so its frames and the client's differ. A snapshot is therefore compared
 * with the prediction made after the same *input*, by that input's number.
 */
import { NO_BYTES, sameBytes } from '../core/bytes';
import type { EntityId, Seat } from '../core/entities';
import type { ClientContext, ClientRule } from './model';
import type { SnapshotMessage } from './wire';

/** Two seconds. A snapshot from further back finds no prediction, and is treated as differing. */
const HISTORY_FRAMES = 240;

export abstract class OwnAvatar implements ClientRule {
  /** The avatar after each recent input, by that input's number. */
  protected readonly predictions = new Map<number, Uint8Array>();
  private newest?: SnapshotMessage;
  private others: readonly EntityId[] = [];
  private otherInputs = new Map<Seat, Uint8Array>();
  /** The server's frame less the number of the input that it applies on that frame. */
  private offset = 0;

  constructor(protected readonly context: ClientContext) {}

  /** Mends the avatar, if need be. The other bodies may be left anywhere. */
  protected abstract reconcile(avatar: EntityId, message: SnapshotMessage): void;

  /** The avatar has just been stepped with this input. */
  protected predicted(avatar: EntityId, number: number): void {
    this.predictions.set(number, this.context.simulation.states[avatar]);
  }

  get frame(): number {
    const { seat, inputNumber, interpolator } = this.context;
    return seat === undefined ? Math.floor(interpolator.playhead) : inputNumber + this.offset;
  }

  learn(message: SnapshotMessage): void {
    const { simulation, interpolator, inputNumber } = this.context;
    const { seat, states, frame, inputsApplied } = message;
    if (!this.newest || seat !== this.newest.seat) this.others = simulation.bodies.filter((body) => body !== seat);
    this.newest = message;
    this.otherInputs = new Map(message.inputs.map(({ seat, changes }) => [seat, changes[0].input]));
    simulation.load(states, simulation.records);
    if (seat === undefined) return;

    // Until the server has caught up with this client's numbering, there is nothing to compare.
    if (inputsApplied <= inputNumber && inputsApplied > inputNumber - HISTORY_FRAMES) {
      this.offset = frame - inputsApplied;
      this.reconcile(seat, message);
    } else {
      this.reset(seat, message);
    }
    for (const number of this.predictions.keys()) if (number < inputsApplied) this.predictions.delete(number);
    interpolator.show(this.others);
  }

  advance(clockFrame: number): void {
    const { seat, interpolator } = this.context;
    this.context.takeInput(clockFrame);
    if (seat !== undefined) this.step(seat, clockFrame);
    this.predictions.delete(clockFrame - HISTORY_FRAMES);
    interpolator.show(this.others);
  }

  /** Takes the server's avatar as it is, and forgets the predictions. */
  protected reset(avatar: EntityId, { states }: SnapshotMessage): void {
    this.context.simulation.set(avatar, states[avatar]);
    this.predictions.clear();
  }

  /** Starts from the server's world, and plays again the inputs that it had not applied. */
  protected replay(avatar: EntityId, message: SnapshotMessage): void {
    const { simulation, stats, inputNumber } = this.context;
    simulation.load(message.states, this.others);
    this.reset(avatar, message);
    this.predictions.set(message.inputsApplied, message.states[avatar]);
    for (let number = message.inputsApplied + 1; number <= inputNumber; number++) this.step(avatar, number);
    stats.rollbacks++;
    stats.resimulatedFrames += inputNumber - message.inputsApplied;
  }

  /** How far the server's avatar is from the prediction after the same input, part by part. Undefined if unknown. */
  protected errors(avatar: EntityId, { states, inputsApplied }: SnapshotMessage): number[] | undefined {
    const { simulation } = this.context;
    const prediction = this.predictions.get(inputsApplied);
    if (prediction && sameBytes(prediction, states[avatar])) return [];
    if (!prediction || !simulation.game.motion) return undefined;
    const present = simulation.states[avatar];
    const [predicted, actual] = [prediction, states[avatar]].map((state) => simulation.motionIn(avatar, state));
    simulation.set(avatar, present);
    return actual.map((value, i) => Math.abs(value - predicted[i]));
  }

  private step(avatar: EntityId, inputNumber: number): void {
    const { simulation, inputs, tuning } = this.context;
    const input = inputs.at(inputNumber);
    const own = tuning.predictInput?.(input) ?? input;
    const { events } = simulation.step(Math.max(1, inputNumber + this.offset), {
      claims: false,
      input: (seat) => (seat === avatar ? own : (this.otherInputs.get(seat) ?? NO_BYTES)),
    });
    for (const event of events) if (event.subject === avatar) this.context.announce(event);
    this.predicted(avatar, inputNumber);
  }
}
