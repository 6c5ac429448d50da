/** The real `Controls` on an imitated page, for tests that need no browser. */
import { onTestFinished, vi } from 'vitest';
import { DEFAULT_BINDINGS } from '../bindings';
import { Controls, type ControlSettings } from '../controls';

const PLAIN: ControlSettings = {
  bindings: DEFAULT_BINDINGS,
  sensitivity: 1,
  invertX: false,
  invertY: false,
  follow: 'never',
};

export const fire = (target: EventTarget, type: string, details: object = {}) =>
  target.dispatchEvent(Object.assign(new Event(type, { cancelable: true }), details));

export function enabledControls(changes: Partial<ControlSettings> = {}) {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal('window', Object.assign(new EventTarget(), { setInterval }));
  vi.stubGlobal('document', Object.assign(new EventTarget(), { hasFocus: () => true }));
  vi.stubGlobal('HTMLElement', class extends EventTarget {});
  vi.stubGlobal('HTMLInputElement', class extends HTMLElement {});
  const surface = new HTMLElement();
  const heard = {
    onInput: vi.fn(),
    onDevice: vi.fn(),
    onStick: vi.fn(),
    onCapture: vi.fn(),
    onMenu: vi.fn(),
    onStart: vi.fn(),
    onRestart: vi.fn(),
    onStep: vi.fn(),
    onMenuButton: vi.fn(),
  };
  const controls = new Controls(surface, { settings: () => ({ ...PLAIN, ...changes }), ...heard });
  controls.setEnabled(true);
  return { controls, surface, ...heard };
}
