/** A name over each marble. Where marbles crowd together the nearest keeps its tag, and those that it covers fade. */
import { MAX_SEATS, type Seat } from '../../../shared/netcode/core/entities';

export interface Tag {
  seat: Seat;
  name: string;
  team?: 0 | 1;
  /** The top of the marble. */
  xPx: number;
  yPx: number;
  distance: number;
}

/** Tags are full size up to this distance, and shrink beyond it. */
const FULL_SIZE_METRES = 12;
const SMALLEST_SCALE = 0.75;

interface Box {
  xPx: number;
  yPx: number;
  widthPx: number;
  heightPx: number;
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.xPx - b.xPx) < (a.widthPx + b.widthPx) / 2 && Math.abs(a.yPx - b.yPx) < (a.heightPx + b.heightPx) / 2;

export class NameTags {
  /** By seat. */
  private readonly elements: HTMLElement[];
  /** Kept by an observer, because asking an element for its size forces a layout. */
  private readonly sizes = new Map<Element, ResizeObserverSize>();

  constructor(layer: HTMLElement) {
    const observer = new ResizeObserver((entries) => {
      for (const { target, borderBoxSize } of entries) this.sizes.set(target, borderBoxSize[0]);
    });
    this.elements = Array.from({ length: MAX_SEATS }, () => {
      const element = Object.assign(document.createElement('div'), { dir: 'auto', hidden: true });
      observer.observe(element);
      return layer.appendChild(element);
    });
  }

  show(tags: readonly Tag[]): void {
    this.elements.forEach((element, seat) => element.toggleAttribute('hidden', !tags.some((tag) => tag.seat === seat)));
    const placed: Box[] = [];
    for (const { seat, name, team, xPx, yPx, distance } of [...tags].sort((a, b) => a.distance - b.distance)) {
      const element = this.elements[seat];
      const className = team === undefined ? 'name-tag' : `name-tag team-${team}`;
      if (element.className !== className) element.className = className;
      if (element.textContent !== name) element.textContent = name;

      const scale = Math.max(SMALLEST_SCALE, Math.min(1, FULL_SIZE_METRES / distance));
      const { inlineSize = 0, blockSize = 0 } = this.sizes.get(element) ?? {};
      const box = { xPx, yPx, widthPx: inlineSize * scale, heightPx: blockSize * scale };
      const covered = placed.some((other) => overlap(box, other));
      if (!covered) placed.push(box);
      element.style.opacity = covered ? '0' : '1';
      element.style.transform = `translate(${xPx}px, ${yPx}px) scale(${scale}) translate(-50%, -130%)`;
    }
  }
}
