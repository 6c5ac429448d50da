import { expect, test } from 'vitest';
import type {} from '../render/testing/page';
import { useArena } from '../testing/harness';

const arena = useArena({ page: 'client/render/testing' });

test('every sound is audible and ends, and all of them at once do not clip', async () => {
  const page = await arena.open('/');
  const { alone, together, muted } = await page.evaluate(async () => {
    const { Synth, cues } = window.kit;
    const all = {
      ...cues.CUES,
      ...cues.POWER_UP_CUES,
      gem: cues.gem(5),
      clack: cues.clack(1, 0.4),
      knock: cues.knock(1, 0.4),
    };
    const render = async (sounds: (typeof all.gem)[], volume = 1) => {
      const context = new OfflineAudioContext(2, 3 * 24_000, 24_000);
      const synth = new Synth(context, volume);
      for (const notes of sounds) synth.play(notes, { gain: 1, pan: sounds.length > 1 ? -1 : 0 });
      const samples = (await context.startRendering()).getChannelData(0);
      const peak = (part: Float32Array) => part.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
      return { peak: peak(samples), tail: peak(samples.subarray(-1000)) };
    };
    const alone = [];
    for (const [name, notes] of Object.entries(all)) alone.push({ name, ...(await render([notes])) });
    const pileUp = [...Array(8).fill(all.clack), ...Object.values(all)];
    return { alone, together: await render(pileUp), muted: await render(pileUp, 0) };
  });

  for (const { name, peak, tail } of alone) {
    expect(peak, name).toBeGreaterThan(0.05);
    expect(peak, name).toBeLessThan(0.6);
    expect(tail, name).toBeLessThan(0.001);
  }
  expect(together.peak).toBeGreaterThan(0.6);
  expect(together.peak).toBeLessThan(0.95);
  expect(muted.peak).toBe(0);
});

test.each([true, false])('sound waits for a gesture, and is harmless when Web Audio is there: %s', async (hasAudio) => {
  const page = await arena.open('/');
  const playing = await page.evaluateHandle((hasAudio) => {
    const { createSound, busyScene } = window.kit;
    let notes = 0;
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      notes++;
      start.call(this, when);
    };
    if (!hasAudio) Reflect.deleteProperty(window, 'AudioContext');
    const sound = createSound();
    const { view } = busyScene();
    return (muted: boolean) => {
      notes = 0;
      view.frame++;
      const events = [{ kind: 0, subject: 0, object: 0, value: 5, frame: view.frame }];
      sound.setVolume(1, muted);
      sound.play({ view, events, seat: 0, listener: { position: [0, 0, 0], yaw: 0 } });
      sound.silence();
      return notes > 0;
    };
  }, hasAudio);
  const sounds = (muted = false) => playing.evaluate((play, muted) => play(muted), muted);

  expect(await sounds()).toBe(false);
  await page.keyboard.press('a');
  await expect.poll(sounds).toBe(hasAudio);
  expect(await sounds(true)).toBe(false);
});
