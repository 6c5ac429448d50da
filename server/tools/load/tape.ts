/** What the eight players of the standard scene told their relay, recorded in the simulator to be said again. */
import type { BodyUpdate, Bundle, CheckpointPart, Statement } from '../../../shared/netcode/affection/messages';
import type { Numbered } from '../../../shared/netcode/link/packing';
import { decodeBundle, decodeRelayPacket } from '../../../shared/netcode/affection/wire';
import { PROPS_VOICE } from '../../../shared/netcode/core/voices';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { namedLink, type Lane } from '../../../shared/netcode/core/link-conditioner';
import { SEND_PERIOD_FRAMES } from '../../../shared/netcode/core/timing';
import { Match } from '../../../shared/sim/match';
import { RestlessGame, STANDARD_SCENE } from '../../../shared/sim/standard-scene';

const WARM_UP_SECONDS = 3;
export const PLAYERS_PER_ROOM = STANDARD_SCENE.players;

/** What one client said for the first time in one send period. */
export interface Content extends Pick<Bundle, 'updates' | 'edges'> {
  frame: number;
  statements: Statement[];
  checkpoint: CheckpointPart[];
}

export const silence = (frame = 0): Content => ({ frame, statements: [], checkpoint: [], updates: [], edges: [] });

/** One send period. The steward's chores are kept apart, since another room may have another steward. */
export interface Period {
  bySeat: Content[];
  chores: Content;
}

/** What clients were sent. The commits are what the relay has accepted, and updates come only in a dispute. */
export class Heard {
  packets = 0;
  bytes = 0;
  updates = 0;
  commits = 0;

  count(bytes: Uint8Array, { updates, notices } = decodeRelayPacket(bytes)): void {
    this.packets++;
    this.bytes += bytes.length;
    this.updates += updates.length;
    for (const { item } of notices) if (item.type === 'commit') this.commits++;
  }
}

export interface Tape {
  periods: Period[];
  seconds: number;
  heard: Heard;
}

export function recordTape(seconds = 20): Tape {
  const match = new Match({ ...STANDARD_SCENE, seed: 1, createGame: () => new RestlessGame() });
  const players = Array.from({ length: PLAYERS_PER_ROOM }, (_, seat) => match.join(namedLink('lan', seat)));
  match.startRound(WARM_UP_SECONDS + seconds + 1);
  match.run(WARM_UP_SECONDS);

  const heard = new Heard();
  const firstPeriod = Math.floor(match.server.frame / SEND_PERIOD_FRAMES) + 1;
  const periods = Array.from({ length: (seconds * FRAMES_PER_SECOND) / SEND_PERIOD_FRAMES }, (_, index) => {
    const frame = (firstPeriod + index) * SEND_PERIOD_FRAMES;
    return { bySeat: players.map(() => silence(frame)), chores: silence(frame) };
  });
  for (const { seat, link } of players) {
    const [newStatements, newParts] = [firstCopies<Statement>(), firstCopies<CheckpointPart>()];
    const isOwn = ({ body, touchFrame }: BodyUpdate): boolean => body === seat || touchFrame !== undefined;
    tap(link.up, (bytes) => {
      const { progress, statements, checkpoint, updates, edges } = decodeBundle(bytes);
      const { bySeat, chores } = periods[Math.ceil(progress.frame / SEND_PERIOD_FRAMES) - firstPeriod] ?? {};
      if (!bySeat) return;
      for (const statement of newStatements(statements)) {
        (statement.type === 'claim' && statement.voice === PROPS_VOICE ? chores : bySeat[seat]).statements.push(
          statement,
        );
      }
      for (const update of updates) (isOwn(update) ? bySeat[seat] : chores).updates.push(update);
      chores.checkpoint.push(...newParts(checkpoint));
      bySeat[seat].edges.push(...edges);
    });
    tap(link.down, (bytes) => heard.count(bytes));
  }
  match.run(seconds);
  return { periods, seconds, heard };
}

/** A stream's items are repeated until they are acknowledged. Said again under a new number, one would be another. */
function firstCopies<T>(): (items: Numbered<T>[]) => T[] {
  let next = 0;
  return (items) => {
    const fresh = items.filter(({ number }) => number >= next);
    next = (fresh.at(-1)?.number ?? next - 1) + 1;
    return fresh.map(({ item }) => item);
  };
}

function tap(lane: Lane, listen: (packet: Uint8Array) => void): void {
  const send = lane.send.bind(lane);
  lane.send = (packet) => {
    listen(packet);
    send(packet);
  };
}
