/**
 * The encoder for a film's sound, in WebAssembly, loaded when first needed. The browser's own is never used: a
 * plain-http page has none, nor has Safari before 26, few have AAC, and WebKitGTK's crashes the page.
 */
import { AudioBufferSource, Quality, registerEncoder } from 'mediabunny';
import { failToLoad } from './film-error';

const LOADERS = {
  aac: async () => (await import('@mediabunny/aac-encoder')).registerAacEncoder(),
  opus: async () => registerEncoder((await import('./opus-encoder')).OpusEncoder),
};
const loaded: Partial<Record<keyof typeof LOADERS, Promise<void>>> = {};

export async function openSoundEncoder(codec: keyof typeof LOADERS): Promise<AudioBufferSource> {
  await (loaded[codec] ??= LOADERS[codec]()).catch(failToLoad);
  return new AudioBufferSource({ codec, quality: new Quality({ bitrate: 128_000 }) });
}
