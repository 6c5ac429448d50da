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
import { isOnScreen, markerFor, thinOut, type Marker } from './edge-marker';
import { NameTags } from './name-tags';

const MOST_MARKERS = 4;
const MARKERS_APART_PX = 70;
const POP_MS = 1000;

export class WorldLabels {
  private readonly tags: NameTags;
  private readonly markers: HTMLElement[];
  private widthPx = 0;
  private heightPx = 0;

  constructor(
    private readonly layer: HTMLElement,
    private readonly stage: Stage,
  ) {
    this.tags = new NameTags(layer);
    this.markers = Array.from({ length: MOST_MARKERS }, () => layer.appendChild(document.createElement('div')));
    new ResizeObserver(([{ contentRect }]) => {
      this.widthPx = contentRect.width;
      this.heightPx = contentRect.height;
    }).observe(layer);
  }

  /** `focus` is the marble that the camera is on. */
  update(view: WorldView, events: readonly TimedEvent[], members: readonly Member[], focus?: MarbleView): void {
    const tags = view.marbles.flatMap((marble) => {
      const name = members.find(({ seat }) => seat === marble.seat)?.name;
      const point = this.above(marble);
      if (name === undefined || marble === focus || marble.fallen || !isOnScreen(point)) return [];
      const team = view.teamScores && marble.team;
      const { x, y, distance } = point;
      return [{ seat: marble.seat, name, team, xPx: x * this.widthPx, yPx: y * this.heightPx, distance }];
    });
    this.tags.show(tags);
    if (focus && !focus.fallen) this.placeMarkers(view);
    else this.showMarkers([]);
    for (const { kind, subject, object, value } of events) {
      if (kind === EventKind.gem) this.pop(view, subject, value, subject === focus?.seat);
      if (kind === EventKind.knockOut && object !== NOBODY) this.pop(view, object, value, object === focus?.seat);
    }
  }

  clear(): void {
    this.tags.show([]);
    this.showMarkers([]);
  }

  private above({ position: [x, y, z], radius }: MarbleView): ScreenPoint {
    return this.stage.project([x, y + radius * 1.3, z]);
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
    this.showMarkers(thinOut(offScreen, MARKERS_APART_PX, MOST_MARKERS));
  }

  private showMarkers(markers: (Marker & { look: string })[]): void {
    this.markers.forEach((element, index) => {
      const marker = markers.at(index);
      element.toggleAttribute('hidden', !marker);
      if (!marker) return;
      element.className = `marker ${marker.look}`;
      element.style.transform = `translate(${marker.xPx}px, ${marker.yPx}px)`;
      element.style.setProperty('--angle', `${marker.angle}rad`);
    });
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
