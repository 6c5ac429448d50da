/**
 * Rollback: every input counts on the frame on which it was made, and all clocks run level. So every input is late
 * for everybody else. The server and each client predict that the others keep doing what they did, and when an input
 * proves that wrong they go back to its frame and compute again.
 *
 * Everybody sees everybody in the present. The price is that a rollback is as deep as the two players' latencies
 * together, so one slow player makes work for all.
 */
import { NO_BYTES, sameBytes } from '../../core/bytes';
import { MAX_SEATS, type Seat } from '../../core/entities';
import { InputTrack } from '../../core/input-track';
import type { AuthorityModel, ClientContext, ClientRule, ServerRule } from '../model';
import { Resimulator } from '../resimulator';
import { writesOf } from '../simulation';
import type { ServerSeat } from '../server-seat';
import type { SnapshotMessage } from '../wire';
import type { World } from '../world';

/** An input that is later than this counts from here. It bounds the work that one bad link can cause. */
const MAX_LATE_FRAMES = 48;
/** Clients may need inputs this far before the settled frame, to compare with what they predicted. */
const INPUT_MEMORY_FRAMES = 120;

class TakeLateInputs implements ServerRule {
  constructor(
    private readonly world: World,
    private readonly seats: readonly ServerSeat[],
  ) {}

  tick(tick: number): void {
    const { world, seats } = this;
    const input = (seat: Seat, frame: number): Uint8Array => seats[seat].inputs.track.at(frame);
    world.replay(Math.min(...seats.map(({ changedFrom }) => changedFrom)), input);

    const frame = world.frame + 1;
    let known = frame;
    for (const seat of seats) {
      if (seat.holder === 'bot')
        seat.inputs.receive([{ frame, input: world.options.botInput?.(seat.number, frame) ?? NO_BYTES }], frame);
      else if (seat.isSilent(tick)) seat.inputs.release(frame);
      else known = Math.min(known, seat.inputs.closedThrough);
      seat.changedFrom = Infinity;
    }
    world.advance(input);
    world.settle(Math.max(known, frame - MAX_LATE_FRAMES));
    for (const { inputs } of seats) inputs.track.forgetBefore(world.settled.frame - INPUT_MEMORY_FRAMES);
  }

  firstOpenFrame(): number {
    return this.world.settled.frame + 1;
  }
}

class PredictEverybody implements ClientRule {
  frame = 0;
  private readonly tracks = Array.from({ length: MAX_SEATS }, () => new InputTrack());
  private readonly resimulator: Resimulator;
  private settledFrame?: number;

  constructor(private readonly context: ClientContext) {
    this.resimulator = new Resimulator(context.simulation, context.tuning.rewind, true);
  }

  learn(message: SnapshotMessage): void {
    const { simulation, stats } = this.context;
    const { frame, states, inputs } = message;
    const firstChanged = Math.min(
      ...this.tracks.map((track, seat) => {
        const settled = this.settledFrame ?? frame;
        const changes = inputs.find((each) => each.seat === seat)?.changes ?? [{ frame: settled, input: NO_BYTES }];
        track.forgetBefore(settled);
        // Those that it has forgotten would look like news.
        return track.overwrite(
          changes.slice(
            Math.max(
              0,
              changes.findLastIndex((change) => change.frame <= settled),
            ),
          ),
        );
      }),
    );

    // The snapshot is final, so nothing before it needs computing. It only has to be compared.
    const { past } = this.resimulator;
    const predicted = past.statesAfter(frame);
    const isRight =
      predicted &&
      [...simulation.bodies, ...simulation.records].every((entity) => sameBytes(predicted[entity], states[entity]));
    const lastGood = isRight ? Math.max(frame, firstChanged - 1) : frame;
    const present = this.frame;
    const start = isRight ? lastGood < present && past.statesAfter(lastGood) : states;
    if (start) {
      this.context.filter.rewind(lastGood);
      this.resimulator.goBack((this.frame = lastGood), start, present);
      while (this.frame < present) this.step();
      if (present > lastGood) stats.rollbacks++;
      stats.resimulatedFrames += Math.max(0, present - lastGood);
    }
    this.resimulator.forgetBefore((this.settledFrame = frame));
  }

  advance(clockFrame: number): void {
    this.context.takeInput(clockFrame + this.context.delayFrames);
    while (this.frame < clockFrame) this.step();
  }

  private step(): void {
    const { simulation, seat: own, inputs } = this.context;
    const frame = ++this.frame;
    const { events, commits } = simulation.step(frame, {
      claims: true,
      input: (seat) => (seat === own ? inputs : this.tracks[seat]).at(frame),
    });
    this.resimulator.remember(frame, writesOf(commits));
    for (const event of events) this.context.announce(event);
    for (const { event } of commits) if (event) this.context.announce({ ...event, frame });
  }
}

export const rollback: AuthorityModel = {
  id: 5,
  predicts: 'everything',
  server: (world, seats) => new TakeLateInputs(world, seats),
  client: (context) => new PredictEverybody(context),
};
