/** A table of players by place, which scrolls where it is given little room, and keeps your own row in sight. */
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Face } from '../../../shared/room/messages';
import { Marble, Name } from '../widgets/player';

export interface ResultRow {
  member: Face;
  /** Undefined for one who has none. */
  place?: number;
  tag?: string;
  cells: ComponentChildren;
}

interface ResultsTableProps {
  label: string;
  /** Of the columns after place and name. */
  headings: string[];
  rows: ResultRow[];
  youId: number;
}

export function ResultsTable({ label, headings, rows, youId }: ResultsTableProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const yourIndex = rows.findIndex(({ member }) => member.id === youId);
  useLayoutEffect(() => {
    const yours = box.current?.querySelector<HTMLElement>('[aria-current=true]');
    // Not `scrollIntoView`, which would also scroll a dialog around it.
    if (yours) box.current!.scrollTop = yours.offsetTop + 1.5 * yours.offsetHeight - box.current!.clientHeight;
  }, [yourIndex]);

  return (
    <div
      ref={box}
      class={`results-table ${rows.length > 8 ? 'crowded' : ''}`}
      role="group"
      aria-label={label}
      tabIndex={0}
    >
      <table aria-label={label}>
        <thead class="unseen">
          <tr>
            {['Place', 'Player', ...headings].map((heading) => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ member, place, tag, cells }) => (
            <tr key={member.id} aria-current={member.id === youId}>
              <td class="rank">{place ? <b class={`rank-${place}`}>{place}</b> : '–'}</td>
              <th scope="row">
                <div class="who">
                  <Marble design={member.design} />
                  <Name of={member} />
                  {tag && <span class="chip">{tag}</span>}
                </div>
              </th>
              {cells}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
