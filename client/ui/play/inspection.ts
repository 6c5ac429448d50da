/**
 * `marbleArena.inspect()` in the console, or from a browser test, returns a copy of what the page believes. It can
 * change nothing. It is not a stable interface: its shape follows the code.
 */
import type { MarbleInput } from '../../../shared/game/input';
import type { WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { RoomState } from '../../../shared/room/messages';
import type { LinkStats, LinkStatus } from '../../net/game-link';
import type { Ghost, Shot, Stage } from '../../render/stage-types';
import type { Shell } from '../state/shell';
import type { GameLoop } from './game-loop';

export interface Inspection {
  status: LinkStatus;
  link: LinkStats;
  room?: RoomState;
  seat?: Seat;
  view?: WorldView;
  ghosts: Ghost[];
  input: MarbleInput;
  yaw: number;
  shot: Shot;
  stage: { quality: Stage['quality'] } & ReturnType<Stage['stats']>;
}

declare global {
  interface Window {
    marbleArena?: { inspect(): Inspection };
  }
}

export function offerInspection(shell: Shell, stage: Stage, loop: GameLoop): void {
  const inspect = (): Inspection => {
    const session = shell.session.value;
    const view = session.sample(performance.now());
    return structuredClone({
      status: session.status.value,
      link: session.link.stats,
      room: session.room.value,
      seat: session.you?.seat,
      view,
      ghosts: (view && session.ghostsIn?.(view)) ?? [],
      input: shell.controls.input,
      yaw: shell.controls.camera.yaw,
      shot: loop.shot,
      stage: { quality: stage.quality, ...stage.stats() },
    });
  };
  window.marbleArena = Object.freeze({ inspect });
}
