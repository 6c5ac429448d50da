/** What the Lab says. A story tells what to look for with the suggested models. A verdict tells what was measured. */
import { MATCH_BALL_ID } from '../../shared/game/marble-game';
import type { Findings } from '../../shared/lab/findings';
import type { ScenarioId } from '../../shared/lab/scenarios';
import type { LINK_PRESETS, LinkSettings } from '../../shared/lab/settings';
import { RIVAL, YOU } from '../../shared/lab/trial';

/** Less than this cannot be seen in a pane. */
const VISIBLE_METRES = 0.05;

const metres = (value: number): string => `${value.toFixed(value < 0.995 ? 2 : 1)} m`;

function errorText(what: string, errorMetres: number | undefined): string {
  if (errorMetres === undefined) return 'Nothing was heard from the server.';
  return errorMetres < VISIBLE_METRES
    ? `${what} was in its true place.`
    : `${what} was up to ${metres(errorMetres)} off.`;
}

function correctionText({ correctionMetres }: Findings): string {
  return correctionMetres < VISIBLE_METRES ? 'No yank.' : `Yanked ${metres(correctionMetres)} in all.`;
}

function raceText({ gemTaker, sawOwnGem }: Findings): string {
  if (gemTaker === YOU) return 'You got the gem.';
  const outcome = gemTaker === RIVAL ? 'The rival got the gem.' : 'You heard of nobody getting the gem.';
  return sawOwnGem ? `${outcome} You saw yourself take it, and it was taken back.` : outcome;
}

function costText({ inputDelayMs, resimulatedFramesPerSecond }: Findings): string {
  if (inputDelayMs === undefined) return 'Nothing was heard from the server.';
  const frames = Math.round(resimulatedFramesPerSecond);
  return `Keys took ${Math.round(inputDelayMs)} ms. ${frames > 0 ? `${frames} frames/s` : 'Nothing'} resimulated.`;
}

export const SCENARIO_WORDS: Record<ScenarioId, { name: string; story: string; verdict?(findings: Findings): string }> =
  {
    hit: {
      name: 'Head-on hit',
      story:
        'Two marbles meet at speed. A model that predicts only your marble shows the rival in the past, so you learn of the hit late and get yanked back, while one that predicts both lets you bounce where you really do.',
      verdict: (findings) => `${correctionText(findings)} ${errorText('The rival', findings.errorMetres(RIVAL))}`,
    },
    race: {
      name: 'Race for a gem',
      story:
        'You set off 60 ms before the rival, but your link is slower. A server that counts keys as they arrive gives the gem to the better link, while one that counts them from when they were pressed gives it to you.',
      verdict: raceText,
    },
    ball: {
      name: 'Shared ball',
      story:
        'You push the ball, and the rival knocks it back. If only your marble is predicted, you shove at a ball from the past and stutter against it, while a predicted ball rolls off the moment that you touch it.',
      verdict: (findings) =>
        `${errorText('The ball', findings.errorMetres(MATCH_BALL_ID))} ${correctionText(findings)}`,
    },
    lag: {
      name: 'One lagging player',
      story:
        'Your link is good, and the rival’s is awful. A model that waits for everybody makes your keys as slow as theirs, while one that guesses keeps your keys quick and pays in resimulation and a rival who overshoots.',
      verdict: costText,
    },
    pit: {
      name: 'Ball pit',
      story:
        'Both of you plough through 300 balls. If only your marble is predicted, the balls are where they were a moment ago and part too late, while predicted ones spray off your bow.',
      verdict: correctionText,
    },
    free: {
      name: 'Free play',
      story:
        'Your keys steer your marble in both panes at once, against a bot. Raise the round trip or cut the link, and feel which model you could live with.',
    },
  };

export const PRESET_WORDS: Record<keyof typeof LINK_PRESETS, string> = {
  lan: 'LAN',
  wifi: 'Wi-Fi',
  internet: 'Internet',
  harsh: 'Harsh',
  tcp: 'TCP',
  thin: 'Thin',
  stalls: 'Stalls',
};

/** What the sliders do not show. */
export const TROUBLE_WORDS: Record<LinkSettings['trouble'], string | undefined> = {
  none: undefined,
  tcp: 'Packets keep their order. One in fifty comes 200 ms late, and holds up all behind it.',
  thin: 'Only 8 kB a second pass each way. The rest queues for up to a second.',
  stalls: 'Every 8 seconds nothing moves for 600 ms, for you and for the rival in turn.',
};

/** The two panes are told apart by letter, colour and kind of line. */
export const SIDES = [
  { letter: 'A', name: 'Left', key: 'left', colour: '#e8455f', dash: undefined },
  { letter: 'B', name: 'Right', key: 'right', colour: '#2467e0', dash: [5, 4] },
] as const;
