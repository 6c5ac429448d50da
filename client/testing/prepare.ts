/** Runs once before the browser tests, whose files run side by side and would otherwise race to do this. */
import { build } from '../../server/testing/build';
import { launchChromium } from './chromium';

const TEST_PAGES = ['client/testing/probe', 'client/render/testing'];

export default async function prepare(): Promise<void> {
  await Promise.all([undefined, ...TEST_PAGES].map(build));
  await (await launchChromium()).close();
}
