/** Replays on disk: reading one for `replay`, and writing one for `--record`. Every error names the file. */
import {
  closeSync,
  createReadStream,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { joinBytes, readSignature, SIGNATURE_BYTES } from '../../shared/replay/format/blocks';
import { checkFileSize, ReplayError } from '../../shared/replay/format/limits';
import { Recorder, type RecorderOptions, type ReplaySink } from '../../shared/replay/recorder';
import { Replay } from '../../shared/replay/replay';
import type { Summary } from '../../shared/replay/summary';
import { causeOf } from './file-faults';

function explain(error: unknown, verb: 'read' | 'write', path: string): Error {
  if (error instanceof ReplayError) return new Error(`${path} ${error.message}`);
  return new Error(`cannot ${verb} ${path}: ${causeOf(error)}`);
}

/** A pipe has no size to check beforehand, so the signature and the size are also checked as the bytes come. */
async function readBytes(path: string): Promise<Uint8Array> {
  const { size } = statSync(path);
  const parts: Uint8Array[] = [];
  let total = 0;
  for await (const part of createReadStream(path)) {
    parts.push(part);
    if (total < SIGNATURE_BYTES && total + part.length >= SIGNATURE_BYTES) readSignature(joinBytes(parts));
    total += part.length;
    checkFileSize(Math.max(size, total));
  }
  return joinBytes(parts);
}

/** A chunk's faults may come to light only when it is read, so all use of the replay happens inside `use`. */
export async function withReplay(path: string, use: (replay: Replay) => void | Promise<void>): Promise<void> {
  const bytes = await readBytes(path).catch((error) => Promise.reject(explain(error, 'read', path)));
  try {
    await use(new Replay(bytes));
  } catch (error) {
    throw error instanceof ReplayError ? explain(error, 'read', path) : error;
  }
}

const outranks = (a: Summary, b: Summary): boolean => (a.playedSeconds - b.playedSeconds || a.seconds - b.seconds) > 0;

/**
 * Records into one file, as the match goes. A file holds one round, and a visit to a room may see several, or none.
 * So a later round waits in memory until it has more play than the one in the file, and then takes its place.
 */
export class FileRecording {
  readonly recorder: Recorder;
  private readonly descriptor: number;
  private readonly existed: boolean;
  private inFile?: { sink: ReplaySink; summary: Summary; bytes: number };
  private failure?: Error;

  /** Fails at once if the path cannot be written, but leaves an old file as it is until there is something to save. */
  constructor(
    private readonly path: string,
    describe: RecorderOptions['describe'],
    layoutFor?: RecorderOptions['layoutFor'],
  ) {
    this.existed = existsSync(path);
    try {
      this.descriptor = openSync(path, 'a');
    } catch (error) {
      throw explain(error, 'write', path);
    }
    this.recorder = new Recorder({ describe, layoutFor, everything: true, open: () => this.openSink() });
  }

  /** Ends the file, whether or not `play` succeeds. */
  async during<Result>(play: () => Result | Promise<Result>): Promise<Result> {
    let result: Result;
    try {
      result = await play();
    } finally {
      this.recorder.close();
      closeSync(this.descriptor);
      if (!this.inFile && !this.existed) rmSync(this.path, { force: true });
    }
    if (this.failure) throw this.failure;
    if (!this.inFile) throw new Error(`nothing was recorded to ${this.path}: no frame of the match settled`);
    return result;
  }

  private openSink(): ReplaySink {
    const waiting: Uint8Array[] = [];
    const sink: ReplaySink = {
      write: (bytes, summary) => {
        waiting.push(bytes);
        if (!this.inFile || this.inFile.sink === sink || outranks(summary, this.inFile.summary)) {
          this.save(sink, summary, joinBytes(waiting.splice(0)));
        }
      },
      close: () => (waiting.length = 0),
    };
    return sink;
  }

  /** This runs deep inside a frame of the game, which is no place to throw from. */
  private save(sink: ReplaySink, summary: Summary, piece: Uint8Array): void {
    if (this.failure) return;
    try {
      const before = this.inFile?.sink === sink ? this.inFile.bytes : 0;
      checkFileSize(before + piece.length);
      if (before === 0 && fstatSync(this.descriptor).isFile()) ftruncateSync(this.descriptor);
      writeFileSync(this.descriptor, piece);
      this.inFile = { sink, summary, bytes: before + piece.length };
    } catch (error) {
      this.failure = explain(error, 'write', this.path);
    }
  }
}
