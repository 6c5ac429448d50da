/** Works the topmost menu from a gamepad, by doing to its ordinary HTML controls what the keyboard would. */
import type { PadButton } from './gamepad/layout';

export function navigateMenu(button: PadButton): void {
  const dialog = [...document.querySelectorAll('dialog[open]')].at(-1);
  const stops = [...(dialog ?? document).querySelectorAll<HTMLElement>('button, input, select')].filter(
    (control) => control.matches(':enabled:not([tabindex="-1"], .not-for-pads *)') && control.offsetParent !== null,
  );
  const focused = stops.find((control) => control === document.activeElement);

  if (button === 'accept') focused?.click();
  if (button === 'cancel' || button === 'menu') dialog?.dispatchEvent(new Event('cancel'));

  const sideways = button === 'left' || button === 'right';
  if (!sideways && button !== 'up' && button !== 'down') return;
  const step = button === 'left' || button === 'up' ? -1 : 1;
  if (sideways && focused && adjust(focused, step)) return;
  stops.at(focused ? (stops.indexOf(focused) + step) % stops.length : 0)?.focus();
}

/** Returns false for a control that has no value to step through. */
function adjust(control: HTMLElement, step: number): boolean {
  if (control instanceof HTMLSelectElement) {
    control.selectedIndex = (control.selectedIndex + step + control.length) % control.length;
  } else if (control instanceof HTMLInputElement && control.type === 'range') {
    control.stepUp(step);
  } else {
    return false;
  }
  control.dispatchEvent(new Event('input', { bubbles: true }));
  control.dispatchEvent(new Event('change', { bubbles: true }));
  return true;
}
