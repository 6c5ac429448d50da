/**
 * A command that names an arena which the room lacks is a *pick*. It waits here while the arena is pulled from whoever
 * gave it, and the room plays on as it was. So nobody is ever told to load an arena that the room cannot give them,
 * and once the room has one it does not matter who leaves.
 */
import { isBuiltIn, type ArenaHash } from '../../game/setup';
import { SEAT_KEPT_MS, type Command } from '../messages';
import type { Person } from '../roster';
import type { ArenaStock } from './stock';

/** A trickle must not hold the host's memory for ever. */
export const MAX_UPLOAD_MS = 10 * 60_000;

export const NOT_IN_LIBRARY = 'That arena is no longer in your library. Choose another.';

export interface Pick {
  readonly person: Person;
  readonly command: Command;
  /** It is what the room was opened for, which its first visitor may never have heard of. */
  readonly isOptional?: boolean;
  /** They have pressed Start meanwhile, and mean this arena. */
  thenStart?: boolean;
}

export const hashesOf = (venues: readonly { arena?: string }[]): ArenaHash[] => [
  ...new Set(venues.flatMap(({ arena }) => (arena === undefined || isBuiltIn(arena) ? [] : arena))),
];

export const hashesIn = (command: Command): ArenaHash[] =>
  hashesOf(command.type === 'cup' ? command.cup.rounds : command.type === 'settings' ? [command.settings] : []);

export class Intake {
  pick?: Pick;
  /** What has come of an upload outlasts its pick, as a seat outlasts its socket: it may be picked again. */
  private progress?: { of: object; received: number; beganAtMs: number; movedAtMs: number; pick?: Pick };

  constructor(private readonly stock: ArenaStock) {}

  /** The first that the pick needs and the room lacks. */
  get missing(): ArenaHash | undefined {
    return this.pick && hashesIn(this.pick.command).find((hash) => !this.stock.find(hash));
  }

  /** Returns a sentence if the pick has failed. */
  tick(nowMs: number): string | undefined {
    const { stock, missing } = this;
    if (missing) stock.expect(missing);
    const { upload } = stock;
    if (!upload) return (this.progress = undefined);
    const { download } = upload;
    const { received, failure } = download;
    if (this.progress?.of !== upload) this.progress = { of: upload, received, beganAtMs: nowMs, movedAtMs: nowMs };
    const { progress } = this;
    const { pick = progress.pick } = this;
    if (received !== progress.received || pick !== progress.pick)
      Object.assign(progress, { received, pick, movedAtMs: nowMs });

    const isStuck = nowMs - progress.movedAtMs > SEAT_KEPT_MS || nowMs - progress.beganAtMs > MAX_UPLOAD_MS;
    const fault =
      failure === 'lacking'
        ? NOT_IN_LIBRARY
        : (failure ??
          upload.fault ??
          (isStuck && !download.isComplete ? 'The arena took too long to send.' : undefined));
    if (!fault) return undefined;
    stock.dropUpload();
    return download.hash === missing ? fault : undefined;
  }
}
