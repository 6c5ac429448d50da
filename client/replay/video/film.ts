/**
 * Makes a video file. The replay is drawn one picture at a time on the film's own clock, so a slow machine takes
 * longer and makes the same film. This module and its muxer are loaded on the first export.
 */
import { BufferTarget, Mp4OutputFormat, Output, WebMOutputFormat } from 'mediabunny';
import { Soundtrack } from '../../audio/soundtrack';
import { FilmError } from './film-error';
import { mediaRecorderMethods } from './media-recorder';
import type { Method } from './pictures';
import { openSoundEncoder } from './sound-encoder';
import type { Subject } from './subject';
import { webCodecsMethods } from './web-codecs';

/** Of the progress shown. The rest is for the sound. */
const PICTURES_SHARE = 0.95;

export interface Film {
  video: Blob;
  /** With its dot. */
  extension: string;
}

export interface FilmOptions {
  signal: AbortSignal;
  /** From 0 to 1. */
  onProgress(share: number): void;
}

async function* methodsFor(canvas: HTMLCanvasElement): AsyncGenerator<Method> {
  yield* webCodecsMethods(canvas);
  yield* mediaRecorderMethods(canvas);
}

/** A browser can offer an encoder that then fails, so each is tried in turn. */
export async function makeFilm(subject: Subject, options: FilmOptions): Promise<Film> {
  const failures: unknown[] = [];
  for await (const method of methodsFor(subject.canvas)) {
    try {
      return await shoot(subject, method, options);
    } catch (error) {
      if (options.signal.aborted || error instanceof FilmError) throw error;
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
  throw new FilmError('This browser has no video encoder. Download the replay, and open it in another browser.');
}

async function shoot(subject: Subject, method: Method, { signal, onProgress }: FilmOptions): Promise<Film> {
  const { codec, framesPerSecond } = method;
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const sound = await openSoundEncoder(codec === 'avc' ? 'aac' : 'opus');
  const pictures = method.begin();
  try {
    output.addVideoTrack(pictures.source, { frameRate: framesPerSecond });
    output.addAudioTrack(sound);
    await output.start();

    const soundtrack = new Soundtrack(framesPerSecond);
    for (const { heard, share } of subject.paint(framesPerSecond)) {
      soundtrack.add(heard);
      onProgress(PICTURES_SHARE * share);
      await pictures.add();
    }
    await pictures.finish();

    let seconds = 0;
    for await (const section of soundtrack.sections()) {
      signal.throwIfAborted();
      await sound.add(section);
      seconds += section.duration;
      onProgress(PICTURES_SHARE + ((1 - PICTURES_SHARE) * seconds) / soundtrack.seconds);
    }
    await output.finalize();
    return { video: new Blob([output.target.buffer!], { type: format.mimeType }), extension: format.fileExtension };
  } finally {
    pictures.dispose?.();
    if (output.state !== 'finalized') output.cancel().catch(() => {});
  }
}
