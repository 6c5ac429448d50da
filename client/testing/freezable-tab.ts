/**
 * A tab that can really be frozen, workers and all. Playwright keeps its own pages visible, and Chromium ignores a
 * request to freeze a visible page. So this one is opened and driven over the DevTools protocol alone.
 */
import type { Browser, Page } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';

interface Reply {
  error?: unknown;
  result?: { result?: { value: unknown }; exceptionDetails?: unknown };
}

export async function openFreezableTab(browser: Browser, url: string) {
  const devTools = await browser.newBrowserCDPSession();
  const { browserContextId } = await devTools.send('Target.createBrowserContext');
  onTestFinished(async () => void (await devTools.send('Target.disposeBrowserContext', { browserContextId })));
  const { targetId } = await devTools.send('Target.createTarget', { url: 'about:blank', browserContextId });
  const { sessionId } = await devTools.send('Target.attachToTarget', { targetId, flatten: false });

  const waiting = new Map<number, (reply: Reply) => void>();
  devTools.on('Target.receivedMessageFromTarget', ({ message }) => {
    const reply = JSON.parse(message);
    waiting.get(reply.id)?.(reply);
  });

  async function send(method: string, params: object) {
    const id = waiting.size + 1;
    const reply = new Promise<Reply>((resolve) => waiting.set(id, resolve));
    await devTools.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method, params }) });
    const { error, result } = await reply;
    expect(error ?? result?.exceptionDetails).toBeUndefined();
    return result?.result?.value;
  }

  const evaluate = (run: unknown, argument?: unknown) =>
    send('Runtime.evaluate', {
      expression: `(${run})(${JSON.stringify(argument)})`,
      returnByValue: true,
      awaitPromise: true,
    });

  await send('Page.navigate', { url });
  await expect.poll(() => evaluate(() => `${location.href} ${document.readyState}`)).toBe(`${url} complete`);
  return {
    evaluate: evaluate as Page['evaluate'],
    freeze: () => send('Page.setWebLifecycleState', { state: 'frozen' }),
    /** Freezing also hid the tab, and it stays hidden until `show`. */
    thaw: () => send('Page.setWebLifecycleState', { state: 'active' }),
    show: () => send('Emulation.setFocusEmulationEnabled', { enabled: true }),
  };
}
