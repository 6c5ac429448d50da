/** The course as a line from start to flag, with its checkpoints, and a small marble for each who is on it. */
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Course } from '../../../../shared/game/arenas/course';
import type { WorldView } from '../../../../shared/game/view';
import type { MarbleDesign } from '../../../../shared/room/messages';
import type { Racer } from '../../state/round';
import type { Session } from '../../state/session';
import { Icon } from '../../widgets/icon';
import { Marble } from '../../widgets/player';
import { useEveryFrame } from './every-frame';

export interface Runner {
  key: string | number;
  design: MarbleDesign;
  look?: 'own' | 'ghost';
  /** As in a `RacerView`. */
  progressIn(view: WorldView): number | undefined;
}

export function runnersIn({ designs, focusSeat }: Session): Runner[] {
  return [...designs].map(([seat, design]) => ({
    key: seat,
    design,
    look: seat === focusSeat ? 'own' : undefined,
    progressIn: ({ racers }) => racers?.find((racer) => racer.seat === seat)?.progress,
  }));
}

/** The progress at which each gate stands. */
function sharesOf({ gates, path }: Course): number[] {
  let total = 0;
  const metres = path.map((point, i) => (total += i && Math.hypot(...point.map((at, axis) => at - path[i - 1][axis]))));
  return gates.map(({ pathIndex }) => metres[pathIndex] / metres[gates.at(-1)!.pathIndex]);
}

function Dot({ session, runner }: { session: Session; runner: Runner }): VNode {
  const ref = useEveryFrame<HTMLSpanElement>(session, (dot, view) => {
    const progress = runner.progressIn(view);
    dot.hidden = progress === undefined;
    // The element is as wide as the bar, so that only a transform need change.
    dot.style.transform = `translateX(${(100 * (progress ?? 0)).toFixed(1)}%)`;
  });
  return (
    <span ref={ref} class={`runner ${runner.look ?? ''}`}>
      <Marble design={runner.design} />
    </span>
  );
}

export function CourseBar(props: { session: Session; racer?: Racer; runners: Runner[] }): VNode | null {
  const { session, racer, runners } = props;
  const course = session.arena?.course;
  const shares = useMemo(() => course && sharesOf(course), [course]);
  if (!shares) return null;
  const passed = racer?.splits.length ?? 0;
  return (
    <div
      class="course-bar"
      role="progressbar"
      aria-label="Gates passed"
      aria-valuenow={passed}
      aria-valuemax={shares.length}
    >
      <div class="course-line">
        {shares.slice(0, -1).map((share, gate) => (
          <i key={gate} class={gate < passed ? 'passed' : undefined} style={{ left: `${100 * share}%` }} />
        ))}
        {runners.map((runner) => (
          <Dot key={runner.key} session={session} runner={runner} />
        ))}
      </div>
      <Icon name="race" />
    </div>
  );
}
