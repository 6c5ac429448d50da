// The rail game on a server-authoritative model, on virtual time. All machines tick together, the server first.
import { FRAME_MS } from '../core/game';
import { ConditionedLink } from '../core/link-conditioner';
import { seededRandom } from '../core/random';
import { Stepper } from '../core/stepper';
import { createClient, createServer } from '../create';
import { RailGame, steer } from './rail-game';

/** A link that takes exactly this many frames each way. */
export const oneWay = (frames) => ({ rttMs: 2 * frames * FRAME_MS - 0.01, jitterMs: 0, loss: 0 });

/** Every client is live, and its clock steady, well before this frame. */
export const START = 600;

export function authorityMatch({ model, links, tuning = {}, seed = 1, ...layout }) {
  const stepper = new Stepper();
  const random = seededRandom(seed);
  const game = new RailGame(layout);
  const commits = [];
  const server = createServer({ model, createGame: () => game, onCommit: (commit) => commits.push(commit), ...tuning });
  const serverMachine = stepper.add((nowMs) => server.tick(nowMs));

  const players = links.map((conditions, seat) => {
    const link = new ConditionedLink(conditions, random, () => stepper.nowMs);
    const player = { link, game: new RailGame(layout), script: () => steer(0), events: [], confirmed: [] };
    player.client = createClient({
      model,
      game: player.game,
      connection: link.client,
      input: () => player.script(stepper.frames),
      onEvent: (event) => player.events.push(event),
      onConfirmed: (event) => player.confirmed.push(event),
      ...tuning,
    });
    player.peer = server.join(link.server);
    server.assign(seat, player.peer);
    player.machine = stepper.add((nowMs) => player.client.update(nowMs));
    return player;
  });

  return {
    ...{ stepper, server, serverMachine, game, players, commits },
    /** Calls `look` after each tick, with that tick's number. */
    runTo(end, look = () => {}) {
      while (stepper.frames < end) {
        stepper.step();
        look(stepper.frames - 1);
      }
    },
    /** Steers during the ticks from `from` up to `to`. */
    drive(seat, speed, from, to) {
      const before = players[seat].script;
      players[seat].script = (tick) => (tick >= from && tick < to ? steer(speed) : before(tick));
    },
  };
}
