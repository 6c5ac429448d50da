/** Draws a playing replay with the live game's own stage, labels and sound. None of them can tell the difference. */
import type { Vec3, WorldView } from '../../shared/game/view';
import type { TimedEvent } from '../../shared/netcode/core/game';
import type { Playback } from '../../shared/replay/playback';
import type { Member } from '../../shared/room/messages';
import type { SoundFrame } from '../audio/soundscape';
import { MAX_EVENTS } from '../../shared/netcode/view/frame-buffer';
import { interpolate } from '../net/interpolate';
import { middleOf } from '../render/camera/middle';
import type { Shot } from '../render/stage-types';
import type { Scenery } from '../ui/state/feature';
import { membersOf } from './words';

/** Outside these speeds, sounds come too thinly or too thickly to mean anything. */
const AUDIBLE = { slowest: 0.5, fastest: 2 };

export interface Picture {
  view: WorldView;
  members: Member[];
}

/** The world at the play head, between two frames if need be. */
export function pictureAt(playback: Playback): Picture {
  const { before, after, fraction } = playback.sample();
  const { view, players } = fraction > 0 ? after : before;
  const blended = fraction > 0 ? { ...interpolate(before.view, view, fraction), frame: playback.position } : view;
  return { view: blended, members: membersOf(players) };
}

export class Projector {
  private audible = false;

  constructor(private readonly playback: Playback) {}

  show(scenery: Scenery, picture: Picture, passed: readonly TimedEvent[], shot: Shot, seconds: number): void {
    this.play(scenery, this.draw(scenery, picture, passed, shot, seconds));
  }

  /** Returns what goes with the picture for the ear. */
  draw(scenery: Scenery, picture: Picture, passed: readonly TimedEvent[], shot: Shot, seconds: number): SoundFrame {
    const { view, members } = picture;
    const events = passed.slice(-MAX_EVENTS);
    const designs = new Map(members.flatMap(({ seat, design }) => (seat === undefined ? [] : [[seat, design]])));
    const followed = shot.kind === 'chase' ? view.marbles.find(({ seat }) => seat === shot.seat) : undefined;
    const { arena } = this.playback.replay;
    scenery.stage.draw({ arena, view, events, designs, shot, seconds });
    scenery.labels.update(view, events, members, followed);
    return { view, events, seat: followed?.seat, listener: listenerAt(shot, followed?.position ?? middleOf(arena)) };
  }

  play({ sound }: Scenery, heard: SoundFrame): void {
    const { playing, direction, speed } = this.playback;
    const audible = playing && direction === 1 && speed >= AUDIBLE.slowest && speed <= AUDIBLE.fastest;
    if (audible) sound.play(heard);
    else if (this.audible) sound.silence();
    this.audible = audible;
  }
}

function listenerAt(shot: Shot, otherwise: Vec3): { position: Vec3; yaw: number } {
  const position = shot.kind === 'free' ? shot.position : otherwise;
  return { position, yaw: 'yaw' in shot ? shot.yaw : 0 };
}
