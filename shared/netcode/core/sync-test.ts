/**
 * Checks that a game can be rolled back, before any network is involved. The idea is that of GGPO's and GGRS's sync
 * tests: on every frame, rewind, resimulate, and compare with the first time round.
 *
 * It rewinds just as a client does, through the History, so it also catches a change that was not reported. For a
 * game with a `locality` it then guesses one seat's input wrongly, and mends that selectively.
 */
import { selectiveFor, type Selective } from '../selective/selective';
import { sameBytes } from './bytes';
import { isBody, MAX_SEATS, type EntityId, type Seat } from './entities';
import type { Game, TimedEvent } from './game';
import { History } from './history';
import { saveAll, saveState } from './states';
import { stepAlone } from './step-alone';
import { Umpire, type UmpireOptions } from './umpire';

export interface SyncTestOptions {
  game: Game;
  /** Asked once for each frame and seat. */
  input(seat: Seat, frame: number): Uint8Array | undefined;
  frames: number;
  rewindFrames?: number;
}

type Inputs = (Uint8Array | undefined)[];

interface Played {
  inputs: Inputs;
  /** One for each of the game's entities. */
  states: Uint8Array[];
  events: TimedEvent[];
}

const PURE = 'a step must depend on nothing but its frame, the inputs and the saved states';
const LOCAL =
  'bodies may affect each other only where their places overlap, and read only the records of isReadByBodies';

/** Throws an error that names the first frame and entity to differ, or the first mistake that the game makes. */
export function syncTest({ game, input, frames, rewindFrames = 8 }: SyncTestOptions): void {
  const rehearsal = new Rehearsal(game);
  const played = new Map<number, Played>();
  for (let frame = 1; frame <= frames; frame++) {
    const inputs = Array.from({ length: MAX_SEATS }, (_, seat) => input(seat, frame));
    const events = rehearsal.play(frame, inputs);
    played.set(frame, { inputs, events, states: game.entities.map((entity) => saveState(game, entity)) });
    played.delete(frame - rewindFrames);
    rehearsal.repeat(played);
    if (frame % rewindFrames === 0) rehearsal.repeatSelectively(played);
  }
}

class Rehearsal {
  private readonly history: History;
  /** For the first pass over each frame, and for the others. */
  private readonly umpires: Umpire[];
  private readonly selective?: Selective;
  private mistake = '';
  private frame = 0;
  private newestFrame = 0;
  private guesses = 0;

  constructor(private readonly game: Game) {
    this.history = new History(game, saveAll(game));
    const options: UmpireOptions = {
      report: (message) => (this.mistake ||= `on frame ${this.frame}, ${message}`),
      stateBefore: (body) => this.history.stateAt(body, this.frame - 1),
      hasVoices: true,
    };
    this.umpires = [true, false].map((isStrict) => new Umpire(game, { ...options, isStrict }));
    this.selective = selectiveFor(game, this.umpires[1], this.history);
  }

  play(frame: number, inputs: Inputs, selective?: Selective): TimedEvent[] {
    const { game, history } = this;
    const changed = new Set<EntityId>();
    const umpire = this.umpires[frame > this.newestFrame ? 0 : 1];
    this.newestFrame = Math.max(this.newestFrame, frame);
    const events = stepAlone(selective ?? umpire, (this.frame = frame), (seat) => inputs[seat], {
      moved: (body) => changed.add(body),
      beforeClaim: (records) => records.forEach((record) => changed.add(record)),
    });
    for (const entity of changed) history.record(entity, frame);
    selective?.endFrame(
      [...changed].flatMap((record) => (isBody(record) ? [] : { record, state: saveState(game, record) })),
    );
    return events;
  }

  repeat(played: ReadonlyMap<number, Played>): void {
    const { game, history } = this;
    const lastGood = this.frame - played.size;
    history.rewind(lastGood);
    history.forgetBefore(lastGood);
    for (const [frame, { inputs, states }] of played) {
      this.play(frame, inputs);
      this.compare(frame, states, (entity) => saveState(game, entity), `resimulated: ${this.mistake || PURE}`);
    }
    if (this.mistake) throw new Error(this.mistake);
  }

  repeatSelectively(played: ReadonlyMap<number, Played>): void {
    const { game, history, selective } = this;
    if (!selective) return;
    const [present, lastGood] = [this.frame, this.frame - played.size];
    const active = [...played.values()].flatMap(({ inputs }) =>
      inputs.flatMap((input, seat) => (input?.length ? seat : [])),
    );
    const seat = active[this.guesses++ % active.length];
    history.rewind(lastGood);
    for (const [frame, { inputs }] of played) this.play(frame, inputs.with(seat ?? 0, undefined), selective);

    history.rewindRecords(lastGood);
    selective.rollBack(lastGood, present);
    const how = `resimulated selectively: ${LOCAL}`;
    for (const [frame, { inputs, states, events }] of played) {
      const isSame = describe(this.play(frame, inputs, selective)) === describe(events);
      this.compare(frame, states, (entity) => history.stateAt(entity, frame), how);
      if (!isSame)
        throw new Error(`the events differ when frame ${frame} is ${how}, and an event's subject is its body`);
    }
    this.compare(present, played.get(present)!.states, (entity) => saveState(game, entity), how);
  }

  private compare(frame: number, states: Uint8Array[], stateOf: (entity: EntityId) => Uint8Array, how: string): void {
    const entity = this.game.entities.find((each, i) => !sameBytes(stateOf(each), states[i]));
    if (entity !== undefined)
      throw new Error(`${isBody(entity) ? 'body' : 'record'} ${entity} differs when frame ${frame} is ${how}`);
  }
}

const describe = (events: readonly TimedEvent[]): string =>
  String(events.map(({ kind, subject, object, value }) => [kind, subject, object, value].join(' ')).sort());
