/**
 * One timer ticks every room, since waking the process costs more than a room's tick does. Each tick is due on a
 * fixed grid of frames, which is what makes it possible to say how late it was.
 *
 * On Windows a timer fires only every 15.6 ms, which is nearly two frames. That would cost players twice. A packet
 * that came in time would be read on a later frame, so its sender would run further ahead and guess more. And what
 * the room passes on would wait for the timer. So ticks that were slept through are made up one by one, each with
 * its own time, and packets, which wake the process at once, stand in for the timer.
 */
import { FRAME_MS } from '../../shared/netcode/core/game';
import { SEND_PERIOD_FRAMES, SILENCE_FRAMES } from '../../shared/netcode/core/timing';
import { tickDurations, tickLateness } from '../metrics/metrics';
import { systemClock, type Clock } from './ticker-clock';

/** A laptop that wakes from sleep has missed more ticks than are worth counting. */
const MAX_MISSED_FRAMES = 1200;
/** To miss more than a coarse timer does is a stall. Those ticks are skipped, so that the host catches up. */
const MAX_MADE_UP_FRAMES = 2;
/** Clients aim at the same frame, so their packets come in a bunch. This is half of the time between two bunches. */
const BUNCH_MS = (SEND_PERIOD_FRAMES / 2) * FRAME_MS;

type Tick = (nowMs: number) => void;

export interface Ticking {
  /** Call when a packet has been put where the tick will find it. `sender` is any object that stands for its client. */
  heard(sender: object): void;
  stop(): void;
}

interface Room {
  readonly tick: Tick;
  /** The frame of its next tick. */
  frame: number;
  readonly heardAtMs: Map<object, number>;
}

export class Ticker {
  private readonly rooms = new Set<Room>();
  private isTimerSet = false;
  private idleWhenSetMs = 0;

  constructor(private readonly clock: Clock) {}

  /** Calls `tick`, which must not throw, once for each frame, with the time at which that frame is due. */
  add(tick: Tick): Ticking {
    const room: Room = { tick, frame: Math.ceil(this.clock.nowMs() / FRAME_MS), heardAtMs: new Map() };
    this.rooms.add(room);
    if (!this.isTimerSet) this.sleepUntil(room.frame);
    return { heard: (sender) => this.heard(room, sender), stop: () => void this.rooms.delete(room) };
  }

  private sleepUntil(frame: number): void {
    const { clock } = this;
    this.isTimerSet = true;
    this.idleWhenSetMs = clock.idleMs();
    // Timers count in whole milliseconds, so one may fire a little early.
    const wake = (): void => this.wake(Math.max(frame, Math.floor(clock.nowMs() / FRAME_MS)));
    clock.setTimeout(wake, Math.max(1, Math.ceil(frame * FRAME_MS - clock.nowMs())));
  }

  private wake(frame: number): void {
    const wokeMs = this.clock.nowMs();
    for (const room of this.rooms) this.tickThrough(room, frame, wokeMs);
    this.isTimerSet = false;
    if (this.rooms.size > 0) this.sleepUntil(frame + 1);
  }

  /**
   * Once every client has spoken there is nothing left to wait for, so the next tick runs now, less than a frame
   * early. Any earlier, and the clients' clocks would start to chase it.
   */
  private heard(room: Room, sender: object): void {
    if (this.clock.stepMs === 0) return;
    const nowMs = this.clock.nowMs();
    let isAnyAwaited = false;
    for (const [other, atMs] of room.heardAtMs.set(sender, nowMs)) {
      if (nowMs - atMs > SILENCE_FRAMES * FRAME_MS) room.heardAtMs.delete(other);
      else if (nowMs - atMs > BUNCH_MS) isAnyAwaited = true;
    }
    if (!isAnyAwaited) this.tickThrough(room, Math.floor(nowMs / FRAME_MS) + 1, nowMs);
  }

  private tickThrough(room: Room, last: number, wokeMs: number): void {
    const { clock } = this;
    // Time asleep on a coarse timer is not the host's fault. Time at work is, and so is a longer sleep.
    const excusableMs = clock.stepMs && Math.min(clock.stepMs, clock.idleMs() - this.idleWhenSetMs);
    while (room.frame <= last && this.rooms.has(room)) {
      const first = Math.max(room.frame, last - MAX_MISSED_FRAMES);
      const frame = last - first > MAX_MADE_UP_FRAMES ? last : first;
      room.frame = frame + 1;
      const startMs = clock.nowMs();
      room.tick(frame * FRAME_MS);
      const doneMs = clock.nowMs();
      tickDurations.add(doneMs - startMs);
      // One tick after a stall stands in for all that were missed, and each of them was late.
      for (let missed = first; missed <= frame; missed++) {
        const dueMs = missed * FRAME_MS;
        tickLateness.add(doneMs - dueMs - Math.max(0, Math.min(excusableMs, wokeMs - dueMs)));
      }
    }
  }
}

export const ticker = new Ticker(systemClock);
