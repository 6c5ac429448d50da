/** The picture as something to grab: drag to look; two fingers, the right button or the wheel to fly; tap to clear it. */
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Viewer } from './viewer';

const RADIANS_PER_PX = 0.005;
const METRES_PER_PX = 0.05;
const WHEEL_METRES = 1.5;
const TAP_PX = 6;
const RIGHT_BUTTON = 2;

export function LookSurface({ viewer }: { viewer: Viewer }): VNode {
  const pointers = useRef(new Map<number, { x: number; y: number }>()).current;
  const draggedPx = useRef(0);
  const { cameras } = viewer;

  function fly(right: number, up: number, ahead: number): void {
    if (cameras.kind !== 'free') viewer.command(() => cameras.choose('free'));
    cameras.fly(right, up, ahead);
  }

  function move({ pointerId, clientX: x, clientY: y, buttons }: PointerEvent): void {
    const before = pointers.get(pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((each) => each !== before);
    pointers.set(pointerId, { x, y });
    const [across, down] = [x - before.x, y - before.y];
    draggedPx.current += Math.hypot(across, down);
    if (draggedPx.current < TAP_PX) return;
    if (other) {
      // Each finger counts for half of what the two do together.
      const spread = Math.hypot(x - other.x, y - other.y) - Math.hypot(before.x - other.x, before.y - other.y);
      fly((-across * METRES_PER_PX) / 2, (down * METRES_PER_PX) / 2, 2 * spread * METRES_PER_PX);
    } else if (buttons & RIGHT_BUTTON) {
      fly(-across * METRES_PER_PX, down * METRES_PER_PX, 0);
    } else {
      if (cameras.kind === 'overview') viewer.command(() => cameras.choose('free'));
      cameras.turn(across * RADIANS_PER_PX, down * RADIANS_PER_PX);
    }
  }

  return (
    <div
      class="look-surface"
      onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
        draggedPx.current = 0;
        currentTarget.setPointerCapture(pointerId);
        pointers.set(pointerId, { x: clientX, y: clientY });
      }}
      onClick={() => draggedPx.current < TAP_PX && viewer.bare.set(!viewer.bare.value)}
      onPointerMove={move}
      onPointerUp={({ pointerId }) => pointers.delete(pointerId)}
      onPointerCancel={({ pointerId }) => pointers.delete(pointerId)}
      onWheel={({ deltaY }) => fly(0, 0, -Math.sign(deltaY) * WHEEL_METRES)}
      onContextMenu={(event) => event.preventDefault()}
    />
  );
}
