/** The machine's own Firefox, over WebDriver BiDi. Playwright can drive only a patched build. */
import puppeteer, { type KeyInput } from 'puppeteer-core';
import { TEST_HOSTNAME } from '../chromium';
import type { Driver, Size } from './driver';
import { findProgram, startScreen } from './programs';

const PREFERENCES = {
  // Every name is this machine, so Firefox's own services reach nobody.
  'network.dns.forceResolve': '127.0.0.1',
  'network.dns.localDomains': TEST_HOSTNAME,
  'network.dns.native_https_query': false,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'dom.security.https_first': false,
  // Data channels may use loopback, and announce nothing to the LAN.
  'media.peerconnection.ice.loopback': true,
  'media.peerconnection.ice.obfuscate_host_addresses': false,
  // Until a page may use a microphone, it is offered only the address of the default route.
  'permissions.default.microphone': 1,
  'permissions.default.camera': 1,
  'webgl.force-enabled': true,
  // A test has one tab, and no use for spare processes.
  'dom.ipc.processPrelaunch.enabled': false,
};

export async function driveFirefox(viewport: Size, preferences: Record<string, unknown> = {}): Promise<Driver> {
  const executablePath = findProgram(['firefox-esr', 'firefox'], 'firefox-esr');
  const screen = await startScreen();
  try {
    const browser = await puppeteer.launch({
      browser: 'firefox',
      executablePath,
      headless: false,
      env: screen.env,
      extraPrefsFirefox: { ...PREFERENCES, ...preferences },
      defaultViewport: viewport,
      timeout: 0,
    });
    const [page] = await browser.pages();
    await page.setViewport(viewport);
    const errors: string[] = [];
    page.on('pageerror', (error) => {
      // Firefox logs a data channel that did not open as if the page had thrown.
      if (!String(error).includes('WebRTC: ICE failed')) errors.push(String(error));
    });
    return {
      goto: (url) => page.goto(url, { timeout: 0 }),
      run: (expression) => page.evaluate(expression) as Promise<string>,
      keyDown: (code) => page.keyboard.down(code as KeyInput),
      keyUp: (code) => page.keyboard.up(code as KeyInput),
      clickAt: (x, y) => page.mouse.click(x, y),
      screenshot: () => page.screenshot(),
      errors,
      close: () => browser.close().finally(screen.stop),
    };
  } catch (error) {
    await screen.stop();
    throw error;
  }
}
