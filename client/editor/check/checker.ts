/** Runs the check, and keeps what it found while the player mends it. */
import type { CheckResult, Progress } from '../../../shared/game/arenas/file/check';
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { Store } from '../../ui/state/store';
import { describe } from '../model/commands';
import type { Workbench } from '../model/workbench';
import type { CheckNews } from './worker';

export type CheckState =
  { is: 'idle' | 'failed' } | { is: 'running'; progress: Progress } | { is: 'done'; result: CheckResult; of: ArenaDoc };

export const verdictOn = ({ warnings }: CheckResult): string =>
  warnings.length === 0 ? 'The bots found nothing wrong.' : `${warnings.length} to look at.`;

export class Checker {
  readonly state = new Store<CheckState>({ is: 'idle' });
  private worker?: Worker;

  constructor(private readonly bench: Workbench) {}

  start(): void {
    const { doc } = this.bench;
    this.end({ is: 'running', progress: { share: 0, doing: 'Getting ready' } });
    const worker = (this.worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    worker.onmessage = ({ data }: MessageEvent<CheckNews>) => {
      if ('progress' in data) return this.state.set({ is: 'running', progress: data.progress });
      const { medals } = data.result;
      if (medals && this.bench.doc.parts === doc.parts) this.bench.apply(describe({ medals }));
      this.end({ is: 'done', result: data.result, of: doc });
    };
    worker.onerror = (event) => {
      event.preventDefault();
      console.error('The check failed.', event.message);
      this.end({ is: 'failed' });
    };
    worker.postMessage(doc);
  }

  stop(): void {
    this.end({ is: 'idle' });
  }

  private end(next: CheckState): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.state.set(next);
  }
}
