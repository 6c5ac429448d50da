/** Who is there, and whose word the relay waits for: who plays each seat, who speaks each voice, and who is steward. */
import { MAX_SEATS, type Seat } from '../../core/entities';
import { BOT } from '../../core/net-server';
import { SILENCE_FRAMES } from '../../core/timing';
import { MAX_AWAITED_RTT_FRAMES, REWIND_CAP_FRAMES, STALLED_FRAMES } from '../tuning';
import { PROPS_VOICE, VOICE_COUNT, type Voice, type VoiceMask } from '../../core/voices';
import type { RelayPeer } from './peer';
import type { Testimony } from './testimony';

/** `away` keeps the seat for somebody who has no connection at present. */
export type Holder = RelayPeer | typeof BOT | 'away' | 'vacant';

export class Roster {
  readonly peers = new Set<RelayPeer>();
  readonly holders = new Array<Holder>(MAX_SEATS).fill('vacant');
  steward?: RelayPeer;
  private stewardSince = 0;

  /** For a bot that is the steward. */
  playerOf(seat: Seat): RelayPeer | undefined {
    const holder = this.holders[seat];
    if (holder === BOT) return this.steward;
    return typeof holder === 'object' ? holder : undefined;
  }

  remove(peer: RelayPeer): void {
    this.peers.delete(peer);
    this.holders.forEach((holder, seat) => holder === peer && (this.holders[seat] = 'away'));
    if (this.steward === peer) this.steward = undefined;
  }

  /**
   * The steward stays while they keep up, and while the history does not stall under them. Otherwise the client with
   * the shortest round trip takes over, of those who keep up.
   */
  update(frame: number, isStalled = false): void {
    const { steward } = this;
    const keepsUp = (peer: RelayPeer): boolean =>
      peer.isAttentive(frame) && !isOverdue(peer, peer.sync?.testimony.simulatedThrough, frame);
    if (!steward || !keepsUp(steward) || (isStalled && frame - this.stewardSince > STALLED_FRAMES)) {
      const others = [...this.peers].filter((peer) => peer !== steward && keepsUp(peer));
      this.steward = others.sort((a, b) => a.rttFrames - b.rttFrames)[0] ?? steward;
      this.stewardSince = frame;
    }
    for (const peer of this.peers) peer.seats = 0;
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      const player = this.playerOf(seat);
      if (player) player.seats |= 1 << seat;
    }
  }

  /** The last frame for which every player's input is in, or is past the cap. One who is not yet playing has none. */
  inputsInThrough(frame: number): number {
    let through = Infinity;
    for (const { seats, sync } of this.peers) {
      if (seats !== 0 && sync && sync.testimony.frame > 0) through = Math.min(through, sync.testimony.frame);
    }
    return Math.max(through, frame - REWIND_CAP_FRAMES);
  }

  /** A player speaks for their seats. The steward also speaks for the props, and for each player who does not. */
  voicesOf(peer: RelayPeer, frame: number): VoiceMask {
    let voices = peer.seats;
    for (let voice = 0; voice < VOICE_COUNT && peer === this.steward; voice++) {
      if (!this.ownWitness(voice, frame)) voices |= 1 << voice;
    }
    return voices;
  }

  /** Whose claims count for a voice: its own player's, or failing that those of the stand-in who has got furthest. */
  witnessOf(voice: Voice, frame: number): Testimony | undefined {
    let witness = this.ownWitness(voice, frame);
    if (witness) return witness;
    for (const { sync } of this.peers) {
      const spokenThrough = sync?.testimony.spokenThrough[voice] ?? -Infinity;
      if (spokenThrough > (witness?.spokenThrough[voice] ?? -Infinity)) witness = sync?.testimony;
    }
    return witness;
  }

  private ownWitness(voice: Voice, frame: number): Testimony | undefined {
    const player = voice === PROPS_VOICE ? undefined : this.playerOf(voice);
    const testimony = player?.sync?.testimony;
    return player && !isOverdue(player, testimony?.spokenThrough[voice], frame) ? testimony : undefined;
  }
}

/** Every frame closes within the rewind cap, and a client should have answered for it a round trip later. */
function isOverdue(peer: RelayPeer, through: number | undefined, frame: number): boolean {
  const rttFrames = Math.min(peer.rttFrames, MAX_AWAITED_RTT_FRAMES);
  return frame - (through ?? -Infinity) > REWIND_CAP_FRAMES + rttFrames + SILENCE_FRAMES;
}
