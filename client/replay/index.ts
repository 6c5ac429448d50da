/** All that the page uses of replays. It is loaded when first needed, and brings its own styles. */
import './library/library.css';
import './podium-replay.css';
import './viewer/viewer.css';

export { Library } from './library/library';
export { openFile, watchReplay } from './open-replay';
export { PodiumReplay } from './podium-replay';
