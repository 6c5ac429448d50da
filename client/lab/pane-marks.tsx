/** What is drawn over a pane: the ghost of the true state, who is who, and on request the affection graph. */
import type { VNode } from 'preact';
import { RIVAL, YOU } from '../../shared/lab/trial';
import { GraphMarks } from '../ui/netcode/graph-marks';
import { discsOf, ownerSeat, type Disc, type Lens } from '../ui/netcode/marks';
import type { Picture } from './bench';

/** The line joins a ghost to the body as it is drawn. */
function Ghost({ ghost, body }: { ghost: Disc; body: Disc | undefined }): VNode {
  return (
    <g class="ghost">
      {body && <line x1={body.x} y1={body.y} x2={ghost.x} y2={ghost.y} />}
      <circle cx={ghost.x} cy={ghost.y} r={ghost.radius + 2} />
    </g>
  );
}

export function PaneMarks({ picture: { view, truth, graph }, lens }: { picture: Picture; lens: Lens }): VNode {
  const discs = discsOf(view, lens);
  const [you, rival] = [discs.get(YOU), discs.get(RIVAL)];
  const owners = new Map([...(graph?.owners ?? [])].map(([body, seats]) => [body, ownerSeat(seats, () => false)]));
  return (
    <svg class="marks" aria-hidden="true">
      {truth && [...discsOf(truth, lens)].map(([id, ghost]) => <Ghost key={id} ghost={ghost} body={discs.get(id)} />)}
      {graph && <GraphMarks discs={discs} edges={graph.edges} owners={owners} />}
      {/* One name goes below and one above, so that they stay apart when the marbles meet. */}
      {you && (
        <text class="who" x={you.x} y={you.y + you.radius + 14}>
          You
        </text>
      )}
      {rival && (
        <text class="who" x={rival.x} y={rival.y - rival.radius - 12}>
          Rival
        </text>
      )}
    </svg>
  );
}
