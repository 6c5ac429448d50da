/** Opens the Lab in place of the game. This file and all behind it are loaded only for `/?view=lab`. */
import { render } from 'preact';
import { readSettings, writeSettings, type LabSettings } from '../../shared/lab/settings';
import { actionFor } from '../input/bindings';
import { createStage } from '../render/stage';
import type { PreferenceStore } from '../ui/state/preference-store';
import { Bench } from './bench';
import type { Easel } from './pane';
import { LabScreen } from './screen';
import { Steering } from './steering';
import { SIDES } from './words';
import './lab.css';
import './panes.css';

/** Browsers limit how often the address may change, and a dragged slider changes it on every frame. */
const ADDRESS_DELAY_MS = 150;

function makeEasel(letter: string, preferences: PreferenceStore): Easel {
  const canvas = document.createElement('canvas');
  canvas.role = 'img';
  canvas.ariaLabel = `The match as you see it in pane ${letter}`;
  return { canvas, stage: createStage(canvas, preferences.stageOptions) };
}

function keepInAddressBar(bench: Bench): void {
  let timer: number | undefined;
  const write = (settings: LabSettings): void => {
    const url = new URL(location.href);
    writeSettings(settings, url.searchParams);
    history.replaceState(null, '', url);
  };
  bench.settings.watch((settings) => {
    clearTimeout(timer);
    timer = window.setTimeout(() => write(settings), ADDRESS_DELAY_MS);
  });
}

function listenForShortcuts(bench: Bench, preferences: PreferenceStore): void {
  const flip = (key: 'paused' | 'cut' | 'ghost' | 'graph') => () => bench.change({ [key]: !bench.settings.value[key] });
  const step = (): void => bench.step();
  const shortcuts: Partial<Record<string, () => void>> = {
    KeyP: flip('paused'),
    KeyC: flip('cut'),
    KeyG: flip('ghost'),
    F3: flip('graph'),
    Period: step,
    NumpadDecimal: step,
  };
  window.addEventListener('keydown', (event) => {
    const shortcut = shortcuts[event.code];
    const isTaken = event.ctrlKey || event.metaKey || event.altKey || actionFor(preferences.value.bindings, event.code);
    if (!shortcut || isTaken) return;
    event.preventDefault();
    // Holding the step key steps on.
    if (!event.repeat || shortcut === step) shortcut();
  });
}

/** Throws `NoWebGlError` when the browser cannot draw. */
export function openLab(root: HTMLElement, preferences: PreferenceStore): void {
  const [left, right] = SIDES.map(({ letter }) => makeEasel(letter, preferences));
  const steering = new Steering(
    () => preferences.value.bindings,
    () => bench.restart(),
  );
  const bench: Bench = new Bench(readSettings(new URLSearchParams(location.search)), () => steering.take());
  keepInAddressBar(bench);
  listenForShortcuts(bench, preferences);

  document.title = 'Netcode Lab · Marble Arena';
  document.documentElement.classList.toggle('reduced-motion', preferences.stageOptions.reducedMotion);
  root.replaceChildren();
  render(<LabScreen bench={bench} steering={steering} easels={[left, right]} />, root);
  bench.start();
}
