/**
 * Selective resimulation. News of an input changes one avatar, and whatever that goes on to meet. Everything else
 * would come out just as it did, so a rollback leaves it in the history and steps only the rest.
 *
 * A body is **stale** from the first frame on which it comes out differently. On each frame, the bodies to step are
 * the stale ones and the avatars with new input, and then, again and again, each body that one of those overlaps: in
 * its new place, which it now meets, or in its old one, which it now misses.
 *
 * When a record that bodies read comes out differently, or half of them are being stepped, the rest of the rollback
 * is a whole one.
 */
import { sameBytes } from '../core/bytes';
import { edgeOf, fromOf, toOf } from '../core/edges';
import { isAvatar, type EntityId } from '../core/entities';
import type { Game, GameEvent, Locality, Place, Scope, Step } from '../core/game';
import type { InnerStep } from '../core/inner';
import type { Write } from '../core/net-server';
import { sameWrites, Sheet } from './sheet';

/** A rollback that goes further back than this is a whole one. A power of two. */
const MAX_SHEETS = 256;
/** Among a handful of bodies, stepping most of them is no reason to give up. */
const SMALL_WORLD = 8;
const NO_EVENTS: readonly GameEvent[] = [];

/** A model's history of the bodies. */
export interface Memory {
  /** Sets the game's body as it was after a frame. */
  recall(body: EntityId, frame: number): void;
  /** Whether the game has the body as it was after a frame. */
  holds(body: EntityId, frame: number): boolean;
  /** Forgets one body's states after a frame. The model will be told of its moves from there on. */
  forgetAfter(body: EntityId, frame: number): void;
  /** Does so for all bodies, and sets each that had later states as it was after that frame. */
  rewind(frame: number): void;
}

export class Selective implements Scope {
  /** Counted over all rollbacks: the bodies that were stepped again, and those that a whole rollback would have. */
  readonly bodySteps = { taken: 0, whole: 0 };
  readonly stale: EntityId[] = [];
  isCalm = false;

  private readonly sheets: (Sheet | undefined)[] = [];
  private readonly spareSheets: Sheet[] = [];
  private oldestFrame = Infinity;
  private sheet = new Sheet();
  /** The frame that the game was on when the rollback under way began. */
  private present = -1;
  private isRevising = false;
  private areRecordsSame = true;

  /** By id, one more than the frame on which the game has a body that is not stale. Zero stands for the present. */
  private readonly loadedAt: Float64Array;
  private readonly displaced: EntityId[] = [];
  /** These three are by id too, and the fourth is by index. */
  private readonly isStale: Uint8Array;
  private readonly isSelected: Uint8Array;
  private readonly hasMoved: Uint8Array;
  private readonly taken: Uint8Array;
  private selected: readonly EntityId[] = [];

  private outer!: InnerStep;
  private readonly inner: InnerStep & { frame: number };

  constructor(
    private readonly rules: Pick<Game, 'step'>,
    entities: readonly EntityId[],
    private readonly locality: Locality,
    private readonly memory: Memory,
  ) {
    const ids = entities.reduce((most, entity) => Math.max(most, entity + 1), 0);
    this.loadedAt = new Float64Array(ids);
    [this.isStale, this.isSelected, this.hasMoved, this.taken] = Array.from({ length: 4 }, () => new Uint8Array(ids));
    this.inner = {
      frame: 0,
      scope: this,
      input: (seat) => this.outer.input(seat),
      claim: (by, records, event, change, modifiers) => {
        this.sheet.hasClaims = true;
        this.outer.claim(by, records, event, change, modifiers);
      },
      asSeenBy: (seat, look) => this.outer.asSeenBy(seat, look),
      moved: (body) => (this.isRevising ? void (this.hasMoved[body] = 1) : this.outer.moved(body)),
      affect: (from, to) => {
        this.sheet.edges.push(edgeOf(from, to));
        this.outer.affect(from, to);
      },
      emit: (event) => void this.sheet.events.push(event),
    };
  }

  /** Whether the bodies that are not stale are being left in the history. */
  get isPartial(): boolean {
    return this.isRevising;
  }

