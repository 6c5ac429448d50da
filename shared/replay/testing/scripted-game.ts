/** A settled game with no physics, whose marbles go round in circles, for tests that need long or odd recordings. */
import { EventKind } from '../../game/events';
import { phaseAt, type Setup } from '../../game/setup';
import type { WorldView } from '../../game/view';
import type { TimedEvent } from '../../netcode/core/game';
import type { Member } from '../../room/messages';
import type { Recorder, SettledGame } from '../recorder';
import { memoryRecorder } from './record-match';

export class ScriptedGame implements SettledGame {
  setup: Setup;
  /** By seat. Zero is vacant. */
  occupants = [1, 2];
  points = [0, 0];

  constructor(setup: Partial<Setup> = {}) {
    const usual = { round: 1, mode: 'hunt', arena: 'meadow', warmUp: false, seed: 1 } as const;
    this.setup = { ...usual, startFrame: 0, endFrame: 1200, ...setup };
  }

  seatInfo(seat: number) {
    return { occupant: this.occupants[seat], team: 0 as const };
  }

  view(frame: number): WorldView {
    const seats = this.occupants.flatMap((occupant, seat) => (occupant ? [seat] : []));
    return {
      frame,
      setup: this.setup,
      phase: phaseAt(this.setup, frame),
      marbles: seats.map((seat) => ({
        id: seat,
        seat,
        team: 0,
        position: [5 * Math.cos(frame / 100 + seat), 0.4, 5 * Math.sin(frame / 100 + seat)],
        rotation: [0, 0, 0, 1],
        velocity: [0, 0, 0],
        radius: 0.4,
        life: 0,
        grounded: true,
        fallen: false,
      })),
      balls: [],
      gems: [],
      pads: [],
      solids: [],
      scores: seats.map((seat) => ({ seat, team: 0, points: this.points[seat] })),
    };
  }

  /** Settles the frames from `first` through `last`, with each event on its own frame. */
  play(recorder: Recorder, first: number, last: number, events: TimedEvent[] = []): void {
    for (let frame = first; frame <= last; frame++) {
      const now = events.filter((event) => event.frame === frame);
      for (const { kind, subject, value } of now) if (kind === EventKind.gem) this.points[subject] += value;
      recorder.add(this, frame, now);
    }
  }
}

export const gemAt = (frame: number, seat: number, points = 1): TimedEvent => ({
  frame,
  kind: EventKind.gem,
  subject: seat,
  object: frame,
  value: points,
});

export const member = (id: number, seat: number, name: string): Member => ({
  id,
  seat,
  name,
  design: { pattern: 'dots', colour: id % 12 },
  bot: false,
  connected: true,
});

/** A whole round from frame 0, between Ada and Bo. */
export function scriptedFile(frames = 1800, events: TimedEvent[] = [], setup: Partial<Setup> = {}) {
  const { recorder, file } = memoryRecorder();
  recorder.cast.setMembers([member(1, 0, 'Ada'), member(2, 1, 'Bo')]);
  new ScriptedGame({ endFrame: frames - 1, ...setup }).play(recorder, 0, frames - 1, events);
  recorder.close();
  return file();
}
