/** One model's pane: which model it is, your screen under it, and what was measured on the last pass. */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { arenaFor } from '../../shared/game/arenas';
import { MARBLE_RADIUS } from '../../shared/game/tuning';
import type { Vec3, WorldView } from '../../shared/game/view';
import type { Scenario } from '../../shared/lab/scenarios';
import { RIVAL, YOU } from '../../shared/lab/trial';
import type { Seat } from '../../shared/netcode/core/entities';
import { MODELS } from '../../shared/netcode/model-names';
import type { MarbleDesign } from '../../shared/room/messages';
import type { Shot, Stage } from '../render/stage-types';
import { lensOf, type Lens } from '../ui/netcode/marks';
import { MODEL_WORDS } from '../ui/netcode/model-words';
import { useStore } from '../ui/state/store';
import { Picker } from '../ui/widgets/fields';
import { Icon } from '../ui/widgets/icon';
import type { Bench, Picture } from './bench';
import { PaneMarks } from './pane-marks';
import { SCENARIO_WORDS, SIDES } from './words';

/** A canvas and the stage that draws on it. */
export interface Easel {
  canvas: HTMLCanvasElement;
  stage: Stage;
}

interface PaneProps {
  bench: Bench;
  side: 0 | 1;
  easel: Easel;
}

const DESIGNS = new Map<Seat, MarbleDesign>([
  [YOU, { pattern: 'swirl', colour: 1 }],
  [RIVAL, { pattern: 'stripes', colour: 8 }],
]);

const PITCH_RADIANS = 0.8;

/** The camera never turns. It shows a scripted scene from one place that takes in both starts, and in free play follows you. */
function shotFor({ script, yaw, mode }: Scenario, view: WorldView, aspect: number): Shot {
  const [x, , z] = (!script && view.marbles.find(({ seat }) => seat === YOU)?.position) || [0, 0, 0];
  const metres = (script ? (mode === 'ball' ? 12.6 : 11) : 15) / Math.min(aspect, 2);
  const [back, height] = [metres * Math.cos(PITCH_RADIANS), metres * Math.sin(PITCH_RADIANS)];
  const position: Vec3 = [x + back * Math.sin(yaw), MARBLE_RADIUS + height, z + back * Math.cos(yaw)];
  return { kind: 'free', position, yaw, pitch: PITCH_RADIANS };
}

function Viewport({ bench, side, easel: { canvas, stage } }: PaneProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const [drawn, setDrawn] = useState<{ picture: Picture; lens: Lens }>();
  useLayoutEffect(() => {
    box.current?.prepend(canvas);
    const draw = (picture: Picture | undefined): void => {
      if (!picture) return;
      const { view, events, seconds } = picture;
      const { clientWidth, clientHeight } = canvas;
      const shot = shotFor(bench.lab.scenario, view, clientWidth / clientHeight || 1);
      stage.draw({ arena: arenaFor(view.setup.arena, view.setup.mode), view, events, designs: DESIGNS, shot, seconds });
      setDrawn({ picture, lens: lensOf(stage.project, clientWidth, clientHeight) });
    };
    // In a pause no pictures come, and a canvas that changes size must still be drawn again.
    const resizes = new ResizeObserver(() => {
      const picture = bench.pictures.value?.[side];
      draw(picture && { ...picture, events: [], seconds: 0 });
    });
    resizes.observe(canvas);
    const stop = bench.pictures.watch((pictures) => draw(pictures?.[side]));
    return () => {
      stop();
      resizes.disconnect();
    };
  }, [bench, side, canvas, stage]);
  return (
    <div ref={box} class="lab-canvas">
      {drawn && <PaneMarks {...drawn} />}
    </div>
  );
}

function Captions({ bench, side }: Omit<PaneProps, 'easel'>): VNode {
  useStore(bench.readings);
  const { settings, trials, findings } = bench.lab;
  const { model, you } = trials[side];
  const { verdict } = SCENARIO_WORDS[settings.scenario];
  const trouble = you.live ? settings.cut && 'Your link is cut' : 'Out of touch: waiting for the server';
  return (
    <>
      <div class="lab-flags">
        {trouble && (
          <p class="trouble">
            <Icon name="unplugged" /> {trouble}
          </p>
        )}
        {settings.graph && (
          <p>
            {model === 'affection'
              ? 'Arrows are edges. Owner 1 is you, 2 the rival'
              : 'This model has no edges or owners'}
          </p>
        )}
      </div>
      {verdict && findings && (
        <p class="lab-verdict">
          <span>Last pass:</span> {verdict(findings[side])}
        </p>
      )}
    </>
  );
}

export function Pane({ bench, side, easel }: PaneProps): VNode {
  const { letter, name, key, colour } = SIDES[side];
  const model = useStore(bench.settings)[key];
  return (
    <section class="lab-pane card" aria-label={`Pane ${letter}`} style={{ '--tint': colour }}>
      <header>
        <b class="lab-letter" aria-hidden="true">
          {letter}
        </b>
        <Picker
          label={`${name} model`}
          options={MODELS}
          value={model}
          text={(each) => MODEL_WORDS[each].name}
          onChange={(chosen) => bench.change({ [key]: chosen })}
        />
        <p class="note">{MODEL_WORDS[model].idea}</p>
      </header>
      <div class="lab-view">
        <Viewport bench={bench} side={side} easel={easel} />
        <Captions bench={bench} side={side} />
      </div>
    </section>
  );
}
