/** Works out where on the screen to mark the bodies, their owners, and the affection edges between them. */
import type { BodyView, Vec3, WorldView } from '../../../shared/game/view';
import { hasSeat, isBody, MAX_SEATS, type EntityId, type Seat } from '../../../shared/netcode/core/entities';
import type { SeatMask } from '../../../shared/netcode/core/entities';
import type { Edge } from '../../../shared/netcode/core/game';
import type { ScreenPoint } from '../../render/stage-types';

/** In pixels from the top left of the canvas. */
export interface Point {
  x: number;
  y: number;
}

export interface Disc extends Point {
  radius: number;
}

/** Where a ball in the world shows. Undefined if it is behind the camera. */
export type Lens = (body: Pick<BodyView, 'position' | 'radius'>) => Disc | undefined;

/** Far bodies are only a few pixels wide, and their marks must still be seen. */
const LEAST_RADIUS_PX = 5;
const ARROW_GAP_PX = 3;
/** Bodies that affect each other often touch, so an arrow bows out to have any length at all. */
const BOW_PX = 30;
const RECORD_DISTANCE_PX = 44;

export function lensOf(project: (position: Vec3) => ScreenPoint, widthPx: number, heightPx: number): Lens {
  return ({ position: [x, y, z], radius }) => {
    const centre = project([x, y, z]);
    if (centre.behind) return undefined;
    // However the camera is turned, three radii at right angles show with squares that add up to two of one.
    const tips: Vec3[] = [
      [x + radius, y, z],
      [x, y + radius, z],
      [x, y, z + radius],
    ];
    const squares = tips
      .map(project)
      .reduce((sum, tip) => sum + ((tip.x - centre.x) * widthPx) ** 2 + ((tip.y - centre.y) * heightPx) ** 2, 0);
    return { x: centre.x * widthPx, y: centre.y * heightPx, radius: Math.max(LEAST_RADIUS_PX, Math.sqrt(squares / 2)) };
  };
}

export interface Arrow {
  from: Point;
  /** The control point of a quadratic curve. */
  via: Point;
  to: Point;
  /** A record, such as a power-up in use, has no place in the arena, so its arrow starts in mid-air. */
  record?: Point;
}

/** A machine that plays bots has several seats. It goes by that of its person, if it has one. */
export function ownerSeat(seats: SeatMask, isBot: (seat: Seat) => boolean): Seat | undefined {
  const all = [...Array(MAX_SEATS).keys()].filter((seat) => hasSeat(seats, seat));
  return all.find((seat) => !isBot(seat)) ?? all.at(0);
}

export function discsOf({ marbles, balls }: WorldView, lens: Lens): Map<EntityId, Disc> {
  return new Map(
    [...marbles, ...balls].flatMap((body) => {
      const disc = lens(body);
      return disc ? [[body.id, disc]] : [];
    }),
  );
}

/** An edge always leads to a body. All those from records to one body share an arrow. */
export function arrowsOf(edges: readonly Edge[], discs: ReadonlyMap<EntityId, Disc>): Map<string, Arrow> {
  const arrows = new Map<string, Arrow>();
  const recordBy = (body: Disc): Disc => ({ x: body.x, y: body.y - body.radius - RECORD_DISTANCE_PX, radius: 7 });
  for (const edge of edges) {
    const [from, to] = [discs.get(edge.from), discs.get(edge.to)];
    if (from && to) {
      if (from !== to) arrows.set(`${edge.from} ${edge.to}`, bow(from, to));
    } else if (to && !isBody(edge.from)) {
      arrows.set(`record ${edge.to}`, { ...bow(recordBy(to), to), record: recordBy(to) });
    }
  }
  return arrows;
}

/** It bows to its own left, so the two arrows of a collision lie apart. */
function bow(from: Disc, to: Disc): Arrow {
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  const reach = BOW_PX + Math.min(from.radius, to.radius) * 1.5;
  const via = { x: (from.x + to.x) / 2 + reach * Math.sin(angle), y: (from.y + to.y) / 2 - reach * Math.cos(angle) };
  const rim = ({ x, y, radius }: Disc): Point => {
    const share = (radius + ARROW_GAP_PX) / (Math.hypot(via.x - x, via.y - y) || 1);
    return { x: x + (via.x - x) * share, y: y + (via.y - y) * share };
  };
  return { from: rim(from), via, to: rim(to) };
}
