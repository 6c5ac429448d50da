/**
 * What the parts of the picture are told on each frame. They keep time by the game's frame number and never by the
 * wall clock, so a paused replay freezes its sparks, slow motion slows them, and reverse draws them back in.
 */
import type { Vector3 } from 'three';
import type { MarbleView, WorldView } from '../../shared/game/view';
import type { TimedEvent } from '../../shared/netcode/core/game';
import type { Rgb } from './colour';
import type { Solids } from './solids';
import type { Ghost } from './stage-types';

export interface Moment {
  view: WorldView;
  /** Game time, in seconds. */
  now: number;
  /** The time for motion that is only ornament. It stands still when motion is reduced. */
  idle: number;
  /** Only those that are worth showing: recent, and met while time runs forwards. */
  events: readonly TimedEvent[];
  solids: Solids;
  eye: Vector3;
  /** The marble that the camera chases. */
  followed?: MarbleView;
  /** The marble that the camera circles. */
  star?: MarbleView;
  ghosts: readonly Ghost[];
  reducedMotion: boolean;
  colourOf(marble: MarbleView): Rgb;
}
