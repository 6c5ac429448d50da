/** A cup's table: everybody's points, and what the last round added. */
import type { VNode } from 'preact';
import type { CupStanding, CupState } from '../../../../shared/room/messages';
import { Icon } from '../../widgets/icon';
import { ResultsTable, type ResultRow } from '../results-table';

export function CupStandings({ cup, youId }: { cup: CupState; youId: number }): VNode {
  const { name, counted, isOver, standings } = cup;
  const rowOf = ({ member, place, points, gain, hasLeft }: CupStanding): ResultRow => ({
    member,
    place: counted > 0 ? place : undefined,
    tag: hasLeft ? 'Left' : undefined,
    cells: (
      <>
        <td class="gain">{gain !== undefined && <span>+{gain}</span>}</td>
        <td class="total">{points}</td>
      </>
    ),
  });
  return (
    <>
      <h3 class="cup-name">
        <Icon name="cup" />
        <bdi class="name">{name}</bdi>{' '}
        {counted > 0 && <small>{isOver ? 'Final' : `After ${counted} ${counted === 1 ? 'round' : 'rounds'}`}</small>}
      </h3>
      <ResultsTable
        label="Cup standings"
        headings={['Last round', 'Points']}
        rows={standings.map(rowOf)}
        youId={youId}
      />
    </>
  );
}
