/** A part of the page that is loaded on first use, so that it adds nothing to the first screen. */
import { useEffect } from 'preact/hooks';
import { useShell, type DialogName, type Shell } from './state/shell';
import { Store, useStore } from './state/store';

export class OnDemand<Part> {
  readonly failed = new Store(false);
  private readonly loaded = new Store<Part | undefined>(undefined);

  /** `dialogs` are the part's own, and cannot stay open without it. */
  constructor(
    private readonly name: string,
    private readonly dialogs: DialogName[],
    private readonly fetch: () => Promise<Part>,
  ) {}

  async load(shell: Shell): Promise<Part | undefined> {
    try {
      this.loaded.set(await this.fetch());
    } catch {
      this.failed.set(true);
      shell.notify(`The ${this.name} could not be loaded. Reload the page to try again.`);
      if (this.dialogs.some((dialog) => dialog === shell.dialogs.value.at(-1))) shell.closeDialog();
    }
    return this.loaded.value;
  }

  /** A hook. */
  use(): Part | undefined {
    const shell = useShell();
    useEffect(() => void this.load(shell), []);
    return useStore(this.loaded);
  }
}
