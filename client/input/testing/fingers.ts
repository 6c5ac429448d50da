/** Real touches, several at once, through Chromium's DevTools protocol. */
import type { Locator, Page } from 'playwright-core';

export type Point = { x: number; y: number };

/** A point of a control, once it is in view and has stopped moving. `across` is from 0 to 1. */
export async function pointOf(control: Locator, across = 0.5): Promise<Point> {
  await control.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await control.boundingBox())!;
  return { x: x + across * width, y: y + height / 2 };
}

export async function fingersOn(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  const down = new Set<Point & { id: number }>();
  const send = (type: 'touchStart' | 'touchMove' | 'touchEnd', touchPoints = [...down]) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints });

  async function press(at: Point) {
    let id = 0;
    while ([...down].some((other) => other.id === id)) id++;
    const finger = { ...at, id };
    down.add(finger);
    await send('touchStart');
    return {
      async moveTo(to: Point) {
        Object.assign(finger, to);
        await send('touchMove');
      },
      async lift() {
        down.delete(finger);
        await send('touchEnd', [finger]);
      },
    };
  }

  return {
    press,
    tap: async (control: Locator, across?: number) => (await press(await pointOf(control, across))).lift(),
    async drag(from: Point, to: Point) {
      const finger = await press(from);
      await finger.moveTo({ x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 });
      await finger.moveTo(to);
      await finger.lift();
    },
  };
}
