import { expect, test } from 'vitest';
import { EventKind } from '../../../shared/game/events';
import type { BallView } from '../../../shared/game/view';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { recentClaims, type Claims } from './claims';

const event = (kind: number, subject: number) => ({ kind, subject, object: 0, value: 1, frame: 500 });
const viewAt = (frame: number) => ({ frame, balls: [{ id: 16, matchBall: true } as BallView] });
const words = (claims: Claims) => Object.fromEntries([...claims].map(([body, { word }]) => [body, word]));

test('a gem marks its marble and a goal the ball, for a second, and a jump marks nothing', () => {
  const events = [event(EventKind.gem, 3), event(EventKind.goal, 1), event(EventKind.jump, 2)];
  const claims = recentClaims(new Map(), events, viewAt(500));
  expect(words(recentClaims(claims, [], viewAt(499 + FRAMES_PER_SECOND)))).toEqual({ 3: 'gem', 16: 'goal' });
  expect(words(recentClaims(claims, [], viewAt(500 + FRAMES_PER_SECOND)))).toEqual({});
  expect(words(recentClaims(claims, [], viewAt(0)))).toEqual({});
});
