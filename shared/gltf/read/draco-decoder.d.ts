/** The decoder alone. The package's entry brings the encoder too. Despite its name, this runs in a browser as well. */
declare module 'draco3dgltf/draco_decoder_gltf_nodejs.js' {
  export { createDecoderModule as default } from 'draco3dgltf';
}
