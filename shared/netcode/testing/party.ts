// A host and players of a defined game, through the public exports, on virtual time.
import { Stepper } from '../core/stepper';
import { ConditionedLink, hostGame, joinGame, seededRandom } from '../index';
import { steady } from './tiny-match';

export function party(game, hostOptions = {}, seed = 1) {
  const stepper = new Stepper();
  const random = seededRandom(seed);
  const heard = [];
  const host = hostGame(game, {
    seed,
    onJoin: (seat) => heard.push(['join', seat]),
    onLeave: (seat) => heard.push(['leave', seat]),
    onMessage: (seat, message) => heard.push([seat, message]),
    ...hostOptions,
  });
  const scene = { stepper, host, heard, run: (seconds) => stepper.step(Math.round(120 * seconds)) };
  scene.hostMachine = stepper.add((nowMs) => scene.host.tick(nowMs));

  /** Each connection is a new link, which can be closed as a socket can. `player.offline` makes new ones fail. */
  scene.join = ({ link: conditions = steady(100), as = game, once, ...options } = {}) => {
    const player = { input: () => ({}), events: [], confirmed: [], messages: [], errors: [], offline: false };
    const dial = () => {
      const link = (player.link = new ConditionedLink(conditions, random, () => stepper.nowMs));
      const socket = (player.socket = { closed: player.offline });
      const end = ({ send, receive }) => ({
        send: (packet) => socket.closed || send(packet),
        receive,
        // What was sent before a close still arrives.
        close: () => (socket.closesAtMs ??= stepper.nowMs + conditions.rttMs),
        get closed() {
          return socket.closed || stepper.nowMs > socket.closesAtMs;
        },
      });
      scene.host.accept(end(link.server));
      return end(link.client);
    };
    player.client = joinGame(as, {
      connection: once ? dial() : dial,
      input: (tick) => player.input(tick),
      onEvent: (event) => player.events.push(event),
      onConfirmed: (event) => player.confirmed.push(event),
      onMessage: (message) => player.messages.push(message),
      onError: ({ code }) => player.errors.push(code),
      ...options,
    });
    player.machine = stepper.add((nowMs) => {
      player.client.update((player.nowMs = nowMs));
      player.view = player.client.view(nowMs);
      player.onView?.(player.view);
    }, random());
    return player;
  };

  /** Joins them one after another, so that they sit in this order. */
  scene.seat = (...links) =>
    links.map((link) => {
      const player = scene.join({ link });
      for (let i = 0; i < 600 && !player.view?.me; i++) stepper.step();
      return player;
    });
  return scene;
}
