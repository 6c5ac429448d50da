// Real clients and a real relay playing the rail game, on virtual time.
import { AffectionClient } from '../affection/client/client';
import { Relay } from '../affection/relay/relay';
import { decodeBundle, encodeBundle } from '../affection/wire';
import { saveAll } from '../core/states';
import { ConditionedLink } from '../core/link-conditioner';
import { seededRandom } from '../core/random';
import { Stepper } from '../core/stepper';
import { decode, RailGame, scoreOf, steer } from './rail-game';

/** Every client is live well before this frame, so scripts begin here. */
export const START = 200;

/** The claims that a player has stated, each once. */
export function claimsOf({ sent }) {
  const stated = new Map(sent.flatMap(({ statements }) => statements.map(({ number, item }) => [number, item])));
  return [...stated.values()].filter(({ type }) => type === 'claim');
}

/** Makes a client's game inexact: it writes a body's position wrongly on one frame, however often that is simulated. */
export function misplace({ game }, body, frame, x) {
  const step = game.step.bind(game);
  game.step = (context) => {
    step(context);
    if (context.frame !== frame) return;
    game.state.get(body)[1] = x;
    context.moved(body);
  };
}

/** Makes a client's game inexact: in it, another seat's avatar just misses every pickup. */
export function overlook({ game }, seat) {
  const step = game.step.bind(game);
  game.step = (context) => step({ ...context, claim: (by, ...rest) => by !== seat && context.claim(by, ...rest) });
}

export class RailMatch {
  stepper = new Stepper();
  commits = [];
  relay = new Relay({ onCommit: (commit) => this.commits.push(commit) });
  players = [];
  layout;
  random;

  /** `links` holds a round trip in ms, or whole conditions, for each player. Player 0 becomes the steward. */
  constructor({ links, seed = 1, isDisputed, ...layout }) {
    // As with physics that never agrees, states then flow from the start.
    if (isDisputed) this.relay.accord.agreement = () => 'disputed';
    this.layout = layout;
    this.random = seededRandom(seed);
    this.stepper.add((nowMs) => this.relay.tick(nowMs));
    const players = links.map((link) => this.join(link));
    for (const player of players.slice(1)) player.machine.frozen = true;
    for (let i = 0; i < 1200 && !this.relay.roster.steward; i++) this.stepper.step();
    for (const player of players) player.machine.frozen = false;
  }

  join(conditions, seat = this.players.length) {
    if (typeof conditions === 'number') conditions = { rttMs: conditions, jitterMs: 0, loss: 0 };
    const link = new ConditionedLink(conditions, this.random, () => this.stepper.nowMs);
    const [game, mirror] = [new RailGame(this.layout), new RailGame(this.layout)];
    const player = {
      seat,
      link,
      game,
      mirror,
      script: () => steer(0),
      events: [],
      confirmed: [],
      settled: [],
      sent: [],
    };
    player.client = new AffectionClient({
      game,
      connection: {
        send: (packet) => {
          const bundle = decodeBundle(packet);
          player.tamper?.(bundle);
          player.sent.push(bundle);
          link.client.send(encodeBundle(bundle));
        },
        receive: () => link.client.receive(),
      },
      input: (seat, frame) => player.script(frame, seat),
      onFrame: (frame) => player.onFrame?.(frame),
      onEvent: (event) => player.events.push(event),
      onConfirmed: (event) => player.confirmed.push(event),
      settled: {
        game: mirror,
        onFrame: (frame, events) => {
          player.settled.push(...events);
          player.onSettled?.(frame);
        },
      },
    });
    player.peer = this.relay.join(link.server);
    if (seat !== null) this.relay.assign(seat, player.peer);
    player.machine = this.stepper.add((nowMs) => player.client.update(nowMs), this.random(), this.random() * 1e6);
    this.players.push(player);
    return player;
  }

  leave(player) {
    player.machine.stop();
    this.relay.leave(player.peer);
    this.players = this.players.filter((other) => other !== player);
  }

  /** Steers at `speed` during the frames from `from` up to `to`. */
  drive(seat, speed, from, to) {
    const player = this.players.find((each) => each.seat === seat);
    const before = player.script;
    player.script = (frame, ...rest) => (frame >= from && frame < to ? steer(speed) : before(frame, ...rest));
  }

  runTo(frame) {
    while (this.relay.frame < frame) this.stepper.step();
  }

  /** Loses everything that a lane is given between two of the relay's frames. */
  cut(lane, from, to) {
    this.stepper.add(() => {
      if (this.relay.frame >= from && this.relay.frame <= to) lane.cut = this.relay.frame < to;
    }, 0);
  }

  get awards() {
    return this.commits.flatMap(({ event }) => event ?? []);
  }

  scores(player) {
    return this.players.map(({ seat }) => player.game.value(scoreOf(seat)));
  }

  truth(entity) {
    const state = this.relay.trueState(entity);
    return decode(state?.length ? state : saveAll(new RailGame(this.layout)).get(entity));
  }

  /** Each entity on which some client differs from the relay. */
  disagreements() {
    return this.players.flatMap(({ game, seat }) =>
      game.entities
        .filter((entity) => String(game.state.get(entity)) !== String(this.truth(entity)))
        .map((entity) => ({ seat, entity, has: game.state.get(entity), truth: this.truth(entity) })),
    );
  }
}
