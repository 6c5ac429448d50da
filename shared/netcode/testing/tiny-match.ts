// A game of a few numbers under any model, through the public exports, on virtual time.
import { Stepper } from '../core/stepper';
import { ConditionedLink, createClient, createServer, seededRandom } from '../index';

/** `initial` has a list of whole numbers for each entity. `rules` gets those and the step. `extras` adds to the Game. */
export function tinyGame(initial, rules, extras = () => ({})) {
  const state = structuredClone(initial);
  return {
    state,
    entities: Object.keys(state).map(Number),
    step: (step) => rules(state, step),
    save: (id, out) => state[id].forEach((value) => out.u32(value >>> 0)),
    restore: (id, from) => state[id].forEach((_, i) => (state[id][i] = from.u32() | 0)),
    isValid: (id, bytes) => bytes.length === 4 * state[id].length,
    ...extras(state),
  };
}

/** Makes a body's first number its motion. */
export const firstIsMotion = (state) => ({
  motion: { read: (body) => [state[body][0]], write: (body, [x]) => (state[body][0] = Math.round(x)) },
});

export const steady = (rttMs) => ({ rttMs, jitterMs: 0, loss: 0 });

/** `input(seat, tick)` gives one byte, or nothing. Ticks are of true time, and the same for all machines. */
export function tinyMatch({ model, createGame, links, input = () => 0, seed = 1, client: clientOptions = {} }) {
  const stepper = new Stepper();
  const random = seededRandom(seed);
  const [errors, commits] = [[], []];
  const onError = ({ message }) => errors.push(message);
  const server = createServer({ model, createGame, onError, onCommit: (commit) => commits.push(commit) });
  stepper.add((nowMs) => server.tick(nowMs));

  const players = links.map((conditions, seat) => {
    const player = { game: createGame(), settledGame: createGame(), events: [], settledEvents: [] };
    player.connect = () => {
      player.link = new ConditionedLink(conditions, random, () => stepper.nowMs);
      player.peer = server.join(player.link.server);
      server.assign(seat, player.peer);
    };
    player.connect();
    player.client = createClient({
      model,
      game: player.game,
      connection: { send: (packet) => player.link.client.send(packet), receive: () => player.link.client.receive() },
      input: () => Uint8Array.of(input(seat, stepper.frames) ?? 0),
      onEvent: (event) => player.events.push(event),
      onError,
      settled: { game: player.settledGame, onFrame: (_, events) => player.settledEvents.push(...events) },
      ...clientOptions,
    });
    stepper.add((nowMs) => player.client.update(nowMs), random());
    return player;
  });

  const runTo = (end, look = () => {}) => {
    while (stepper.frames < end) {
      stepper.step();
      look(stepper.frames);
    }
  };
  return { stepper, server, players, errors, commits, runTo };
}