  /**
   * Begins a rollback, if it has notes on every frame of it. The model puts the records back, steps each frame up to
   * the present again, and leaves the bodies to this.
   */
  rollBack(lastGood: number, present: number, areRecordsSame = true): boolean {
    for (let frame = lastGood + 1; frame <= present; frame++) if (this.sheetAt(frame)?.frame !== frame) return false;
    this.present = present;
    this.areRecordsSame = areRecordsSame;
    return (this.isRevising = true);
  }

  /** For a body that the model sets otherwise than by a step. Call it first. */
  markStale(body: EntityId, lastGood: number): void {
    if (!this.isRevising || this.isStale[body]) return;
    this.isStale[body] = 1;
    this.stale.push(body);
    this.memory.forgetAfter(body, lastGood);
  }

  step(step: InnerStep): void {
    const { frame } = step;
    this.outer = step;
    this.inner.frame = frame;
    const sheet = (this.sheet = this.isRevising ? this.sheetAt(frame)! : this.newSheet(frame));
    const { events } = sheet;
    const oldEvents = events.length > 0 ? events : NO_EVENTS;
    if (events.length > 0) sheet.events = [];
    this.isCalm = this.isRevising && this.areRecordsSame && !sheet.hasClaims;
    sheet.hasClaims = false;
    this.rules.step(this.inner);
    if (this.isRevising) this.compare(oldEvents);
    // The order must not depend on which bodies were stepped together.
    if (sheet.events.length > 1) sheet.events.sort(bySubject);
    for (const event of sheet.events) step.emit(event);
  }

  /** Call when a frame's records are all written, with those writes. */
  endFrame(writes: readonly Write[]): void {
    const { sheet } = this;
    const old = sheet.writes;
    sheet.writes = writes;
    if (!this.isRevising) return;
    const isSame = (old.length === 0 && writes.length === 0) || this.noteWrites(old, writes);
    if (sheet.frame === this.present) this.finish(sheet.frame);
    else if (!isSame || 2 * this.selected.length > sheet.bodies.length + SMALL_WORLD) {
      this.finish(sheet.frame);
      this.memory.rewind(sheet.frame);
    }
  }

  /** No frame up to this one will be stepped again. */
  forgetThrough(frame: number): void {
    for (let each = Math.max(this.oldestFrame, frame - MAX_SHEETS); each <= frame; each++) {
      const sheet = this.sheetAt(each);
      if (!sheet || sheet.frame > frame) continue;
      this.spareSheets.push(sheet);
      this.sheets[each & (MAX_SHEETS - 1)] = undefined;
    }
    this.oldestFrame = Math.max(this.oldestFrame, frame + 1);
  }

  select(bodies: readonly EntityId[], begin: (body: EntityId) => Place): readonly EntityId[] {
    const { sheet, bodySteps } = this;
    if (this.isRevising && !sheet.lists(bodies)) {
      throw new Error(
        'the bodies in the world depend on something that is not a record of which isReadByBodies is true',
      );
    }
    const selected = this.isRevising ? this.selectReached(begin) : this.selectAll(bodies, begin);
    if (sheet.frame <= this.present) {
      bodySteps.taken += selected.length;
      bodySteps.whole += bodies.length;
    }
    return selected;
  }

  look(body: EntityId): void {
    if (this.isRevising && !this.isSelected[body]) this.load(body, this.sheet.frame);
  }

  private selectAll(bodies: readonly EntityId[], begin: (body: EntityId) => Place): readonly EntityId[] {
    const { sheet } = this;
    sheet.bodies = bodies;
    sheet.places.reset(bodies.length);
    for (let i = 0; i < bodies.length; i++) {
      if (isAvatar(bodies[i])) sheet.inputs[bodies[i]] = this.outer.input(bodies[i]);
      sheet.places.set(i, begin(bodies[i]));
    }
    return bodies;
  }

