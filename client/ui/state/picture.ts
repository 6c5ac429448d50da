/** A game also seems to stop when the browser takes the graphics card away from its canvas, and does not give it back. */
import { useEffect, useState } from 'preact/hooks';

/** Most losses are over well within this. */
const PATIENCE_MS = 5000;

export function usePictureLost(canvas: HTMLCanvasElement): boolean {
  const [isLost, setLost] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    let hasContext = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    // A hidden tab may get its context back only once it is shown, so the wait begins then.
    const update = (): void => {
      clearTimeout(timer);
      if (hasContext) setLost(false);
      else if (!document.hidden) timer = setTimeout(() => setLost(true), PATIENCE_MS);
    };
    const onContext = ({ type }: Event): void => {
      hasContext = type === 'webglcontextrestored';
      update();
    };
    canvas.addEventListener('webglcontextlost', onContext, { signal });
    canvas.addEventListener('webglcontextrestored', onContext, { signal });
    document.addEventListener('visibilitychange', update, { signal });
    return () => listening.abort();
  }, [canvas]);
  return isLost;
}
