/** One replay in the library: its leaders under its arena's sky, what and when it was, and what can be done with it. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { sceneryFor, THEMES } from '../../render/themes';
import { Button } from '../../ui/widgets/button';
import { Icon } from '../../ui/widgets/icon';
import { Marble, Name } from '../../ui/widgets/player';
import { clockText } from '../../ui/words';
import type { Entry } from '../store/entry';
import { dateText, hasGhost, knownMode, Result, sizeText, titleOf } from '../words';

interface CardProps {
  entry: Entry;
  actions: Record<'watch' | 'race' | 'download' | 'keep' | 'delete', () => void>;
}

export function ReplayCard({ entry: { summary, bytes, kept }, actions }: CardProps): VNode {
  const [asking, setAsking] = useState(false);
  const { air, paint } = THEMES[sceneryFor(summary.theme ?? summary.arena)];
  const colours = { '--sky': air.midSky, '--haze': air.haze, '--floor': paint.floor, '--side': paint.side };
  const mode = knownMode(summary);

  return (
    <li class="replay-card">
      <button type="button" class="poster" style={colours} aria-label="Watch" title="Watch" onClick={actions.watch}>
        {summary.players.slice(0, 3).map(({ id, design }) => (
          <Marble key={id} design={design} pixels={96} />
        ))}
        <span class="poster-play">
          <Icon name="play" />
        </span>
        <span class="poster-length">{clockText(Math.round(summary.playedSeconds))}</span>
      </button>
      <div class="replay-facts">
        <h3 class={mode}>
          {mode && <Icon name={mode} />}
          {titleOf(summary)}
        </h3>
        <p class="replay-result">
          <Result summary={summary} />
          {!summary.finished && <span class="tag">Unfinished</span>}
        </p>
        <small class="replay-players">
          {summary.players.map((player, index) => [index > 0 && ', ', <Name key={player.id} of={player} />])}
        </small>
        <small>
          {dateText(summary)} · {sizeText(bytes)}
        </small>
      </div>
      <div class="replay-actions">
        {hasGhost(summary) && <Button size="small" tone="teal" icon="ghost" label="Race this" onClick={actions.race} />}
        <Button size="small" tone={kept ? 'sunny' : 'plain'} icon="star" pressed={kept} onClick={actions.keep}>
          Keep
        </Button>
        <Button size="small" icon="download" label="Download" onClick={actions.download} />
        {/* A kept replay is one that somebody would miss, so deleting it takes a second press. */}
        <Button
          size="small"
          tone={asking ? 'coral' : 'plain'}
          icon={asking ? undefined : 'bin'}
          label={asking ? undefined : 'Delete'}
          onClick={kept && !asking ? () => setAsking(true) : actions.delete}
        >
          {asking && 'Delete it?'}
        </Button>
      </div>
    </li>
  );
}
