/** Feeds each session's settled game to the replay recorder, which is loaded only for a game that is recorded. */
import { MarbleGame } from '../../../shared/game/marble-game';
import type { SessionOptions } from '../../../shared/play/session';
import type { Recorder } from '../../../shared/replay/recorder';
import type { RoomState } from '../../../shared/room/messages';
import type { RecordingNews } from '../../replay/store/recording';

export class ReplayTap {
  recorder?: Recorder;
  private room?: RoomState;
  private model?: string;

  constructor(tell: (news: RecordingNews) => void) {
    import('../../replay/store/recording').then(
      ({ startRecording }) => {
        this.recorder = startRecording(tell, () => this.model);
        if (this.room) this.onRoom(this.room);
      },
      () => tell({ type: 'replay-not-saved', message: 'The replay recorder could not be loaded.' }),
    );
  }

  onRoom(room: RoomState): void {
    this.room = room;
    this.recorder?.cast.setMembers(room.members);
  }

  /** For one new session. */
  watch(model: string): SessionOptions['watch'] {
    this.model = model;
    const game = new MarbleGame();
    return { settled: { game, onFrame: (frame, events) => this.recorder?.add(game, frame, events) } };
  }
}
