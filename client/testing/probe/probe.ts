/** A page with the real link and no drawing, so that tests of the network are quick and see all that the link says. */
import type { WorldView } from '../../../shared/game/view';
import type { RoomState } from '../../../shared/room/messages';
import type { Destination, GameLink, LinkStatus } from '../../net/game-link';
import { fetchRooms, inviteUrl } from '../../net/host-api';
import { openLink } from '../../net/open-link';

const probe = {
  fetchRooms,
  inviteUrl,
  link: undefined as GameLink | undefined,
  statuses: [] as LinkStatus[],
  room: undefined as RoomState | undefined,
  view: undefined as WorldView | undefined,
  /** How long each draw holds the page up. */
  drawMs: 0,
  draws: 0,
  open(destination: Destination) {
    probe.statuses = [];
    probe.link = openLink(destination, {
      onStatus: (status) => probe.statuses.push(status),
      onRoom: (room) => (probe.room = room),
      onRefusal: (message) => reportError(new Error(message)),
    });
  },
};

function draw() {
  const startMs = performance.now();
  probe.view = probe.link?.sample(startMs)?.view;
  probe.draws++;
  while (performance.now() < startMs + probe.drawMs);
  // By way of a timer, so that on a busy machine slow draws do not shut out the worker's messages altogether.
  setTimeout(() => requestAnimationFrame(draw));
}
draw();

export type Probe = typeof probe;
Object.assign(window, { probe });
