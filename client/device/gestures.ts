/** Browsers differ in which of these lets a page start a sound or a video, so each is a chance to try. */
const GESTURES = ['pointerdown', 'pointerup', 'touchend', 'click', 'keydown'];

/** Listens until the function returned is called. */
export function onGesture(listener: () => void): () => void {
  for (const gesture of GESTURES) window.addEventListener(gesture, listener, true);
  return () => GESTURES.forEach((gesture) => window.removeEventListener(gesture, listener, true));
}
