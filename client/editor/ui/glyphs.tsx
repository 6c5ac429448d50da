/** The editor's own icons, drawn as the game's are. A second path is filled, in the palette's pictures. */
import type { VNode } from 'preact';
import type { ItemName } from '../model/palette';

const oval = (x: number, y: number, wide: number, high = wide): string =>
  `M${x - wide} ${y}a${wide} ${high} 0 1 0 ${2 * wide} 0a${wide} ${high} 0 1 0 ${-2 * wide} 0z`;
const drum = (wide: number, top: number, foot: number, lean = 0.45 * wide): string =>
  `M${12 - wide} ${top}V${foot}a${wide} ${lean} 0 0 0 ${2 * wide} 0V${top}z${oval(12, top, wide, lean)}`;

const TOOLS = {
  home: 'M3.5 11.5L12 4l8.5 7.5M6 10v10h12V10',
  undo: 'M8.5 4.5l-5 5 5 5M4 9.5h10.5a5 5 0 0 1 0 10H11',
  redo: 'M15.5 4.5l5 5-5 5M20 9.5H9.5a5 5 0 0 0 0 10H13',
  move: 'M12 3v18M3 12h18M9.5 5.5L12 3l2.5 2.5M9.5 18.5L12 21l2.5-2.5M5.5 9.5L3 12l2.5 2.5M18.5 9.5L21 12l-2.5 2.5',
  turn: 'M19.5 13.5a7.7 7.7 0 1 1-2.3-7L20 9M20 3.5V9h-5.5M12 12.5v.1',
  resize: 'M4 13h7v7H4zM13.5 4H20v6.5M20 4l-6 6',
  many: 'M4 8V4h4M11.5 4h1M16 4h4v4M4 11.5v1M4 16v4h4M13 13l2.5 8 1.7-3.8 3.8-1.7z',
  grid: 'M8.5 3.5v17M15.5 3.5v17M3.5 8.5h17M3.5 15.5h17',
  focus: `M4 8V4h4M16 4h4v4M20 16v4h-4M8 20H4v-4${oval(12, 12, 2.5)}`,
  duplicate: 'M9 9h11v11H9zM15 5V4H4v11h1',
  delete: 'M4.5 7h15M9.5 7V4h5v3M6.5 7l1 13h9l1-13',
};

export type GlyphName = keyof typeof TOOLS;

export function Glyph({ name }: { name: GlyphName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={TOOLS[name]} fill="none" />
    </svg>
  );
}

const SLAB = 'M2 11l10-5 10 5v3l-10 5-10-5z';
const SLAB_EDGES = 'M2 11l10 5 10-5M12 16v3';
const ROAD = 'M8.5 3h7l3.5 18H5z';
const [GREEN, GOLD, CORAL, ICE, BLUE, LILAC] = ['#7fd65a', '#ffc93c', '#ff7484', '#a5e6fb', '#7db9ff', '#c3b2ff'];

