/** A cup that is under way, in the lobby and the room's dialog, where a round's settings would otherwise be. */
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Command, CupState, RoomState } from '../../../../shared/room/messages';
import { useShell } from '../../state/shell';
import { Button } from '../../widgets/button';
import { NextRoundLine } from './round-line';
import { CupStandings } from './standings';

export function CupPanel({ room, cup }: { room: RoomState; cup: CupState }): VNode {
  const shell = useShell();
  const [isEnding, setEnding] = useState(false);
  const { index, rounds, isOver } = cup;
  const round = isOver ? undefined : rounds.at(index);
  const send = (command: Command): void => {
    shell.session.value.link.command(command);
    setEnding(false);
    shell.dialogs.set([]);
  };
  return (
    <div class="stack cup-panel">
      <CupStandings cup={cup} youId={room.youId} />
      {round && <NextRoundLine cup={cup} />}
      {round && room.hostId === room.youId && (
        <div class="row even">
          <Button size="small" icon="step" onClick={() => send({ type: 'skip', index })}>
            Skip round
          </Button>
          {/* It cannot be undone, so it takes a second press. */}
          <Button
            size="small"
            icon="stop"
            tone={isEnding ? 'coral' : 'plain'}
            onClick={() => (isEnding ? send({ type: 'end-cup' }) : setEnding(true))}
          >
            {isEnding ? 'Really end?' : 'End cup'}
          </Button>
        </div>
      )}
    </div>
  );
}
