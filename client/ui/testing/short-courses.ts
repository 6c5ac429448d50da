/** A whole course takes a minute. For a test, its gates are moved up to its first straight, which one key can run. */
import type { Page } from 'playwright-core';

export const COURSES_SCRIPT = /\/assets\/courses-[\w-]+\.js$/;

const shortened = (address: string, pointsApart: number) => `
import { buildCourse as buildWhole } from '${address}?whole';
export function buildCourse(id) {
  const layout = buildWhole(id);
  const { path, gates } = layout.course;
  const { position, facing } = layout.starts[0];
  const line = path.findIndex(([x, , z]) => (x - position[0]) * facing[0] + (z - position[2]) * facing[1] > 0);
  const near = [1, 2].map((gate) => line + gate * ${pointsApart});
  const moved = near.map((pathIndex) => ({ ...gates[0], halfWidth: 7, position: path[pathIndex], facing, pathIndex }));
  return { ...layout, course: { path, gates: moved } };
}`;

/** Call before the page loads. It holds for the page and its workers. */
export async function shortenCourses(page: Page, pointsApart = 5): Promise<void> {
  await page
    .context()
    .route(COURSES_SCRIPT, (route) =>
      route.fulfill({ contentType: 'text/javascript', body: shortened(route.request().url(), pointsApart) }),
    );
}
