/** What lies over a replay: the game's own scoreboard, clock and feed as they were, and the viewer's controls. */
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import type { WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { REPLAY_FRAMES_PER_SECOND } from '../../../shared/replay/format/limits';
import type { Replay } from '../../../shared/replay/replay';
import { Clock } from '../../ui/hud/clock';
import { FeedLines } from '../../ui/hud/feed';
import { Place } from '../../ui/hud/race/race-clock';
import { Scoreboard } from '../../ui/hud/scoreboard';
import { MuteButton } from '../../ui/menus/settings-dialog';
import { newsOfEvent, type News } from '../../ui/state/news';
import { summariseRound } from '../../ui/state/round';
import { useShell } from '../../ui/state/shell';
import { useStore } from '../../ui/state/store';
import { Button } from '../../ui/widgets/button';
import { Dialog } from '../../ui/widgets/dialog';
import { downloadReplay } from '../download';
import type { Picture } from '../projector';
import { dateText, hasGhost, raceClockText, Result, titleOf } from '../words';
import { Deck } from './deck';
import { KEY_GUIDE, listenToKeys } from './keys';
import { LookSurface } from './look-surface';
import type { Viewer } from './viewer';

const FEED_FRAMES = 5 * REPLAY_FRAMES_PER_SECOND;
const FEED_LINES = 4;

/** Made from the marks and not from events as they pass, so it is right after a seek and in reverse. */
function feedAt({ marks }: Replay, { view, members }: Picture): (News & { id: number })[] {
  const teamOf = (seat: number): number | undefined => view.scores.find((score) => score.seat === seat)?.team;
  const lines = [];
  let id = marks.findLastIndex(({ settledFrame }) => settledFrame <= view.frame);
  for (; id >= 0 && lines.length < FEED_LINES && view.frame - marks[id].settledFrame < FEED_FRAMES; id--) {
    const news = newsOfEvent(marks[id], members, teamOf);
    if (news) lines.unshift({ ...news, id });
  }
  return lines;
}

export function ViewerScreen({ viewer }: { viewer: Viewer }): VNode {
  const shell = useShell();
  const picture = useStore(viewer.shown);
  const bare = useStore(viewer.bare);
  const [showsKeys, setShowsKeys] = useState(false);
  useLayoutEffect(() => listenToKeys(viewer, shell, () => setShowsKeys(true)), [viewer]);

  const { replay, cameras } = viewer;
  const { view, members } = picture;
  const focusSeat = cameras.kind === 'follow' ? cameras.seat : undefined;
  const round = summariseRound(view, focusSeat);

  return (
    <main class="hud viewer" aria-label="Replay">
      <LookSurface viewer={viewer} />
      <div class="hud-corner">
        <Button tone="dark" icon="left" label="Close replay" onClick={() => viewer.close()} />
        <h1 class="viewer-title">
          {titleOf(replay.summary)}
          <small>{dateText(replay.summary)}</small>
        </h1>
      </div>
      <Scoreboard of={view} members={members} focusSeat={focusSeat} />
      {view.racers && view.phase !== 'warm-up' ? (
        <RaceTop view={view} seat={focusSeat} />
      ) : (
        <Clock round={view.phase === 'podium' ? { ...round, secondsLeft: 0 } : round} />
      )}
      <FeedLines lines={feedAt(replay, picture)} />
      {view.phase === 'countdown' && <p class="shout viewer-call">{round.secondsLeft}</p>}
      {view.phase === 'podium' && (
        <p class="shout viewer-call">
          <Result summary={replay.summary} />
        </p>
      )}

      <div class="viewer-foot">
        <RoomReminder viewer={viewer} />
        <Warnings replay={replay} />
        <div class="viewer-tools" hidden={bare}>
          {hasGhost(replay.summary) && (
            <Button tone="teal" icon="ghost" label="Race this" onClick={() => shell.raceGhostOf(replay)} />
          )}
          <Button tone="dark" icon="film" label="Export video" onClick={() => viewer.clip.choose()} />
          <Button
            tone="dark"
            icon="download"
            label="Download replay"
            onClick={() => shell.notify(downloadReplay(replay.file, replay.summary))}
          />
          <MuteButton />
          <Button tone="dark" icon="help" label="Keys" onClick={() => setShowsKeys(true)} />
        </div>
        {bare ? (
          <div class="viewer-unhide">
            <Button tone="dark" icon="up" label="Show the controls" onClick={() => viewer.bare.set(false)} />
          </div>
        ) : (
          <Deck viewer={viewer} />
        )}
      </div>
      {showsKeys && <KeyGuide onClose={() => setShowsKeys(false)} />}
    </main>
  );
}

function RaceTop({ view, seat }: { view: WorldView; seat?: Seat }): VNode {
  const { racers = [], phase } = view;
  const racer = racers.find((each) => each.seat === seat);
  return (
    <div class="race-top">
      <div class="row">
        {racer && racers.length > 1 && phase !== 'countdown' && <Place racer={racer} count={racers.length} />}
        <p class="clock race-clock" role="timer" aria-label="Time">
          {raceClockText(view, racer)}
        </p>
      </div>
    </div>
  );
}

function Warnings({ replay }: { replay: Replay }): VNode | null {
  const warnings = useMemo(() => replay.missing.warnings.join(' '), [replay, replay.spans.length]);
  const [dismissed, setDismissed] = useState('');
  if (warnings === dismissed) return null;
  return (
    <div class="viewer-note">
      <p role="alert">{warnings}</p>
      <Button size="small" icon="close" label="Dismiss" onClick={() => setDismissed(warnings)} />
    </div>
  );
}

/** A room plays on while one of its members watches a replay. */
function RoomReminder({ viewer }: { viewer: Viewer }): VNode | null {
  const session = useStore(useShell().session);
  const phase = useStore(session.round)?.phase;
  if (session.solo || (phase !== 'countdown' && phase !== 'playing')) return null;
  return (
    <div class="viewer-note">
      <p role="alert">A round is on in your room.</p>
      <Button size="small" onClick={() => viewer.close()}>
        Back to the game
      </Button>
    </div>
  );
}

function KeyGuide({ onClose }: { onClose(): void }): VNode {
  return (
    <Dialog title="Replay keys" width="wide" onClose={onClose}>
      <dl class="key-guide">
        {KEY_GUIDE.map(([keys, action]) => (
          <div key={action}>
            <dt>{action}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
      <p class="note">
        Drag the picture to look around, and tap it to hide the controls. Fly with two fingers, the wheel or the right
        mouse button.
      </p>
    </Dialog>
  );
}
