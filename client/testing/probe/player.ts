/** Drives the probe page from a test. */
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { NEUTRAL_INPUT } from '../../../shared/game/input';
import type { Destination } from '../../net/game-link';
import type { Probe } from './probe';

declare const probe: Probe;

export const PROBE_PAGE = 'client/testing/probe';

export const profileOf = (name: string) => ({ name, design: { pattern: 'swirl' as const, colour: 0 } });

export class Player<Tab extends Pick<Page, 'evaluate'> = Page> {
  constructor(readonly page: Tab) {}

  open = (destination: Destination) => this.page.evaluate((to) => probe.open(to), destination);
  status = () => this.page.evaluate(() => probe.statuses.at(-1));
  states = () => this.page.evaluate(() => probe.statuses.map(({ state }) => state));
  transport = () => this.page.evaluate(() => probe.link!.stats.transport);
  room = () => this.page.evaluate(() => probe.room!);
  view = () => this.page.evaluate(() => probe.view);
  me = () => this.room().then(({ members, youId }) => members.find(({ id }) => id === youId)!);
  marble = async (seat?: number) => (await this.view())?.marbles.find((marble) => marble.seat === seat);
  isPlaying = () => expect.poll(this.status).toEqual({ state: 'playing' });

  async join(code: string, name: string) {
    await this.open({ kind: 'join', code, createIfMissing: true, profile: profileOf(name) });
    await this.isPlaying();
    return this;
  }

  /** Jumps until the watcher has seen it, which takes packets from this player to the host and on to the watcher. */
  async isSeenJumpingBy(watcher: Player) {
    const { seat } = await this.me();
    const setJump = (jump: boolean) =>
      this.page.evaluate((input) => probe.link!.setInput(input), { ...NEUTRAL_INPUT, jump });
    await expect
      .poll(async () => Math.hypot(...((await watcher.marble(seat))?.velocity ?? [Infinity])))
      .toBeLessThan(0.1);
    await expect.poll(async () => (await watcher.marble(seat))?.grounded).toBe(true);
    await setJump(true);
    await expect.poll(async () => (await watcher.marble(seat))?.velocity[1], { interval: 20 }).toBeGreaterThan(1);
    await setJump(false);
  }
}
