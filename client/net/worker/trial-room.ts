/** A time trial, stepped by the worker's clock. To the page it looks like a room with one member. It loads on demand. */
import type { MarbleInput } from '../../../shared/game/input';
import type { ArenaRef } from '../../../shared/game/setup';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { TimeTrial } from '../../../shared/play/time-trial';
import { DEFAULT_SETTINGS, type Command, type Profile } from '../../../shared/room/messages';
import type { TrialAccess, TrialListener } from './room-access';

/** A machine that stalls for longer loses the time, and the marble does not leap ahead with nobody steering. */
const MAX_CATCH_UP_MS = 250;

export class TrialRoom implements TrialAccess {
  readonly transport = 'local';
  readonly isOutOfTouch = false;
  private readonly trial: TimeTrial;
  private readonly course: ArenaRef;
  private dueMs = -Infinity;

  constructor(
    { course, profile }: { course: ArenaRef; profile: Profile },
    private readonly listener: TrialListener,
  ) {
    this.course = course;
    this.trial = new TimeTrial({
      course,
      dateMs: Date.now,
      onEvent: listener.onEvent,
      onRun: (round, file) => listener.tellPage({ type: 'replay', round, file }),
    });
    this.command({ type: 'profile', profile });
  }

  update(nowMs: number): void {
    if (nowMs - this.dueMs > MAX_CATCH_UP_MS) this.dueMs = nowMs;
    for (; this.dueMs <= nowMs; this.dueMs += FRAME_MS) this.listener.onFrame(this.trial.step(), this.dueMs);
  }

  setInput(input: MarbleInput): void {
    this.trial.setInput(input);
  }

  command(command: Command): void {
    if (command.type === 'start') this.trial.restart();
    if (command.type !== 'profile') return;
    const you = this.trial.setRacer(command.profile);
    const settings = { ...DEFAULT_SETTINGS, mode: 'race' as const, arena: this.course };
    const room = { code: 'SOLO', settings, members: [you], hostId: you.id, youId: you.id };
    this.listener.tellPage({ type: 'room', room });
  }

  saveReplay(): void {
    this.trial.handOverRun();
  }

  leave(): void {}
}
