/** What a file lacks, as spans for a timeline and as sentences for people. */
import type { Contents, ListedChunk } from './contents';
import { timeText } from './summary';

/** More gaps than this are counted, not listed. */
const LISTED_GAPS = 5;

export interface Gap {
  firstFrame: number;
  lastFrame: number;
  /** An outage is a time when the recording player had lost touch with the match. */
  cause: 'damage' | 'outage';
}

export interface Missing {
  gaps: Gap[];
  truncated: boolean;
  warnings: string[];
}

function findGaps({ chunks, recorded }: Contents, unreadable: readonly ListedChunk[]): Gap[] {
  const gaps: Gap[] = [];
  const add = (firstFrame: number, lastFrame: number, damaged: boolean): void => {
    if (lastFrame < firstFrame) return;
    const isLost = damaged || unreadable.some((each) => each.firstFrame >= firstFrame && each.firstFrame <= lastFrame);
    gaps.push({ firstFrame, lastFrame, cause: isLost ? 'damage' : 'outage' });
  };
  const known = [recorded ?? [], chunks[0], chunks[chunks.length - 1], unreadable].flat();
  let next = Math.min(...known.map(({ firstFrame }) => firstFrame));
  chunks.forEach(({ firstFrame, lastFrame, afterDamage }, index) => {
    add(next, firstFrame - 1, afterDamage || index === 0);
    next = lastFrame + 1;
  });
  add(next, Math.max(...known.map(({ lastFrame }) => lastFrame)), true);
  return gaps;
}

export function findMissing(contents: Contents, unreadable: readonly ListedChunk[], lacksMeshes: boolean): Missing {
  const { chunks, header, recorded, damagedBytes, extraBytes } = contents;
  const [start, end] = [chunks[0].firstFrame, chunks[chunks.length - 1].lastFrame];
  const gaps = findGaps(contents, unreadable);

  const warnings = gaps.slice(0, LISTED_GAPS).map(({ firstFrame, lastFrame, cause }) => {
    const length = timeText(lastFrame - firstFrame + 1);
    if (lastFrame < start) return `The file is damaged: its first ${length} is missing.`;
    if (firstFrame > end) return `The file is damaged: its last ${length} is missing.`;
    const span = `${timeText(firstFrame - start)} to ${timeText(lastFrame + 1 - start)} is missing`;
    return cause === 'damage' ? `The file is damaged: ${span}.` : `The connection was lost while recording: ${span}.`;
  });
  if (gaps.length > LISTED_GAPS) warnings.push(`More stretches are missing: ${gaps.length} in all.`);
  if (lacksMeshes) warnings.push('The file is damaged: the track cannot be read, so only what stood on it is shown.');
  else if (damagedBytes > 0 && !gaps.some(({ cause }) => cause === 'damage')) {
    warnings.push(`The file is damaged: ${damagedBytes} bytes were skipped.`);
  }
  if (!recorded) {
    // A race ends when its last marble comes in, and nothing says when that would have been.
    const left = header.warmUp || header.arena.course ? 0 : header.endFrame - end;
    const lost = left > 0 ? `the round’s last ${timeText(left)}` : 'whatever came after';
    warnings.push(`The file is truncated: it stops at ${timeText(end - start)}, and ${lost} is missing.`);
  }
  if (extraBytes > 0) warnings.push(`${extraBytes} bytes after the end of the replay were ignored.`);
  return { gaps, truncated: !recorded, warnings };
}
