import { afterEach, describe, expect, test, vi } from 'vitest';
import { hasFullScreen, isFullScreen, toggleFullScreen, watchFullScreen } from './full-screen';
import { StayAwake } from './stay-awake';

afterEach(() => void vi.unstubAllGlobals());

const settle = () => new Promise(setImmediate);

function phone(wakeLock: 'grants' | 'refuses' | 'is missing') {
  const locks: { released: boolean }[] = [];
  const request = async () => {
    if (wakeLock === 'refuses') throw new Error('NotAllowedError');
    const lock = { released: false, release: async () => void (lock.released = true) };
    locks.push(lock);
    return lock;
  };
  const video = Object.assign(new EventTarget(), {
    paused: true,
    isConnected: false,
    setAttribute() {},
    canPlayType: () => 'probably',
    play: vi.fn(async () => void (video.paused = false)),
    pause: () => (video.paused = true),
    remove: () => (video.isConnected = false),
  });
  const body = { append: () => (video.isConnected = true) };
  const page = Object.assign(new EventTarget(), { hidden: false, body, createElement: () => video });
  vi.stubGlobal('window', new EventTarget());
  vi.stubGlobal('document', page);
  vi.stubGlobal('navigator', wakeLock === 'is missing' ? {} : { wakeLock: { request } });
  return {
    awake: new StayAwake(),
    video,
    /** How many things are holding the screen. */
    holds: () => settle().then(() => locks.filter(({ released }) => !released).length + Number(!video.paused)),
    setHidden(hidden: boolean) {
      page.hidden = hidden;
      if (hidden) for (const lock of locks) lock.released = true;
      page.dispatchEvent(new Event('visibilitychange'));
    },
  };
}
const tap = () => window.dispatchEvent(new Event('touchend'));

describe('staying awake', () => {
  test.each(['grants', 'refuses', 'is missing'] as const)(
    'follows the room and the tab when wakeLock %s',
    async (how) => {
      const { awake, video, holds, setHidden } = phone(how);
      tap();
      expect(await holds()).toBe(0);
      awake.set(true);
      tap();
      expect(await holds()).toBe(1);
      expect(video.isConnected).toBe(how !== 'grants');
      setHidden(true);
      expect(await holds()).toBe(0);
      setHidden(false);
      expect(await holds()).toBe(1);
      awake.set(false);
      expect(await holds()).toBe(0);
    },
  );

  test('a lock that is granted after the player has left is given back', async () => {
    const { awake, holds } = phone('grants');
    awake.set(true);
    awake.set(false);
    expect(await holds()).toBe(0);
  });

  test('a video that may not start by itself starts at the next tap, and again if it runs out', async () => {
    const { awake, video, holds } = phone('is missing');
    video.play.mockRejectedValueOnce(new Error('NotAllowedError'));
    awake.set(true);
    expect(await holds()).toBe(0);
    tap();
    expect(await holds()).toBe(1);
    video.paused = true;
    video.dispatchEvent(new Event('ended'));
    expect(await holds()).toBe(1);
  });
});

test('full screen works under WebKit’s names alone', async () => {
  const become = (element: object | null) => () => {
    Object.assign(page, { webkitFullscreenElement: element });
    page.dispatchEvent(new Event('webkitfullscreenchange'));
  };
  const page = Object.assign(new EventTarget(), {
    webkitFullscreenEnabled: true,
    documentElement: { webkitRequestFullscreen: become({}) },
    webkitExitFullscreen: become(null),
  });
  vi.stubGlobal('document', page);
  const seen: boolean[] = [];
  watchFullScreen(() => seen.push(isFullScreen()));
  expect(hasFullScreen()).toBe(true);
  await toggleFullScreen();
  await toggleFullScreen();
  expect(seen).toEqual([true, false]);
});
