import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { FRAME_MS } from '../../shared/netcode/core/game';
import { tickLateness } from '../metrics/metrics';
import { BUILD_FOLDER, startHost } from '../testing/host-process';
import { VirtualMachine, WINDOWS_STEP_MS } from '../tools/timers/virtual-machine';
import { Ticker } from './ticker';
import { measureTimerStep } from './ticker-clock';

const sample = (name: string) => Number(tickLateness.report().split(`_seconds_${name} `)[1].split('\n')[0]);
const lateSoFar = () => sample('count') - sample('bucket{le="0.008333"}');

function roomOn(stepMs: number, tickCostMs = 0) {
  const machine = new VirtualMachine(stepMs);
  const frames: number[] = [];
  const lateBefore = lateSoFar();
  const ticking = new Ticker(machine).add((nowMs) => {
    frames.push(Math.round(nowMs / FRAME_MS));
    machine.work(tickCostMs);
  });
  function runTo(endMs: number) {
    while (machine.nowMs() < endMs) machine.advanceTo(machine.nowMs() + 0.125);
  }
  return { machine, frames, ticking, runTo, late: () => lateSoFar() - lateBefore };
}

test.each([0, WINDOWS_STEP_MS])('with a timer step of %d ms, each frame gets a tick, and none is late', (stepMs) => {
  const { frames, ticking, runTo, late } = roomOn(stepMs);
  runTo(1032);
  expect(frames).toEqual(Array.from({ length: 124 }, (_, frame) => frame));
  expect(late()).toBe(0);
  ticking.stop();
  runTo(1100);
  expect(frames).toHaveLength(124);
});

test.each([0, WINDOWS_STEP_MS])('with a step of %d ms, every tick that a stall holds up counts as late', (stepMs) => {
  const { machine, frames, runTo, late } = roomOn(stepMs);
  runTo(1032);
  machine.work(100);
  runTo(1133);
  expect(frames.slice(123)).toEqual([123, 135]);
  expect(late()).toBe(11);
});

test('a coarse timer excuses neither slow ticks nor a process that the system left asleep', () => {
  const slow = roomOn(WINDOWS_STEP_MS, 9);
  slow.runTo(1000);
  expect(slow.late()).toBeGreaterThan(100);

  const asleep = roomOn(WINDOWS_STEP_MS);
  asleep.runTo(1032);
  asleep.machine.advanceTo(1132);
  expect(asleep.late()).toBe(9);
});

test('on a coarse timer the last packet of a bunch brings the next tick on, and a silent client is not waited for', () => {
  const { machine, frames, ticking, runTo } = roomOn(WINDOWS_STEP_MS);
  const [ada, bo] = [{}, {}];
  function framesAhead(atMs: number, sender: object) {
    runTo(atMs);
    ticking.heard(sender);
    return frames.at(-1)! - Math.floor(machine.nowMs() / FRAME_MS);
  }
  framesAhead(30, ada);
  framesAhead(31, bo);
  expect([framesAhead(63, ada), framesAhead(64, bo), framesAhead(65, bo)]).toEqual([0, 1, 1]);
  expect([framesAhead(141, ada), framesAhead(641, ada)]).toEqual([0, 1]);
});

test.each([0, 8, WINDOWS_STEP_MS])('a timer step of %d ms is measured, also through a hiccup', async (stepMs) => {
  const machine = new VirtualMachine(stepMs, 0.7);
  let measured: number | undefined;
  void measureTimerStep(machine).then((result) => (measured = result));
  machine.work(40);
  while (measured === undefined) await machine.advanceTo(machine.nowMs() + 0.125);
  expect(measured).toBeCloseTo(stepMs, 0);
});

test('a real host finds out that its timers are coarse, and says so in its metrics', async () => {
  const coarse =
    'const set = setTimeout; globalThis.setTimeout = (run, ms, ...rest) => set(run, ms > 16 ? ms : 16, ...rest)';
  const program = ['--import', `data:text/javascript,${encodeURIComponent(coarse)}`, join(BUILD_FOLDER, 'cli.js')];
  const host = await startHost({ program });
  onTestFinished(async () => void (await host.stop()));
  expect(await host.metric('marble_arena_timer_step_seconds')).toBeGreaterThan(0.01);
});
