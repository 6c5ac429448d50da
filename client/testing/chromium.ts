/** Finds a browser for the tests: the one named by CHROME_PATH, else an installed one, else the one from npm. */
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

const ARGS = [
  `--host-resolver-rules=MAP ${TEST_HOSTNAME} 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1`,
  '--no-proxy-server',
  '--allow-loopback-in-peer-connection',
  // The first three would send multicast to the LAN. This list replaces Playwright's, so it repeats the last four.
  '--disable-features=WebRtcHideLocalIpsWithMdns,MediaRouter,DialMediaRouteProvider,' +
    'HttpsUpgrades,Translate,OptimizationHints,PaintHolding',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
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
  const { default: packed } = await import('@sparticuz/chromium');
  const folder = join(ROOT, 'node_modules/@sparticuz/chromium');
  const { inflate } = await import(pathToFileURL(join(folder, 'build/esm/lambdafs.js')).href);
  // A bare machine lacks the NSS libraries and has no fonts, so the package brings both.
  const libraries = await inflate(join(folder, 'bin/al2023.tar.br'));
  return {
    executablePath: await packed.executablePath(),
    env: { ...process.env, LD_LIBRARY_PATH: join(libraries, 'lib'), FONTCONFIG_PATH: join(tmpdir(), 'fonts') },
  };
}

/** `CHROME_PATH=npm` asks for the one from npm even where another is installed. */
export async function launchChromium(): Promise<Browser> {
  const path = process.env.CHROME_PATH || installedBrowser();
  const browser = path && path !== 'npm' ? { executablePath: path } : await browserFromNpm();
  return chromium.launch({ ...browser, args: ARGS });
}
