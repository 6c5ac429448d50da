/** Everything over the arena while in a room. It lets pointers through, except on its buttons and cards. */
import type { VNode } from 'preact';
import { Ended, Waiting } from '../menus/trouble';
import { NetcodeToggle } from '../netcode/toggle';
import { LobbyPanel } from '../room/lobby';
import { Podium } from '../room/podium';
import type { Session } from '../state/session';
import { useShell } from '../state/shell';
import { rankPlayers } from '../state/standings';
import { useStore } from '../state/store';
import { Button } from '../widgets/button';
import { Announcer } from './announcer';
import { Clock } from './clock';
import { FirstPlayGuide, MouseHint } from './controls-guide';
import { Feed } from './feed';
import { LinkMeter } from './link-meter';
import { PowerUpSlot } from './power-up-slot';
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
  if (status.state === 'ended') return <Ended reason={status.reason} message={status.message} />;
  if (!room || !round) return <Waiting again={status.state === 'reconnecting'} />;

  const { phase } = round;
  const standings = rankPlayers(round.scores, room.members);
  const you = standings.find(({ seat }) => seat === session.you?.seat);
  const watchedTeam = round.teamScores && standings.find(({ seat }) => seat === watching)?.team;
  const seated = session.you?.seat !== undefined;
  const rolling = seated && phase !== 'podium';

  return (
    <main class={`hud phase-${phase}`}>
      <div class="hud-corner">
        <Button tone="dark" icon="menu" label="Menu" onClick={() => shell.openDialog('menu')} />
        {!session.solo && status.state !== 'reconnecting' && (
          <LinkMeter link={session.link} code={phase === 'warm-up' ? undefined : room.code} />
        )}
      </div>
      <Scoreboard standings={standings} focusSeat={session.focusSeat} inTeams={round.teamScores !== undefined} />
      {phase !== 'podium' && <Clock round={round} team={you?.team} />}
      <Feed session={session} />
      <Announcer session={session} round={round} team={you?.team} />

      {rolling && (device === 'touch' ? <TouchControls round={round} /> : <PowerUpSlot round={round} />)}
      <div class="hud-foot">
        {rolling && <FirstPlayGuide />}
        {rolling && device === 'keyboard' && phase !== 'playing' && <MouseHint />}
        {!seated && phase !== 'podium' && (
          <SpectatorBar session={session} room={room} watching={watching} team={watchedTeam} />
        )}
      </div>

      {phase === 'warm-up' && <LobbyPanel room={room} />}
      {phase === 'podium' && <Podium round={round} standings={standings} />}
      <NetcodeToggle session={session} />
      {status.state === 'reconnecting' && <Waiting again />}
    </main>
  );
}
