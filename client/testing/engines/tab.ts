/**
 * One tab, alike in every engine. `evaluate` and `keyboard` are shaped as Playwright's are, so the helpers that need
 * no more than those (`look`, `steer`, `takeAGem`) take a tab for a page.
 */
import { writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { driveChromium } from './chromium-driver';
import type { Driver, Engine, Size } from './driver';
import { driveFirefox } from './firefox-driver';
import { driveWebKit } from './webkit-driver';

const DRIVERS = { chromium: driveChromium, firefox: driveFirefox, webkit: driveWebKit };
const PATIENCE_MS = 90_000;

/** Runs in the page. The middle of the control of that name, once it is enabled and nothing covers it. */
function findControl(name: string): [number, number] | undefined {
  for (const control of document.querySelectorAll('button:enabled, a, summary, label, [role=tab]')) {
    const spoken = control.cloneNode(true) as Element;
    for (const hint of spoken.querySelectorAll('[aria-hidden=true]')) hint.remove();
    if ((control.getAttribute('aria-label') ?? spoken.textContent).trim() !== name) continue;
    // On a busy machine, a dialog that is popping in can hold one size for a long time, and then jump.
    const isArriving = ({ effect, playState }: Animation) =>
      playState === 'running' && effect.target.contains(control) && effect.getTiming().iterations < Infinity;
    if (document.getAnimations().some(isArriving)) continue;
    control.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    const { left, top, width, height } = control.getBoundingClientRect();
    const [x, y] = [Math.round(left + width / 2), Math.round(top + height / 2)];
    if (control.contains(document.elementFromPoint(x, y))) return [x, y];
  }
}

export class Tab {
  static async open(engine: Engine, viewport: Size): Promise<Tab> {
    return new Tab(engine, await DRIVERS[engine](viewport));
  }

  private keys: Promise<unknown> = Promise.resolve();

  constructor(
    readonly engine: Engine,
    readonly driver: Driver,
  ) {}

  /** WebDriver takes one action at a time, so these queue. */
  readonly keyboard = {
    down: (code: string) => (this.keys = this.keys.then(() => this.driver.keyDown(code))),
    up: (code: string) => (this.keys = this.keys.then(() => this.driver.keyUp(code))),
    press: (code: string) => this.keyboard.down(code).then(() => this.keyboard.up(code)),
  };

  /** The argument and the result travel as JSON. */
  async evaluate<Result, Argument>(run: (argument: Argument) => Result, argument?: Argument): Promise<Awaited<Result>> {
    const call = `(${run})(${JSON.stringify(argument)})`;
    return JSON.parse(await this.driver.run(`(async () => JSON.stringify({ value: await ${call} }))()`)).value;
  }

  /** All the text that is on show. */
  text(): Promise<string> {
    return this.evaluate(() => document.body.innerText);
  }

  /** A real click on a button, link or label, by its `aria-label` or else its text. Waits until it stands still. */
  async click(name: string): Promise<void> {
    let last: string | undefined;
    for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt; await sleep(100)) {
      const middle = await this.evaluate(findControl, name);
      if (middle && String(middle) === last) return void (await this.driver.clickAt(...middle));
      last = String(middle);
    }
    throw new Error(`${this.engine} has no "${name}" to click. It shows:\n${await this.text()}`);
  }

  /** Gives a value to the field or list whose label starts with `label`. */
  async fill(label: string, value: string): Promise<void> {
    await this.evaluate(
      ({ label, value }) => {
        const field = [...document.querySelectorAll<HTMLInputElement>('input, select')].find((field) =>
          (field.getAttribute('aria-label') ?? field.labels?.[0]?.textContent)?.trim().startsWith(label),
        );
        if (!field) throw new Error(`There is no field "${label}".`);
        field.value = value;
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
      },
      { label, value },
    );
  }

  async screenshot(path: string): Promise<void> {
    writeFileSync(path, await this.driver.screenshot());
  }
}
