/** Drawn in software, a page takes all the CPU that it can get, and starves the others. These run inside it. */

/** The game runs in a worker, and must play alike at ten pictures a second. */
export function drawSlowly() {
  const onNextFrame = window.requestAnimationFrame.bind(window);
  const cancelled = new Set<number>();
  // Clear of the browser's own ids, which a page that is already running may hold, and cancel.
  let lastId = 2 ** 30;
  window.requestAnimationFrame = (draw) => {
    const id = ++lastId;
    setTimeout(() => onNextFrame((nowMs) => cancelled.delete(id) || draw(nowMs)), 100 - (performance.now() % 100));
    return id;
  };
  window.cancelAnimationFrame = (id) => void cancelled.add(id);
}

/** For a test that never looks at the canvas. Scenes, shaders and buffers are still made. */
export function skipPixels() {
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'] as const) {
    WebGL2RenderingContext.prototype[name] = () => {};
  }
}
