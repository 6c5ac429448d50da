// Bodies, time and outages, played by real clients. docs/protocol.md numbers the holes.
import { describe, expect, test } from 'vitest';
import { propId, SETUP_RECORD } from '../../core/entities';
import { FRAMES_PER_SECOND } from '../../core/game';
import { stepAlone } from '../../core/step-alone';
import { decode, encode, Kind, pickupId, RailGame, scoreOf, steer } from '../../testing/rail-game';
import { misplace, RailMatch, START } from '../../testing/rail-match';
import { BOT } from '../../core/net-server';
import { CHECKPOINT_PERIOD_FRAMES, REWIND_CAP_FRAMES } from '../tuning';

const BALL = propId(0);
const MINUTE = 60 * FRAMES_PER_SECOND;
const reported = (player) => new Set(player.sent.flatMap(({ updates }) => updates.map(({ body }) => body)));
const weave = (frame) => steer((frame % 7) - 3);

/** What one machine makes of the same scripts. */
function playAlone(match, frames) {
  const game = new RailGame(match.layout);
  for (let frame = 1; frame <= frames; frame++) stepAlone(game, frame, (seat) => match.players[seat]?.script(frame));
  return game;
}

test.each([2, 100, 400, 2000])('own input moves the avatar on the next frame at %i ms', (rttMs) => {
  const match = new RailMatch({ links: [rttMs] });
  match.drive(0, 10, 900, 901);
  const positions = new Map();
  match.players[0].onFrame = (frame) => positions.set(frame, match.players[0].game.x(0));
  match.runTo(1000);
  expect([positions.get(899), positions.get(900)]).toEqual([0, 10]);
});

describe('contacts between players', () => {
  test.each([
    [20, 20],
    [20, 250],
    [150, 150],
    [600, 600],
    [20, 1500],
  ])('a swerve into a hit at %i and %i ms ends as on one machine', (...links) => {
    const match = new RailMatch({
      links,
      avatars: [
        [0, 0],
        [0, 100],
      ],
    });
    match.drive(0, 8, 900, 909);
    match.drive(1, -7, 903, 912);
    match.runTo(1300);

    const alone = playAlone(match, 1300);
    expect(alone.x(1)).toBeGreaterThan(300);
    for (const { game } of match.players) expect([game.x(0), game.x(1)]).toEqual([alone.x(0), alone.x(1)]);
  });

  test('a hit that only a wrong guess made is never reported', () => {
    const match = new RailMatch({
      links: [200, 200],
      avatars: [
        [0, 0],
        [0, 300],
      ],
    });
    match.drive(1, -10, START, START + 26);
    match.runTo(START + 300);

    expect(match.players[0].events).toContainEqual(expect.objectContaining({ kind: Kind.bump }));
    const ownStates = match.players[0].sent.flatMap(({ updates }) => updates.filter(({ body }) => body === 0));
    for (const { state } of ownStates) expect(state).toEqual(encode(0, 0, 0));
  });

  test.each([0, 1])('a kicked ball is never un-kicked by a slow steward or bystander (slow player %i)', (slow) => {
    const links = [20, 20, 20].with(slow, 400);
    const match = new RailMatch({
      links,
      avatars: [
        [5, 0],
        [6, 0],
        [0, 0],
      ],
      balls: [[0, 100]],
    });
    match.drive(2, 10, START, START + 10);
    misplace(match.players[2], BALL, START - 1, 101);
    const watched = [[], []];
    match.players[2].onFrame = () => {
      watched[0].push(match.players[2].game.x(BALL));
      watched[1].push(match.truth(BALL)[1]);
    };
    match.runTo(START + 400);

    for (const positions of watched) {
      const kicked = positions.slice(positions.findIndex((x) => x > 101));
      expect(kicked.at(-1)).toBeGreaterThan(1000);
      expect(kicked).toEqual(kicked.toSorted((a, b) => a - b));
    }
    expect(match.disagreements()).toEqual([]);
  });

  test("a slow owner's stale states do not take back a second player's kick", () => {
    const match = new RailMatch({
      links: [20, 400],
      avatars: [
        [0, 1900],
        [0, 0],
      ],
      balls: [[0, 100]],
    });
    match.drive(1, 10, START, START + 10);
    match.drive(1, -50, START + 10, START + 20);
    match.drive(0, -5, START + 30, START + 50);
    const speeds = [];
    match.players[0].onFrame = () => speeds.push(match.players[0].game.speed(BALL));
    match.runTo(START + 400);

    const afterReturn = speeds.slice(speeds.findIndex((speed) => speed < 0));
    expect(Math.max(...afterReturn.slice(0, 50))).toBeLessThan(0);
    expect(match.disagreements()).toEqual([]);
  });

  test('a hit is not taken back by states from a slow player who has not heard of it yet', () => {
    const match = new RailMatch({
      links: [20, 300],
      avatars: [
        [0, 0],
        [0, 100],
      ],
    });
    match.drive(1, 1, START - 60, Infinity);
    match.drive(0, 78, START, START + 2);
    const seen = [];
    match.players[0].onFrame = (frame) => frame > START + 2 && seen.push(match.players[0].game.x(1));
    match.runTo(START + 200);

    expect(seen.at(-1)).toBeGreaterThan(500);
    expect(Math.min(...seen.map((x, i) => x - (seen[i - 1] ?? x)))).toBe(0);
  });

  test("a client that alone believes in a lasting contact still takes the owner's word", () => {
    const match = new RailMatch({ links: [100, 100] });
    const [{ game }] = match.players;
    const step = game.step.bind(game);
    game.step = (context) => {
      step(context);
      if (context.frame >= START) context.affect(0, 1);
    };
    match.players[1].script = weave;
    misplace(match.players[1], 1, START + 20, 5000);
    match.runTo(START + 200);
    expect(game.x(1)).toBeGreaterThan(4000);
  });
});

