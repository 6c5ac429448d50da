/** Something that takes over the stage from the live game for a while, as a replay does. The game runs on behind it. */
import type { FunctionComponent } from 'preact';
import type { Sound } from '../../audio/sound';
import type { Shot, Stage } from '../../render/stage-types';
import type { WorldLabels } from '../play/world-labels';

/** What the game loop lends to it. */
export interface Scenery {
  canvas: HTMLCanvasElement;
  stage: Stage;
  labels: WorldLabels;
  sound: Sound;
}

export interface Feature {
  /** Its own interface, in place of the HUD and menus. With one, it also has the keyboard and pointers to itself. */
  Screen?: FunctionComponent;
  /** Once for each frame of the display. Returns the shot that it drew. */
  draw(scenery: Scenery, seconds: number): Shot | undefined;
  dispose?(): void;
}
