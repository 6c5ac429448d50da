/** All that the page's menus use of players' arenas. It is loaded when first needed, and brings its own styles. */
import './arenas.css';

export { ArenasDialog } from './arenas-dialog';
export { ArenaNewsBar, OwnArenaNote } from './in-room';
export { openFile } from './open-file';
