/** The whole replay along one bar: a native slider to scrub with, under marks for gems, knock-outs, goals and gates. */
import type { VNode } from 'preact';
import { useMemo, useRef } from 'preact/hooks';
import { EventKind } from '../../../shared/game/events';
import type { Seat } from '../../../shared/netcode/core/entities';
import type { RecordedEvent } from '../../../shared/replay/format/events';
import type { Replay } from '../../../shared/replay/replay';
import { timeText } from '../../../shared/replay/summary';
import { useStore } from '../../ui/state/store';
import { Icon, type IconName } from '../../ui/widgets/icon';
import { marksFor } from './marks';
import type { Viewer } from './viewer';

/** An hour has thousands of gems. The bar is cut into slots, and each shows its weightiest mark. */
const MOST_SLOTS = 90;
/** Of the window's width, not all of which is the bar's. */
const SLOT_PX = 14;
const MOST_GAPS = 100;

function lookOf({ kind, subject, value }: RecordedEvent): { icon: IconName; look: string; weight: number } {
  if (kind === EventKind.finish) return { icon: 'race', look: 'mark-finish', weight: 20 };
  if (kind === EventKind.checkpoint) return { icon: 'checkpoint', look: 'mark-checkpoint', weight: 10 };
  if (kind === EventKind.goal) return { icon: 'ball', look: `mark-goal team-${subject & 1}`, weight: 20 };
  if (kind === EventKind.knockOut) return { icon: 'burst', look: 'mark-knock-out', weight: 10 };
  const points = value >= 5 ? 5 : value >= 2 ? 2 : 1;
  return { icon: 'hunt', look: `mark-gem gem-${points}`, weight: points };
}

/** How far along the bar a frame is, from 0 to 1. */
function shareOf({ firstFrame, lastFrame }: Replay, frame: number): number {
  return Math.max(0, Math.min(1, (frame - firstFrame) / Math.max(1, lastFrame - firstFrame)));
}

function spanStyle(replay: Replay, span: { firstFrame: number; lastFrame: number }): Record<string, number> {
  return { '--from': shareOf(replay, span.firstFrame), '--to': shareOf(replay, span.lastFrame) };
}

function marksAndGaps(replay: Replay, slotCount: number, seat: Seat | undefined): VNode[] {
  const slots = new Map<number, RecordedEvent>();
  for (const mark of marksFor(replay, seat)) {
    const slot = Math.floor(slotCount * shareOf(replay, mark.settledFrame));
    const rival = slots.get(slot);
    if (!rival || lookOf(mark).weight > lookOf(rival).weight) slots.set(slot, mark);
  }
  const gaps = replay.missing.gaps.slice(0, MOST_GAPS);
  return [
    ...gaps.map((gap) => <i key={`gap ${gap.firstFrame}`} class="span gap" style={spanStyle(replay, gap)} />),
    ...[...slots].map(([slot, mark]) => (
      <i key={slot} class={`mark ${lookOf(mark).look}`} style={{ '--at': shareOf(replay, mark.settledFrame) }}>
        <Icon name={lookOf(mark).icon} />
      </i>
    )),
  ];
}

export function Timeline({ viewer }: { viewer: Viewer }): VNode {
  const { replay, playback } = viewer;
  const { seat } = viewer.cameras;
  const clip = useStore(viewer.clip.state);
  const slotCount = Math.min(MOST_SLOTS, Math.round(innerWidth / SLOT_PX));
  // A chunk that proves unreadable becomes a gap.
  const marks = useMemo(() => marksAndGaps(replay, slotCount, seat), [replay, slotCount, seat, replay.spans.length]);
  const resume = useRef(false);
  const grab = (): void => {
    resume.current = playback.playing;
    viewer.command(() => playback.pause());
  };
  const release = (): void => {
    const isInside = playback.frame > replay.firstFrame && playback.frame < replay.lastFrame;
    if (resume.current && isInside) viewer.command(() => playback.play());
    resume.current = false;
  };
  const [at, length] = [playback.frame - replay.firstFrame, replay.lastFrame - replay.firstFrame];

  return (
    <div class="timeline" style={{ '--played': shareOf(replay, playback.position) }}>
      <div class="timeline-bar" aria-hidden="true">
        {clip && <i class="span clip" style={spanStyle(replay, clip)} />}
        {marks}
      </div>
      <input
        type="range"
        aria-label="Timeline"
        aria-valuetext={`${timeText(at)} of ${timeText(length)}`}
        min={0}
        max={length}
        value={at}
        onInput={(event) => viewer.seek(replay.firstFrame + event.currentTarget.valueAsNumber)}
        onPointerDown={grab}
        onPointerUp={release}
        onPointerCancel={release}
      />
    </div>
  );
}
