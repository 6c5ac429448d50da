import { expect, test } from 'vitest';
import { useArena } from '../testing/harness';
import type {} from './testing/page';

const arena = useArena({ page: 'client/render/testing' });

/** A shader that fails to compile throws nothing, and only says so on the console. */
async function open() {
  const complaints: string[] = [];
  const page = await arena.open('/');
  page.on('console', (message) => /THREE\.|INVALID_/.test(message.text()) && complaints.push(message.text()));
  return { page, complaints };
}

test('the standard scene takes under 60 draw calls at high, and ten rounds leak nothing', async () => {
  const { page, complaints } = await open();
  const { rounds, atEnd } = await page.evaluate(() => {
    const { canvas, createStage, busyScene } = window.kit;
    // Counted at the context, since three's own figures leave out buffers and framebuffers.
    const context = WebGL2RenderingContext.prototype as unknown as Record<string, (made?: object) => object>;
    const alive = new Set<object | undefined>();
    const spy = (name: string, note: (result: object, argument?: object) => unknown) => {
      const original = context[name];
      context[name] = function (...args) {
        const result = original.apply(this, args);
        note(result, args[0]);
        return result;
      };
    };
    let calls = 0;
    for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'])
      spy(name, () => calls++);
    const stage = createStage(canvas, { quality: 'high', reducedMotion: false });
    for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program']) {
      spy(`create${kind}`, (made) => alive.add(made));
      spy(`delete${kind}`, (_, made) => alive.delete(made));
    }

    const cycle = ['meadow hunt', 'crater hunt', 'glacier sumo', 'foundry ball', 'foundry hunt'];
    const rounds = [...cycle, ...cycle, cycle[0]].map((layout) => {
      const frame = busyScene(...(layout.split(' ') as Parameters<typeof busyScene>));
      const events = Array.from({ length: 12 }, (_, kind) => ({ kind, subject: 0, object: 1, value: 2, frame: 1000 }));
      calls = 0;
      stage.draw({ ...frame, events });
      return { ...stage.stats(), calls, alive: alive.size };
    });
    stage.dispose();
    return { rounds, atEnd: alive.size };
  });

  for (const round of rounds) {
    expect(round.drawCalls).toBe(round.calls);
    expect(round.calls).toBeGreaterThan(10);
    expect(round.calls).toBeLessThan(60);
  }
  // The first pass compiles each arena's shaders. After it, the same round must cost exactly the same.
  expect(rounds[9]).toEqual(rounds[4]);
  expect(rounds[10]).toEqual(rounds[5]);
  expect(atEnd).toBe(0);
  expect(complaints).toEqual([]);
});

test('the same picture comes back after a pause, a change of quality, and a lost context', async () => {
  const { page, complaints } = await open();
  const pictures = await page.evaluate(async () => {
    const { canvas, createStage, busyScene } = window.kit;
    const stage = createStage(canvas, { quality: 'low', reducedMotion: false });
    const frame = busyScene();
    const picture = (shown = frame) => {
      stage.draw(shown);
      return canvas.toDataURL();
    };
    const next = (name: string) => new Promise((resolve) => canvas.addEventListener(name, () => setTimeout(resolve)));

    const first = picture();
    const paused = picture();
    stage.configure({ quality: 'medium', reducedMotion: false });
    const medium = picture();
    stage.configure({ quality: 'low', reducedMotion: false });
    const lowAgain = picture();

    const loser = canvas.getContext('webgl2')!.getExtension('WEBGL_lose_context')!;
    loser.loseContext();
    stage.draw(frame);
    await next('webglcontextlost');
    stage.draw(frame);
    loser.restoreContext();
    await next('webglcontextrestored');
    const restored = picture();
    const empty = picture({ ...frame, view: { ...frame.view, marbles: frame.view.marbles.slice(0, 1) } });
    return [paused, lowAgain, restored, medium, empty].map((each) => each === first);
  });

  expect(pictures).toEqual([true, true, true, false, false]);
  expect(complaints.filter((text) => !/Context (Lost|Restored)/.test(text))).toEqual([]);
});

test('auto starts low without a graphics card, and a canvas without WebGL says so', async () => {
  const { page } = await open();
  const result = await page.evaluate(() => {
    const { canvas, createStage, NoWebGlError } = window.kit;
    const options = { quality: 'auto', reducedMotion: false } as const;
    const { quality } = createStage(canvas, options);
    const flat = document.createElement('canvas');
    flat.getContext('2d');
    try {
      createStage(flat, options);
    } catch (error) {
      return { quality, explained: error instanceof NoWebGlError };
    }
  });
  expect(result).toEqual({ quality: 'low', explained: true });
});
