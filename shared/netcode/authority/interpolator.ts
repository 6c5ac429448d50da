/**
 * Plays snapshots back a little in the past, so that there are nearly always two to blend between.
 *
 * The delay adapts: it is the least at which the recent snapshots would have been in time. The playhead gets there
 * by running a little fast or slow. When snapshots stop, it extrapolates for a bounded time and then waits, and when
 * they come again the late ones age out of the measure and the delay shrinks back.
 */
import type { EntityId } from '../core/entities';
import type { ClientTuning } from './tuning';
import type { Simulation } from './simulation';
import type { Snapshot } from './wire';

const SAMPLE_COUNT = 60;
/** The share of snapshots that may come too late. Extrapolation bridges those. */
const LATE_SHARE = 0.05;
const DEFAULT_EXTRAPOLATE_FRAMES = 6;
/** Each frame of error changes the pace by this much, up to a limit. */
const PACE_PER_FRAME = 0.03;
const MAX_PACE_CHANGE = 0.5;
/** A playhead that is further behind jumps. */
const JUMP_FRAMES = 60;

export class Interpolator {
  /** The frame being shown, with a fraction. */
  playhead = 0;

  private snapshots: Snapshot[] = [];
  /** For each recent snapshot: the frame that could be shown just before it came, less the clock at that moment. */
  private readonly leads: number[] = [];
  private lead = 0;

  constructor(
    private readonly simulation: Simulation,
    private readonly tuning: ClientTuning,
  ) {}

  add({ frame, states }: Snapshot, clockFrame: number): void {
    const snapshot = { frame: this.simulation.game.lastStepAt?.(frame) ?? frame, states };
    const before = this.snapshots.at(-1);
    if (before?.frame === snapshot.frame) return;
    this.snapshots.push(snapshot);
    if (!before) this.playhead = snapshot.frame;
    if (this.leads.push((before ?? snapshot).frame - clockFrame) > SAMPLE_COUNT) this.leads.shift();
    this.lead = Float64Array.from(this.leads).sort()[Math.floor(this.leads.length * LATE_SHARE)];
  }

  advance(clockFrame: number): void {
    const newest = this.snapshots[this.snapshots.length - 1].frame;
    const error = clockFrame + this.lead - (this.playhead + 1);
    const pace = 1 + Math.max(-MAX_PACE_CHANGE, Math.min(MAX_PACE_CHANGE, error * PACE_PER_FRAME));
    const limit = newest + (this.tuning.extrapolateFrames ?? DEFAULT_EXTRAPOLATE_FRAMES);
    this.playhead = Math.min(limit, this.playhead + (error > JUMP_FRAMES ? error : pace));
    if (this.tuning.interpolate === false) this.playhead = newest;
    while (this.snapshots.length > 2 && this.snapshots[1].frame <= this.playhead) this.snapshots.shift();
  }

  /** Sets these bodies as they are at the playhead, and returns the snapshot whose records hold there. */
  show(bodies: readonly EntityId[]): Snapshot {
    const [from, to = from] = this.snapshots;
    const share = to === from ? 1 : (this.playhead - from.frame) / (to.frame - from.frame);
    for (const body of bodies) this.simulation.blend(body, from.states[body], to.states[body], share);
    return share < 1 ? from : to;
  }
}
