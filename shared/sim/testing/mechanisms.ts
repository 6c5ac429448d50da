// Each mechanism of the affection protocol, a way to switch it off from outside, and a scene in which that shows.
import { MarbleGame } from '../../game/marble-game';
import { Checkpoints } from '../../netcode/affection/client/checkpoints';
import { AffectionGraph } from '../../netcode/affection/client/graph';
import { Outbox } from '../../netcode/affection/client/outbox';
import { Timeline } from '../../netcode/affection/client/timeline';
import { Flow } from '../../netcode/link/flow';
import { StreamOut } from '../../netcode/link/stream';
import { Accord } from '../../netcode/affection/relay/accord';
import { RelayBody } from '../../netcode/affection/relay/body';
import { Chronicle } from '../../netcode/affection/relay/chronicle';
import { RelayRecords } from '../../netcode/affection/relay/records';
import { Relay } from '../../netcode/affection/relay/relay';
import { Roster } from '../../netcode/affection/relay/roster';
import { propId } from '../../netcode/core/entities';
import { FRAME_MS } from '../../netcode/core/game';
import { namedLink } from '../../netcode/core/link-conditioner';
import { Throttle } from '../../netcode/core/throttle';
import { Selective } from '../../netcode/selective/selective';
import { Kind, steer } from '../../netcode/testing/rail-game';
import { misplace, overlook, RailMatch, START } from '../../netcode/testing/rail-match';
import { bytes, scriptedRelay } from '../../netcode/testing/scripted-relay';
import { Histogram } from '../histogram';
import { Match } from '../match';
import { simulate } from '../simulate';
import { watchDisagreement, withNoise } from './noisy-game';

const [BALL, OTHER_BALL] = [propId(0), propId(1)];
const cm = (metres) => (metres > 19.9 ? 'Over 20 m' : `${(metres * 100).toFixed(metres < 0.1 ? 1 : 0)} cm`);
const yesOrNo = (isSo) => (isSo ? 'Yes' : 'No');
const nothing = () => () => {};

/** Four players for a minute, unless `more` says otherwise. */
function play(link, more, players = 4) {
  const links = Array.from({ length: players }, (_, player) =>
    typeof link === 'string' ? namedLink(link, player) : link,
  );
  const report = simulate({
    mode: 'hunt',
    arena: 'meadow',
    seconds: 60,
    seed: 1,
    links,
    skipsInputLatency: true,
    ...more,
  });
  return { ...report, mean: (name) => report.clients.reduce((sum, client) => sum + client[name], 0) / links.length };
}

/** Twelve close races that the second seat reaches first, between clients who each see only their own pickups. */
function closeRaces() {
  return Array.from({ length: 12 }, (_, i) => {
    const match = new RailMatch({ links: [100, 100], pickups: [{ kind: 'gem', x: 200 }] });
    for (const player of match.players) overlook(player, 1 - player.seat);
    match.drive(1, 10, START + i, START + 60);
    match.drive(0, 10, START + i + 1 + (i % 2), START + 60);
    match.runTo(START + 200);
    return match.awards.map(({ subject }) => subject);
  });
}

/** A slow player takes a power-up that a rival had taken first, never sees that, and boosts past a gem. */
function unearnedBoost() {
  const pickups = [
    { kind: 'pad', x: 200 },
    { kind: 'gem', x: 300, seat: 1 },
  ];
  const match = new RailMatch({ links: [20, 300], pickups });
  overlook(match.players[1], 0);
  match.drive(0, 10, START, START + 20);
  match.players[1].script = (frame) => steer(frame >= START + 4 && frame < START + 24 ? 10 : 0, frame === START + 25);
  let isSeen = false;
  match.players[0].onFrame = () => (isSeen ||= match.truth(1)[1] > 200);
  match.runTo(START + 400);
  return { isSeen, isAwarded: match.awards.some(({ kind }) => kind === Kind.gem) };
}

/** Player 1 has kicked the ball, by the relay's own judgement of bundles written by hand. */
function afterKick() {
  const scene = scriptedRelay(3);
  scene.peers[1].send({ updates: [scene.peers[1].touch(BALL, 1)] });
  scene.run(12);
  return scene;
}

