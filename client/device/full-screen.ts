/** The whole page in full screen, under the standard names or WebKit's. An iPhone has it only for videos, so not at all. */
type WebKitDocument = Document & {
  webkitFullscreenEnabled?: boolean;
  webkitFullscreenElement?: Element | null;
  webkitExitFullscreen?(): void;
  documentElement: { webkitRequestFullscreen?(): void };
};

const CHANGES = ['fullscreenchange', 'webkitfullscreenchange'];

const page = (): WebKitDocument => document;

export const hasFullScreen = (): boolean => Boolean(page().fullscreenEnabled || page().webkitFullscreenEnabled);

export const isFullScreen = (): boolean => Boolean(page().fullscreenElement ?? page().webkitFullscreenElement);

/** Rejects if the browser refuses, as it does unless a tap, click or key asked. */
export async function toggleFullScreen(): Promise<void> {
  const { fullscreenEnabled, documentElement: root } = page();
  if (isFullScreen()) await (fullscreenEnabled ? page().exitFullscreen() : page().webkitExitFullscreen?.());
  else await (fullscreenEnabled ? root.requestFullscreen({ navigationUI: 'hide' }) : root.webkitRequestFullscreen?.());
}

/** Listens until the function returned is called. */
export function watchFullScreen(listener: () => void): () => void {
  for (const change of CHANGES) document.addEventListener(change, listener);
  return () => CHANGES.forEach((change) => document.removeEventListener(change, listener));
}
