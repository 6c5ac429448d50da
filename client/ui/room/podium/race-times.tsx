/** A race's results in full: each finisher's time and gap to the winner, and then those who did not finish. */
import type { VNode } from 'preact';
import type { Placing } from '../../../../shared/room/messages';
import { gapText, raceTimeText } from '../../words';
import { ResultsTable, type ResultRow } from '../results-table';

export function RaceTimes({ placings, youId }: { placings: Placing[]; youId: number }): VNode {
  const best = placings.at(0)?.race?.frames ?? 0;
  const rowOf = ({ member, place, race }: Placing): ResultRow => {
    const frames = race?.frames;
    if (frames === undefined) {
      const cells = (
        <td class="faint" colSpan={2}>
          Did not finish
        </td>
      );
      return { member, cells };
    }
    const cells = (
      <>
        <td>{raceTimeText(frames)}</td>
        <td class="faint">{frames > best && gapText(frames - best)}</td>
      </>
    );
    return { member, place, cells };
  };
  return (
    <div class="podium-list card">
      <ResultsTable label="Race times" headings={['Time', 'Gap']} rows={placings.map(rowOf)} youId={youId} />
    </div>
  );
}
