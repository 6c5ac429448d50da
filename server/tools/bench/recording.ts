/** All that one client of a simulated match was given, so that it can be played again alone, and timed. */
import { sameBytes } from '../../../shared/netcode/core/bytes';
import type { Seat } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND, type Game } from '../../../shared/netcode/core/game';
import { saveAll } from '../../../shared/netcode/core/states';
import type { Lane } from '../../../shared/netcode/core/link-conditioner';
import type { NetClient } from '../../../shared/netcode/core/net-client';
import { createClient } from '../../../shared/netcode/create';
import type { Model } from '../../../shared/netcode/model-names';
import type { PlaySession } from '../../../shared/play/session';

export interface Recorded {
  seat: Seat;
  session: PlaySession;
  link: { down: Lane };
  /** In the order in which the netcode asked for them. */
  inputs: Uint8Array[];
}

export class Recording {
  private readonly updates: { nowMs: number; packets: Uint8Array[] }[] = [];

  /** Listens from now on, which must be before the player's first update. */
  constructor(
    private readonly player: Recorded,
    private readonly model: Model,
  ) {
    const { session, link } = player;
    const [update, receive] = [session.update.bind(session), link.down.receive.bind(link.down)];
    session.update = (nowMs) => {
      this.updates.push({ nowMs, packets: [] });
      update(nowMs);
    };
    link.down.receive = () => {
      const packet = receive();
      if (packet) this.updates[this.updates.length - 1].packets.push(packet);
      return packet;
    };
  }

  /**
   * Plays it to a new client with this game, and yields the work of the last `seconds` in slices. No bot thinks and
   * nothing is observed. It throws if the client ends anywhere but where the recorded one did, as it then did other work.
   */
  *replay(game: Game, seconds: number, sliceFrames = FRAMES_PER_SECOND): Generator<() => void, NetClient> {
    let packets: Uint8Array[] = [];
    let [played, read, asked] = [0, 0, 0];
    const client = createClient({
      model: this.model,
      game,
      connection: { send: () => {}, receive: () => (read < packets.length ? packets[read++] : undefined) },
      input: () => this.player.inputs[asked++],
      onEvent: () => {},
    });
    const play = (count: number): void => {
      for (const end = played + count; played < end; played++) {
        packets = this.updates[played].packets;
        read = 0;
        client.update(this.updates[played].nowMs);
      }
    };
    play(this.updates.length - seconds * FRAMES_PER_SECOND);
    while (played < this.updates.length) yield () => play(sliceFrames);

    const wanted = saveAll(this.player.session.game);
    for (const [entity, state] of saveAll(game)) {
      if (!sameBytes(state, wanted.get(entity)!))
        throw new Error(`entity ${entity} ends otherwise in the replay of seat ${this.player.seat} than in the match`);
    }
    return client;
  }
}
