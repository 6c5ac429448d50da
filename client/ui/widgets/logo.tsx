import type { VNode } from 'preact';
import { Marble } from './player';

/** The game's name, with each letter tipped like a toy block. */
export function Logo(): VNode {
  const letters = (word: string): VNode[] => [...word].map((letter, index) => <span key={index}>{letter}</span>);
  return (
    <h1 class="logo" aria-label="Marble Arena">
      <span class="logo-marble">{letters('Marble')}</span>{' '}
      <span class="logo-arena">
        {letters('Arena')}
        <Marble design={{ pattern: 'swirl', colour: 0 }} pixels={160} />
      </span>
    </h1>
  );
}
