/** What the eight players of the standard scene told their relay, recorded in the simulator to be said again. */
import type { Bundle } from '../../../shared/netcode/affection/messages';
import { decodeBundle, decodeRelayPacket } from '../../../shared/netcode/affection/wire';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { namedLink, type Lane } from '../../../shared/netcode/core/link-conditioner';
import { SEND_PERIOD_FRAMES } from '../../../shared/netcode/core/timing';
import { Match } from '../../../shared/sim/match';
import { RestlessGame, STANDARD_SCENE } from '../../../shared/sim/standard-scene';

const WARM_UP_SECONDS = 3;
export const PLAYERS_PER_ROOM = STANDARD_SCENE.players;

export type Content = Pick<Bundle, 'frame' | 'basis' | 'inputs' | 'claims' | 'updates' | 'edges'>;

/** One send period. The steward's chores are kept apart, since another room may have another steward. */
export interface Period {
  bySeat: Content[];
  chores: Pick<Content, 'frame' | 'claims' | 'updates'>;
}

/** What clients were sent. The updates and commits in it are what the relay has accepted from the others. */
export class Heard {
  packets = 0;
  bytes = 0;
  updates = 0;
  commits = 0;

  count(bytes: Uint8Array, { updates, notices } = decodeRelayPacket(bytes)): void {
    this.packets++;
    this.bytes += bytes.length;
    this.updates += updates.length;
    for (const { type } of notices) if (type === 'commit') this.commits++;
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
  const sent = players.map((): Bundle[] => []);
  let steward = 0;
  for (const { seat, link } of players) {
    let lastClaimId = 0;
    tap(link.up, (bytes) => {
      // A claim is repeated until it is answered. Said again under a new number, it would be another claim.
      const bundle = decodeBundle(bytes);
      sent[seat].push({ ...bundle, claims: bundle.claims.filter(({ id }) => id > lastClaimId) });
      lastClaimId = Math.max(lastClaimId, ...bundle.claims.map(({ id }) => id));
    });
    tap(link.down, (bytes) => {
      const packet = decodeRelayPacket(bytes);
      heard.count(bytes, packet);
      if (packet.duties.steward) steward = seat;
    });
  }
  match.run(seconds);

  const length = Math.min((seconds * FRAMES_PER_SECOND) / SEND_PERIOD_FRAMES, ...sent.map((all) => all.length));
  const periods = Array.from({ length }, (_, index) => {
    const bySeat: Content[] = sent.map((bundles) => bundles[index]);
    const { frame, claims, updates } = bySeat[steward];
    const chores = {
      frame,
      claims: claims.filter(({ by }) => !by),
      updates: updates.filter(({ body, touchFrame }) => body !== steward && touchFrame === undefined),
    };
    bySeat[steward].claims = claims.filter((claim) => !chores.claims.includes(claim));
    bySeat[steward].updates = updates.filter((update) => !chores.updates.includes(update));
    return { bySeat, chores };
  });
  return { periods, seconds, heard };
}

function tap(lane: Lane, listen: (packet: Uint8Array) => void): void {
  const send = lane.send.bind(lane);
  lane.send = (packet) => {
    listen(packet);
    send(packet);
  };
}
