/**
 * The one history, as the relay writes it down: a checkpoint, and every input and commit since. Whoever simulates
 * from it gets the same frames as everybody else, without the relay knowing what any of it means.
 *
 * A frame becomes final in two steps. It is **closed** when its inputs can no longer change. Clients then know what
 * really happened on it, and state their claims. It is **decided** when those have been judged.
 */
import { NO_BYTES, sameBytes } from '../../core/bytes';
import { MAX_SEATS, type EntityId, type Seat } from '../../core/entities';
import { InputTrack } from '../../core/input-track';
import type { Commit } from '../../core/net-server';
import { hash } from '../../core/random';
import type { Claim, Notice, Pause } from '../messages';
import { MAX_UNDECIDED_FRAMES, MAX_UNSAVED_COMMITS, MAX_UNSAVED_FRAMES, STALLED_FRAMES } from '../tuning';
import { RelayRecords } from './records';

type CommitNotice = Extract<Notice, { commit: Commit }>;

export interface Checkpoint {
  frame: number;
  /** An entity that is missing or empty is as at the beginning. */
  states: Map<EntityId, Uint8Array>;
}

export interface ChronicleListener {
  /** Something that every client must be told. */
  onNotice(notice: Notice): void;
  /** A write has become final. These come in the history's order. */
  onCommit(commit: Commit, isHosts: boolean): void;
}

/** The earlier frame wins, then the rules' own order. Clients whose physics differ may still tie, and draw lots. */
const inTurn = (a: Claim, b: Claim): number =>
  a.frame - b.frame || a.order - b.order || hash(a.frame, a.voice) - hash(b.frame, b.voice);

export class Chronicle {
  closed = 0;
  decided = 0;
  /** The last frame that was skipped: by a pause, or when this history began. */
  began = 0;
  /** Those since the checkpoint. */
  pauses: Pause[] = [];
  checkpoint: Checkpoint = { frame: 0, states: new Map() };
  readonly inputs = Array.from({ length: MAX_SEATS }, () => new InputTrack());

  private readonly records = new RelayRecords();
  /** For each seat, the frame up to which its player has been heard. */
  private readonly heardThrough = new Array<number>(MAX_SEATS).fill(0);
  /** The decided writes since the checkpoint, and the host's that are not yet decided. */
  private commits: CommitNotice[] = [];
  private hostWrites: Commit[] = [];

  constructor(private readonly listener: ChronicleListener) {}

  /** A write by the host shows here at once, as nothing can refuse it. */
  stateOf(record: EntityId): Uint8Array | undefined {
    const write = this.hostWrites.flatMap(({ writes }) => writes).findLast((each) => each.record === record);
    return write?.state ?? this.records.stateOf(record);
  }

  /** Takes what a seat's player has pressed up to `through`. What comes too late counts from the first open frame. */
  takeInput(seat: Seat, pressed: InputTrack, through: number): void {
    if (through <= this.heardThrough[seat]) return;
    const firstOpen = Math.max(this.heardThrough[seat], this.closed) + 1;
    this.heardThrough[seat] = through;
    this.setInput(seat, firstOpen, pressed.at(firstOpen));
    for (const { frame, input } of pressed.from(firstOpen)) {
      if (frame > firstOpen && frame <= through) this.setInput(seat, frame, input);
    }
  }

  /** Lets go of the controls for a player who is not there. If their own input turns up in time, that replaces it. */
  release(seat: Seat, frame: number): void {
    if (this.inputs[seat].latest?.input.length) this.setInput(seat, Math.max(frame, this.closed + 1), NO_BYTES);
  }

  writeAsHost(writes: Commit['writes'], frame: number): void {
    const commit = { frame: Math.max(frame, this.closed + 1), writes };
    this.hostWrites.push(commit);
    this.listener.onNotice({ type: 'host', commit });
  }

  close(frame: number): void {
    this.closed = Math.max(this.closed, frame);
  }

