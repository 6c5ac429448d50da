/**
 * HTML that tracks things in the arena: name tags, arrows to what is off screen, and points as they are won. These
 * move on every frame, so they bypass preact and change only `transform`, which needs no new layout.
 */
import { EventKind, NOBODY } from '../../../shared/game/events';
import type { MarbleView, Vec3, WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import type { Member } from '../../../shared/room/messages';
import type { ScreenPoint, Stage } from '../../render/stage-types';
import { isOnScreen, markerFor, thinOut } from './edge-marker';

const MOST_MARKERS = 4;
const MARKERS_APART_PX = 70;
/** Tags are full size up to this distance, and shrink beyond it. */
const TAG_FULL_SIZE_METRES = 12;
const SMALLEST_TAG = 0.7;
const POP_MS = 1000;

/** Elements that are reused from frame to frame, and hidden when not needed. */
class Pool {
  private readonly elements: HTMLElement[] = [];
  private used = 0;

  constructor(private readonly layer: HTMLElement) {}

  next(className: string): HTMLElement {
    const element = (this.elements[this.used++] ??= this.layer.appendChild(document.createElement('div')));
    if (element.className !== className) element.className = className;
    if (element.hidden) element.hidden = false;
    return element;
  }

  endFrame(): void {
    for (const element of this.elements.slice(this.used)) element.hidden ||= true;
    this.used = 0;
  }
}

export class WorldLabels {
  private readonly tags: Pool;
  private readonly markers: Pool;
  private widthPx = 0;
  private heightPx = 0;

  constructor(
    private readonly layer: HTMLElement,
    private readonly stage: Stage,
  ) {
    this.tags = new Pool(layer);
    this.markers = new Pool(layer);
    new ResizeObserver(([{ contentRect }]) => {
      this.widthPx = contentRect.width;
      this.heightPx = contentRect.height;
    }).observe(layer);
  }

  /** `focus` is the marble that the camera is on. */
  update(view: WorldView, events: readonly TimedEvent[], members: readonly Member[], focus?: MarbleView): void {
    for (const marble of view.marbles) {
      const member = members.find(({ seat }) => seat === marble.seat);
      if (member && marble !== focus && !marble.fallen) this.placeTag(marble, member.name, view.setup.mode === 'ball');
    }
    if (focus && !focus.fallen) this.placeMarkers(view);
    for (const { kind, subject, object, value } of events) {
      if (kind === EventKind.gem) this.pop(view, subject, value, subject === focus?.seat);
      if (kind === EventKind.knockOut && object !== NOBODY) this.pop(view, object, value, object === focus?.seat);
    }
    this.clear();
  }

  /** Hides whatever has not been placed since the last call. */
  clear(): void {
    this.tags.endFrame();
    this.markers.endFrame();
  }

  private above({ position: [x, y, z], radius }: MarbleView): ScreenPoint {
    return this.stage.project([x, y + radius * 1.3, z]);
  }

  private placeTag(marble: MarbleView, name: string, inTeams: boolean): void {
    const point = this.above(marble);
    if (!isOnScreen(point)) return;
    const tag = this.tags.next(inTeams ? `name-tag team-${marble.team}` : 'name-tag');
    if (tag.textContent !== name) {
      tag.textContent = name;
      tag.dir = 'auto';
    }
    const scale = Math.max(SMALLEST_TAG, Math.min(1, TAG_FULL_SIZE_METRES / point.distance));
    const at = `translate(${point.x * this.widthPx}px, ${point.y * this.heightPx}px)`;
    tag.style.transform = `${at} scale(${scale}) translate(-50%, -130%)`;
  }

  private placeMarkers(view: WorldView): void {
    const targets: { position: Vec3; look: string }[] = [
      ...view.balls.filter(({ matchBall }) => matchBall).map(({ position }) => ({ position, look: 'ball' })),
      ...[...view.gems]
        .sort((a, b) => b.points - a.points)
        .map(({ position, points }) => ({ position, look: `gem-${points}` })),
    ];
    const offScreen = targets.flatMap(({ position, look }) => {
      const point = this.stage.project(position);
      return isOnScreen(point) ? [] : [{ look, ...markerFor(point, this.widthPx, this.heightPx) }];
    });
    for (const { look, xPx, yPx, angle } of thinOut(offScreen, MARKERS_APART_PX, MOST_MARKERS)) {
      const { style } = this.markers.next(`marker ${look}`);
      style.transform = `translate(${xPx}px, ${yPx}px)`;
      style.setProperty('--angle', `${angle}rad`);
    }
  }

  private pop(view: WorldView, seat: Seat, points: number, own: boolean): void {
    const marble = view.marbles.find((other) => other.seat === seat);
    const point = marble && this.above(marble);
    if (!point || !isOnScreen(point) || points <= 0) return;
    const pop = this.layer.appendChild(document.createElement('div'));
    pop.className = `score-pop ${view.setup.mode === 'hunt' ? `gem-${points}` : ''} ${own ? 'own' : ''}`;
    pop.textContent = `+${points}`;
    pop.style.left = `${point.x * 100}%`;
    pop.style.top = `${point.y * 100}%`;
    setTimeout(() => pop.remove(), POP_MS);
  }
}
