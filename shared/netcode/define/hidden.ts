/**
 * A physics engine remembers more than its bodies' places: contacts, the last solution, who sleeps. That is far too
 * much to send, but a resimulation that lacks it comes out differently. So each machine keeps its own recent copies.
 *
 * Nobody need say when a rollback happens. It shows as a tick that does not follow the last one.
 */
import type { Hidden } from './schema';

export class HiddenPast<Engine, Snapshot> {
  private present?: { engine: Engine };
  private tick?: number;
  private readonly snapshots = new Map<number, Snapshot>();

  /** With no `keptTicks` it saves nothing, which suits a server that never goes back. */
  constructor(
    private readonly hidden: Hidden<Engine, Snapshot>,
    private readonly keptTicks: number,
  ) {}

  get engine(): Engine {
    return (this.present ??= { engine: this.hidden.create() }).engine;
  }

  /** For a tick of which it has no copy, as after joining, the engine goes on as it is. */
  beforeTick(tick: number): void {
    const last = tick - 1;
    if (this.tick === last) return;
    if (this.snapshots.has(last))
      this.present = { engine: this.hidden.restore(this.snapshots.get(last)!, this.engine) };
    else this.afterTick(last);
    for (const each of this.snapshots.keys())
      if (each > last || each < last - this.keptTicks) this.snapshots.delete(each);
  }

  afterTick(tick: number): void {
    this.tick = tick;
    if (this.keptTicks === 0) return;
    this.snapshots.set(tick, this.hidden.save(this.engine));
    this.snapshots.delete(tick - this.keptTicks);
  }

  free(): void {
    if (this.present) this.hidden.free?.(this.present.engine);
    this.present = this.tick = undefined;
    this.snapshots.clear();
  }
}
