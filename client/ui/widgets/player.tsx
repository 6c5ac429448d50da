/** How a player is shown wherever they are mentioned: by name, by marble, and in teams by a shape. */
import type { VNode } from 'preact';
import type { MarbleDesign } from '../../../shared/room/messages';
import { countCharacters, splitNumber } from '../../../shared/room/names';
import { marbleIcon, TEAM_COLOURS } from '../../render/marble-art';
import './player.css';

/** In characters. A narrow place gives a longer name two small lines, where it would otherwise be cut. */
const SHORT_NAME_LENGTH = 10;

/** `bdi` keeps a right-to-left name from reordering the words around it. */
export function Name({ of }: { of: { name: string } }): VNode {
  const { stem, number } = splitNumber(of.name);
  const look = countCharacters(of.name) > SHORT_NAME_LENGTH ? 'name long' : 'name';
  if (!number) return <bdi class={look}>{stem}</bdi>;
  return (
    <bdi class="name numbered">
      <span class={look}>{stem}</span>
      <span class="number">{number}</span>
    </bdi>
  );
}

/** `pixels` is the picture's resolution. Its size on the page is up to the style sheet. */
export function Marble({ design, pixels = 64, team }: { design: MarbleDesign; pixels?: number; team?: 0 | 1 }): VNode {
  return <img class="marble" src={marbleIcon(design, pixels, team)} alt="" draggable={false} />;
}

export function TeamBadge({ team }: { team: 0 | 1 }): VNode {
  return <span class={`team-badge team-${team}`} role="img" aria-label={`${TEAM_COLOURS[team].name} team`} />;
}
