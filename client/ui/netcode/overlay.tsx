/** What the netcode is doing, drawn over the match. */
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { EntityId, Seat } from '../../../shared/netcode/core/entities';
import type { Member } from '../../../shared/room/messages';
import type { LinkStats, NetcodeReport } from '../../net/game-link';
import { TRANSPORT_WORDS } from '../hud/link-meter';
import type { Session } from '../state/session';
import { useShell } from '../state/shell';
import { Name } from '../widgets/player';
import { recentClaims, type Claims } from './claims';
import { ClaimMarks, GraphMarks, ownerLook } from './graph-marks';
import { discsOf, lensOf, ownerSeat, type Disc } from './marks';
import { MODEL_WORDS } from './model-words';
import { Rates } from './rates';

type Owners = Map<EntityId, Seat | undefined>;

const AGREEMENT_WORDS = { agreed: 'Agree: no states sent', mended: 'Disagreed lately', disputed: 'DISAGREE: mending' };

export function NetcodeOverlay({ session }: { session: Session }): VNode | null {
  const [rates] = useState(() => new Rates());
  const [report, setReport] = useState<NetcodeReport>();
  useEffect(
    () =>
      session.link.watchNetcode((latest) => {
        rates.add(latest);
        setReport(latest);
      }),
    [session],
  );
  if (!report) return null;

  const members = session.room.value?.members ?? [];
  const isBot = (seat: Seat): boolean => members.some((member) => member.seat === seat && member.bot);
  const owners: Owners = new Map([...report.owners].map(([body, seats]) => [body, ownerSeat(seats, isBot)]));
  return (
    <>
      <Marks report={report} owners={owners} />
      <section class="netcode-panel" aria-label="Netcode">
        <h2>
          {MODEL_WORDS[report.model].name} <kbd>F3</kbd>
        </h2>
        <Figures report={report} rates={rates} transport={session.link.stats.transport} />
        {report.model === 'affection' ? (
          <Legend owners={owners} members={members} />
        ) : (
          <p>This model has no affection edges and no owners: the server decides everything.</p>
        )}
      </section>
    </>
  );
}

/** It follows the bodies on every drawn frame, which is more often than reports come. */
function Marks({ report, owners }: { report: NetcodeReport; owners: Owners }): VNode {
  const shell = useShell();
  const svg = useRef<SVGSVGElement>(null);
  const [discs, setDiscs] = useState(new Map<EntityId, Disc>());
  const [claims, setClaims] = useState<Claims>(new Map());
  useEffect(() => {
    shell.afterDraw = (view, stage, events) => {
      const { clientWidth = 0, clientHeight = 0 } = svg.current ?? {};
      setDiscs(discsOf(view, lensOf(stage.project, clientWidth, clientHeight)));
      setClaims((before) => recentClaims(before, events, view));
    };
    return () => (shell.afterDraw = undefined);
  }, [shell]);
  return (
    <svg ref={svg} class="marks" aria-hidden="true">
      <GraphMarks discs={discs} edges={report.edges} owners={owners} />
      {report.model === 'affection' && <ClaimMarks discs={discs} claims={claims} />}
    </svg>
  );
}

function Figures(props: { report: NetcodeReport; rates: Rates; transport: LinkStats['transport'] }): VNode {
  const { stats, agreement } = props.report;
  const rows = {
    Transport: TRANSPORT_WORDS[props.transport],
    'Round trip': `${Math.round(stats.rttMs)} ms`,
    Loss: `${Math.round(stats.loss * 100)}%`,
    Rollbacks: `${stats.rollbacks} (${Math.round(props.rates.perSecond('rollbacks'))}/s)`,
    Resimulated: `${Math.round(props.rates.perSecond('resimulatedFrames'))} frames/s`,
    Rejections: String(stats.rejectedClaims),
    ...(agreement && { Clients: AGREEMENT_WORDS[agreement] }),
  };
  return (
    <dl>
      {Object.entries(rows).map(([name, value]) => (
        <div key={name} class={name === 'Clients' ? agreement : undefined}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Legend({ owners, members }: { owners: Owners; members: readonly Member[] }): VNode {
  const seats = [...new Set(owners.values())].sort((a = Infinity, b = Infinity) => a - b);
  return (
    <>
      <p>
        Arrows show what affected what. A square is a record, such as a power-up. A yellow flag is a claim, such as to a
        gem. Rings show who owns a body:
      </p>
      <ul aria-label="Owners">
        {seats.map((seat) => {
          const { colour, tag } = ownerLook(seat);
          const member = seat === undefined ? undefined : members.find((each) => each.seat === seat);
          return (
            <li key={tag}>
              <b style={{ background: colour }}>{tag}</b>
              {member && !member.bot ? <Name of={member} /> : 'A spectator'}
            </li>
          );
        })}
      </ul>
    </>
  );
}
