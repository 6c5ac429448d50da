import type { Mode } from '../../../setup';
import type { Vec3 } from '../../../view';
import type { ArenaDoc, Part } from '../doc';

export type WarningCode =
  | 'mode-lacks-parts'
  | 'start-in-air'
  | 'start-unsafe'
  | 'ball-in-air'
  | 'gem-unreachable'
  | 'power-up-unreachable'
  | 'goal-unreachable'
  | 'checkpoint-unreachable'
  | 'checkpoint-in-air'
  | 'checkpoint-backwards'
  | 'bots-fail'
  | 'crowded';

export interface Warning {
  code: WarningCode;
  /** A sentence or two for the arena's maker. */
  message: string;
  mode?: Mode;
  /** An index into the document's parts. */
  part?: number;
  position?: Vec3;
}

/** A task that may be left between any two of its slices. Each yields the share of it that is done. */
export type Task<Result = void> = Generator<number, Result>;

/** Each part has at most one warning of a kind, whatever the modes in which it shows. */
export class Findings {
  readonly warnings: Warning[] = [];

  constructor(readonly doc: ArenaDoc) {}

  has(part: Part, ...codes: WarningCode[]): boolean {
    const index = this.doc.parts.indexOf(part);
    return this.warnings.some((warning) => warning.part === index && codes.includes(warning.code));
  }

  about(part: Part, code: WarningCode, message: string, mode?: Mode, position = part.position): void {
    if (this.has(part, code)) return;
    const short = position.map((metres) => Math.round(100 * metres) / 100 + 0) as Vec3;
    this.warnings.push({ code, message, ...(mode && { mode }), part: this.doc.parts.indexOf(part), position: short });
  }
}

/** A task as the part of a larger one that lies between two shares. */
export function* within<Result>(from: number, to: number, task: Task<Result>): Task<Result> {
  for (let step = task.next(); ; step = task.next()) {
    if (step.done) return step.value;
    yield from + (to - from) * step.value;
  }
}
