/** The end of a cup: the champion's marble drops into the trophy, over the final standings. */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { CupStanding, CupState, RoomState, TieBreak } from '../../../../shared/room/messages';
import { useShell } from '../../state/shell';
import { championsOf } from '../../state/standings';
import { Button } from '../../widgets/button';
import { ShortcutHint } from '../../widgets/key-cap';
import { Marble, Name } from '../../widgets/player';
import { placeText } from '../../words';
import { pointsText } from '../podium/steps';
import { CupStandings } from './standings';

/** More champions than this do not fit into the trophy. */
const MARBLES_IN_TROPHY = 3;

const TIE_BREAK_WORDS: Record<TieBreak, string> = {
  wins: 'Level on points, and ahead on rounds won.',
  'later-round': 'Level on points and wins, and better in a later round.',
};

function Headline({ champions, youId }: { champions: CupStanding[]; youId: number }): VNode {
  if (champions.length === 0) return <>No champion</>;
  if (champions.length > 1) return <>The cup is shared!</>;
  if (champions[0].member.id === youId) return <>You are the champion!</>;
  return (
    <>
      <Name of={champions[0].member} /> is the champion!
    </>
  );
}

function Trophy({ champions }: { champions: CupStanding[] }): VNode {
  const shown = champions.slice(0, MARBLES_IN_TROPHY);
  return (
    <div class="trophy">
      <div class="trophy-marbles">
        {shown.map(({ member }) => (
          <Marble key={member.id} design={member.design} pixels={192} />
        ))}
      </div>
      <svg viewBox="0 0 120 92" aria-hidden="true">
        <path class="trophy-handles" d="M26 14H9c0 20 9 28 27 30M94 14h17c0 20-9 28-27 30" />
        <path class="trophy-handles gilt" d="M26 14H9c0 20 9 28 27 30M94 14h17c0 20-9 28-27 30" />
        <path class="trophy-stem" d="M53 58h14c0 14 3 20 14 22v12H39V80c11-2 14-8 14-22z" />
        <path d="M24 7h72c0 76-72 76-72 0z" />
        <rect x="19" y="2" width="82" height="9" rx="4.5" />
        <path class="trophy-gleam" d="M34 19c1 10 4 19 9 25" />
        <path class="trophy-star" d="M60 21l4 8 9 1.5-6.5 6.5 1.5 9-8-4.5-8 4.5 1.5-9-6.5-6.5 9-1.5z" />
      </svg>
      <p class="trophy-plate">
        {shown.map(({ member }) => (
          <Name key={member.id} of={member} />
        ))}
        {champions.length > shown.length && <span>and {champions.length - shown.length} more</span>}
        <small>{pointsText(champions[0].points)}</small>
      </p>
    </div>
  );
}

export function Ceremony({ room, cup }: { room: RoomState; cup: CupState }): VNode {
  const shell = useShell();
  const { isHost, link } = shell.session.value;
  const champions = championsOf(cup);
  const you = cup.standings.find(({ member }) => member.id === room.youId);
  const tieBreak =
    champions.length > 1
      ? 'Level on points, on wins and in every round.'
      : cup.tieBreak && TIE_BREAK_WORDS[cup.tieBreak];
  // A screen reader reads out only words that come after their place.
  const [isSaid, setSaid] = useState(false);
  useEffect(() => setSaid(true), []);

  return (
    <section class="podium ceremony" aria-label="Champion">
      <h2 class={`shout ${isSaid ? 'said' : ''}`} aria-live="polite">
        {isSaid && <Headline champions={champions} youId={room.youId} />}
      </h2>
      {champions.length > 0 && <Trophy champions={champions} />}
      <div class="cup-stand card">
        <CupStandings cup={cup} youId={room.youId} />
        {tieBreak && <p class="note">{tieBreak}</p>}
        <div class="podium-next">
          <p class="grow">{you ? `You came ${placeText(you.place)}` : 'Good game!'}</p>
          {isHost && (
            <>
              <Button onClick={() => link.command({ type: 'stop' })}>Lobby</Button>
              <Button tone="sunny" onClick={() => shell.startRound()}>
                Play again <ShortcutHint action="start" />
              </Button>
            </>
          )}
        </div>
      </div>
    </section>
  );
}
