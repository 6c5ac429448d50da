/** A name over each marble. Where marbles crowd together the nearest keeps its tag, and those that it covers hide. */
import { h, render } from 'preact';
import { MAX_SEATS, type Seat } from '../../../shared/netcode/core/entities';
import { Name } from '../widgets/player';
import { layOutTags, type Box } from './tag-layout';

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

const scaleAt = (distance: number): number => Math.max(SMALLEST_SCALE, Math.min(1, FULL_SIZE_METRES / distance));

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
      const element = Object.assign(document.createElement('div'), { hidden: true });
      observer.observe(element);
      return layer.appendChild(element);
    });
  }

  /** Tags keep clear of what is `taken`. */
  show(tags: readonly Tag[], taken: readonly Box[], screenWidthPx: number): void {
    this.elements.forEach((element, seat) => element.toggleAttribute('hidden', !tags.some((tag) => tag.seat === seat)));
    const nearestFirst = [...tags].sort((a, b) => a.distance - b.distance);
    const boxes = layOutTags(
      nearestFirst.map((tag) => this.boxOf(tag)),
      taken,
      screenWidthPx,
    );
    nearestFirst.forEach(({ seat, name, team, distance }, index) => {
      const element = this.elements[seat];
      const className = team === undefined ? 'name-tag' : `name-tag team-${team}`;
      if (element.className !== className) element.className = className;
      if (element.textContent !== name) render(h(Name, { of: { name } }), element);

      const { leftPx, topPx, covered } = boxes[index];
      element.toggleAttribute('data-covered', covered);
      element.style.transform = `translate(${leftPx}px, ${topPx}px) scale(${scaleAt(distance)})`;
    });
  }

  private boxOf({ seat, xPx, yPx, distance }: Tag): Box {
    const { inlineSize = 0, blockSize = 0 } = this.sizes.get(this.elements[seat]) ?? {};
    const [widthPx, heightPx] = [inlineSize * scaleAt(distance), blockSize * scaleAt(distance)];
    return { leftPx: xPx - widthPx / 2, topPx: yPx - 1.3 * heightPx, widthPx, heightPx };
  }
}
