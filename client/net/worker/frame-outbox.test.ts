import { expect, test } from 'vitest';
import { FRAME_MS } from '../../../shared/netcode/core/game';
import { MAX_EVENTS, MAX_FRAMES } from '../../../shared/netcode/view/frame-buffer';
import { FrameOutbox, MAX_UNREAD_MESSAGES } from './frame-outbox';

const eventAt = (frame: number) => ({ kind: 0, subject: 0, object: 0, value: 0, frame });

test('the worker stops sending to a page that does not read, and keeps only the latest for it', () => {
  const outbox = new FrameOutbox();
  let sent = 0;
  for (let frame = 0; frame < 7200; frame++) {
    outbox.addFrame({ view: { frame }, dueMs: frame * FRAME_MS });
    outbox.addEvent(eventAt(frame));
    if (outbox.take()) sent++;
  }
  expect(sent).toBe(MAX_UNREAD_MESSAGES);

  outbox.read = sent;
  const { frames, events } = outbox.take()!;
  expect([frames.length, events.length, frames.at(-1)!.view.frame]).toEqual([MAX_FRAMES, MAX_EVENTS, 7199]);
});
