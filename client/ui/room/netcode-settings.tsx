/** Which netcode model carries the room. Everyone sees it, and only the room's host can change it. */
import type { VNode } from 'preact';
import { MODELS } from '../../../shared/netcode/model-names';
import type { RoomState } from '../../../shared/room/messages';
import { MODEL_WORDS, trustText } from '../netcode/model-words';
import { useShell } from '../state/shell';
import { useStore } from '../state/store';
import { Choice } from '../widgets/fields';

export function NetcodeSettings({ room }: { room: RoomState }): VNode {
  const shell = useShell();
  const round = useStore(shell.session.value.round);
  const { model } = room.settings;
  return (
    <div class="stack netcode-settings">
      <Choice
        label="Netcode model"
        look="tiles"
        options={MODELS}
        value={model}
        text={(each) => MODEL_WORDS[each].name}
        disabled={room.hostId !== room.youId}
        onChange={(chosen) => shell.changeRoom({ model: chosen })}
      />
      <p class="note" aria-live="polite">
        {MODEL_WORDS[model].idea} <b>{trustText(model)}</b>
        {round?.phase !== 'warm-up' && ' A change applies from the next round.'}
      </p>
    </div>
  );
}
