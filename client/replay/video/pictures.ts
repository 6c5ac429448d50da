/** What the two ways of encoding a film's pictures have in common. */
import type { VideoCodec, VideoSource } from 'mediabunny';

export interface PictureEncoder {
  /** For the file's video track. */
  source: VideoSource;
  /** Takes what is on the canvas as the next picture. Resolves when it may be painted again. */
  add(): Promise<void>;
  /** Resolves when the source has been given every picture. */
  finish(): Promise<void>;
  dispose?(): void;
}

/** One way in which this browser says that it can encode. */
export interface Method {
  codec: VideoCodec;
  framesPerSecond: number;
  begin(): PictureEncoder;
}

/** A player can seek only to a key frame. */
export const KEY_FRAME_SECONDS = 2;

/** 5.5 Mbit/s at 1280 × 720. */
export const bitsPerSecond = ({ width, height }: HTMLCanvasElement): number =>
  Math.max(2_500_000, Math.min(10_000_000, 6 * width * height));

/** It does not come while the tab is hidden, so filming waits there. */
export const nextDisplayFrame = (): Promise<number> => new Promise((resolve) => requestAnimationFrame(resolve));
