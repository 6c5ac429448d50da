/**
 * What the three models that predict only the player's own avatar have in common. The other bodies are interpolated,
 * and so are seen in the past. Records are the server's newest, and claims are left to it. The models differ only in
 * how they mend wrong motion. What else may be wrong, such as health or a bullet that the player fired, cannot be
 * mended by degrees, so for that they all resimulate.
 *
 * The server applies inputs as they arrive, so its frames and the client's differ. A snapshot is therefore compared
 * with the prediction made after the same *input*, by that input's number.
 */
import { NO_BYTES, sameBytes } from '../core/bytes';
import type { EntityId, Seat } from '../core/entities';
import { agreeButForMotion } from '../core/motion';
import type { ClientContext, ClientRule } from './model';
import type { States } from './simulation';
import type { SnapshotMessage } from './wire';

/** Two seconds. A snapshot from further back finds no prediction, and is treated as differing. */
const HISTORY_FRAMES = 240;

export abstract class OwnAvatar implements ClientRule {
  /** The own bodies after each recent input, by that input's number. */
  private readonly predictions = new Map<number, Uint8Array[]>();
  /** The avatar, and then the props that its seat spawns. */
  private own: readonly EntityId[] = [];
  private newest?: SnapshotMessage;
  private ownSet = new Set<EntityId>();
  private otherInputs = new Map<Seat, Uint8Array>();
  /** The server's frame less the number of the input that it applies on that frame. */
  private offset = 0;

  constructor(protected readonly context: ClientContext) {}

  /** Mends the avatar's motion, if need be. The other bodies may be left anywhere. */
  protected abstract reconcile(avatar: EntityId, message: SnapshotMessage): void;

  /** The avatar has just been stepped with this input. */
  protected predicted(_avatar: EntityId, number: number): void {
    this.predictions.set(number, this.ownIn(this.context.simulation.states));
  }

  get frame(): number {
    const { seat, interpolator } = this.context;
    return seat === undefined ? Math.floor(interpolator.playhead) : this.predictedThrough + this.offset;
  }

  private get others(): EntityId[] {
    return this.context.simulation.bodies.filter((body) => !this.ownSet.has(body));
  }

  protected get predictedThrough(): number {
    return this.context.inputNumber - this.context.delayFrames;
  }

  learn(message: SnapshotMessage): void {
    const { simulation, interpolator } = this.context;
    const { seat, states, frame, inputsApplied } = message;
    if (!this.newest || seat !== this.newest.seat) this.sitIn(seat);
    this.newest = message;
    this.otherInputs = new Map(message.inputs.map(({ seat, changes }) => [seat, changes[0].input]));
    simulation.load(states, simulation.records);
    if (seat === undefined || this.own[0] !== seat) return;

    // Until the server has caught up with this client's numbering, there is nothing to compare.
    if (inputsApplied <= this.predictedThrough && inputsApplied > this.predictedThrough - HISTORY_FRAMES) {
      if (inputsApplied > 0) this.offset = frame - inputsApplied;
      if (this.isRightButForMotion(seat, message)) this.reconcile(seat, message);
      else this.replay(seat, message);
    } else {
      this.reset(seat, message);
    }
    for (const number of this.predictions.keys()) if (number < inputsApplied) this.predictions.delete(number);
    interpolator.show(this.others);
  }

  advance(clockFrame: number): void {
    const { seat, interpolator } = this.context;
    this.context.takeInput(clockFrame);
    if (seat !== undefined && this.own[0] === seat) this.step(seat, this.predictedThrough);
    this.predictions.delete(clockFrame - HISTORY_FRAMES);
    interpolator.show(this.others);
  }

  /** Takes the server's avatar as it is, and forgets the predictions. */
  protected reset(_avatar: EntityId, { states }: SnapshotMessage): void {
    this.context.simulation.load(states, this.own);
    this.predictions.clear();
  }

  /** Starts from the server's world, and plays again the inputs that it had not applied. */
  protected replay(avatar: EntityId, message: SnapshotMessage): void {
    const { simulation, stats, filter } = this.context;
    const through = this.predictedThrough;
    filter.rewind(-Infinity);
    simulation.load(message.states, this.others);
    this.reset(avatar, message);
    this.predictions.set(message.inputsApplied, this.ownIn(message.states));
    for (let number = message.inputsApplied + 1; number <= through; number++) this.step(avatar, number);
    stats.rollbacks++;
    stats.resimulatedFrames += through - message.inputsApplied;
  }

  /** The avatar as it was predicted after the last input that the server has applied. */
  protected predictionFor({ inputsApplied }: SnapshotMessage): Uint8Array {
    return this.predictions.get(inputsApplied)![0];
  }

  /** How far the server's avatar is from that prediction, part by part. */
  protected errors(avatar: EntityId, message: SnapshotMessage): number[] {
    const { simulation } = this.context;
    const [prediction, { states }] = [this.predictionFor(message), message];
    if (sameBytes(prediction, states[avatar])) return [];
    const present = simulation.states[avatar];
    const [predicted, actual] = [prediction, states[avatar]].map((state) => simulation.motionIn(avatar, state));
    simulation.set(avatar, present);
    return actual.map((value, i) => Math.abs(value - predicted[i]));
  }

  private sitIn(seat: Seat | undefined): void {
    const { game } = this.context.simulation;
    const hasAvatar = seat !== undefined && game.entities.includes(seat);
    this.own = hasAvatar ? [seat, ...(game.propsOf?.(seat) ?? [])] : [];
    this.ownSet = new Set(this.own);
    this.predictions.clear();
  }

  private ownIn(states: States): Uint8Array[] {
    return this.own.map((body) => states[body]);
  }

  private isRightButForMotion(avatar: EntityId, { states, inputsApplied }: SnapshotMessage): boolean {
    const isRight = (state: Uint8Array, i: number): boolean =>
      this.own[i] === avatar
        ? agreeButForMotion(this.context.simulation.game, avatar, state, states[avatar])
        : sameBytes(state, states[this.own[i]]);
    return this.predictions.get(inputsApplied)?.every(isRight) ?? false;
  }

  private step(avatar: EntityId, inputNumber: number): void {
    const { simulation, inputs, tuning } = this.context;
    const input = inputs.at(inputNumber);
    const own = tuning.predictInput?.(input) ?? input;
    const { events } = simulation.step(Math.max(1, inputNumber + this.offset), {
      claims: false,
      input: (seat) => (seat === avatar ? own : (this.otherInputs.get(seat) ?? NO_BYTES)),
    });
    for (const event of events) if (this.ownSet.has(event.subject)) this.context.announce(event);
    this.predicted(avatar, inputNumber);
  }
}