  private selectReached(begin: (body: EntityId) => Place): readonly EntityId[] {
    const { sheet, taken, isSelected } = this;
    const { bodies, places, inputs, indexes, edges, frame } = sheet;
    const reached: number[] = [];
    for (const body of this.stale) if (body < indexes.length && indexes[body] > 0) reached.push(indexes[body] - 1);
    for (let i = 0; i < bodies.length && isAvatar(bodies[i]); i++) {
      const seat = bodies[i];
      const input = this.outer.input(seat);
      if (input !== inputs[seat] && !this.isStale[seat] && !sameBytes(input, inputs[seat])) reached.push(i);
      inputs[seat] = input;
    }
    for (const index of reached) taken[index] = 1;

    const oldEdges = edges.length;
    // The list grows as the loop goes.
    for (const index of reached) {
      if (reached.length < bodies.length) places.gather(index, taken, reached);
      this.load(bodies[index], frame - 1);
      if (places.set(index, begin(bodies[index])) && reached.length < bodies.length)
        places.gather(index, taken, reached);
    }
    const selected = (this.selected = reached);
    if (reached.length > 1) sortSmall(reached);
    for (let i = 0; i < reached.length; i++) {
      taken[reached[i]] = 0;
      isSelected[(selected[i] = bodies[reached[i]])] = 1;
    }
    this.keepOthersEdges(oldEdges);
    return selected;
  }

  /** Of the sheet's first edges, which are from last time, those into bodies that are not being stepped still hold. */
  private keepOthersEdges(oldCount: number): void {
    const { edges } = this.sheet;
    const { items, length } = edges;
    edges.length = 0;
    for (let i = 0; i < length; i++) {
      const edge = items[i];
      if (i < oldCount && this.isSelected[toOf(edge)]) continue;
      if (i < oldCount) this.outer.affect(fromOf(edge), toOf(edge));
      items[edges.length++] = edge;
    }
  }

  /** Finds out which of the bodies that were stepped have gone stale. The others' events stand. */
  private compare(oldEvents: readonly GameEvent[]): void {
    const { sheet, isSelected, hasMoved, memory } = this;
    const { frame } = sheet;
    for (const event of oldEvents) if (!isSelected[event.subject]) sheet.events.push(event);
    for (const body of this.selected) {
      if (!this.isStale[body]) this.noteLoaded(body, frame);
      if (!this.isStale[body] && !memory.holds(body, frame)) this.markStale(body, frame - 1);
      if (this.isStale[body] && hasMoved[body]) this.outer.moved(body);
      isSelected[body] = hasMoved[body] = 0;
    }
  }

  /** Returns whether the bodies can tell no difference. */
  private noteWrites(old: readonly Write[], writes: readonly Write[]): boolean {
    if (sameWrites(old, writes)) return true;
    this.areRecordsSame = false;
    const isRead = ({ record }: Write): boolean => this.locality.isReadByBodies(record);
    return sameWrites(old.filter(isRead), writes.filter(isRead));
  }

  private load(body: EntityId, frame: number): void {
    if (this.isStale[body] || this.loadedAt[body] === frame + 1) return;
    this.memory.recall(body, frame);
    this.noteLoaded(body, frame);
  }

  private noteLoaded(body: EntityId, frame: number): void {
    if (this.loadedAt[body] === 0) this.displaced.push(body);
    this.loadedAt[body] = frame + 1;
  }

  /** Brings each body that was taken out of the present to this frame. */
  private finish(frame: number): void {
    for (const body of this.displaced) this.load(body, frame);
    for (const body of this.displaced) this.loadedAt[body] = 0;
    for (const body of this.stale) this.isStale[body] = 0;
    this.displaced.length = this.stale.length = 0;
    this.isRevising = false;
  }

  private sheetAt(frame: number): Sheet | undefined {
    return this.sheets[frame & (MAX_SHEETS - 1)];
  }

  private newSheet(frame: number): Sheet {
    const sheet = (this.sheets[frame & (MAX_SHEETS - 1)] ??= this.spareSheets.pop() ?? new Sheet());
    sheet.frame = frame;
    sheet.edges.length = 0;
    this.oldestFrame = Math.min(this.oldestFrame, frame);
    return sheet;
  }
}

const bySubject = (a: GameEvent, b: GameEvent): number => a.subject - b.subject;

/** For the usual handful, this is several times quicker than the built-in sort. */
function sortSmall(numbers: number[]): void {
  if (numbers.length > 32) return void numbers.sort((a, b) => a - b);
  for (let i = 1; i < numbers.length; i++) {
    const number = numbers[i];
    let at = i;
    for (; at > 0 && numbers[at - 1] > number; at--) numbers[at] = numbers[at - 1];
    numbers[at] = number;
  }
}

/** Undefined for a game that has not opted in. */
export function selectiveFor(game: Game, rules: { step(step: Step): void }, memory: Memory): Selective | undefined {
  return game.locality && new Selective(rules, game.entities, game.locality, memory);
}
