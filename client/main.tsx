/** Puts the page together: a stage that draws, a shell that holds the state, a loop between them, and the menus. */
import { render, type VNode } from 'preact';
import { hearEveryFinger } from './input/second-finger';
import { createStage, NoWebGlError } from './render/stage';
import type { Stage, StageOptions } from './render/stage-types';
import { App } from './ui/app';
import { acceptDroppedFiles } from './ui/dropped-files';
import { NoWebGl } from './ui/menus/trouble';
import { GameLoop } from './ui/play/game-loop';
import { offerInspection } from './ui/play/inspection';
import { suitDevice } from './ui/play/suit-device';
import { readAddress } from './ui/state/address';
import { PreferenceStore } from './ui/state/preference-store';
import { Shell } from './ui/state/shell';
import './ui/styles/index.css';

function tryStage(canvas: HTMLCanvasElement, options: StageOptions): Stage | undefined {
  try {
    return createStage(canvas, options);
  } catch (error) {
    if (error instanceof NoWebGlError) return undefined;
    throw error;
  }
}

/** The Lab takes the whole page, and brings its own canvases. */
async function startLab(canvas: HTMLCanvasElement, root: HTMLElement, preferences: PreferenceStore): Promise<void> {
  canvas.remove();
  try {
    const { openLab } = await import('./lab/main');
    openLab(root, preferences);
  } catch (error) {
    root.replaceChildren();
    if (error instanceof NoWebGlError) return render(<NoWebGl />, root);
    render(
      <p class="loading" role="alert">
        The Lab could not be loaded. Reload the page to try again.
      </p>,
      root,
    );
    console.error(error);
  }
}

/** It covers the first screen, which is why that waits for it. */
async function startEditor(shell: Shell): Promise<void> {
  try {
    await (await import('./editor')).openEditor(shell);
  } catch (error) {
    shell.notify('The editor could not be loaded. Reload the page to try again.');
    console.error(error);
  }
}

async function start(canvas: HTMLCanvasElement, labelLayer: HTMLElement, root: HTMLElement): Promise<void> {
  const address = readAddress(location.search, history.state);
  const preferences = new PreferenceStore(address);
  hearEveryFinger();
  if (address.view === 'lab') return startLab(canvas, root, preferences);
  const stage = tryStage(canvas, preferences.stageOptions);
  const show = (screen: VNode): void => {
    root.replaceChildren();
    render(screen, root);
  };
  if (!stage) return show(<NoWebGl />);

  let configured = JSON.stringify(preferences.stageOptions);
  preferences.watch(() => {
    const options = preferences.stageOptions;
    document.documentElement.classList.toggle('reduced-motion', options.reducedMotion);
    if (JSON.stringify(options) !== configured) stage.configure(options);
    configured = JSON.stringify(options);
  });

  const shell = new Shell(canvas, preferences, address);
  const loop = new GameLoop(shell, stage, labelLayer);
  offerInspection(shell, stage, loop);
  acceptDroppedFiles(shell);
  suitDevice(shell);
  if (address.view === 'editor' && !address.code) await startEditor(shell);
  show(<App shell={shell} />);
  loop.start();
}

const starting = start(
  document.querySelector('canvas')!,
  document.getElementById('labels')!,
  document.getElementById('interface')!,
);
// Until it hears this, start-guard.js takes an error or a long wait for a failure to start.
void starting.then(() => dispatchEvent(new Event('game-started')));
