/** Under the panes: the Lab's clock, and your keys. They light as they are pressed, which is what delay is seen against. */
import type { VNode } from 'preact';
import type { Hands } from '../../shared/lab/scenarios';
import { SPEEDS } from '../../shared/lab/settings';
import type { Action } from '../input/bindings';
import { useStore } from '../ui/state/store';
import { Button } from '../ui/widgets/button';
import { Choice } from '../ui/widgets/fields';
import { Icon, type IconName } from '../ui/widgets/icon';
import { ACTION_WORDS } from '../ui/words';
import type { Bench } from './bench';
import type { Steering } from './steering';

const KEYS: { action: Action; icon: IconName; isDown(hands: Hands): boolean }[] = [
  { action: 'left', icon: 'ArrowLeft', isDown: ({ right }) => right < -0.1 },
  { action: 'forward', icon: 'ArrowUp', isDown: ({ up }) => up > 0.1 },
  { action: 'back', icon: 'ArrowDown', isDown: ({ up }) => up < -0.1 },
  { action: 'right', icon: 'ArrowRight', isDown: ({ right }) => right > 0.1 },
  { action: 'jump', icon: 'jump', isDown: ({ jump = false }) => jump },
];

/** A keyboard has the real keys, so Tab passes these by. */
function Keys({ bench, steering }: { bench: Bench; steering: Steering }): VNode {
  useStore(bench.pictures);
  return (
    <div class="lab-keys" role="group" aria-label="Your keys">
      <span aria-hidden="true">Your keys</span>
      {KEYS.map(({ action, icon, isDown }) => (
        <button
          key={action}
          type="button"
          tabIndex={-1}
          aria-label={ACTION_WORDS[action]}
          aria-pressed={isDown(bench.lab.hands)}
          onPointerDown={(event) => {
            event.currentTarget.setPointerCapture(event.pointerId);
            steering.setButton(action, true);
          }}
          onLostPointerCapture={() => steering.setButton(action, false)}
          onContextMenu={(event) => event.preventDefault()}
        >
          <Icon name={icon} />
        </button>
      ))}
    </div>
  );
}

function Progress({ bench }: { bench: Bench }): VNode {
  useStore(bench.pictures);
  const { frame, progress } = bench.lab;
  return (
    <p class="lab-progress" style={{ '--filled': progress ?? 0 }}>
      <b>Frame {frame}</b> <span>{progress === undefined ? 'Steer as in the game' : 'Steer to take over'}</span>
    </p>
  );
}

export function TimeBar({ bench, steering }: { bench: Bench; steering: Steering }): VNode {
  const { paused, speed } = useStore(bench.settings);
  return (
    <section class="lab-time" aria-label="Time and keys">
      <Button
        tone="sunny"
        size="small"
        icon={paused ? 'play' : 'pause'}
        label={paused ? 'Play' : 'Pause'}
        onClick={() => bench.change({ paused: !paused })}
      />
      <Button size="small" icon="step" label="Step one frame" onClick={() => bench.step()} />
      <Button size="small" icon="again" label="Restart" onClick={() => bench.restart()} />
      <Choice
        label="Speed"
        look="tabs"
        options={SPEEDS}
        value={speed}
        text={(each) => `${each}×`}
        onChange={(chosen) => bench.change({ speed: chosen })}
      />
      <Progress bench={bench} />
      <Keys bench={bench} steering={steering} />
    </section>
  );
}
