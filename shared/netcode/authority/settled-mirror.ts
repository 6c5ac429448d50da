/** Shows a second game every frame of the server's history, filling in the frames between two snapshots. */
import type { EntityId } from '../core/entities';
import type { TimedEvent } from '../core/game';
import type { ClientOptions } from '../core/net-client';
import { Simulation } from './simulation';
import type { Snapshot, SnapshotMessage } from './wire';

/** A longer gap between snapshots is left as a gap, since a straight line through it would be made up. */
const MAX_FILLED_FRAMES = 60;

export class SettledMirror {
  private readonly simulation: Simulation;
  private last?: Snapshot;

  constructor(private readonly settled: NonNullable<ClientOptions['settled']>) {
    this.simulation = new Simulation(settled.game);
  }

  /** `bodies` are all that have ever changed, and `events` those since the last snapshot. */
  add(next: SnapshotMessage, bodies: readonly EntityId[], events: readonly TimedEvent[]): void {
    const { simulation } = this;
    const last = this.last ?? { frame: -Infinity, states: next.states };
    const first = next.frame - last.frame > MAX_FILLED_FRAMES ? next.frame : last.frame + 1;
    for (let frame = first; frame <= next.frame; frame++) {
      const share = frame === next.frame ? 1 : (frame - last.frame) / (next.frame - last.frame);
      for (const body of bodies) simulation.blend(body, last.states[body], next.states[body], share);
      if (share === 1) simulation.load(next.states, simulation.records);
      // Events wait for the records that go with them.
      this.settled.onFrame(frame, share === 1 ? events : []);
    }
    this.last = next;
  }
}
