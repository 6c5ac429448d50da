/** What touch play looks like. The stick is only a picture: `input/touch.ts` reads the thumb from the arena itself. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { Round } from '../state/round';
import { useShell } from '../state/shell';
import { Icon } from '../widgets/icon';
import { POWER_UP_WORDS } from '../words';
import { PowerUpOrb } from './power-up-slot';

function StickPicture(): VNode {
  const { stick } = useShell();
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () =>
      stick.watch((pose) => {
        if (!ref.current) return;
        ref.current.classList.toggle('held', pose !== undefined);
        ref.current.style.cssText = pose
          ? `--x: ${pose.baseX}px; --y: ${pose.baseY}px; --knob: ${pose.knobX}px ${pose.knobY}px`
          : '';
      }),
    [stick],
  );
  return <div ref={ref} class="stick" aria-hidden="true" />;
}

/** Acts on the way down, since a click would come too late for a jump. */
function HoldButton(props: { action: 'jump' | 'use'; label: string; children: ComponentChildren }): VNode {
  const { controls } = useShell();
  const lift = (): void => controls.setScreenButton(props.action, false);
  useEffect(() => lift, []);
  return (
    <button
      type="button"
      class={`touch-button ${props.action}`}
      aria-label={props.label}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        controls.setScreenButton(props.action, true);
      }}
      onPointerUp={lift}
      onPointerCancel={lift}
      onContextMenu={(event) => event.preventDefault()}
    >
      {props.children}
    </button>
  );
}

export function TouchControls({ round }: { round: Round }): VNode {
  return (
    <>
      <StickPicture />
      <HoldButton action="use" label={`Use ${round.held ? POWER_UP_WORDS[round.held].name : 'power-up'}`}>
        <PowerUpOrb round={round} />
      </HoldButton>
      <HoldButton action="jump" label="Jump">
        <Icon name="jump" />
      </HoldButton>
    </>
  );
}
