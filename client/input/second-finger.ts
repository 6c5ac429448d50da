/**
 * Browsers click, slide and scroll only for a finger that is alone on the screen, and a player's thumb hardly leaves
 * the stick. So a finger that has had company works the page's ordinary controls from here. Its touch is cancelled as
 * it lifts, so that a browser which would have clicked after all does not click again.
 */
const CONTROLS = 'button, a[href], input, select, textarea, summary, label';
const TYPED_IN = 'input[type=text], textarea';
/** A finger that travels further is dragging, not tapping. */
const TAP_PX = 16;

interface Finger {
  target: Element;
  control: HTMLElement | null;
  from: Touch;
  last: Touch;
  dragged: boolean;
  hadCompany: boolean;
}

/** Call once, for every screen of the page. */
export function hearEveryFinger(): void {
  const fingers = new Map<number, Finger>();

  function press({ touches, changedTouches }: TouchEvent): void {
    // The end of a touch whose element has been removed never reaches the window.
    const down = [...touches].map(({ identifier }) => identifier);
    for (const id of fingers.keys()) if (!down.includes(id)) fingers.delete(id);
    for (const touch of changedTouches) {
      const { target } = touch;
      if (!(target instanceof Element)) continue;
      const control = target.closest<HTMLElement>(CONTROLS);
      fingers.set(touch.identifier, { target, control, from: touch, last: touch, dragged: false, hadCompany: false });
    }
    if (touches.length > 1) for (const finger of fingers.values()) finger.hadCompany = true;
  }

  function move(event: TouchEvent): void {
    for (const [finger, touch] of changedIn(event)) {
      const { control, from, last } = finger;
      finger.last = touch;
      finger.dragged ||= Math.hypot(touch.clientX - from.clientX, touch.clientY - from.clientY) > TAP_PX;
      if (!finger.hadCompany) continue;
      if (isSlider(control)) {
        takeOver(event);
        slide(control, touch);
      } else if (finger.dragged && isPlaying(event.touches) && !refusesGestures(finger.target)) {
        scrollerOf(finger.target)?.scrollBy(0, last.clientY - touch.clientY);
      }
    }
  }

  function lift(event: TouchEvent): void {
    for (const [{ control, dragged, hadCompany }, touch] of changedIn(event)) {
      fingers.delete(touch.identifier);
      if (!hadCompany || !control) continue;
      takeOver(event);
      const stillHeld = [...fingers.values()].some((other) => other.control === control);
      if (stillHeld || !isWithinReach(control)) continue;
      if (isSlider(control)) {
        slide(control, touch);
        control.dispatchEvent(new Event('change', { bubbles: true }));
      } else if (!dragged) {
        tap(control);
      }
    }
  }

  function changedIn({ changedTouches, target }: TouchEvent): [Finger, Touch][] {
    // Fingers that change together are all listed in the event of each one's element.
    return [...changedTouches].flatMap((touch) => {
      const finger = fingers.get(touch.identifier);
      return finger?.target === target ? [[finger, touch]] : [];
    });
  }

  window.addEventListener('touchstart', press, { capture: true, passive: true });
  window.addEventListener('touchmove', move, { capture: true, passive: false });
  window.addEventListener('touchend', lift, { capture: true, passive: false });
}

function takeOver(event: TouchEvent): void {
  if (event.cancelable) event.preventDefault();
}

/** Another finger may have opened a dialog over it meanwhile. */
function isWithinReach(control: HTMLElement): boolean {
  const dialog = [...document.querySelectorAll('dialog[open]')].at(-1);
  return (dialog ?? document).contains(control) && !control.closest(':disabled, [inert]');
}

function tap(control: HTMLElement): void {
  const { activeElement } = document;
  // A field that is left takes what was typed in it.
  if (activeElement instanceof HTMLElement && activeElement !== control && activeElement.matches(TYPED_IN)) {
    activeElement.blur();
  }
  if (control.matches(`select, ${TYPED_IN}`)) control.focus();
  control.click();
  try {
    if (control instanceof HTMLSelectElement) control.showPicker();
  } catch {
    // Safari has no such method, and opens the list on focus.
  }
}

const isSlider = (control: Element | null): control is HTMLInputElement =>
  control instanceof HTMLInputElement && control.type === 'range';

function slide(slider: HTMLInputElement, { clientX }: Touch): void {
  if (!isWithinReach(slider)) return;
  const { left, width, height } = slider.getBoundingClientRect();
  // The knob's centre stops short of each end. Its size cannot be asked for, and is about the slider's height.
  const share = (clientX - left - height / 2) / (width - height);
  const [min, max] = [Number(slider.min), Number(slider.max || 100)];
  const before = slider.value;
  slider.valueAsNumber = min + share * (max - min);
  if (slider.value !== before) slider.dispatchEvent(new Event('input', { bubbles: true }));
}

function closestWhere(element: Element | null, test: (element: Element) => boolean): Element | undefined {
  if (!element) return undefined;
  return test(element) ? element : closestWhere(element.parentElement, test);
}

const refusesGestures = (element: Element): boolean =>
  closestWhere(element, (each) => getComputedStyle(each).touchAction === 'none') !== undefined;

/** With a finger on the arena or on Jump, the browser scrolls for none. Otherwise two fingers are its own to pan and zoom. */
const isPlaying = (touches: TouchList): boolean =>
  [...touches].some(({ target }) => target instanceof Element && refusesGestures(target));

const scrollerOf = (element: Element): Element | undefined =>
  closestWhere(
    element,
    (each) => each.scrollHeight > each.clientHeight && /auto|scroll/.test(getComputedStyle(each).overflowY),
  );
