/** Exports a video as a player would, in any engine, and reads it with ffmpeg. */
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect } from 'vitest';
import type { Tab } from '../../testing/engines/harness';

/** Drops a replay on the page, and chooses a stretch of it. Frames count from its start. */
export async function chooseStretch(tab: Tab, file: Uint8Array, first: number, last: number) {
  await expect.poll(() => tab.text()).toContain('Replays');
  await tab.evaluate((base64) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], 'gift'));
    window.dispatchEvent(new DragEvent('drop', { dataTransfer }));
  }, Buffer.from(file).toString('base64'));
  await tab.click('Export video');
  await tab.keyboard.press('KeyK');
  await tab.keyboard.press('Home');
  // The replay may have ended before the key that should pause it.
  if (await tab.evaluate(() => document.querySelector('[aria-label=Pause]') !== null)) await tab.keyboard.press('KeyK');
  for (const [frame, key] of [
    [first, 'KeyI'],
    [last, 'KeyO'],
  ] as const) {
    await tab.fill('Timeline', String(frame));
    await tab.keyboard.press(key);
  }
}

/** Saves the chosen stretch to `path`. The video is caught on its way to the browser's downloads. */
export async function saveVideo(tab: Tab, path: string) {
  await tab.evaluate(() => {
    const caught = Object.assign(window, { video: '' });
    window.Blob = class extends Blob {
      constructor(parts?: BlobPart[], options?: BlobPropertyBag) {
        super(parts, options);
        if (!options?.type?.startsWith('video/')) return;
        const reader = new FileReader();
        reader.onload = () => (caught.video = String(reader.result));
        reader.readAsDataURL(this);
      }
    };
    HTMLAnchorElement.prototype.click = () => {};
  });
  await tab.click('Save video');
  const outcome = () =>
    tab.evaluate(() => window.video || document.querySelector('.clip-bar [role=alert]')?.textContent);
  await expect.poll(outcome, { timeout: 240_000, interval: 500 }).toBeTruthy();
  const [type, base64] = (await outcome())!.split(';base64,');
  expect(type).toMatch(/^data:video\/(mp4|webm)$/);
  writeFileSync(path, Buffer.from(base64, 'base64'));
}

/** Fails if the program complains of anything. */
async function run(program: string, args: string, path: string, more = ''): Promise<Buffer> {
  const all = ['-v', 'error', ...args.split(' '), path, ...(more.match(/\S+/g) ?? [])];
  const { stdout, stderr } = await promisify(execFile)(program, all, { encoding: 'buffer', maxBuffer: 2 ** 28 });
  expect(String(stderr)).toBe('');
  return stdout;
}

export async function probe(path: string) {
  const { format, streams, frames } = JSON.parse(
    String(await run('ffprobe', '-count_frames -show_format -show_streams -show_frames -of json', path)),
  );
  const pictures = frames.filter((frame) => frame.media_type === 'video');
  return {
    seconds: Number(format.duration),
    codecs: streams.map((stream) => stream.codec_name).join('+'),
    pictureSeconds: pictures.map((frame) => Number(frame.pts_time)) as number[],
    keyFrames: pictures.filter((frame) => frame.key_frame).length as number,
  };
}

export const SAMPLES_PER_SECOND = 8000;

export async function samplesOf(path: string): Promise<Float32Array> {
  const bytes = await run('ffmpeg', '-i', path, `-af aresample=${SAMPLES_PER_SECOND}:first_pts=0 -ac 1 -f f32le -`);
  return new Float32Array(Uint8Array.from(bytes).buffer);
}

/** The colour at one point of each picture. `x` and `y` are ffmpeg expressions of its size, `iw` by `ih`. */
export async function coloursAt(path: string, x: string, y: string): Promise<number[][]> {
  const bytes = await run('ffmpeg', '-i', path, `-vf format=rgb24,crop=1:1:${x}:${y} -vsync passthrough -f rawvideo -`);
  return Array.from({ length: bytes.length / 3 }, (_, index) => [...bytes.subarray(3 * index, 3 * index + 3)]);
}
