import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode, RailGame } from '../testing/rail-game';
import { History } from './history';
import { saveAll } from './states';

test('it gives back every state that is still needed, through growth, rollbacks and forgetting', () => {
  const move = fc.record({ type: fc.constantFrom('move', 'move', 'rest', 'rewind', 'forget'), frames: fc.nat(150) });
  const property = fc.property(fc.array(move, { maxLength: 30 }), (moves) => {
    const game = new RailGame({ avatars: [[0, 0]] });
    const history = new History(game, saveAll(game));
    const positions = [0];
    let needed = 0;
    for (const { type, frames } of moves) {
      const earlier = Math.max(needed, positions.length - 1 - frames);
      if (type === 'forget') history.forgetBefore((needed = earlier));
      if (type === 'rewind') history.rewind((positions.length = earlier + 1) - 1);
      for (let i = 0; i < frames && (type === 'move' || type === 'rest'); i++) {
        if (type === 'move') game.state.get(0)[1] += 1 + frames;
        if (type === 'move') history.record(0, positions.length);
        positions.push(game.x(0));
      }
      expect(game.x(0)).toBe(positions.at(-1));
    }
    const kept = positions.slice(needed);
    expect(kept.map((_, i) => String(history.stateAt(0, needed + i)))).toEqual(
      kept.map((x) => String(encode(0, x, 0))),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
