/**
 * The flow of rounds. The host never announces "go" or "time is up": it publishes one record that says on which
 * frames they fall, and every player reads the phase off their own clock.
 */
import { COUNTDOWN_FRAMES, encodeSetup, phaseAt, type Phase, type Setup } from '../game/setup';
import { SETUP_RECORD } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import type { Random } from '../netcode/core/random';
import { INTERMISSION_SECONDS, type RoomSettings } from './messages';
import type { SwitchingServer } from './switching-server';
import { needsOf } from './venues';

export class Rounds {
  private setup: Setup;

  constructor(
    private readonly netcode: SwitchingServer,
    private readonly random: Random,
    settings: RoomSettings,
  ) {
    this.setup = this.publish(1, settings, true);
  }

  get phase(): Phase {
    return phaseAt(this.setup, this.netcode.frame);
  }

  get isNextRoundDue(): boolean {
    return !this.setup.warmUp && this.netcode.frame >= this.setup.endFrame + INTERMISSION_SECONDS * FRAMES_PER_SECOND;
  }

  start(settings: RoomSettings): void {
    this.setup = this.publish(this.setup.round + 1, settings, false);
  }

  warmUp(settings: RoomSettings): void {
    this.setup = this.publish(this.setup.round + 1, settings, true);
  }

  /** A warm-up shows a new mode, arena or model at once. A round that has begun is left alone. */
  preview(settings: RoomSettings): void {
    const { warmUp, mode, arena } = this.setup;
    const isChanged = settings.mode !== mode || settings.arena !== arena || settings.model !== this.netcode.model;
    if (warmUp && isChanged) this.warmUp(settings);
  }

  private publish(round: number, { mode, arena, model, roundSeconds }: RoomSettings, warmUp: boolean): Setup {
    // First, since a new server counts its frames afresh.
    this.netcode.switchTo(model, needsOf({ mode, arena }));
    const startFrame = this.netcode.frame + (warmUp ? 0 : COUNTDOWN_FRAMES);
    const setup: Setup = {
      round: round > 0xffff ? 1 : round,
      mode,
      arena,
      warmUp,
      startFrame,
      endFrame: startFrame + roundSeconds * FRAMES_PER_SECOND,
      seed: Math.floor(this.random() * 2 ** 32),
    };
    this.netcode.publish(SETUP_RECORD, encodeSetup(setup));
    return setup;
  }
}
