/** Holds the draft and its history. Every change passes through here, so the draft is always one that a file can hold. */
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { excessOf } from '../../../shared/game/arenas/file/excess';
import { Store } from '../../ui/state/store';
import type { Command, Draft } from './draft';

const STEPS_KEPT = 300;

const isSame = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

const hasSameParts = ({ parts }: ArenaDoc, other: ArenaDoc): boolean =>
  parts.length === other.parts.length && parts.every((part, index) => isSame(part, other.parts[index]));

const factsOf = ({ name, blurb, theme, medals, fallHeight }: ArenaDoc): unknown => [
  name,
  blurb,
  theme,
  medals,
  fallHeight,
];

export class Workbench {
  readonly draft: Store<Draft>;
  /** What a drag or a part in the hand would make of the draft. It is only shown. */
  readonly preview = new Store<Draft | undefined>(undefined);
  private past: Draft[] = [];
  private future: Draft[] = [];
  private run?: string;

  /** `refuse` is told of a change that would break a limit. */
  constructor(
    doc: ArenaDoc,
    private readonly refuse: (reason: string) => void,
  ) {
    this.draft = new Store<Draft>({ doc, selection: [] });
  }

  get doc(): ArenaDoc {
    return this.draft.value.doc;
  }

  get shown(): Draft {
    return this.preview.value ?? this.draft.value;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Another document, with no history. */
  open(doc: ArenaDoc): void {
    [this.past, this.future] = [[], []];
    this.show({ doc, selection: [] });
  }

  /** Another version of this document, as one step. */
  replace(doc: ArenaDoc): void {
    this.record({ doc, selection: [] });
  }

  /** Changes of one `run`, such as the letters of a name, are undone together. Returns whether anything changed. */
  apply(command: Command, run?: string): boolean {
    const before = this.draft.value;
    const { doc, selection } = command(before);
    this.preview.set(undefined);
    const isSameShape = hasSameParts(doc, before.doc);
    if (isSameShape && isSame(factsOf(doc), factsOf(before.doc))) return false;
    // Medal times hold only for the course that they were set on.
    const isSameCourse = isSameShape && doc.fallHeight === before.doc.fallHeight;
    const excess = excessOf(doc);
    if (excess) this.refuse(excess);
    else this.record({ doc: isSameCourse ? doc : { ...doc, medals: undefined }, selection }, run);
    return !excess;
  }

  rehearse(command: Command | undefined): void {
    this.preview.set(command?.(this.draft.value));
  }

  select(selection: readonly number[]): void {
    if (!isSame(selection, this.draft.value.selection)) this.show({ doc: this.doc, selection });
  }

  toggle(index: number): void {
    const { selection } = this.draft.value;
    this.select(selection.includes(index) ? selection.filter((each) => each !== index) : [...selection, index]);
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private record(next: Draft, run?: string): void {
    if (run === undefined || run !== this.run) this.past = [...this.past.slice(1 - STEPS_KEPT), this.draft.value];
    this.future = [];
    this.show(next, run);
  }

  private travel(from: Draft[], to: Draft[]): void {
    const next = from.pop();
    if (!next) return;
    to.push(this.draft.value);
    this.show(next);
  }

  private show(next: Draft, run?: string): void {
    this.run = run;
    this.preview.set(undefined);
    this.draft.set(next);
  }
}
