/** One round between bots, from a seed. Rollback across devices rests on every engine computing the very same bytes. */
import CRC32 from 'crc-32';
import { courseFingerprint } from '../../../../shared/game/arenas/fingerprint';
import { loadArena } from '../../../../shared/game/arenas/index';
import { Bot } from '../../../../shared/game/bots/bot';
import { encodeInput } from '../../../../shared/game/input';
import { MarbleGame } from '../../../../shared/game/marble-game';
import { encodeSeat, encodeSetup, type Setup } from '../../../../shared/game/setup';
import { seatRecordId, SETUP_RECORD } from '../../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../../../shared/netcode/core/game';
import { restoreState, saveState } from '../../../../shared/netcode/core/states';
import { stepAlone } from '../../../../shared/netcode/core/step-alone';

const SEATS = [0, 1, 2, 3, 4, 5];

/** Gives a checksum of the whole state for each second, the kinds of event that the round had, and sums of its arena. */
export async function playScripted({ mode, arena, seconds }: Pick<Setup, 'mode' | 'arena'> & { seconds: number }) {
  await loadArena(arena, mode);
  const frames = seconds * FRAMES_PER_SECOND;
  const game = new MarbleGame();
  const setup = { round: 1, mode, arena, warmUp: false, startFrame: 20, endFrame: frames, seed: 1 };
  restoreState(game, SETUP_RECORD, encodeSetup(setup));
  const bots = SEATS.map((seat) => {
    restoreState(game, seatRecordId(seat), encodeSeat({ occupant: seat + 1, team: seat % 2 ? 1 : 0 }));
    return new Bot(seat, 'hard', 1);
  });

  const checksums: number[] = [];
  const eventKinds = new Set<number>();
  for (let frame = 1; frame <= frames; frame++) {
    const inputs = bots.map((bot) => encodeInput(bot.think(game, frame)));
    for (const { kind } of stepAlone(game, frame, (seat) => inputs[seat])) eventKinds.add(kind);
    if (frame % FRAMES_PER_SECOND > 0) continue;
    // Those who have finished come to rest.
    if (game.view(frame).racers?.every(({ hasFinished }) => hasFinished)) break;
    checksums.push(game.entities.reduce((sum, entity) => CRC32.buf(saveState(game, entity), sum), 0));
  }
  const { arena: layout } = game.state;
  const geometry = [CRC32.str(JSON.stringify(layout.solids)), courseFingerprint(layout)];
  return { checksums, eventKinds: [...eventKinds], geometry };
}
