/**
 * Two ways to get an earlier frame back. Snapshots keep the whole world for each frame, and go back in one step.
 * Reverse deltas keep only what each frame overwrote, and go back by undoing frame after frame.
 */
import type { EntityId } from '../core/entities';
import type { States } from './simulation';

export interface Past {
  /** Stores the world after `frame`. That forgets any later frames, and then it must follow the newest one. */
  remember(frame: number, states: States): void;
  /** Undefined if the frame is forgotten, or yet to come. */
  statesAfter(frame: number): States | undefined;
  forgetBefore(frame: number): void;
  /** Replaces some entities' states after one frame, and leaves all else. */
  revise?(frame: number, states: States, entities: (readonly EntityId[])[]): void;
}

export type RewindMethod = 'snapshots' | 'reverse-deltas';

export function createPast(method: RewindMethod = 'snapshots'): Past {
  return method === 'snapshots' ? new Snapshots() : new ReverseDeltas();
}

class Snapshots implements Past {
  private readonly frames: { frame: number; states: Uint8Array[] }[] = [];

  remember(frame: number, states: States): void {
    while ((this.frames.at(-1)?.frame ?? -Infinity) >= frame) this.frames.pop();
    this.frames.push({ frame, states: states.slice() });
  }

  statesAfter(frame: number): Uint8Array[] | undefined {
    const { frames } = this;
    const ifInSequence = frames[frames.length - 1 - ((frames.at(-1)?.frame ?? 0) - frame)];
    return (ifInSequence?.frame === frame ? ifInSequence : frames.findLast((each) => each.frame === frame))?.states;
  }

  revise(frame: number, states: States, entities: (readonly EntityId[])[]): void {
    const kept = this.statesAfter(frame)!;
    for (const list of entities) for (const entity of list) kept[entity] = states[entity];
  }

  forgetBefore(frame: number): void {
    while (this.frames.length > 1 && this.frames[0].frame < frame) this.frames.shift();
  }
}

type Undo = [EntityId, Uint8Array][];

class ReverseDeltas implements Past {
  private newest: Uint8Array[] = [];
  /** For each frame, what turns the world after it into the world before it. */
  private readonly frames: { frame: number; undo: Undo }[] = [];

  remember(frame: number, states: States): void {
    for (let last; (last = this.frames.at(-1)) && last.frame >= frame; this.frames.pop()) undo(last.undo, this.newest);
    const overwritten: Undo = [];
    this.newest.forEach((state, entity) => state !== states[entity] && overwritten.push([entity, state]));
    this.frames.push({ frame, undo: overwritten });
    this.newest = states.slice();
  }

  statesAfter(frame: number): States | undefined {
    const index = this.frames.findLastIndex((each) => each.frame === frame);
    if (index < 0) return undefined;
    const states = this.newest.slice();
    for (let i = this.frames.length - 1; i > index; i--) undo(this.frames[i].undo, states);
    return states;
  }

  forgetBefore(frame: number): void {
    while (this.frames.length > 1 && this.frames[0].frame < frame) this.frames.shift();
  }
}

function undo(delta: Undo, states: Uint8Array[]): void {
  for (const [entity, state] of delta) states[entity] = state;
}
