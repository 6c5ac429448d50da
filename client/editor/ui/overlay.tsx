/** What lies over the scene and keeps up with the camera: checkpoints' numbers, the check's pins and the box. */
import type { VNode } from 'preact';
import { Vector3 } from 'three';
import { checkpointsOf } from '../../../shared/game/arenas/file/doc';
import { plus } from '../../../shared/game/arenas/file/vectors';
import type { Vec3 } from '../../../shared/game/view';
import { POST_HEIGHT } from '../../render/scenery/gate-models';
import { useStore } from '../../ui/state/store';
import type { Editor } from '../editor';
import { showWarning } from './check-panel';

export function Overlay({ editor }: { editor: Editor }): VNode {
  const { scene, bench, checker } = editor;
  useStore(scene.pictures);
  const check = useStore(checker.state);
  const box = useStore(scene.pointer.box);
  const guest = useStore(scene.guest);
  const { doc } = bench.shown;
  const at = (point: Vec3): string => {
    const pixel = scene.viewpoint.project(new Vector3(...point));
    return pixel ? `left: ${pixel.x.toFixed(1)}px; top: ${pixel.y.toFixed(1)}px` : 'display: none';
  };
  const checkpoints = checkpointsOf(guest ?? doc);
  // The panel has the same for a keyboard or a screen reader.
  return (
    <div class="editor-overlay" aria-hidden="true">
      {checkpoints.slice(0, -1).map(({ position, width }, index) => (
        <b key={index} class="gate-number" style={at(plus(position, [0, POST_HEIGHT + 0.1 * width, 0]))}>
          {index + 1}
        </b>
      ))}
      {check.is === 'done' &&
        !guest &&
        check.result.warnings.map((warning, index) => {
          const { position, part, message } = warning;
          const isMended = part !== undefined && !doc.parts.includes(check.of.parts[part]);
          if (!position || isMended) return null;
          return (
            <b
              key={index}
              class="pin"
              title={message}
              style={at(position)}
              onClick={() => showWarning(editor, warning, check.of)}
            >
              {index + 1}
            </b>
          );
        })}
      {box && (
        <div
          class="selection-box"
          style={Object.entries(box)
            .map(([side, px]) => `${side}: ${px}px`)
            .join(';')}
        />
      )}
    </div>
  );
}
