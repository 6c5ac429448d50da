/** The affection protocol over the arena, as SVG: a ring for each owned body, an arrow for an edge, a flag for a claim. */
import type { VNode } from 'preact';
import type { EntityId, Seat } from '../../../shared/netcode/core/entities';
import type { Edge } from '../../../shared/netcode/core/game';
import type { Claims } from './claims';
import { arrowsOf, type Arrow, type Disc } from './marks';

/** Light, so that an ink number shows on each. There are fewer than seats, and the number is what tells owners apart. */
const OWNER_COLOURS = ['#ffc93c', '#5fd8ff', '#ff7ac6', '#8fe85a', '#c3a2ff', '#ff9a55', '#3fe0c8', '#ffffff'];

/** An owner with no seat is a spectator who looks after bodies that nobody else does. */
export function ownerLook(seat: Seat | undefined): { colour: string; tag: string } {
  if (seat === undefined) return { colour: '#cfc8e0', tag: 'S' };
  return { colour: OWNER_COLOURS[seat % OWNER_COLOURS.length], tag: String(seat + 1) };
}

function OwnerRing({ disc: { x, y, radius }, seat }: { disc: Disc; seat: Seat | undefined }): VNode {
  const { colour, tag } = ownerLook(seat);
  const ring = radius + 3;
  const corner = 0.7 * (ring + 6);
  return (
    <g class="owner-ring" transform={`translate(${x} ${y})`} style={{ color: colour }}>
      <circle class="outline" r={ring} />
      <circle class="line" r={ring} />
      <circle class="tag" cx={corner} cy={corner} r={8.5} />
      <text x={corner} y={corner}>
        {tag}
      </text>
    </g>
  );
}

function EdgeArrow({ from, via, to, record }: Arrow): VNode {
  const curve = `M${from.x} ${from.y}Q${via.x} ${via.y} ${to.x} ${to.y}`;
  const degrees = (Math.atan2(to.y - via.y, to.x - via.x) * 180) / Math.PI;
  return (
    <g class="edge-arrow">
      <path class="outline" d={curve} />
      <path class="line" d={curve} />
      <path class="tag" d="M3 0L-11 7V-7Z" transform={`translate(${to.x} ${to.y}) rotate(${degrees})`} />
      {record && <rect class="tag" x={record.x - 6} y={record.y - 6} width={12} height={12} />}
    </g>
  );
}

interface GraphMarksProps {
  discs: ReadonlyMap<EntityId, Disc>;
  edges: readonly Edge[];
  owners: ReadonlyMap<EntityId, Seat | undefined>;
}

export function GraphMarks({ discs, edges, owners }: GraphMarksProps): VNode {
  return (
    <g>
      {[...owners].map(([body, seat]) => {
        const disc = discs.get(body);
        return disc && <OwnerRing key={body} disc={disc} seat={seat} />;
      })}
      {[...arrowsOf(edges, discs)].map(([key, arrow]) => (
        <EdgeArrow key={key} {...arrow} />
      ))}
    </g>
  );
}

/** A flag stands to the left of its body, clear of the owner's number and of an arrow from a record. */
export function ClaimMarks({ discs, claims }: { discs: ReadonlyMap<EntityId, Disc>; claims: Claims }): VNode {
  return (
    <g>
      {[...claims].map(([body, { word }]) => {
        const disc = discs.get(body);
        return (
          disc && (
            <g key={body} class="claim-flag" transform={`translate(${disc.x - disc.radius - 6} ${disc.y})`}>
              <path class="tag" d="M0 0L-10 -10H-88V10H-10Z" />
              <text x={-47}>claim: {word}</text>
            </g>
          )
        );
      })}
    </g>
  );
}