/** `off` is a class, the name of one of its methods, and a function that makes its replacement from the original. */
export const MECHANISMS = [
  {
    name: 'Waiting for late inputs',
    scene: '`stalls`',
    figure: "Frames on which a player's keys did not count",
    off: [Roster, 'inputsInThrough', () => () => Infinity],
    measure: () => `${Math.round(play('stalls').mean('lateInputFrames'))}`,
  },
  {
    name: "Predicting rivals' claims",
    scene: '`internet`',
    figure: 'Awards shown and undone',
    off: [
      MarbleGame,
      'step',
      (step) =>
        function (context) {
          const claim = (by, ...rest) => by === (this.ownSeat ?? by) && context.claim(by, ...rest);
          step.call(this, { ...context, claim });
        },
    ],
    measure() {
      const report = play('internet', { createGame: (ownSeat) => Object.assign(new MarbleGame(), { ownSeat }) });
      return `${report.awardsUndone} of ${report.awardsShown}`;
    },
  },
  {
    name: 'Claiming on closed frames only',
    scene: 'A round trip of 300 ms',
    figure: 'Awards that were never earned',
    off: [
      Outbox,
      'stateClaims',
      () =>
        function () {
          const { ledger, inputs, frame } = this.timeline;
          for (const claim of ledger.state(this.ownership.duties.voices, frame)) this.state(claim);
          this.spokenThrough = Math.min(inputs.closed, frame);
        },
    ],
    measure() {
      const report = play({ rttMs: 300, jitterMs: 20, loss: 0 });
      return `${report.unearnedAwards} of ${report.awards}`;
    },
  },
  {
    name: 'The steward standing in',
    scene: 'One player freezes for 4 s',
    figure: 'Longest wait for a frame to be decided',
    isQuick: true,
    off: [
      Roster,
      'ownWitness',
      (ownWitness) =>
        function (voice, frame) {
          return this.playerOf(voice)?.sync?.testimony ?? ownWitness.call(this, voice, frame);
        },
    ],
    measure() {
      const match = new RailMatch({ links: [20, 20] });
      match.runTo(START);
      match.players[1].machine.frozen = true;
      let frames = 0;
      match.players[0].onFrame = () => (frames = Math.max(frames, match.relay.frame - match.relay.chronicle.decided));
      match.runTo(START + 480);
      return `${((frames * FRAME_MS) / 1000).toFixed(1)} s`;
    },
  },
  {
    name: 'Checkpoints',
    scene: 'Joining after 50 s',
    figure: 'Frames to simulate first',
    isQuick: true,
    off: [Checkpoints, 'begin', nothing],
    measure() {
      const match = new RailMatch({ links: [20] });
      match.runTo(6000);
      return `${match.relay.frame - match.relay.chronicle.checkpoint.frame}`;
    },
  },
  {
    name: 'Sending a new input at once',
    scene: '`internet`, with keys',
    figure: 'Others as drawn, median',
    off: [
      Flow,
      'takeTurn',
      (takeTurn) =>
        function (frame) {
          return takeTurn.call(this, frame, false);
        },
    ],
    measure: () => cm(play('internet', { steering: 'keys' }).mean('remoteErrorP50')),
  },
  {
    name: 'Copies of each input',
    scene: '`harsh`',
    figure: 'Others as drawn, p99',
    off: [
      StreamOut,
      'choose',
      (choose) =>
        function (_, ...rest) {
          return choose.call(this, 1, ...rest);
        },
    ],
    measure: () => cm(play('harsh').mean('remoteErrorP99')),
  },
  {
    name: 'The throttle',
    scene: '`thin`, with eight players at keyboards',
    figure: 'Others as drawn, median',
    off: [Throttle, 'noteRoundTrip', nothing],
    measure: () => cm(play('thin', { steering: 'keys', seconds: 20 }, 8).mean('remoteErrorP50')),
  },
  {
    name: 'Digests',
    scene: '`internet`, with 100 balls',
    figure: 'Bytes down',
    off: [Accord, 'agreement', () => () => 'disputed'],
    measure: () =>
      `${(play('internet', { props: 100, seconds: 20 }).mean('bytesDownPerSecond') / 1000).toFixed(1)} kB/s`,
  },
  {
    name: 'Selective resimulation',
    scene: 'The same',
    figure: 'Times that a client steps each body on each frame',
    off: [Selective, 'rollBack', () => () => false],
    measure() {
      const match = new Match({ mode: 'hunt', arena: 'meadow', props: 100, seed: 1 });
      const [{ client, game }] = [0, 1, 2, 3].map((player) => match.join(namedLink('internet', player)));
      let steps = 0;
      const begin = game.begin.bind(game);
      game.begin = (...both) => (steps++, begin(...both));
      match.startRound(20);
      match.run(20);
      return (steps / game.bodies.length / client.frame).toFixed(2);
    },
  },
  {
    name: 'States',
    scene: 'Inexact: forces out by 1 in 1,000',
    figure: "Two clients' histories apart, p99",
    off: [Timeline, 'learnState', nothing],
    measure() {
      const apart = new Histogram();
      play('internet', { ...withNoise(1e-3), seconds: 20, watcher: watchDisagreement(apart) });
      return cm(apart.percentile(0.99));
    },
  },
  {
    name: "Judging in the frames' order",
    scene: 'Inexact: two players each see themselves win',
    figure: 'Races won by the earlier',
    isQuick: true,
    off: [
      Chronicle,
      'decide',
      (decide) =>
        function (through, claims) {
          decide.call(this, through, Object.assign(claims, { sort: () => claims }));
        },
    ],
    measure: () => `${closeRaces().filter(([winner]) => winner === 1).length} of 12`,
  },
  {
    name: 'Fingerprints',
    scene: 'The same',
    figure: 'Gems awarded twice',
    isQuick: true,
    off: [RelayRecords, 'isAsFound', () => () => true],
    measure: () => `${closeRaces().filter((winners) => winners.length > 1).length} of 12`,
  },
  {
    name: "A claim's causes",
    scene: 'Inexact: a boost from a power-up that was not won',
    figure: 'A gem reached on it counts',
    isQuick: true,
    off: [AffectionGraph, 'recordsUpstreamOf', () => () => []],
    measure: () => yesOrNo(unearnedBoost().isAwarded),
  },
  {
    name: 'Holding states back',
    scene: 'The same',
    figure: 'The boost becomes a true state',
    isQuick: true,
    off: [AffectionGraph, 'downstreamOf', () => () => new Map()],
    measure: () => yesOrNo(unearnedBoost().isSeen),
  },
  {
    name: 'Owners',
    scene: 'Inexact: a graze that the steward sees as a miss',
    figure: "The player's kick is undone",
    isQuick: true,
    off: [AffectionGraph, 'touchedBy', () => () => new Map()],
    measure() {
      const match = new RailMatch({ links: [20, 100], avatars: [undefined, [0, 0]], balls: [[0, 99]] });
      misplace(match.players[1], 1, START + 8, 89);
      misplace(match.players[1], 1, START + 10, 80);
      match.drive(1, 10, START, START + 8);
      match.runTo(START + 400);
      return yesOrNo(match.players[1].game.x(BALL) === 99);
    },
  },
  {
    name: 'Versions',
    scene: 'Inexact: a state from somebody who has not heard of a kick',
    figure: 'The kick is undone',
    isQuick: true,
    off: [RelayBody, 'isOutdated', () => () => false],
    measure() {
      const { peers, run, truth } = afterKick();
      peers[2].send({ updates: [peers[2].touch(BALL, 2, { version: 0 })] });
      run(4);
      return yesOrNo(truth(BALL) === 2);
    },
  },
  {
    name: 'Groups',
    scene: 'The same, and in it the ball has hit another',
    figure: 'The other moves, hit by nothing',
    isQuick: true,
    off: [
      Relay,
      'judgeUpdates',
      (judge) =>
        function (bundle, author) {
          judge.call(this, { ...bundle, edges: [] }, author);
        },
    ],
    measure() {
      const { peers, run, truth } = afterKick();
      const updates = [peers[2].touch(BALL, 2, { version: 0 }), peers[2].touch(OTHER_BALL, 2)];
      peers[2].send({ updates, edges: [{ from: BALL, to: OTHER_BALL }] });
      run(4);
      return yesOrNo(truth(OTHER_BALL) === 2);
    },
  },
  ...[
    ['Leases', "Inexact: a ball's owner falls silent", [RelayBody, 'checkLease', nothing]],
    [
      'Bags',
      'The same',
      [
        RelayBody,
        'passOn',
        (passOn) =>
          function (frame) {
            this.bag.clear();
            passOn.call(this, frame);
          },
      ],
    ],
  ].map(([name, scene, off]) => ({
    name,
    scene,
    off,
    figure: "Wait for the steward's word to count",
    isQuick: true,
    measure() {
      const { peers, run, truth } = afterKick();
      peers[1].talking = false;
      for (let frames = 0; frames < 1200; frames++, run(1)) {
        if (truth(BALL) === 2) return `${((frames * FRAME_MS) / 1000).toFixed(1)} s`;
        if (frames % 84 === 0) peers[0].send({ updates: [peers[0].update(BALL, bytes(2))] });
      }
      return 'For ever';
    },
  })),
];

/** The figure with the mechanism, and without. */
export function compare({ off: [{ prototype }, method, replace], measure }) {
  const original = prototype[method];
  if (!original) throw new Error(`there is no method ${method} to switch off`);
  const withIt = measure();
  prototype[method] = replace(original);
  try {
    return [withIt, measure()];
  } finally {
    prototype[method] = original;
  }
}
