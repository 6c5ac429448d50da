/** The preferences in force: those stored, with what the address and the operating system say laid over them. */
import type { StageOptions } from '../../render/stage-types';
import type { Address } from './address';
import { defaultPreferences, loadPreferences, savePreferences, type Preferences } from './preferences';
import { Store } from './store';

const openStorage = (): Storage => localStorage;

export class PreferenceStore extends Store<Preferences> {
  private readonly systemReducesMotion = matchMedia('(prefers-reduced-motion: reduce)');

  constructor(address: Address) {
    const stored = loadPreferences(openStorage, defaultPreferences());
    super({ ...stored, quality: address.quality ?? stored.quality });
    // Saved at once, so that an invented name and marble are the same next time.
    this.change({ name: address.name ?? stored.name, design: stored.design });
    this.systemReducesMotion.addEventListener('change', () => this.set({ ...this.value }));
  }

  get stageOptions(): StageOptions {
    const { quality, motion } = this.value;
    return { quality, reducedMotion: motion === 'system' ? this.systemReducesMotion.matches : motion === 'reduced' };
  }

  change(changes: Partial<Preferences>): void {
    this.set({ ...this.value, ...changes });
    savePreferences(openStorage, changes);
  }
}
