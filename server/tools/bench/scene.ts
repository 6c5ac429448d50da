/** Plays a scene in the simulator, and keeps all that one client was given so that it can be played again alone. */
import type { MarbleInput } from '../../../shared/game/input';
import type { MarbleGame } from '../../../shared/game/marble-game';
import { FRAME_MS, FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import type { LinkConditions } from '../../../shared/netcode/core/link-conditioner';
import { PlaySession } from '../../../shared/play/session';
import { Match, type MatchOptions } from '../../../shared/sim/match';
import type { SimPlayer } from '../../../shared/sim/player';

const WARM_UP_FRAMES = 5 * FRAMES_PER_SECOND;

export interface SceneOptions extends MatchOptions {
  players: number;
  link: LinkConditions;
  seconds: number;
  createGame(): MarbleGame;
}

interface Update {
  nowMs: number;
  packets: Uint8Array[];
  /** One for each frame that the update played. */
  inputs: MarbleInput[];
}

export class RecordedScene {
  readonly match: Match;
  /** Each client's, per second. */
  readonly bytesUp: number[];
  readonly bytesDown: number[];
  /** The time that the server spent in its ticks, per second. */
  readonly serverMs: number;
  private readonly updates: Update[] = [];

  constructor(private readonly options: SceneOptions) {
    const { players, link, seconds } = options;
    const match = (this.match = new Match({ ...options, withoutOneHistory: true }));
    // The auditor, and the witness to a server's inputs, run inside the server's tick and would be counted as the server's work.
    match.auditor.onCommit = match.auditor.onConfirmed = () => {};
    const all = Array.from({ length: players }, () => match.join(link));
    this.listenTo(all[all.length - 1]);
    match.startRound(3600);
    match.stepper.step(WARM_UP_FRAMES);
    for (const { link, ownCorrections } of all) {
      link.up.bytes = link.down.bytes = 0;
      ownCorrections.clear();
    }
    let tickingMs = 0;
    const tick = match.server.tick.bind(match.server);
    match.server.tick = (nowMs) => {
      const before = performance.now();
      tick(nowMs);
      tickingMs += performance.now() - before;
    };
    match.run(seconds);
    this.serverMs = tickingMs / seconds;
    this.bytesUp = all.map(({ link }) => link.up.bytes / seconds);
    this.bytesDown = all.map(({ link }) => link.down.bytes / seconds);
  }

  /** A new client, warmed up, and the work of playing the scene's seconds as the browser's worker does. */
  replayClient(): { session: PlaySession; play(): void } {
    let update: Update;
    let [packet, input] = [0, 0];
    const session: PlaySession = new PlaySession({
      model: this.options.model,
      game: this.options.createGame(),
      connection: { send: () => {}, receive: () => update.packets[packet++] },
      onEvent: () => {},
      onFrame: () => session.setInput(update.inputs[input++]),
    });
    const run = (updates: Update[]): void => {
      for (update of updates) {
        packet = input = 0;
        session.update(update.nowMs);
      }
    };
    run(this.updates.slice(0, WARM_UP_FRAMES));
    const rest = this.updates.slice(WARM_UP_FRAMES);
    return { session, play: () => run(rest) };
  }

  private listenTo(player: SimPlayer): void {
    const { session, link, steer } = player;
    const [update, receive] = [session.update.bind(session), link.down.receive.bind(link.down)];
    const latest = (): Update => this.updates[this.updates.length - 1];
    session.update = (nowMs) => {
      this.updates.push({ nowMs, packets: [], inputs: [] });
      update(nowMs);
    };
    link.down.receive = () => {
      const packet = receive();
      if (packet) latest().packets.push(packet);
      return packet;
    };
    player.steer = (frame) => {
      const input = steer(frame);
      latest().inputs.push(input);
      return input;
    };
  }
}

export const framesIn = (ms: number): number => Math.round(ms / FRAME_MS);
