import { describe, expect, test } from 'vitest';
import { FRAME_MS, FRAMES_PER_SECOND } from '../core/game';
import { seededRandom } from '../core/random';
import { FrameBuffer } from './frame-buffer';

/** A view says which moment it shows. */
const viewOf = (frame: number, shownMs = frame * FRAME_MS) => ({ frame, shownMs, share: 0 });
const bufferAt = (tickHz: number) =>
  new FrameBuffer<ReturnType<typeof viewOf>>({
    intervalMs: 1000 / tickHz,
    interpolate: (a, b, share) => ({ frame: b.frame, shownMs: a.shownMs + (b.shownMs - a.shownMs) * share, share }),
  });
const eventAt = (frame: number) => ({ kind: 0, subject: 0, object: 0, value: 0, frame });

/** Draws for 8 s. Each tick waits for a frame, and arrives 0 to 5 ms late, stamped by a clock far from the page's. */
function draw(tickHz: number, refreshHz: number, stall = { fromMs: 0, toMs: 0 }) {
  const random = seededRandom(refreshHz);
  const buffer = bufferAt(tickHz);
  const frameOf = (tick: number) => Math.ceil((tick * FRAMES_PER_SECOND) / tickHz);
  const drawn: { nowMs: number; shownMs: number; share: number }[] = [];
  let [tick, arrivesMs] = [0, 0];
  for (let nowMs = 1; nowMs < 8000; nowMs += 1000 / refreshHz) {
    while (arrivesMs <= nowMs && !(nowMs >= stall.fromMs && nowMs < stall.toMs)) {
      const frame = frameOf(tick);
      buffer.push([{ view: viewOf(frame, (tick * 1000) / tickHz), dueMs: frame * FRAME_MS - 54_321 }], []);
      arrivesMs = frameOf(++tick) * FRAME_MS + random() * 5;
    }
    drawn.push({ nowMs, ...buffer.sample(nowMs)!.view });
  }
  return drawn;
}

describe.each([120, 60, 50, 30, 20])('ticking at %i Hz', (tickHz) => {
  /** A tick, the wait for its frame if it has one, and half a frame for arriving late. */
  const maxBehindMs = 1000 / tickHz + (FRAMES_PER_SECOND % tickHz ? FRAME_MS : 0) + FRAME_MS / 2;

  describe.each([10, 60, 144, 240])('and drawn at %i Hz', (refreshHz) => {
    test('motion is even, little more than a tick behind, and seldom a guess', () => {
      const drawn = draw(tickHz, refreshHz).filter(({ nowMs }) => nowMs > 1000);
      for (let i = 1; i < drawn.length; i++) {
        const pace = (drawn[i].shownMs - drawn[i - 1].shownMs) / (1000 / refreshHz);
        expect(Math.abs(pace - 1)).toBeLessThan(0.021);
        expect(drawn[i].nowMs - drawn[i].shownMs).toBeLessThan(maxBehindMs);
      }
      expect(drawn.filter(({ share }) => share > 1.01).length / drawn.length).toBeLessThan(0.2);
    });

    test('through a stall of a second motion never runs backwards, and the delay then recovers', () => {
      const drawn = draw(tickHz, refreshHz, { fromMs: 2000, toMs: 3000 });
      for (let i = 1; i < drawn.length; i++) expect(drawn[i].shownMs).toBeGreaterThanOrEqual(drawn[i - 1].shownMs);
      expect(drawn.at(-1)!.nowMs - drawn.at(-1)!.shownMs).toBeLessThan(maxBehindMs);
    });
  });

  test('a pause leaves no extra delay behind', () => {
    const after = draw(tickHz, 60, { fromMs: 1000, toMs: 7000 }).filter(({ nowMs }) => nowMs > 7050);
    for (const { nowMs, shownMs } of after) expect(nowMs - shownMs).toBeLessThan(maxBehindMs + FRAME_MS / 2);
  });
});

test('a page that has not drawn for a minute gets the present, and only recent events, once', () => {
  const buffer = bufferAt(120);
  for (let frame = 0; frame < 7200; frame++) {
    buffer.push([{ view: viewOf(frame), dueMs: frame * FRAME_MS }], frame % 100 === 0 ? [eventAt(frame)] : []);
  }
  const { view, events } = buffer.sample(60_000)!;
  expect(view.frame).toBe(7199);
  expect(events.map(({ frame }) => frame)).toEqual([6600, 6700, 6800, 6900, 7000, 7100]);
  expect(buffer.sample(60_001)!.events).toEqual([]);
});

test("a new server's frames, which count from 0 again, are not mixed with the old one's", () => {
  const buffer = bufferAt(120);
  buffer.push([{ view: viewOf(5000), dueMs: 0 }], [eventAt(5000)]);
  buffer.push([{ view: viewOf(10), dueMs: 100 }], [eventAt(10)]);
  const { view, events } = buffer.sample(100)!;
  expect([view, events]).toEqual([viewOf(10), [eventAt(10)]]);
});
