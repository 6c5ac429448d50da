/** Everything over the arena while in a room. It lets pointers through, except on its buttons and cards. */
import type { VNode } from 'preact';
import { OwnArenas } from '../arenas';
import { Ended, Waiting } from '../menus/trouble';
import { NetcodeToggle } from '../netcode/toggle';
import { CupBadge } from '../room/cup/badge';
import { LobbyPanel } from '../room/lobby';
import { Podium } from '../room/podium';
import type { Session } from '../state/session';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Announcer } from './announcer';
import { Clock } from './clock';
import { FirstPlayGuide, MouseHint } from './controls-guide';
import { Feed } from './feed';
import { LinkMeter } from './link-meter';
import { PowerUpSlot } from './power-up-slot';
import { RaceTop } from './race/race-top';
import { BackToCheckpoint } from './race/signs';
import { Scoreboard } from './scoreboard';
import { SpectatorBar } from './spectator-bar';
import { TouchControls } from './touch-controls';

export function Hud({ session }: { session: Session }): VNode {
  const shell = useShell();
  const device = useStore(shell.device);
  const status = useStore(session.status);
  const room = useStore(session.room);
  const round = useStore(session.round);
  const watching = useStore(session.watching);
  const arenaNews = useStore(session.arenaNews);
  if (status.state === 'ended') return <Ended reason={status.reason} message={status.message} />;
  if (!room || !round) return <Waiting status={status} />;

  const { phase } = round;
  const you = round.scores.find(({ seat }) => seat === session.you?.seat);
  const watchedTeam = round.teamScores && round.scores.find(({ seat }) => seat === watching)?.team;
  const racer = round.racers?.find(({ seat }) => seat === session.focusSeat);
  const rolling = !session.isWatching && phase !== 'podium';

  return (
    <main class={`hud phase-${phase} ${round.racers ? 'racing' : ''}`}>
      <div class="hud-corner">
        <Button tone="dark" icon="menu" label="Menu" onClick={() => shell.openDialog('menu')} />
        {!session.solo && status.state !== 'reconnecting' && (
          <LinkMeter link={session.link} code={phase === 'warm-up' ? undefined : room.code} />
        )}
        <CupBadge room={room} phase={phase} />
      </div>
      <Scoreboard of={round} members={room.members} focusSeat={session.focusSeat} />
      {phase !== 'podium' &&
        (round.racers ? (
          <RaceTop session={session} round={round} racer={racer} />
        ) : (
          <Clock round={round} team={you?.team} />
        ))}
      <Feed session={session} />
      <Announcer session={session} round={round} team={you?.team} />

      {rolling && (device === 'touch' ? <TouchControls round={round} /> : <PowerUpSlot round={round} />)}
      {rolling && racer && !racer.hasFinished && <BackToCheckpoint racer={racer} />}
      <div class="hud-foot">
        {rolling && <FirstPlayGuide />}
        {rolling && device === 'keyboard' && phase !== 'playing' && <MouseHint />}
        {session.isWatching && phase !== 'podium' && (
          <SpectatorBar session={session} room={room} watching={watching} team={watchedTeam} />
        )}
      </div>

      {phase === 'warm-up' && <LobbyPanel room={room} />}
      <Podium round={round} />
      {arenaNews && <OwnArenas part="ArenaNewsBar" room={room} />}
      <NetcodeToggle session={session} />
      {(status.state === 'reconnecting' || status.state === 'loading') && <Waiting status={status} />}
    </main>
  );
}
