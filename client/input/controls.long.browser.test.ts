import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import { button, distance, isRolling, look, reachPhase, rollWith } from '../ui/testing/player';

const arena = useArena();

test('keys are let go when the window loses focus or is hidden', async () => {
  const page = await arena.open('/?room=BLUR');
  await look(page);
  const leaveWindow = () => void window.dispatchEvent(new Event('blur'));
  const hideTab = () => void document.dispatchEvent(new Event('visibilitychange'));
  for (const leave of [leaveWindow, hideTab]) {
    await page.keyboard.down('KeyW');
    await page.keyboard.down('Space');
    expect(await isRolling(page)).toBe(true);
    await page.evaluate(leave);
    expect((await look(page)).input).toMatchObject({ jump: false });
    expect(await isRolling(page)).toBe(false);
  }
});

test('a keyboard alone works the menus, rebinds a key and turns the camera', async () => {
  const page = await arena.open('/?room=KEYS');
  const tabTo = async (name: string) => {
    const focused = button(page, name).and(page.locator(':focus'));
    await button(page, name).waitFor();
    for (let tabs = 0; tabs < 30 && (await focused.count()) === 0; tabs++) await page.keyboard.press('Tab');
    expect(await focused.count()).toBe(1);
  };
  await rollWith(page, 'KeyW');
  const { yaw } = await look(page);
  await page.keyboard.down('KeyJ');
  await expect.poll(async () => (await look(page)).yaw).toBeGreaterThan(yaw + 0.3);
  await page.keyboard.up('KeyJ');

  await page.keyboard.press('Escape');
  await tabTo('Settings');
  await page.keyboard.press('NumpadEnter');
  await page.getByRole('dialog', { name: 'Settings' }).waitFor();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('ArrowRight');
  await tabTo('Roll forwards, key: W');
  await page.keyboard.press('Enter');
  // Neither Enter can be bound, so the slot goes on waiting.
  await page.keyboard.press('NumpadEnter');
  await page.keyboard.press('KeyT');
  await button(page, 'Roll forwards, key: T').waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('dialog', { name: 'Menu' }).waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });

  await page.keyboard.down('KeyW');
  expect(await isRolling(page)).toBe(false);
  await page.keyboard.up('KeyW');
  await rollWith(page, 'KeyT');

  await tabTo('Show room options');
  await page.keyboard.press('NumpadEnter');
  await button(page, 'Hide room options').waitFor();
  await tabTo('Start round');
  await page.keyboard.press('Space');
  await reachPhase(page, 'playing');
});

test('on AZERTY the key in W’s place rolls, and is shown as Z', async () => {
  const page = await arena.open('/?room=AZERTY');
  await look(page);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Input.dispatchKeyEvent', { type: 'keyDown', code: 'KeyW', key: 'z' });
  expect(await isRolling(page)).toBe(true);
  await expect.poll(() => page.getByRole('region', { name: 'Controls' }).textContent()).toContain('ZASD');
});

/**
 * The browser from npm is Chromium's headless shell, known by its lack of `window.chrome`. Once it has captured the
 * mouse it floods itself with events and hangs, so there the capture is imitated.
 */
function imitateCaptureInShell() {
  if ('chrome' in window) return;
  Element.prototype.requestPointerLock = async function () {
    Object.defineProperty(document, 'pointerLockElement', { value: this });
    document.dispatchEvent(new Event('pointerlockchange'));
  };
}

test('a clicked button does not swallow the jump, and a captured mouse turns the camera', async () => {
  const page = await arena.open('/?room=MOUSE', { prepare: (page) => page.addInitScript(imitateCaptureInShell) });
  await button(page, 'Show room options').click();
  await button(page, 'Hide room options').click();
  await page.keyboard.down('Space');
  expect((await look(page)).input.jump).toBe(true);
  await page.keyboard.up('Space');
  expect(await button(page, 'Show room options').count()).toBe(1);

  await page.mouse.click(200, 170);
  await page.getByText('Esc frees the mouse').waitFor();
  const { yaw } = await look(page);
  await page.mouse.move(300, 170, { steps: 5 });
  await expect.poll(async () => (await look(page)).yaw).toBeLessThan(yaw - 0.1);
  await page.mouse.down();
  expect((await look(page)).input.use).toBe(true);
});