  /** `claims` are all that there are after the decided frame and up to this one. */
  decide(through: number, claims: Claim[]): void {
    for (const claim of claims.sort(inTurn)) {
      this.decideHostWrites(claim.frame - 1);
      const commit = this.records.tryClaim(claim);
      if (!commit) continue;
      this.keep({ type: 'commit', commit });
      this.listener.onNotice({ type: 'commit', commit });
    }
    this.decideHostWrites(through);
    this.decided = through;
  }

  /** Takes the bodies that have changed, as they are on a decided frame, and forgets what only led up to it. */
  save({ frame, states }: Checkpoint): void {
    if (frame <= this.checkpoint.frame || frame > this.decided) return;
    for (const [entity, state] of this.checkpoint.states) if (!states.has(entity)) states.set(entity, state);
    for (const { commit } of this.commits) {
      if (commit.frame <= frame) for (const { record, state } of commit.writes) states.set(record, state);
    }
    this.commits = this.commits.filter(({ commit }) => commit.frame > frame);
    for (const track of this.inputs) track.forgetBefore(frame);
    this.pauses = this.pauses.filter(({ through }) => through > frame);
    this.checkpoint = { frame, states };
  }

  /** How many frames a joiner would have to simulate to reach this one. */
  unsavedFrames(frame: number): number {
    return this.pauses.reduce(
      (frames, { after, through }) => frames - (through - after),
      frame - this.checkpoint.frame,
    );
  }

  /** Whether the steward seems not to be doing their part. */
  isStalled(frame: number): boolean {
    return frame - this.decided > STALLED_FRAMES || this.unsavedFrames(frame) > MAX_UNSAVED_FRAMES / 2;
  }

  /** Whether no client carries it on. */
  isStuck(frame: number): boolean {
    return frame - this.decided > MAX_UNDECIDED_FRAMES;
  }

  /** Whether it has grown too long, because no client saves it. */
  isOverlong(frame: number): boolean {
    return this.unsavedFrames(frame) > MAX_UNSAVED_FRAMES || this.commits.length > MAX_UNSAVED_COMMITS;
  }

  /** Has the world stand still from the last decided frame through this one. Only the host's writes go on. */
  pause(frame: number): void {
    const [after, last] = [this.decided, this.pauses.at(-1)];
    this.close(frame);
    this.decide(this.closed, []);
    this.began = this.closed;
    if (last?.through === after) last.through = this.closed;
    else if (this.closed > after) this.pauses.push({ type: 'pause', after, through: this.closed });
  }

  /** Begins a new history after `frame`, in which the records go on and the bodies start from these states. */
  beginAnew(frame: number, bodies: Checkpoint['states']): void {
    this.pause(frame);
    this.save({ frame: this.closed, states: bodies });
  }

  /** All of it, for a client that has none. */
  *retell(): Generator<Notice> {
    const { frame, states } = this.checkpoint;
    for (const [entity, state] of states) if (state.length > 0) yield { type: 'state', entity, state };
    yield { type: 'checkpoint', frame };
    for (let seat = 0; seat < MAX_SEATS; seat++) {
      for (const change of this.inputs[seat].from(frame)) yield { type: 'input', seat, ...change };
    }
    yield* this.commits;
    for (const pause of this.pauses) yield { ...pause };
    for (const commit of this.hostWrites) yield { type: 'host', commit };
  }

  private setInput(seat: Seat, frame: number, input: Uint8Array): void {
    const track = this.inputs[seat];
    if ((track.latest?.frame ?? 0) <= frame && sameBytes(track.at(frame), input)) return;
    track.set(frame, input);
    this.listener.onNotice({ type: 'input', seat, frame, input });
  }

  private decideHostWrites(through: number): void {
    while (this.hostWrites.length > 0 && this.hostWrites[0].frame <= through) {
      this.keep({ type: 'host', commit: this.records.write(this.hostWrites.shift()!) });
    }
  }

  private keep(notice: CommitNotice): void {
    this.commits.push(notice);
    this.listener.onCommit(notice.commit, notice.type === 'host');
  }
}
