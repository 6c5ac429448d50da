/** The last few things that happened. */
import type { VNode } from 'preact';
import type { News } from '../state/news';
import type { Session } from '../state/session';
import { useStore } from '../state/store';
import { Icon, type IconName } from '../widgets/icon';
import { Name } from '../widgets/player';

const ICONS: Record<News['kind'], IconName> = {
  gem: 'hunt',
  'knock-out': 'sumo',
  goal: 'ball',
  finish: 'race',
  room: 'friends',
};

export function Feed({ session }: { session: Session }): VNode {
  return <FeedLines lines={useStore(session.feed)} />;
}

export function FeedLines({ lines }: { lines: readonly (News & { id: number })[] }): VNode {
  return (
    <div class="feed" role="log" aria-label="Events">
      {lines.map(({ id, kind, parts }) => (
        <p key={id} class={`news-${kind}`}>
          <Icon name={ICONS[kind]} />
          <span>{parts.map((part) => (typeof part === 'string' ? part : <Name of={part} />))}</span>
        </p>
      ))}
    </div>
  );
}
