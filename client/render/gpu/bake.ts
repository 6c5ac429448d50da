/** Textures are computed, not loaded. */
import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RedFormat, RGFormat } from 'three';

export interface Bitmap {
  width: number;
  height: number;
  /** One or two bytes for each pixel, in rows from the bottom. */
  bytes: Uint8Array;
}

/** Asks `paint` for each channel of each pixel, from 0 to 1. */
export function bake(
  width: number,
  height: number,
  channels: 1 | 2,
  paint: (column: number, row: number, channel: number) => number,
): Bitmap {
  const bytes = new Uint8ClampedArray(width * height * channels);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      for (let channel = 0; channel < channels; channel++) bytes[at++] = 255 * paint(column, row, channel);
    }
  }
  return { width, height, bytes: new Uint8Array(bytes.buffer) };
}

/** Bakes on first use, and keeps the result for every stage on the page. */
export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export function textureOf({ width, height, bytes }: Bitmap, mipmaps: boolean): DataTexture {
  const texture = new DataTexture(bytes, width, height, bytes.length === width * height ? RedFormat : RGFormat);
  texture.magFilter = LinearFilter;
  texture.minFilter = mipmaps ? LinearMipmapLinearFilter : LinearFilter;
  texture.generateMipmaps = mipmaps;
  texture.needsUpdate = true;
  return texture;
}
