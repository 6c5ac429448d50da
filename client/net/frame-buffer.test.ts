import { describe, expect, test } from 'vitest';
import type { Quat, Vec3, WorldView } from '../../shared/game/view';
import { FRAME_MS } from '../../shared/netcode/core/game';
import { seededRandom } from '../../shared/netcode/core/random';
import { FrameBuffer, MAX_EVENTS, MAX_FRAMES } from './frame-buffer';
import { interpolate } from './interpolate';
import { FrameOutbox, MAX_UNREAD_MESSAGES } from './worker/frame-outbox';

/** A marble, a ball and a platform that all move at 1 m per ms, so that x says which moment is drawn. */
function viewOf(frame: number, { life = 0, round = 1, rotation = [0, 0, 0, 1] as Quat } = {}) {
  const position: Vec3 = [frame * FRAME_MS, 0, 0];
  const body = { position, rotation, velocity: [1000, 0, 0], radius: 0.25, life };
  return {
    frame,
    setup: { round },
    marbles: [{ id: 0, ...body }],
    balls: [{ id: 16, ...body }],
    solids: [{ index: 3, position, rotation, scale: 1, warning: 0 }],
  } as WorldView;
}

const xs = ({ marbles, balls, solids }: WorldView) => [marbles[0], balls[0], solids[0]].map((it) => it.position[0]);
const eventAt = (frame: number) => ({ kind: 0, subject: 0, object: 0, value: 0, frame });

/** Draws for 8 s. Frames arrive 0 to 5 ms late, stamped by a clock far from the page's. */
function draw(refreshHz: number, stall = { fromMs: 0, toMs: 0 }) {
  const random = seededRandom(refreshHz);
  const buffer = new FrameBuffer();
  const drawn: { nowMs: number; shownMs: number[] }[] = [];
  let next = { frame: 0, arrivesMs: 0 };
  for (let nowMs = 1; nowMs < 8000; nowMs += 1000 / refreshHz) {
    while (next.arrivesMs <= nowMs && !(nowMs >= stall.fromMs && nowMs < stall.toMs)) {
      buffer.push([{ view: viewOf(next.frame), dueMs: next.frame * FRAME_MS - 54_321 }], []);
      next = { frame: next.frame + 1, arrivesMs: (next.frame + 1) * FRAME_MS + random() * 5 };
    }
    drawn.push({ nowMs, shownMs: xs(buffer.sample(nowMs)!.view) });
  }
  return drawn;
}

describe.each([10, 60, 144, 240])('at %i Hz', (refreshHz) => {
  test('marbles, balls and solids move evenly, at most a frame and a half behind', () => {
    const drawn = draw(refreshHz).filter(({ nowMs }) => nowMs > 1000);
    for (let i = 1; i < drawn.length; i++) {
      for (const [thing, shownMs] of drawn[i].shownMs.entries()) {
        const pace = (shownMs - drawn[i - 1].shownMs[thing]) / (1000 / refreshHz);
        expect(Math.abs(pace - 1)).toBeLessThan(0.021);
        expect(drawn[i].nowMs - shownMs).toBeLessThan(1.5 * FRAME_MS);
      }
    }
  });

  test('through a stall of a second motion never runs backwards, and the delay then recovers', () => {
    const drawn = draw(refreshHz, { fromMs: 2000, toMs: 3000 });
    for (let i = 1; i < drawn.length; i++) expect(drawn[i].shownMs[0]).toBeGreaterThanOrEqual(drawn[i - 1].shownMs[0]);
    expect(drawn.at(-1)!.nowMs - drawn.at(-1)!.shownMs[0]).toBeLessThan(1.5 * FRAME_MS);
  });
});

test('nothing slides across a respawn or a new round', () => {
  const end = 12 * FRAME_MS;
  expect(xs(interpolate(viewOf(0), viewOf(12), 0.5))).toEqual([end / 2, end / 2, end / 2]);
  expect(xs(interpolate(viewOf(0), viewOf(12, { life: 1 }), 0.5))).toEqual([end, end, end / 2]);
  expect(xs(interpolate(viewOf(0), viewOf(12, { round: 2 }), 0.5))).toEqual([end, end, end]);
});

test('rotations turn the short way round', () => {
  const turned: Quat = [-Math.sin(0.2), 0, 0, -Math.cos(0.2)];
  const [x, , , w] = interpolate(viewOf(0), viewOf(1, { rotation: turned }), 0.5).marbles[0].rotation;
  expect(Math.atan2(x, w)).toBeCloseTo(0.1, 6);
});

test('a page that has not drawn for a minute gets the present, and only recent events, once', () => {
  const buffer = new FrameBuffer();
  for (let frame = 0; frame < 7200; frame++) {
    buffer.push([{ view: viewOf(frame), dueMs: frame * FRAME_MS }], frame % 100 === 0 ? [eventAt(frame)] : []);
  }
  const { view, events } = buffer.sample(60_000)!;
  expect(view.frame).toBe(7199);
  expect(events.map(({ frame }) => frame)).toEqual([6600, 6700, 6800, 6900, 7000, 7100]);
  expect(buffer.sample(60_001)!.events).toEqual([]);
});

test('the worker stops sending to a page that does not read, and keeps only the latest for it', () => {
  const outbox = new FrameOutbox();
  let sent = 0;
  for (let frame = 0; frame < 7200; frame++) {
    outbox.addFrame({ view: viewOf(frame), dueMs: frame * FRAME_MS });
    outbox.addEvent(eventAt(frame));
    if (outbox.take()) sent++;
  }
  expect(sent).toBe(MAX_UNREAD_MESSAGES);

  outbox.read = sent;
  const { frames, events } = outbox.take()!;
  expect([frames.length, events.length, frames.at(-1)!.view.frame]).toEqual([MAX_FRAMES, MAX_EVENTS, 7199]);
});

test("a new server's frames, which count from 0 again, are not mixed with the old one's", () => {
  const buffer = new FrameBuffer();
  buffer.push([{ view: viewOf(5000), dueMs: 0 }], [eventAt(5000)]);
  buffer.push([{ view: viewOf(10), dueMs: 100 }], [eventAt(10)]);
  const { view, events } = buffer.sample(100)!;
  expect([xs(view), events]).toEqual([xs(viewOf(10)), [eventAt(10)]]);
});

test('a pause leaves no extra delay behind', () => {
  const after = draw(60, { fromMs: 1000, toMs: 7000 }).filter(({ nowMs }) => nowMs > 7050);
  for (const { nowMs, shownMs } of after) expect(nowMs - shownMs[0]).toBeLessThan(2 * FRAME_MS);
});