const PICTURES: Record<ItemName, [paint: string, filled: string, lines?: string]> = {
  Floor: [GREEN, SLAB, SLAB_EDGES],
  'Round floor': [GREEN, drum(10, 10.5, 13.5)],
  Ramp: [GOLD, 'M2 16L14 5l8 3v8l-12 4z', 'M10 20L22 8'],
  Wall: [CORAL, 'M3 10l15-6 3 1.5V14L6 20l-3-1.5z', 'M3 10l3 1.5 15-6M6 11.5V20'],
  Post: [CORAL, drum(3.5, 5, 19)],
  Bowl: [GOLD, `M2 9c1 13 19 13 20 0z${oval(12, 9, 10, 3.5)}`],
  Ice: [ICE, SLAB, `${SLAB_EDGES}M9 11l4-2M12 12.5l3-1.5`],
  Platform: [LILAC, 'M5 7.5L12 4l7 3.5v2.5l-7 3.5L5 10z', 'M3 18h18M6 15.5L3 18l3 2.5M18 15.5l3 2.5-3 2.5'],
  Spinner: [GOLD, 'M3 14l16.5-7L21 10 4.5 17z', 'M5 9c1-4 6-6 10-5l-2-2M19 15c-1 4-6 6-10 5l2 2'],
  Bumper: [CORAL, drum(7, 9, 16), `M5 12.5a7 3.2 0 0 0 14 0${oval(12, 9, 2, 0.8)}`],
  'Launch pad': [GOLD, oval(9, 17.5, 7, 3.5), 'M9 17C10 9 13 5 21 5M18 2l3 3-3 3'],
  Boards: [CORAL, 'M2 10l10-5 10 5v4l-10 5-10-5zM6.5 11.5l5.5 2.7 5.5-2.7L12 8.8z'],
  Left: [BLUE, 'M20 21C20 10 14 4 3 4v8c6 0 9 3 9 9z'],
  Straight: [BLUE, ROAD, 'M12 6v3M12 13v4'],
  Right: [BLUE, 'M4 21C4 10 10 4 21 4v8c-6 0-9 3-9 9z'],
  Uphill: [BLUE, 'M2 17c8 0 12-8 20-8v11H2z', 'M5 10l7-6M8 4h4v4'],
  Downhill: [BLUE, 'M22 17C14 17 10 9 2 9v11h20z', 'M12 4l7 6M19 6v4h-4'],
  Jump: [BLUE, 'M2 14h6v6H2zM16 16h6v4h-6z', 'M5 10c3-8 11-8 14 2M16 10.5l3 1.5 1.5-3'],
  'Half-pipe': [LILAC, 'M2 6h3c0 13 14 13 14 0h3v14H2z'],
  Tunnel: [LILAC, 'M2 20C0-1 24-1 22 20h-4.5c1-14-12-14-11 0z', 'M6 20h12'],
  'Ice run': [ICE, ROAD, 'M10 11l3.5-3.5M10 17l4.5-4.5'],
  Helix: [BLUE, `${oval(12, 17, 8, 3.5)}${oval(12, 12, 8, 3.5)}${oval(12, 7, 8, 3.5)}`, oval(12, 7, 3, 1)],
  Funnel: [LILAC, `M2 7c5 5 8 6 8 13h4c0-7 3-8 8-13z${oval(12, 7, 10, 3)}`],
  Start: [CORAL, oval(8, 12, 5.5), 'M16 12h6M19 9l3 3-3 3'],
  Checkpoint: ['#fff', 'M4 4h16v7H4z', 'M4 11v10M20 11v10M9.3 4v7M14.7 4v7M4 7.5h16'],
  Gems: [CORAL, 'M7.5 4.5h9l4.5 5.5-9 10.5L3 10z', 'M3.5 10h17M9 10l3 10 3-10'],
  'Power-up': [GOLD, 'M13.5 2.5L5 13.5h6l-.5 8L19 10.5h-6z'],
  Ball: ['#fff', oval(12, 12, 8.5), 'M4 9.5c5 3 11 3 16 0M4.5 15.5c5 2.5 10 2.5 15 0'],
  'Ball pit': [
    LILAC,
    `${oval(6, 17, 3.5)}${oval(18, 17, 3.5)}${oval(12, 16, 3.5)}${oval(8.5, 9.5, 3.5)}${oval(16, 9, 3.5)}`,
  ],
  Goal: [BLUE, 'M3 6h18v13H3z', 'M3 6l4 4h10l4-4M7 10v6h10v-6M3 19l4-3M21 19l-4-3'],
  Respawn: ['#3fd6c7', oval(12, 17.5, 8, 3.5), 'M12 3v13M8 12l4 4 4-4'],
};

export function ItemPicture({ name }: { name: ItemName }): VNode {
  const [paint, filled, lines] = PICTURES[name];
  // The boards are a ring. In any other picture, each shape covers the one before.
  const shapes = name === 'Boards' ? [filled] : filled.split(/(?=M)/);
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {shapes.map((shape) => (
        <path key={shape} d={shape} fill={paint} fill-rule="evenodd" />
      ))}
      <path d={lines} fill="none" />
    </svg>
  );
}
