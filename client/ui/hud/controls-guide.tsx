/** The controls of whatever the player is holding. On first play they sit at the foot of the screen, blocking nothing. */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Action } from '../../input/bindings';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Icon } from '../widgets/icon';
import { KeyCap } from '../widgets/key-cap';

/** The guide stays until the player has spent this long rolling. */
const LEARNING_SECONDS = 12;

function KeyCross({ actions }: { actions: Action[] }): VNode {
  return (
    <span class="key-cross">
      {actions.map((action) => (
        <KeyCap key={action} action={action} />
      ))}
    </span>
  );
}

export function ControlsGuide(): VNode {
  const device = useStore(useShell().device);
  const buttons = { Jump: <KeyCap action="jump" />, 'Power-up': <KeyCap action="use" /> };
  const entries: Record<string, ComponentChildren> = {
    keyboard: {
      Roll: <KeyCross actions={['forward', 'left', 'back', 'right']} />,
      ...buttons,
      Look: <KeyCross actions={['lookUp', 'lookLeft', 'lookDown', 'lookRight']} />,
      Menu: <KeyCap action="menu" />,
    },
    gamepad: {
      Roll: <kbd class="pad">Left stick</kbd>,
      ...buttons,
      Look: <kbd class="pad">Right stick</kbd>,
      Menu: <KeyCap action="menu" />,
    },
    touch: {
      Roll: <kbd class="pad">Drag on the left</kbd>,
      Look: <kbd class="pad">Drag on the right</kbd>,
      Jump: <Icon name="jump" />,
    },
  }[device];
  return (
    <dl class="controls-guide">
      {Object.entries(entries).map(([name, keys]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{keys}</dd>
        </div>
      ))}
    </dl>
  );
}

export function FirstPlayGuide(): VNode | null {
  const { preferences, controls } = useShell();
  const { knowsControls } = useStore(preferences);
  useEffect(() => {
    if (knowsControls) return;
    let seconds = 0;
    const timer = setInterval(() => {
      if (controls.input.moveX || controls.input.moveZ) seconds++;
      if (seconds >= LEARNING_SECONDS) preferences.change({ knowsControls: true });
    }, 1000);
    return () => clearInterval(timer);
  }, [knowsControls]);
  if (knowsControls) return null;
  return (
    <section class="first-play" aria-label="Controls">
      <ControlsGuide />
    </section>
  );
}

export function MouseHint(): VNode {
  const captured = useStore(useShell().mouseCaptured);
  return <p class="mouse-hint">{captured ? 'Esc frees the mouse' : 'Click the arena to look with the mouse'}</p>;
}