test('each state says whether the game lets others take its body by a touch', () => {
  const match = new RailMatch({ isDisputed: true, links: [20], avatars: [[0, 0]], balls: [[0, 100]] });
  const [player] = match.players;
  player.game.isChallengeable = (body) => body !== BALL;
  match.drive(0, 10, START, START + 10);
  match.runTo(START + 30);
  const said = player.sent.flatMap(({ updates }) =>
    updates.map(({ body, challengeable }) => `${body} ${challengeable}`),
  );
  expect(new Set(said)).toEqual(new Set(['0 true', `${BALL} false`]));
});

describe('hole 5: everyone uploads everything', () => {
  test('a client reports what it owns, and only the steward reports the rest', () => {
    const match = new RailMatch({
      isDisputed: true,
      links: [20, 50, 50],
      avatars: [
        [5, 0],
        [0, 0],
        [6, 0],
      ],
      balls: [
        [0, 100],
        [0, 700],
      ],
    });
    match.drive(1, 10, START, START + 10);
    match.drive(2, 10, START, START + 10);
    match.runTo(START + 300);
    expect(reported(match.players[1])).toEqual(new Set([1, BALL, propId(1)]));
    expect(reported(match.players[2])).toEqual(new Set([2]));

    for (const player of match.players) player.sent = [];
    match.runTo(START + 500);
    expect(match.players.map(reported)).toEqual([new Set([BALL, propId(1)]), new Set([1]), new Set([2])]);
  });

  test('a resting ball that one client alone has moved is put back', () => {
    const match = new RailMatch({ links: [20, 100], avatars: [[0, 0]], balls: [[0, 100]] });
    match.drive(0, 10, START, START + 10);
    misplace(match.players[1], BALL, START + 300, 7);
    match.runTo(START + 295);
    expect(match.disagreements()).toHaveLength(1);
    match.runTo(START + 300 + FRAMES_PER_SECOND);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('hole 9: a few lost packets', () => {
  test.each([2, 4])('%i of them do not let a bystander who touched you take your avatar', (lost) => {
    const match = new RailMatch({
      isDisputed: true,
      links: [100, 100],
      avatars: [
        [0, 0],
        [0, 100],
      ],
    });
    match.drive(0, 10, START, START + 10);
    match.cut(match.players[1].link.up, START + 22, START + 22 + 4 * lost);
    match.runTo(START + 200);

    expect(reported(match.players[0])).toContain(1);
    const versions = match.players[1].sent.flatMap(({ updates }) => updates.filter(({ body }) => body === 1));
    expect(new Set(versions.map(({ version }) => version))).toEqual(new Set([0]));
  });
});

describe('hole 12: news and rollbacks', () => {
  test('a state survives later rollbacks to before its frame', () => {
    const match = new RailMatch({ isDisputed: true, links: [100, 20, 20] });
    match.drive(2, 1, START + 2, Infinity);
    match.cut(match.players[2].link.up, START, START + 44);
    match.drive(1, 1, START + 8, START + 9);
    misplace(match.players[1], 1, START + 8, 5000);
    const seen = [];
    match.players[0].onFrame = () => seen.push(match.players[0].game.x(1));
    const settled = new Map();
    match.players[0].onSettled = (frame) => settled.set(frame, match.players[0].mirror.x(1));
    match.runTo(START + 160);
    expect(new Set(seen.slice(seen.indexOf(5000)))).toEqual(new Set([5000]));
    // A later state would hide the loss of the first from the present, but not from the history.
    const first = match.players[1].sent
      .flatMap(({ updates }) => updates)
      .find(({ state }) => decode(state)[1] === 5000);
    expect(settled.get(first.frame)).toBe(5000);
  });

  test.each(['up', 'down'])(
    'after a gap of two seconds going %s, all have the same history, with no new sync',
    (lane) => {
      const match = new RailMatch({ links: [20, 20], pickups: [{ kind: 'gem', x: 200 }] });
      for (const player of match.players) player.script = (frame) => steer(frame > START ? frame % 5 : 0);
      match.cut(match.players[1].link[lane], START - 10, START + 240);
      const paths = match.players.map((player) => {
        const path = [];
        player.onSettled = (frame) => frame > START && frame <= START + 400 && path.push([0, 1].map(player.mirror.x));
        return path;
      });
      match.runTo(START + 480);

      expect(paths[0]).toHaveLength(400);
      expect(paths[1]).toEqual(paths[0]);
      expect(match.players.map(({ client }) => client.stats.syncs)).toEqual([1, 1]);
      // Inputs that could not get out for longer than the cap are lost. Those that only went unanswered are not.
      expect(paths[0].at(-1)[1] < playAlone(match, START + 400).x(1)).toBe(lane === 'up');
    },
  );

  test("no player's gap rolls another back much further than the rewind cap", () => {
    const match = new RailMatch({ links: [20, 20] });
    const [watcher, absent] = match.players;
    absent.script = weave;
    match.cut(absent.link.up, START, START + 100);
    match.cut(absent.link.up, START + 200, START + 500);
    const totals = [];
    watcher.onFrame = () => totals.push(watcher.client.stats.resimulatedFrames);
    match.runTo(START + 600);

    const deepest = Math.max(...totals.map((total, i) => total - (totals[i - 1] ?? total)));
    expect(deepest).toBeGreaterThan(100);
    expect(deepest).toBeLessThan(REWIND_CAP_FRAMES + 8);
  });

  test('news that matches the prediction costs no rollback', () => {
    const match = new RailMatch({ links: [100, 100] });
    match.drive(1, 10, START, Infinity);
    match.runTo(START + 600);
    expect(match.players[0].client.stats.rollbacks).toBe(1);
    expect(match.players[1].client.stats.rollbacks).toBe(0);
  });

  test('every change of input reaches the others, through loss, so that they have the exact path', () => {
    const match = new RailMatch({ links: [20, 100] });
    match.players[1].script = weave;
    match.cut(match.players[1].link.up, START + 10, START + 18);
    const paths = match.players.map((player) => {
      const path = [];
      player.onSettled = (frame) => frame >= START && frame < START + 60 && path.push(player.mirror.x(1));
      return path;
    });
    match.runTo(START + 200);
    expect(paths[1]).toHaveLength(60);
    expect(paths[0]).toEqual(paths[1]);
  });
});

describe('hole 13: trimmed, lost and overtaken packets', () => {
  test('a state whose bundle was lost is sent again a round trip later, not a period later', () => {
    const match = new RailMatch({ isDisputed: true, links: [20] });
    misplace(match.players[0], 0, START + 2, 5000);
    match.cut(match.players[0].link.up, START, START + 24);
    match.runTo(START + 40);
    expect(match.truth(0)[1]).toBe(5000);
  });

  test('a packet that was overtaken does not bring an older state back', () => {
    const match = new RailMatch({ isDisputed: true, links: [20, 20] });
    const [watcher, mover] = match.players;
    misplace(mover, 1, START + 2, 5000);
    misplace(mover, 1, START + 22, 7000);
    match.runTo(START);
    watcher.link.down.conditions = { rttMs: 600, jitterMs: 0, loss: 0 };
    match.runTo(START + 18);
    watcher.link.down.conditions = { rttMs: 20, jitterMs: 0, loss: 0 };
    const seen = [];
    watcher.onFrame = () => seen.push(watcher.game.x(1));
    match.runTo(START + 70);
    expect(new Set(seen.slice(seen.indexOf(7000)))).toEqual(new Set([7000]));
  });

  test.each([0, 0.1])('a hundred balls, too many for one packet, all reach the relay at rest (loss %f)', (loss) => {
    const balls = Array.from({ length: 100 }, (_, i) => [200 + i, 0, 60]);
    const match = new RailMatch({ isDisputed: true, links: [{ rttMs: 100, jitterMs: 20, loss }], balls });
    const [player] = match.players;
    match.runTo(START + 60);
    expect(match.truth(propId(99))[1]).toBeGreaterThan(1000);
    expect(Math.max(...player.sent.map(({ updates }) => updates.length))).toBeLessThan(100);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('hole 16: clocks, joining, leaving and outages', () => {
  test('the clock stays just ahead through drift and a change of latency, and never skips or repeats a frame', () => {
    const match = new RailMatch({ links: [20] });
    const [player] = match.players;
    player.machine.drift = 0.005;
    const frames = [];
    const perStep = [];
    match.runTo(START);
    player.onFrame = (frame) => frames.push(frame);
    const leadAt = (frame) => {
      while (match.relay.frame < frame) {
        const before = frames.length;
        match.stepper.step();
        perStep.push(frames.length - before);
      }
      return player.client.frame - match.relay.frame;
    };

    expect(leadAt(2000)).toBeOneOf([1, 2, 3]);
    player.link.up.conditions = { rttMs: 300, jitterMs: 0, loss: 0 };
    expect(leadAt(4000)).toBeOneOf([18, 19, 20]);
    player.link.up.conditions = { rttMs: 20, jitterMs: 0, loss: 0 };
    expect(leadAt(6000)).toBeOneOf([1, 2, 3]);
    expect(frames).toEqual(frames.map((_, i) => frames[0] + i));
    expect(Math.max(...perStep)).toBe(2);
  });

  test('joining late costs the same after two minutes as after ten seconds', () => {
    const match = new RailMatch({ links: [20], pickups: [{ kind: 'gem', x: 0, returnsAfter: 50 }] });
    match.players[0].script = weave;
    const costAt = (frame) => {
      match.runTo(frame);
      // The cost rises and falls with the age of the checkpoint, so both are taken as a new one comes in.
      for (const { checkpoint } = match.relay.chronicle; checkpoint === match.relay.chronicle.checkpoint;)
        match.stepper.step();
      const late = match.join(20, null);
      const step = late.game.step.bind(late.game);
      let steps = 0;
      late.game.step = (context) => (steps++, step(context));
      while (!late.client.live) match.stepper.step();
      expect(late.game.value(scoreOf(0))).toBeGreaterThanOrEqual(match.truth(scoreOf(0))[0] - 1);
      match.leave(late);
      return { steps, notices: late.client.sync.reader.notices.count };
    };
    const [early, later] = [costAt(1200), costAt(2 * MINUTE)];
    expect(later.steps).toBeLessThan(early.steps * 1.2);
    expect(later.notices).toBeLessThan(early.notices * 1.2);
  });

  test('a client that has fetched the state again from an earlier checkpoint misses no frame or award, and repeats none', () => {
    const match = new RailMatch({ links: [20, 100], pickups: [{ kind: 'gem', x: 0, returnsAfter: 30, seat: 0 }] });
    const [, player] = match.players;
    const frames = [];
    player.onSettled = (frame) => frames.push(frame);
    match.runTo(START);
    player.machine.frozen = true;
    match.runTo(START + 130);
    player.machine.frozen = false;
    match.runTo(START + 400);

    expect(player.client.stats.syncs).toBe(2);
    expect(frames).toEqual(frames.map((_, i) => frames[0] + i));
    const gaps = player.confirmed.slice(1).map(({ frame }, i) => frame - player.confirmed[i].frame);
    expect([new Set(gaps), gaps.length > 12]).toEqual([new Set([31]), true]);
  });

  test.each([10, 300])(
    'a client that is joined again under a new peer, %i frames after the first, catches up',
    (frames) => {
      const match = new RailMatch({ links: [20, 20], pickups: [{ kind: 'gem', x: 0, returnsAfter: 5, seat: 0 }] });
      const [, player] = match.players;
      match.stepper.step(frames);
      match.relay.leave(player.peer);
      match.relay.assign(1, match.relay.join(player.link.server));
      match.stepper.step(60);
      expect(match.relay.frame - player.client.replica.timeline.settledFrame).toBeLessThan(48);
      match.drive(1, 10, 1000, 1010);
      match.runTo(1100);
      expect(match.players.map(({ game }) => game.x(1))).toEqual([100, 100]);
      expect(player.mirror.value(scoreOf(0))).toBeGreaterThan(match.truth(scoreOf(0))[0] - 8);
    },
  );

  test('the last player to leave and come back finds everything where it was', () => {
    const match = new RailMatch({
      links: [20],
      avatars: [[0, 0]],
      balls: [[0, 100]],
      pickups: [{ kind: 'gem', x: 50 }],
    });
    match.drive(0, 10, START, START + 10);
    match.runTo(START + 200);
    match.leave(match.players[0]);
    match.runTo(MINUTE);
    const { game } = match.join(20, 0);
    match.stepper.step(30);
    expect([game.x(0), game.x(BALL), game.value(scoreOf(0))]).toEqual([100, 1930, 1]);
  });

  test('a ball that a leaving player owned is looked after by somebody else', () => {
    const match = new RailMatch({ links: [20, 20, 20], avatars: [[0, 0]], balls: [[0, 100]] });
    match.drive(0, 10, START, START + 10);
    match.runTo(START + 20);
    match.leave(match.players[0]);
    match.runTo(START + 300);
    expect(match.truth(BALL)).toEqual([0, 1930, 0]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a steward frozen for a minute stalls nobody, and catches up without simulating the gap', () => {
    const match = new RailMatch({
      links: [20, 100],
      avatars: [
        [5, 0],
        [6, 0],
        [0, 0],
      ],
      balls: [[0, 3000]],
    });
    match.relay.assign(2, BOT);
    for (const player of match.players)
      player.script = (frame, seat) => steer(seat !== 1 && frame >= START && frame < START + 700 ? 5 : 0);
    const [frozen] = match.players;
    match.runTo(START + 10);
    frozen.machine.frozen = true;
    match.runTo(START + 10 + MINUTE);

    expect(match.truth(0)[1]).toBeLessThan(500);
    expect(match.truth(2)[1]).toBeGreaterThan(3000);
    expect(match.truth(BALL)[1]).toBeGreaterThan(4000);
    const step = frozen.game.step.bind(frozen.game);
    let steps = 0;
    frozen.game.step = (context) => (steps++, step(context));
    frozen.machine.frozen = false;
    match.stepper.step(30);
    expect(frozen.client.live).toBe(true);
    expect(steps).toBeLessThan(CHECKPOINT_PERIOD_FRAMES + 120);
    expect(match.disagreements()).toEqual([]);
  });

  test.each(['up', 'down'])('a player whose link is dead for a minute going %s keeps their score', (lane) => {
    const match = new RailMatch({ links: [20, 100], pickups: [{ kind: 'gem', x: 100 }] });
    match.drive(1, 10, START, START + 100);
    match.cut(match.players[1].link[lane], START + 40, START + MINUTE);
    match.runTo(START + MINUTE - 1);
    expect(match.players[1].client.live).toBe(false);
    match.stepper.step(FRAMES_PER_SECOND);
    expect(match.players[1].client.live).toBe(true);
    expect(match.scores(match.players[1])).toEqual([0, 1]);
    expect(match.disagreements()).toEqual([]);
  });

  test('a host record that the game does not have is passed over', () => {
    const match = new RailMatch({ links: [20] });
    match.relay.publish(SETUP_RECORD, Uint8Array.of(1));
    match.runTo(START);
    expect(match.disagreements()).toEqual([]);
  });
});

describe('states that the game refuses', () => {
  function poison(player, entity) {
    player.tamper = ({ updates, statements }) => {
      for (const each of [...updates, ...statements.flatMap(({ item }) => item.parts ?? [])]) {
        if ((each.body ?? each.record) === entity) each.state = Uint8Array.of(1);
      }
    };
  }

  test("a bad state of a body does not reach the others' games", () => {
    const match = new RailMatch({ links: [20, 20] });
    poison(match.players[1], 1);
    match.drive(1, 10, START, START + 10);
    match.runTo(START + 100);
    expect(match.relay.trueState(1)).toEqual(Uint8Array.of(1));
    expect(match.players[0].game.x(1)).toBe(100);
  });

  test('a bad record is replaced by the last good one, for late joiners too', () => {
    const match = new RailMatch({ links: [20, 20], pickups: [{ kind: 'gem', x: 100, returnsAfter: 60 }] });
    match.drive(0, 10, START, START + 20);
    match.runTo(START + 100);
    const good = match.truth(pickupId(0));
    const bad = match.players[1];
    poison(bad, pickupId(0));
    match.drive(1, 40, START + 120, START + 124);
    while (match.commits.length < 2) match.stepper.step();
    match.leave(bad);
    expect(match.relay.trueState(pickupId(0))).toEqual(Uint8Array.of(1));

    match.stepper.step(30);
    const late = match.join(20, null);
    match.stepper.step(30);
    for (const { game } of [match.players[0], late]) expect(game.state.get(pickupId(0))).toEqual(good);
    expect(match.players[0].confirmed).toHaveLength(1);
  });
});
