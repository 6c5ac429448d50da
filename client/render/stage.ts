/** Draws views of the game. This file keeps the canvas, the camera and the quality level; `Diorama` is the picture. */
import { Director } from './camera/director';
import { Diorama } from './diorama';
import { Screen } from './gpu/screen';
import { prepare } from './heavy/stand-ins';
import { BUDGETS, QualityGovernor, SOFTWARE_LOW } from './quality';
import { Solids } from './solids';
import type { Quality, Stage, StageOptions } from './stage-types';

export { NoWebGlError } from './gpu/screen';

/** The page must give the canvas its size with CSS. Throws `NoWebGlError` when the browser cannot draw. */
export function createStage(canvas: HTMLCanvasElement, initialOptions: StageOptions): Stage {
  const screen = new Screen(canvas);
  const { info } = screen.renderer;
  const director = new Director();
  const handheld = matchMedia('(pointer: coarse)').matches;
  const governor = screen.software
    ? new QualityGovernor('low', 'low')
    : new QualityGovernor(handheld ? 'medium' : 'high', 'high');
  let options = initialOptions;
  let diorama: Diorama | undefined;
  let solids: Solids | undefined;
  let lastDrawMs = -Infinity;
  let disposed = false;
  // A canvas that has not been drawn on is black. Until then the page's own sky shows.
  canvas.style.opacity = '0';

  const quality = (): Quality => (options.quality === 'auto' ? governor.quality : options.quality);

  /** Everything on the graphics card is made in code, so after a lost context the next frame simply makes it again. */
  function release(): void {
    diorama?.dispose();
    diorama = undefined;
    screen.release();
  }
  canvas.addEventListener('webglcontextlost', release);

  return {
    get quality() {
      return quality();
    },
    draw(given) {
      if (disposed) return;
      const frame = { ...given, arena: prepare(given.arena).shown };
      const nowMs = performance.now();
      if (options.quality === 'auto') governor.record(nowMs - lastDrawMs);
      lastDrawMs = nowMs;
      const budget = screen.software && quality() === 'low' ? SOFTWARE_LOW : BUDGETS[quality()];

      if (solids?.arena !== frame.arena) solids = new Solids(frame.arena);
      solids.pose(frame.view.solids);
      director.reducedMotion = options.reducedMotion;
      director.aim(frame, solids, screen.fit(budget.maxPixelRatio, budget.maxPixels));
      if (screen.lost) return;

      if (diorama?.studio.budget !== budget) {
        release();
        diorama = new Diorama(budget);
      }
      diorama.arrange(frame, solids, director.camera, options.reducedMotion);
      info.reset();
      diorama.studio.drawShadows(screen.renderer);
      screen.draw(diorama.studio.scene, director.camera, budget.antialiasSamples);
      canvas.style.opacity = '';
    },
    project: (position) => director.project(position),
    configure(next) {
      options = next;
    },
    stats: () => ({ drawCalls: info.render.calls, ...info.memory, programs: info.programs?.length ?? 0 }),
    dispose() {
      disposed = true;
      canvas.removeEventListener('webglcontextlost', release);
      release();
      screen.renderer.dispose();
    },
  };
}
