/**
 * HTML that tracks things in the arena: name tags, arrows to what is off screen, and points as they are won. These
 * move on every frame, so they bypass preact and change only `transform`, which needs no new layout.
 */
import { EventKind, NOBODY } from '../../../shared/game/events';
import type { MarbleView, Vec3, WorldView } from '../../../shared/game/view';
import { MAX_SEATS, type Seat } from '../../../shared/netcode/core/entities';
import type { TimedEvent } from '../../../shared/netcode/core/game';
import type { Member } from '../../../shared/room/messages';
import type { ScreenPoint, Stage } from '../../render/stage-types';
import { isOnScreen, markerFor, thinOut, type Marker } from './edge-marker';
import { HudBoxes } from './hud-boxes';
import { NameTags } from './name-tags';
import type { Box } from './tag-layout';

const MOST_MARKERS = 4;
const MARKERS_APART_PX = 70;
const POP_MS = 1000;
/** The width and height that name tags leave to the pointer. */
const POINTER_PX = 32;

/** Any nearer, and a ghost's tag would seem to name the player's marble. */
const GHOST_NAMED_FROM_METRES = 3;

type Named = Pick<MarbleView, 'position' | 'radius'> & { name: string };

export class WorldLabels {
  private readonly tags: NameTags;
  private readonly markers: HTMLElement[];
  private readonly pointer: HTMLElement;
  private readonly hud = new HudBoxes();
  private widthPx = 0;
  private heightPx = 0;

  constructor(
    private readonly layer: HTMLElement,
    private readonly stage: Stage,
  ) {
    this.tags = new NameTags(layer);
    this.markers = Array.from({ length: MOST_MARKERS }, () => layer.appendChild(document.createElement('div')));
    this.pointer = layer.appendChild(
      Object.assign(document.createElement('div'), { className: 'own-pointer', hidden: true }),
    );
    new ResizeObserver(([{ contentRect }]) => {
      this.widthPx = contentRect.width;
      this.heightPx = contentRect.height;
    }).observe(layer);
  }

  /** `focus` is the marble that the camera is on. */
  update(
    view: WorldView,
    events: readonly TimedEvent[],
    members: readonly Member[],
    focus?: MarbleView,
    ghosts: readonly Named[] = [],
  ): void {
    const tags = view.marbles.flatMap((marble) => {
      const name = members.find(({ seat }) => seat === marble.seat)?.name;
      const point = this.above(marble);
      if (name === undefined || marble === focus || marble.fallen || !isOnScreen(point)) return [];
      const team = view.teamScores && marble.team;
      const { x, y, distance } = point;
      return [{ seat: marble.seat, name, team, xPx: x * this.widthPx, yPx: y * this.heightPx, distance }];
    });
    // Ghosts roll only where one marble does, so the last seats' tags are free.
    for (const [index, ghost] of ghosts.entries()) {
      const point = this.above(ghost);
      const apart = focus ? Math.hypot(...ghost.position.map((at, axis) => at - focus.position[axis])) : Infinity;
      if (apart < GHOST_NAMED_FROM_METRES || !isOnScreen(point)) continue;
      const [xPx, yPx] = [point.x * this.widthPx, point.y * this.heightPx];
      tags.push({ seat: MAX_SEATS - 1 - index, name: ghost.name, team: undefined, xPx, yPx, distance: point.distance });
    }
    const panels = this.hud.at(performance.now());
    // Team-mates all wear one colour, so there the marble itself does not say which is yours.
    const pointer = this.pointAt(view.teamScores && focus);
    this.tags.show(tags, pointer ? [...panels, pointer] : panels, this.widthPx);
    if (focus && !focus.fallen) this.placeMarkers(view);
    else this.showMarkers([]);
    for (const { kind, subject, object, value } of events) {
      if (kind === EventKind.gem) this.pop(view, subject, value, subject === focus?.seat);
      if (kind === EventKind.knockOut && object !== NOBODY) this.pop(view, object, value, object === focus?.seat);
    }
  }

  clear(): void {
    this.tags.show([], [], this.widthPx);
    this.pointAt(undefined);
    this.showMarkers([]);
  }

  private above({ position: [x, y, z], radius }: Pick<MarbleView, 'position' | 'radius'>): ScreenPoint {
    return this.stage.project([x, y + radius * 1.3, z]);
  }

  /** Returns the room that the pointer and its marble take, if it shows: a tag there would seem to name that marble. */
  private pointAt(marble: MarbleView | undefined): Box | undefined {
    const point = marble && this.above(marble);
    const shown = marble && point && !marble.fallen && isOnScreen(point);
    this.pointer.toggleAttribute('hidden', !shown);
    if (!shown) return undefined;
    const [xPx, yPx] = [point.x * this.widthPx, point.y * this.heightPx];
    this.pointer.style.transform = `translate(${xPx}px, ${yPx}px)`;
    const toCentrePx = (this.stage.project(marble.position).y - point.y) * this.heightPx;
    const heightPx = POINTER_PX + 2 * toCentrePx;
    return { leftPx: xPx - POINTER_PX / 2, topPx: yPx - POINTER_PX, widthPx: POINTER_PX, heightPx };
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