test.each([
  { held: 'upright', width: 300, height: 540 },
  { held: 'on its side', width: 540, height: 300 },
])('a phone $held rolls, looks and jumps with three fingers at once', async ({ width, height }) => {
  const page = await arena.open(`/?room=TOUCH${width}`, {
    viewport: { width, height },
    hasTouch: true,
    isMobile: true,
  });
  const before = await look(page);
  const devtools = await page.context().newCDPSession(page);
  const touch = (type: 'touchStart' | 'touchMove' | 'touchEnd', ...points: number[][]) =>
    devtools.send('Input.dispatchTouchEvent', { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })) });
  const jump = (await button(page, 'Jump').boundingBox())!;

  const thumb = [90, height - 100];
  await touch('touchStart', [90, height - 70]);
  await touch('touchMove', thumb);
  await expect
    .poll(async () => distance((await look(page)).marble.position, before.marble.position))
    .toBeGreaterThan(0.5);

  const { yaw } = await look(page);
  const finger = [width * 0.6 + 80, height * 0.45];
  await touch('touchStart', thumb, [width * 0.6, height * 0.45]);
  await touch('touchMove', thumb, finger);
  await expect.poll(async () => (await look(page)).yaw).toBeLessThan(yaw - 0.3);

  await touch('touchStart', thumb, finger, [jump.x + jump.width / 2, jump.y + jump.height / 2]);
  await expect.poll(async () => (await look(page)).marble.velocity[1]).toBeGreaterThan(1);
  expect((await look(page)).input.jump).toBe(true);
  expect(await isRolling(page)).toBe(true);

  await touch('touchEnd');
  await expect.poll(() => isRolling(page)).toBe(false);
  expect((await look(page)).input.jump).toBe(false);
});

test('a gamepad starts a game, rolls, and works the menu', async () => {
  const page = await arena.open('/');
  await button(page, 'Play').waitFor();
  // No browser lets a test plug in a pad, so this one stands where the browser's list would be.
  const pad = await page.evaluateHandle(() => {
    const buttons = Array.from({ length: 16 }, () => ({ pressed: false }));
    const pad = { mapping: 'standard', axes: [0, 0, 0, 0], buttons, polls: 0 };
    const untouched = { mapping: '', axes: [0, 0, -1, 0, 0, -1, 0, 0], buttons: [{ pressed: true }] };
    navigator.getGamepads = () => (pad.polls++, [untouched, null, pad] as unknown as Gamepad[]);
    window.dispatchEvent(new Event('gamepadconnected'));
    return pad;
  });
  const press = async (index: number) => {
    for (const pressed of [true, false]) {
      await pad.evaluate((pad, change) => Object.assign(pad, { polls: 0 }).buttons.splice(change.index, 1, change), {
        index,
        pressed,
      });
      await expect.poll(() => pad.evaluate(({ polls }) => polls)).toBeGreaterThan(0);
    }
  };
  const [A, B, START, DOWN] = [0, 1, 9, 13];

  await press(A);
  await reachPhase(page, 'playing');
  await pad.evaluate(({ axes }) => (axes[1] = -1));
  await expect.poll(() => isRolling(page)).toBe(true);

  await press(START);
  await page.getByRole('dialog', { name: 'Menu' }).waitFor();
  expect(await isRolling(page)).toBe(false);
  await press(DOWN);
  await press(A);
  await page.getByRole('dialog', { name: 'Your match' }).waitFor();
  await press(B);
  await press(B);
  await expect.poll(() => isRolling(page)).toBe(true);
});
