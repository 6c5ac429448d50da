/** The decoder alone. The package's entry brings the encoder too. */
declare module 'jpeg-js/lib/decoder.js' {
  export { decode as default } from 'jpeg-js';
}
