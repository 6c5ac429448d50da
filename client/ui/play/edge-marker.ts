/** Where on the screen to point at something that is off it: on a ring inside the HUD, in the direction to turn. */
import type { ScreenPoint } from '../../render/stage-types';

export interface Marker {
  xPx: number;
  yPx: number;
  /** Clockwise from pointing right. */
  angle: number;
}

/** Fractions of the screen's width and height. */
const RING = { x: 0.36, y: 0.3 };

export function isOnScreen({ x, y, behind }: ScreenPoint): boolean {
  return !behind && x >= 0 && x <= 1 && y >= 0 && y <= 1;
}

export function markerFor(point: ScreenPoint, widthPx: number, heightPx: number): Marker {
  const dx = point.x - 0.5;
  // What lies behind is shown below, as on a map, where ahead is up.
  const dy = point.behind ? Math.max(Math.abs(point.y - 0.5), 0.05) : point.y - 0.5;
  const toRing = 1 / Math.hypot(dx / RING.x, dy / RING.y);
  return {
    xPx: (0.5 + dx * toRing) * widthPx,
    yPx: (0.5 + dy * toRing) * heightPx,
    angle: Math.atan2(dy * heightPx, dx * widthPx),
  };
}

/** Keeps the first of any markers that would overlap, so that a cluster of gems gets one arrow. */
export function thinOut<T extends Marker>(markers: readonly T[], apartPx: number, most: number): T[] {
  const kept: T[] = [];
  for (const marker of markers) {
    if (kept.every((other) => Math.hypot(other.xPx - marker.xPx, other.yPx - marker.yPx) >= apartPx)) kept.push(marker);
  }
  return kept.slice(0, most);
}
