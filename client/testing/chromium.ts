/** Finds a browser for the tests: the one named by CHROME_PATH, else an installed one, else the one from npm. */
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type LaunchOptions } from 'playwright-core';
import { ROOT } from '../../server/testing/host-process';

/** A name that is not localhost, so that pages are no secure context, just as on a LAN. */
export const TEST_HOSTNAME = 'arena.test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const MAC_APPS = ['Google Chrome', 'Chromium'].map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);
const WINDOWS_APPS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** This list replaces Playwright's. */
const FEATURES_OFF = [
  // They would send multicast to the LAN.
  ...['WebRtcHideLocalIpsWithMdns', 'MediaRouter', 'DialMediaRouteProvider'],
  // Each new profile would spend two seconds of CPU on an address bar that nobody sees.
  ...['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup'],
  // Playwright turns these off too.
  ...['AimEnabled', 'HttpsUpgrades', 'Translate', 'OptimizationHints', 'PaintHolding'],
];

const ARGS = [
  `--host-resolver-rules=MAP ${TEST_HOSTNAME} 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
  '--no-proxy-server',
  '--allow-loopback-in-peer-connection',
  `--disable-features=${FEATURES_OFF}`,
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Without a graphics card, plain software puts a page together faster than an imitated card does.
  '--disable-gpu-compositing',
];

function installedBrowser(): string | undefined {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programFiles32 } = process.env;
  const within = (folders: (string | undefined)[], names: string[]) =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? [join(folder, name)] : [])));
  return [
    ...within([...PATH.split(delimiter), '/usr/bin', '/opt/google/chrome', '/snap/bin'], COMMANDS),
    ...within(['/', homedir()], MAC_APPS),
    ...within([PROGRAMFILES, programFiles32, LOCALAPPDATA], WINDOWS_APPS),
  ].find((path) => existsSync(path));
}

async function browserFromNpm(): Promise<LaunchOptions> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('The browser tests need Chrome or Chromium. Install one, or set CHROME_PATH to it.');
  }
  const cwd = join(ROOT, '.config/test-browser');
  const folder = join(cwd, 'node_modules/@sparticuz/chromium');
  // npm writes this file last, so a download that was broken off is begun again.
  if (!existsSync(join(cwd, 'node_modules/.package-lock.json'))) {
    execSync('npm ci --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd, stdio: ['ignore', 2, 2] });
  }
  const load = (file: string) => import(pathToFileURL(join(folder, 'build/esm', file)).href);
  const [{ default: packed }, { inflate }] = await Promise.all([load('index.js'), load('lambdafs.js')]);
  // A bare machine lacks the NSS libraries and has no fonts, so the package brings both.
  const libraries = await inflate(join(folder, 'bin/al2023.tar.br'));
  return {
    executablePath: await packed.executablePath(),
    env: { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib'), FONTCONFIG_PATH: join(tmpdir(), 'fonts') },
  };
}

/** `CHROME_PATH=npm` asks for the one from npm even where another is installed. */
export async function launchChromium({ backForwardCache = false } = {}): Promise<Browser> {
  const path = process.env.CHROME_PATH || installedBrowser();
  const browser = path && path !== 'npm' ? { executablePath: path } : await browserFromNpm();
  // Players have that cache. Playwright turns it off, since it loses track of a page that comes back from it.
  const ignoreDefaultArgs = backForwardCache ? ['--disable-back-forward-cache'] : [];
  return chromium.launch({ ...browser, args: ARGS, ignoreDefaultArgs });
}
