/** A simulation with its recent past, for the two ends of `rollback`: it goes back, and steps the frames again. */
import { sameBytes } from '../core/bytes';
import type { Write } from '../core/net-server';
import type { Selective } from '../selective/selective';
import { createPast, type Past, type RewindMethod } from './past';
import type { Simulation, States } from './simulation';

export class Resimulator {
  readonly past: Past;
  private readonly selective?: Selective;

  /** Only snapshots can be revised a body at a time. */
  constructor(
    private readonly simulation: Simulation,
    method: RewindMethod | undefined,
    goesBack: boolean,
  ) {
    const past = (this.past = createPast(method));
    if (!goesBack || !past.revise) return;
    this.selective = simulation.beSelective({
      recall: (body, frame) => simulation.set(body, past.statesAfter(frame)![body]),
      holds: (body, frame) => sameBytes(simulation.refresh(body), past.statesAfter(frame)![body]),
      forgetAfter: () => {},
      rewind: (frame) => simulation.load(past.statesAfter(frame)!),
    });
  }

  /** Call after each step, with its writes. */
  remember(frame: number, writes: readonly Write[]): void {
    const { past, selective, simulation } = this;
    if (selective?.isPartial) past.revise!(frame, simulation.states, [selective.stale, simulation.records]);
    else past.remember(frame, simulation.states);
    selective?.endFrame(writes);
  }

  /** Makes `states` those after `lastGood`. The frames from there up to `present` must then be stepped. */
  goBack(lastGood: number, states: States, present: number): void {
    const { past, selective, simulation } = this;
    const old = selective && lastGood < present ? past.statesAfter(lastGood) : undefined;
    const differs = (entity: number): boolean =>
      states[entity] !== old![entity] && !sameBytes(states[entity], old![entity]);
    const steersOtherwise = (record: number): boolean =>
      differs(record) && simulation.game.locality!.isReadByBodies(record);
    if (
      !old ||
      simulation.records.some(steersOtherwise) ||
      !selective!.rollBack(lastGood, present, !simulation.records.some(differs))
    ) {
      simulation.load(states);
      return past.remember(lastGood, states);
    }
    const wrong = old === states ? [] : simulation.bodies.filter(differs);
    for (const body of wrong) selective!.markStale(body, lastGood);
    for (const entities of [wrong, simulation.records]) simulation.load(states, entities);
    past.revise!(lastGood, states, [wrong, simulation.records]);
  }

  forgetBefore(frame: number, settledFrame = frame): void {
    this.past.forgetBefore(frame);
    this.selective?.forgetThrough(settledFrame);
  }
}
