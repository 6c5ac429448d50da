/** The netcode models, as the lobby, the Lab and the F3 overlay put them. */
import type { Model } from '../../../shared/netcode/model-names';

export const MODEL_WORDS: Record<Model, { name: string; idea: string }> = {
  affection: { name: 'Affection', idea: 'Everything answers at once, and the host only relays what players report.' },
  naive: { name: 'Naive', idea: 'You see only what the server sends, so every key shows a round trip late.' },
  fair: { name: 'Fair', idea: 'Like Naive, but everybody is delayed as much as the slowest player.' },
  lockstep: { name: 'Lockstep', idea: 'The game waits for every player’s keys, so one bad link slows all.' },
  predict: { name: 'Predict', idea: 'Your marble moves at once, and snaps back when the server disagrees.' },
  'local-sync': { name: 'Local sync', idea: 'Your marble moves at once, and you see everything else a little late.' },
  rollback: { name: 'Rollback', idea: 'Everybody is predicted, and the game is replayed when a key arrives late.' },
  algebraic: { name: 'Algebraic', idea: 'Your marble moves at once, and corrections are added on, not replayed.' },
};

/** On the relay a player's own machine has the last word. An authoritative server takes nothing but keys. */
export const trustText = (model: Model): string =>
  model === 'affection'
    ? 'Only for players whom you trust.'
    : 'The host runs the game, so it suits players whom you do not trust.';
