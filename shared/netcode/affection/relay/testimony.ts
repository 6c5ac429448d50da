/** What one client has stated since it last fetched the state: its inputs, its claims, and how far each is complete. */
import { isBody, MAX_SEATS, type EntityId } from '../../core/entities';
import { InputTrack } from '../../core/input-track';
import { StreamIn } from '../../link/stream';
import { PartJoiner } from '../long-items';
import type { Bundle, CheckpointPart, Claim, ClaimPart, Progress, Statement } from '../messages';
import { MAX_WAITING_CLAIMS, UP_WINDOW } from '../tuning';
import { hasVoice, VOICE_COUNT, type VoiceMask } from '../../core/voices';
import type { Checkpoint } from './chronicle';

export class Testimony {
  readonly pressed = Array.from({ length: MAX_SEATS }, () => new InputTrack());
  /** Its inputs are known up to this frame. */
  frame = -Infinity;
  /** It has simulated the closed frames up to this one. */
  simulatedThrough = -Infinity;
  /** For each voice, `claims` has all that it makes up to this frame. */
  readonly spokenThrough = new Array<number>(VOICE_COUNT).fill(-Infinity);
  claims: Claim[] = [];
  /** Every voice that it has been asked to speak. An answer may come after the duty has moved on, and still helps. */
  askedVoices: VoiceMask = 0;

  private readonly statements = new StreamIn<Statement, Progress>(UP_WINDOW);
  private readonly claimParts = new PartJoiner<ClaimPart>();
  private readonly checkpointParts = new StreamIn<CheckpointPart>(UP_WINDOW);
  private checkpointStates = new Map<EntityId, Uint8Array>();

  get isOverrun(): boolean {
    return this.claims.length > MAX_WAITING_CLAIMS;
  }

  /** Returns whether its inputs now reach further. `closed` is the relay's closed frame. */
  hear({ statements, progress }: Bundle, isNewest: boolean, closed: number): boolean {
    for (const statement of this.statements.receive(statements)) {
      if (statement.type === 'claim') {
        const parts = this.claimParts.add(statement.parts, statement.goesOn);
        if (parts) this.claims.push({ ...statement, parts });
      } else {
        this.pressed[statement.seat].set(statement.frame, statement.input);
        this.pressed[statement.seat].forgetBefore(closed);
      }
    }
    const reached = this.statements.reach(isNewest && progress.frame > 0 ? progress : undefined);
    if (!reached || reached.frame <= this.frame) return false;
    this.frame = reached.frame;
    this.simulatedThrough = Math.min(reached.spokenThrough, closed);
    for (let voice = 0; voice < VOICE_COUNT; voice++) {
      if (hasVoice(reached.voices & this.askedVoices, voice)) this.spokenThrough[voice] = this.simulatedThrough;
    }
    return true;
  }

  /** Returns the checkpoint that this bundle completes, if it does. */
  hearCheckpoint({ checkpoint }: Bundle): Checkpoint | undefined {
    let whole: Checkpoint | undefined;
    for (const part of this.checkpointParts.receive(checkpoint)) {
      if (part.type === 'checkpoint') {
        whole = { frame: part.frame, states: this.checkpointStates };
        this.checkpointStates = new Map();
      } else if (isBody(part.entity)) {
        this.checkpointStates.set(part.entity, part.state);
      }
    }
    return whole;
  }
}
