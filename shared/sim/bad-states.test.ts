import { expect, test } from 'vitest';
import { isValidEvent } from '../game/events';
import { ARENA_MODES } from '../game/setup';
import { decodeBundle, encodeBundle } from '../netcode/affection/wire';
import { namedLink } from '../netcode/core/link-conditioner';
import { seededRandom } from '../netcode/core/random';
import { damage } from '../netcode/testing/damage';
import { Match } from './match';

const NANS = new Uint8Array(new Float32Array(6).fill(NaN).buffer);

test.each(ARENA_MODES)('in %s, a steward whose states and events are garbage poisons nobody', (mode) => {
  const random = seededRandom(1);
  const heard = [];
  const onPredicted = (player, event) => player.seat > 0 && event.kind <= 4 && heard.push(event);
  const match = new Match({
    mode,
    arena: 'meadow',
    seed: 1,
    level: 'hard',
    withoutOneHistory: true,
    watcher: { onPredicted },
  });
  // The books cannot balance while somebody forges awards. Here only the honest players' agreement is at stake.
  match.auditor.onCommit = match.auditor.checkScores = () => {};
  const vandal = match.join(namedLink('lan', 0));
  match.startRound(60, 0.5);
  match.run(0.2);
  const honest = [1, 2].map((player) => match.join(namedLink('internet', player)));

  let spoilt = 0;
  const send = vandal.link.up.send.bind(vandal.link.up);
  vandal.link.up.send = (packet) => {
    const bundle = decodeBundle(packet);
    const items = [...bundle.statements, ...bundle.checkpoint].map(({ item }) => item);
    for (const each of [...bundle.updates, ...items.flatMap((item) => item.parts ?? item)]) {
      if (!each.state?.length) continue;
      each.state =
        random() < 0.3 ? Uint8Array.of(...NANS, ...each.state.subarray(NANS.length)) : damage(each.state, random);
      spoilt++;
    }
    for (const { event } of items) if (event) event.subject = 9999;
    send(encodeBundle(bundle));
  };
  match.run(15);
  for (const { session } of honest) {
    for (const { position } of [...session.view().marbles, ...session.view().balls])
      expect(position.every(Number.isFinite)).toBe(true);
  }
  match.leave(vandal);
  honest.push(match.join(namedLink('internet', 3)));
  match.run(1);
  match.settle();

  expect(spoilt).toBeGreaterThan(50);
  expect(heard.filter((event) => !isValidEvent(event))).toEqual([]);
  expect(match.violations.counts.divergedEntities).toBe(0);
});
