/** A course from above, in its own colours. Higher track is drawn later, so that a bridge passes over what it crosses. */
import type { VNode } from 'preact';
import type { Course } from '../../../shared/game/arenas/course';
import type { ArenaId } from '../../../shared/game/setup';
import type { Vec3 } from '../../../shared/game/view';
import { THEMES } from '../../render/themes';

const [WIDTH, HEIGHT, MARGIN] = [200, 100, 11];
const POINTS_PER_STRETCH = 6;
const ANGLES_TRIED = 24;

type Project = (point: Vec3) => [x: number, y: number];

/** Turns the path to whichever angle lets it be drawn largest. */
function fit(path: readonly Vec3[]): Project {
  const fits = Array.from({ length: ANGLES_TRIED }, (_, step) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((Math.PI * step) / ANGLES_TRIED));
    const turn: Project = ([x, , z]) => [x * cos - z * sin, x * sin + z * cos];
    const [across, down] = [0, 1].map((axis) => {
      const values = path.map((point) => turn(point)[axis]);
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return { middle: (low + high) / 2, size: Math.max(1, high - low) };
    });
    const scale = Math.min((WIDTH - 2 * MARGIN) / across.size, (HEIGHT - 2 * MARGIN) / down.size);
    const project: Project = (point) => {
      const [x, y] = turn(point);
      return [WIDTH / 2 + (x - across.middle) * scale, HEIGHT / 2 + (y - down.middle) * scale];
    };
    return { scale, project };
  });
  return fits.reduce((best, each) => (each.scale > best.scale ? each : best)).project;
}

function Track({ course: { path: whole, gates }, colour }: { course: Course; colour: string }): VNode {
  const path = whole.slice(0, gates.at(-1)!.pathIndex + 1);
  const project = fit(path);
  const line = (from: number, to: number): string =>
    path
      .slice(Math.max(0, from), to + 1)
      .map(project)
      .join(' ');
  const firsts = [...path.keys()].filter((index) => index % POINTS_PER_STRETCH === 0);
  const at = (point: Vec3): string => `translate(${project(point)})`;
  return (
    <>
      {firsts
        .sort((a, b) => path[a][1] - path[b][1])
        .map((first) => (
          <g key={first}>
            <polyline class="kerb" points={line(first, first + POINTS_PER_STRETCH)} />
            {/* A little longer than its kerb, to hide the seam with the next. */}
            <polyline class="road" stroke={colour} points={line(first - 1, first + POINTS_PER_STRETCH + 1)} />
          </g>
        ))}
      {gates.slice(0, -1).map(({ position }, gate) => (
        <circle key={gate} r="1.7" transform={at(position)} />
      ))}
      <circle class="start" r="4.5" transform={at(path[0])} />
      <g transform={at(path.at(-1)!)}>
        <path class="flag" d="M-5-5h10v10H-5z" />
        <path d="M-5-5h5v10h5V0H-5z" />
      </g>
    </>
  );
}

export function CourseMap({ id, course }: { id: ArenaId; course?: Course }): VNode {
  const { air, paint } = THEMES[id];
  const background = `linear-gradient(${air.midSky}, ${air.haze})`;
  return (
    <svg class="course-map" viewBox={`0 0 ${WIDTH} ${HEIGHT}`} style={{ background }} aria-hidden="true">
      {course && <Track course={course} colour={paint.floor} />}
    </svg>
  );
}
