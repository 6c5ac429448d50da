import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { memoryRecorder } from '../../../shared/replay/testing/record-match';
import { gemAt, ScriptedGame } from '../../../shared/replay/testing/scripted-game';
import { ENGINES, useEngines } from '../../testing/engines/harness';
import { chooseStretch, coloursAt, probe, SAMPLES_PER_SECOND, samplesOf, saveVideo } from '../testing/filming';

const arena = useEngines();
const FOLDER = '.scratch/films';
mkdirSync(FOLDER, { recursive: true });

/** Filmed from frame 300 to 900, it is silent until "go" at 0.5 s, hops a gap at 1 s, has a gem at 1.75 s and ends at 2. */
function replayWithGap() {
  const { recorder, file } = memoryRecorder();
  const game = new ScriptedGame({ startFrame: 360, endFrame: 9000 });
  game.play(recorder, 0, 419);
  game.play(recorder, 780, 1200, [gemAt(870, 0, 5)]);
  recorder.close();
  return file();
}

const isJustAfter = (seconds: number) => (heard: number) => heard > seconds - 0.005 && heard < seconds + 0.015;

test.each(ENGINES)(
  'in %s, a film is well-formed, even, and in step, on localhost and on plain http',
  async (engine) => {
    const tab = await arena.open(engine, '/healthz');
    for (const place of ['localhost', 'plain-http']) {
      await arena.visit(tab, '/', { paints: true, secure: place === 'localhost' });
      const framesPerSecond = (await tab.evaluate(() => 'VideoEncoder' in window)) ? 60 : 30;
      const path = `${FOLDER}/${engine}-${place}`;
      await chooseStretch(tab, replayWithGap(), 300, 900);
      await saveVideo(tab, path);

      const { seconds, codecs, pictureSeconds: allSeconds } = await probe(path);
      // Firefox's recorder repeats a picture when the machine stalls for a second. The repeat follows within 2 ms.
      const isNew = (_: unknown, index: number) => !(allSeconds[index] - allSeconds[index - 1] < 0.0025);
      const pictureSeconds = allSeconds.filter(isNew);
      expect(['h264+aac', 'vp8+opus', 'vp9+opus']).toContain(codecs);
      expect(seconds).toBeCloseTo(2, 1);
      expect(pictureSeconds).toHaveLength(2 * framesPerSecond);
      pictureSeconds.forEach((time, index) => expect(time).toBeCloseTo(index / framesPerSecond, 2));

      // The countdown's number stands on yellow, until the round starts.
      const colours = (await coloursAt(path, 'iw/2', '0.225*ih')).filter(isNew);
      const isYellow = colours.map(([red, green, blue]) => red > 225 && Math.abs(green - 201) < 25 && blue < 100);
      expect(isYellow).toEqual(pictureSeconds.map((_, index) => index < 0.5 * framesPerSecond));

      const samples = await samplesOf(path);
      const firstLoudAfter = (time: number) =>
        samples.findIndex((sample, at) => at > time * SAMPLES_PER_SECOND && Math.abs(sample) > 0.05) /
        SAMPLES_PER_SECOND;
      expect(firstLoudAfter(0)).toSatisfy(isJustAfter(0.5));
      expect(firstLoudAfter(1.5)).toSatisfy(isJustAfter(Math.ceil(1.75 * framesPerSecond) / framesPerSecond));
    }
  },
);
