/**
 * Rounds whose results a test dictates, by writing the records that the rules would. With nobody simulating, a relay
 * decides every frame at once, so a whole cup takes a few milliseconds.
 */
import { stampOf, type Entity } from '../../game/rules/record';
import { goalsRecord, ScoreRecord } from '../../game/rules/scores';
import { ByteWriter } from '../../netcode/core/bytes';
import { MAX_STATE_BYTES } from '../../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../netcode/core/game';
import type { Member } from '../messages';
import { VirtualRoom, type Visitor } from './virtual-room';

export class ScriptedRoom extends VirtualRoom {
  gather(...names: string[]) {
    return names.map((name) => this.enter(name).idle());
  }

  score({ seat }: Member, points: number) {
    const record = new ScoreRecord(seat!);
    if (points > 0) record.addPoints(this.stampOf(seat!), points);
    this.write(record);
  }

  /** They pass this many gates, and the last of them now. */
  race({ seat }: Member, gates: number, hasFinished: boolean) {
    const record = new ScoreRecord(seat!);
    const frames = this.server.frame - this.setup.startFrame;
    for (let gate = 1; gate <= gates; gate++) {
      record.addSplit(this.stampOf(seat!), 0, frames - (gates - gate), hasFinished && gate === gates);
    }
    this.write(record);
    return frames;
  }

  goals(team0: number, team1: number) {
    const record = goalsRecord();
    record.write(this.setup.round, { team0, team1, frame: 0 });
    this.write(record);
  }

  /** To a second after the end, by when the results are final. */
  playOut() {
    this.run(Math.max(0, this.setup.endFrame - this.server.frame) / FRAMES_PER_SECOND + 1);
  }

  /** Starts the next round unless it is on, gives each their points, and plays it out. */
  playRound(host: Visitor, ...scores: [Visitor, number][]) {
    if (this.phase !== 'countdown') host.command({ type: 'start' });
    for (const [{ me }, points] of scores) this.score(me, points);
    this.playOut();
  }

  private stampOf(seat: number) {
    return stampOf(this.setup.round, this.seats.find((each) => each.seat === seat)!.occupant);
  }

  private write(record: Entity) {
    const out = new ByteWriter(MAX_STATE_BYTES);
    record.save(out);
    this.server.publish(record.id, out.take());
  }
}

export const hunts = (count: number) => ({
  name: 'Test Cup',
  rounds: Array.from({ length: count }, (_, i) => ({ mode: 'hunt', arena: i % 2 ? 'crater' : 'meadow', seconds: 10 })),
});

/** Such as `Ada 27`, best first. */
export const tableOf = ({ room }: Visitor) =>
  room.cup!.standings.map(({ member, points, hasLeft }) => `${member.name} ${points}${hasLeft ? ' left' : ''}`);
