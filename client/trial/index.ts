/** All that the page uses of the time trial. It is loaded when first needed, and brings its own styles. */
import './trial.css';

// Its menus draw the courses' maps, and must wait for this.
export { loadCourses } from '../../shared/game/arenas';
export { CourseList } from './courses/course-list';
export { GhostChoice } from './ghosts/ghost-choice';
export { openFile } from './ghosts/ghost-file';
export { TrialHud } from './run/trial-hud';
export { TrialMenu } from './run/trial-menu';
