/** What a test does as a player: read the screen, look at the arena, and steer with real key presses. */
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import type { Phase } from '../../../shared/game/setup';
import type { BodyView, MarbleView, Vec3, WorldView } from '../../../shared/game/view';
import type { Inspection } from '../play/inspection';

export const inspect = (page: Page) => page.evaluate(() => window.marbleArena?.inspect());
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const distance = (a: Vec3, b: Vec3) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const speed = ({ velocity }: BodyView) => Math.hypot(...velocity);

export type Sight = Inspection & { view: WorldView; marble: MarbleView };

/** Waits until the page has a marble of its own. */
export async function look(page: Page): Promise<Sight> {
  let sight: Sight | undefined;
  await expect
    .poll(async () => {
      const seen = await inspect(page);
      const marble = seen?.view?.marbles.find(({ seat }) => seat === seen.seat);
      return (sight = marble && ({ ...seen, marble } as Sight));
    })
    .toBeDefined();
  return sight!;
}

export const reachPhase = (page: Page, phase: Phase) =>
  expect.poll(async () => (await look(page)).view.phase).toBe(phase);

export async function isRolling(page: Page): Promise<boolean> {
  const { input } = await look(page);
  return input.moveX !== 0 || input.moveZ !== 0;
}

/** The furthest that any page has any marble or ball from where the first page has it. Infinite until all rest. */
export async function disagreement(pages: Page[]): Promise<number> {
  const views = (await Promise.all(pages.map(look))).map(({ view }) => [...view.marbles, ...view.balls]);
  const [first] = views;
  if (views.some((bodies) => bodies.length !== first.length || bodies.some((body) => speed(body) > 0.001))) {
    return Infinity;
  }
  return Math.max(...views.flatMap((bodies) => bodies.map((body, i) => distance(body.position, first[i].position))));
}

/** Points by name, as the table shows them. */
export async function scoreboard(page: Page): Promise<Record<string, number>> {
  const rows = await page
    .getByRole('table', { name: 'Scoreboard' })
    .evaluate((table: HTMLTableElement) => [...table.rows].map((row) => [...row.cells].map((c) => c.textContent)));
  return Object.fromEntries(rows.map(([name, points]) => [name, Number(points)]));
}

export const names = async (page: Page) => Object.keys(await scoreboard(page)).sort();

/** Holds a key until the marble has moved. */
export async function rollWith(page: Page, key: string): Promise<void> {
  const from = (await look(page)).marble.position;
  await page.keyboard.down(key);
  await expect.poll(async () => distance((await look(page)).marble.position, from)).toBeGreaterThan(0.5);
  await page.keyboard.up(key);
}

/** Slow enough to stay on the arena when a busy machine makes the steering late. */
const CRUISE_SPEED = 2.5;
const STEERING_LIMIT_MS = 90_000;

/**
 * Looks, presses whichever keys bring the marble's velocity towards the target, and looks again. `target` returns
 * undefined when it is done.
 */
export async function steer(page: Page, target: (sight: Sight) => Vec3 | undefined): Promise<void> {
  const giveUpAt = Date.now() + STEERING_LIMIT_MS;
  for (;;) {
    const sight = await look(page);
    const goal = target(sight);
    if (!goal) return;
    if (Date.now() > giveUpAt) throw new Error(`Still at ${sight.marble.position}, on the way to ${goal}`);

    const { position, velocity } = sight.marble;
    const gap = Math.hypot(goal[0] - position[0], goal[2] - position[2]);
    const [x, z] = [0, 2].map((axis) => ((goal[axis] - position[axis]) / (gap || 1)) * CRUISE_SPEED - velocity[axis]);
    const right = x * Math.cos(sight.yaw) - z * Math.sin(sight.yaw);
    const ahead = -x * Math.sin(sight.yaw) - z * Math.cos(sight.yaw);
    const enough = Math.max(0.4, 0.4 * Math.hypot(x, z));
    const wishes = { KeyW: ahead, KeyS: -ahead, KeyD: right, KeyA: -right };
    const keys = Object.entries(wishes).flatMap(([key, wish]) => (wish > enough ? [key] : []));
    // Taps, so that a late look finds the marble coasting, and not still speeding up.
    await Promise.all(keys.map((key) => page.keyboard.down(key)));
    await new Promise((resolve) => setTimeout(resolve, 40));
    await Promise.all(keys.map((key) => page.keyboard.up(key)));
  }
}

/** Steers to the nearest gem until the player has more points than before. */
export async function takeAGem(page: Page): Promise<void> {
  const points = ({ view, seat }: Sight) => view.scores.find((score) => score.seat === seat)!.points;
  const before = points(await look(page));
  await steer(page, (sight) => {
    if (points(sight) > before) return undefined;
    const here = sight.marble.position;
    return sight.view.gems.map((gem) => gem.position).sort((a, b) => distance(a, here) - distance(b, here))[0] ?? here;
  });
}
