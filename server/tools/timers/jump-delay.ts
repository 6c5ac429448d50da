/**
 * What timers do to play, as one figure: the time from when a player's marble is told to jump until another player's
 * machine has it rising. The ticker, the server and the clients are the real ones, on virtual time.
 */
import { NEUTRAL_INPUT } from '../../../shared/game/input';
import { Inbox, type Connection } from '../../../shared/netcode/core/connection';
import { namedLink, type LinkName } from '../../../shared/netcode/core/link-conditioner';
import { seededRandom } from '../../../shared/netcode/core/random';
import type { Model } from '../../../shared/netcode/model-names';
import { evenUpdates, UPDATE_EVERY_MS } from '../../../shared/play/even-updates';
import { Match } from '../../../shared/sim/match';
import type { SimPlayer } from '../../../shared/sim/player';
import { Ticker } from '../../rooms/ticker';
import { VirtualMachine } from './virtual-machine';

const RESOLUTION_MS = 0.25;
/** For everybody to join and land, and for the clocks to find their place. */
const WARM_UP_MS = 4000;
/** Long enough to come to rest, and no multiple of any period in play, so that jumps fall on every phase. */
const JUMP_EVERY_MS = 2007.3;
const HOLD_MS = 100;
const VISIBLE_METRES = 0.001;

export interface Trial {
  model: Model;
  link: LinkName;
  players: number;
  seconds: number;
  seed: number;
  /** How often timers fire on the host, and on the players' machines. 0 is on time. */
  hostStepMs: number;
  clientStepMs: number;
}

/** Takes over the reading of `connection`. The returned function fetches what has arrived, and says if anything had. */
function readAhead(connection: Connection, onPacket = (): void => {}): () => boolean {
  const { receive } = connection;
  const inbox = new Inbox();
  connection.receive = () => inbox.shift();
  return () => {
    let count = 0;
    for (let packet; (packet = receive()); count++) {
      inbox.push(packet);
      onPacket();
    }
    return count > 0;
  };
}

/** One delay in ms for each jump and each other player. */
export function jumpDelays({ model, link, players: count, seconds, seed, hostStepMs, clientStepMs }: Trial): number[] {
  const random = seededRandom(seed);
  const match = new Match({ model, mode: 'hunt', arena: 'meadow', props: 0, seed });
  const players = Array.from({ length: count }, (_, index) => match.join(namedLink(link, index)));
  match.startRound(3600, 0);

  const host = new VirtualMachine(hostStepMs, random());
  const ticking = new Ticker(host).add((nowMs) => match.server.tick(nowMs));
  const uplinks = players.map((player) => readAhead(player.link.server, () => ticking.heard(player)));
  const machines = players.map(({ session, link }) => {
    const machine = new VirtualMachine(clientStepMs, random());
    const update = evenUpdates((nowMs) => session.update(nowMs));
    machine.setInterval(() => update(machine.nowMs(), model), UPDATE_EVERY_MS);
    return { machine, read: readAhead(link.client) };
  });

  const delays: number[] = [];
  const jumps = players.map((player, index) => watchJumps(player, players, (index / count) * JUMP_EVERY_MS, delays));
  for (let nowMs = 0; nowMs < WARM_UP_MS + seconds * 1000; nowMs += RESOLUTION_MS) {
    match.stepper.nowMs = nowMs;
    host.advanceTo(nowMs, () => uplinks.filter((read) => read()).length > 0);
    for (const { machine, read } of machines) machine.advanceTo(nowMs, read);
    for (const update of jumps) update(nowMs);
  }
  return delays;
}

function watchJumps(jumper: SimPlayer, all: SimPlayer[], offsetMs: number, delays: number[]): (nowMs: number) => void {
  const heightFor = ({ session }: SimPlayer): number => session.game.pose(jumper.seat)?.position.y ?? 0;
  const restingHeights = new Map<SimPlayer, number>();
  let pressedMs = -Infinity;
  let nextMs = WARM_UP_MS + offsetMs;
  let input = NEUTRAL_INPUT;
  jumper.steer = () => input;
  return (nowMs) => {
    if (nowMs >= nextMs) {
      [pressedMs, nextMs] = [nowMs, nextMs + JUMP_EVERY_MS];
      for (const viewer of all) if (viewer !== jumper) restingHeights.set(viewer, heightFor(viewer));
    }
    const jump = nowMs - pressedMs < HOLD_MS;
    if (jump !== input.jump) jumper.session.setInput((input = { ...NEUTRAL_INPUT, jump }));
    for (const [viewer, height] of restingHeights) {
      if (heightFor(viewer) < height + VISIBLE_METRES) continue;
      delays.push(nowMs - pressedMs);
      restingHeights.delete(viewer);
    }
  };
}

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;
