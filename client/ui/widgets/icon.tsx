/** Icons are round-ended strokes on a 24-unit grid, in the colour of the text. They never carry meaning alone. */
import type { VNode } from 'preact';

const circle = (x: number, y: number, r: number): string =>
  `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const SPEAKER = 'M3.5 9.5v5H7l4.5 4v-13L7 9.5z';

const PATHS = {
  play: 'M7.5 4.5v15L19.5 12z',
  stop: 'M6.5 6.5h11v11h-11z',
  pause: 'M7 5.5h2.5v13H7zM14.5 5.5H17v13h-2.5z',
  reverse: 'M16.5 4.5v15L4.5 12z',
  step: 'M7 6l6 6-6 6M17.5 6v12',
  'step-back': 'M17 6l-6 6 6 6M6.5 6v12',
  film: 'M3 6.5h12.5v11H3zM15.5 11L21 7.5v9L15.5 13',
  folder: 'M3.5 5.5h6l2 3h9v10.5h-17z',
  download: 'M12 4v11M7 10.5l5 5 5-5M5 20h14',
  bin: 'M4.5 7h15M9.5 7V4h5v3M6.5 7l1 13h9l1-13',
  star: 'M12 3.5l2.7 5.6 6.1.8-4.5 4.3 1.1 6.1-5.4-3-5.4 3 1.1-6.1L3.2 9.9l6.1-.8z',
  burst: 'M12 2.5l2.4 5.3 5.8-1.6-2.8 5.3 4.1 4.3-6 .4-1.2 5.3-3.6-4.4-5.5 2.3 1.3-5.7-4-3.7 5.8-1.4z',
  flask: 'M9 3.5h6M10 3.5v6L4.5 20h15L14 9.5v-6M7.5 15h9',
  menu: 'M4.5 6.5h15M4.5 12h15M4.5 17.5h15',
  expand: 'M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5',
  shrink: 'M4 9h5V4M15 4v5h5M20 15h-5v5M9 20v-5H4',
  close: 'M6.5 6.5l11 11M17.5 6.5l-11 11',
  left: 'M14.5 6l-6 6 6 6',
  right: 'M9.5 6l6 6-6 6',
  up: 'M6 15l6-6 6 6',
  down: 'M6 9.5l6 6 6-6',
  ArrowUp: 'M12 19V5M6 11l6-6 6 6',
  ArrowDown: 'M12 5v14M6 13l6 6 6-6',
  ArrowLeft: 'M19 12H5M11 6l-6 6 6 6',
  ArrowRight: 'M5 12h14M13 6l6 6-6 6',
  check: 'M5 12.5l5 5 9-10.5',
  plus: 'M12 5v14M5 12h14',
  copy: 'M9 9h11v11H9zM15 5V4H4v11h1',
  friends: `${circle(9, 8, 3.5)}M2.5 20c.5-7 12.5-7 13 0M16.5 4.8c3.2 1.2 3.2 5.2 0 6.4M18.5 15c1.8.8 2.8 2.5 3 5`,
  settings: `M3.5 7H12M18.5 7h2M3.5 17h2M12 17h8.5${circle(15, 7, 2.8)}${circle(9, 17, 2.8)}`,
  help: 'M8 8.5c0-5.5 8.5-5.5 8.5 0 0 3-4.3 3-4.3 6.5M12.2 19.5v.1',
  sound: `${SPEAKER}M15.5 9.5c1.2 1.4 1.2 3.6 0 5M18.7 6.5c3 3.2 3 7.8 0 11`,
  muted: `${SPEAKER}M16 9.5l5 5M21 9.5l-5 5`,
  eye: `M2.5 12c4.5-8.5 14.5-8.5 19 0-4.5 8.5-14.5 8.5-19 0z${circle(12, 12, 2)}`,
  brush: 'M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4',
  leave: 'M10 4H4.5v16H10M10.5 12H20M16 7.5l4.5 4.5-4.5 4.5',
  again: 'M19.5 13.5a7.7 7.7 0 1 1-2.3-7L20 9M20 3.5V9h-5.5',
  crown: 'M5 18.5L3.5 7.5l5 4L12 5l3.5 6.5 5-4-1.5 11z',
  bot: 'M4.5 9h15v10.5h-15zM12 9V4.5M9.2 13.5v1.2M14.8 13.5v1.2',
  lock: 'M5.5 11h13v9h-13zM8.5 11V8c0-5 7-5 7 0v3',
  unplugged: 'M3 9.5c5-5 13-5 18 0M7 14c1.4-1.4 3-2 5-2M12 19v.1M16 14.5l5 5M21 14.5l-5 5',
  jump: 'M12 15V4M6.5 9.5L12 4l5.5 5.5M6 20h12',
  hunt: 'M7.5 4.5h9l4.5 5.5-9 10.5L3 10zM3.5 10h17',
  race: 'M5.5 21V4M5.5 4.5h14v10h-14M12.5 4.5v10M5.5 9.5h14',
  timer: `${circle(12, 13.5, 7.5)}M9.5 2.5h5M12 13.5l3-3.5`,
  medal: `${circle(12, 15.5, 5.5)}M9.5 10.5L6 3h12l-3.5 7.5`,
  cup: 'M7 4h10v5c0 7-10 7-10 0zM7 6H3.5c0 3 1 5 4 5M17 6h3.5c0 3-1 5-4 5M12 14.5V20M8 20.5h8',
  ghost: 'M5 20.5V11c0-10 14-10 14 0v9.5l-3.5-2.5-3.5 2.5L8.5 18zM9.5 10v1.5M14.5 10v1.5',
  'turn-back': 'M18 20V10c0-8-10-8-10 0v8M3.5 14L8 18.5l4.5-4.5',
  checkpoint: 'M4 20.5V10c0-8.5 16-8.5 16 0v10.5M12 10v9M8.5 15.5L12 19l3.5-3.5',
  sumo: `${circle(6.5, 15.5, 4)}${circle(17.5, 15.5, 4)}M12 3.5V7M6.5 5l1.7 2.5M17.5 5l-1.7 2.5`,
  ball: `${circle(12, 12, 9)}M12 8.5l3.4 2.5-1.3 4H9.9l-1.3-4zM12 3.5v5M20 9.5L15.4 11M17 19l-2.9-4M7 19l2.9-4M4 9.5L8.6 11`,
  'super-jump': 'M6 10l6-6 6 6M6 15.5l6-6 6 6M8 20.5h8',
  'super-speed': 'M13.5 2.5L5 13.5h6l-.5 8L19 10.5h-6z',
  mega: `${circle(12, 12, 4.5)}M3.5 8V3.5H8M16 3.5h4.5V8M20.5 16v4.5H16M8 20.5H3.5V16`,
  glider: `M3 11c1-10 17-10 18 0zM4.5 11.5l6 5.5M19.5 11.5l-6 5.5${circle(12, 19, 2.2)}`,
  shove: `${circle(6, 12, 3)}M12.5 7.5c2.4 2.6 2.4 6.4 0 9M17 4c4.4 4.6 4.4 11.4 0 16`,
};

export type IconName = keyof typeof PATHS;

const FILLED: IconName[] = ['play', 'pause', 'reverse', 'stop', 'crown'];

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class={`icon icon-${name}`} viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} fill={FILLED.includes(name) ? 'currentColor' : 'none'} />
    </svg>
  );
}
