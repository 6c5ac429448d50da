// How the relay makes one history of inputs and claims, against bundles written by hand.
import { describe, expect, test } from 'vitest';
import { NO_BYTES } from '../../core/bytes';
import { privateRecordId, propId, SETUP_RECORD, sharedRecordId } from '../../core/entities';
import { BOT } from '../../core/net-server';
import { SILENCE_FRAMES } from '../../core/timing';
import { bytes, scriptedRelay } from '../../testing/scripted-relay';
import { fingerprint } from '../fingerprint';
import {
  MAX_EARLY_FRAMES,
  MAX_QUEUED_NOTICES,
  MAX_UNDECIDED_FRAMES,
  MAX_UNSAVED_FRAMES,
  MAX_WAITING_CLAIMS,
  REWIND_CAP_FRAMES,
  STALLED_FRAMES,
} from '../tuning';
import { hasVoice, PROPS_VOICE } from '../../core/voices';

const [BALL, GEM] = [propId(0), sharedRecordId(0)];
const inputsHeardBy = ({ notices }) => notices.filter(({ type }) => type === 'input');

describe('races', () => {
  test.each([0, 1])('the earlier frame wins, though its claim by player %i comes half a second later', (early) => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    const [first, second] = [peers[early], peers[1 - early]];
    const claim = first.claim(GEM, 1);
    first.speaking = false;
    run(1);
    second.send({ statements: [second.claim(GEM, 2)] });
    run(60);
    expect(relay.trueState(GEM)).toBeUndefined();

    first.speaking = true;
    first.send({ statements: [claim] });
    run(8);
    expect(truth(GEM)).toBe(1);
  });

  test("on one frame the rules' own order counts", () => {
    const { peers, run, truth } = scriptedRelay(2);
    peers[0].send({ statements: [peers[0].claim(GEM, 2, { order: 1, found: 1 })] });
    peers[1].send({ statements: [peers[1].claim(GEM, 1)] });
    run(16);
    expect(truth(GEM)).toBe(2);
  });

  test('dead heats favour no seat', () => {
    const { peers, run, truth } = scriptedRelay(4);
    const wins = [0, 0, 0, 0];
    for (let index = 0; index < 240; index++) {
      for (const peer of peers) peer.send({ statements: [peer.claim(sharedRecordId(index), peer.seat)] });
      run(17);
      wins[truth(sharedRecordId(index))]++;
    }
    // Three standard deviations to either side of 60.
    for (const count of wins) expect(Math.abs(count - 60)).toBeLessThan(20);
  });

  test('a claim on a record that is no longer as it was found falls whole', () => {
    const { peers, run, truth } = scriptedRelay(1);
    const score = privateRecordId(0, 0);
    const parts = [...peers[0].claim(score, 1).parts, ...peers[0].claim(GEM, 1, { found: 5 }).parts];
    peers[0].send({ statements: [peers[0].claim(GEM, 1, { parts })] });
    run(16);
    expect([truth(GEM), truth(score)]).toEqual([undefined, undefined]);
  });

  test('hole 8: a statement that is sent again counts once', () => {
    const { peers, run, commits } = scriptedRelay(1);
    const claim = peers[0].claim(GEM, 7, { parts: [{ record: GEM, base: 1, state: NO_BYTES }] });
    for (let i = 0; i < 3; i++) {
      peers[0].counts.statements = 0;
      peers[0].send({ statements: [claim] });
    }
    run(16);
    expect(commits).toHaveLength(1);
  });
});

describe('inputs', () => {
  function pressDuringSilence(frames) {
    const scene = scriptedRelay(2);
    const [watcher, late] = scene.peers;
    late.talking = false;
    scene.run(4);
    const press = late.input(9);
    scene.run(frames);
    const { closed } = scene.relay.chronicle;
    late.send({ statements: [press] });
    scene.run(4);
    return { press, closed, heard: [watcher, late].map(inputsHeardBy) };
  }

  test('one that comes within the rewind cap counts on its own frame', () => {
    const { press, heard } = pressDuringSilence(REWIND_CAP_FRAMES - 12);
    expect(heard).toEqual([[press], [press]]);
  });

  test('a later one counts from the first open frame, and its sender is told so too', () => {
    const { press, closed, heard } = pressDuringSilence(REWIND_CAP_FRAMES + 12);
    expect(closed - press.frame).toBeOneOf([9, 10, 11, 12]);
    expect(heard).toEqual(Array(2).fill([{ ...press, frame: closed + 1 }]));
  });

  test('a tap that comes within the cap counts, though its player had been silent for longer', () => {
    const { relay, peers, run } = scriptedRelay(2);
    peers[1].talking = false;
    run(2 * REWIND_CAP_FRAMES);
    const tap = [peers[1].input(9, { frame: relay.frame - 30 }), peers[1].input(0, { frame: relay.frame - 20 })];
    peers[1].send({ statements: tap });
    run(4);
    expect(inputsHeardBy(peers[0])).toEqual(tap);
  });

  test('hands that were taken off for a silent player are put back, as if nothing had happened, if word comes in time', () => {
    const { relay, peers, run } = scriptedRelay(2);
    peers[1].send({ statements: [peers[1].input(9)] });
    peers[1].talking = false;
    run(SILENCE_FRAMES + 12);
    const frame = relay.frame;
    expect(relay.chronicle.inputs[1].at(frame)).toEqual(NO_BYTES);
    peers[1].send();
    run(1);
    expect(relay.chronicle.inputs[1].at(frame)).toEqual(bytes(9));
  });

  test('hole 11: one that comes early is passed on at once, and one from the far future is passed over', () => {
    const { relay, peers, run } = scriptedRelay(3);
    const [soon, never] = [13, MAX_EARLY_FRAMES + 9].map((lead) => relay.frame + lead);
    peers[1].send({ frame: soon, statements: [peers[1].input(1, { frame: soon })] });
    peers[2].send({ frame: never, statements: [peers[2].input(2, { frame: never })] });
    run(1);
    expect(inputsHeardBy(peers[0])).toMatchObject([{ seat: 1, frame: soon }]);
  });
});

describe('duties', () => {
  test("a silent steward's input goes neutral, and its duties and bots pass on", () => {
    const { relay, peers, run } = scriptedRelay(2);
    relay.assign(5, BOT);
    run(4);
    expect(peers[0].duties).toMatchObject({ steward: true, seats: 0b100001 });
    peers[0].send({ statements: [peers[0].input(9)] });
    peers[0].talking = false;
    run(SILENCE_FRAMES + 12);

    expect(inputsHeardBy(peers[1]).map(({ input }) => input)).toEqual([bytes(9), NO_BYTES]);
    expect(peers[1].duties).toMatchObject({ steward: true, seats: 0b100010, unattended: 0b1 });
  });

  test('the steward speaks for a player who does not, and only then', () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    const [steward, player] = peers;
    const score = privateRecordId(1, 0);
    steward.send({ statements: [steward.claim(score, 1, { voice: 1 })] });
    run(16);
    expect([truth(score), hasVoice(steward.duties.voices, 1)]).toEqual([undefined, false]);

    player.speaking = false;
    steward.send({ statements: [steward.claim(score, 2, { voice: 1 })] });
    run(2 * REWIND_CAP_FRAMES);
    expect(truth(score)).toBe(2);
    expect(relay.frame - relay.chronicle.decided).toBeLessThan(16);

    player.speaking = true;
    run(16);
    expect(hasVoice(steward.duties.voices, 1)).toBe(false);
  });

  test('a player whose answers lag more and more cannot hold the history up for ever', () => {
    const { relay, peers, run } = scriptedRelay(2);
    const [, laggard] = peers;
    const first = laggard.packets.length;
    laggard.talking = laggard.speaking = false;
    let worst = 0;
    for (let period = 0; period < 480; period++) {
      const { sequence, horizon } = laggard.packets[first - 1 + (period >> 3)];
      laggard.spokenThrough = horizon.closed;
      laggard.send({ acks: { highest: sequence, earlier: 0xffffffff } });
      run(4);
      worst = Math.max(worst, relay.frame - relay.chronicle.decided);
    }
    expect(worst).toBeLessThan(STALLED_FRAMES);
  });

  test('a steward who never saves a checkpoint is replaced before the history grows too long', () => {
    const { relay, peers, run } = scriptedRelay(2);
    run(MAX_UNSAVED_FRAMES / 2);
    expect(peers.map(({ duties }) => duties.steward)).toEqual([false, true]);
    expect(relay.chronicle.began).toBeLessThan(8);
  });

  test('a history that nobody carries on is paused from its last decided frame, and keeps what led up to it', () => {
    const { relay, peers, run } = scriptedRelay(1);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(3))], statements: [peers[0].claim(GEM, 4)] });
    run(16);
    peers[0].speaking = false;
    run(16);
    const { decided } = relay.chronicle;
    run(MAX_UNDECIDED_FRAMES + 16);

    expect(relay.chronicle.pauses.at(-1)).toEqual({ type: 'pause', after: decided, through: relay.chronicle.closed });
    expect([...relay.chronicle.retell()].filter(({ type }) => type === 'commit')).toHaveLength(1);
  });

  test('a history that nobody saves ends, and the next begins from the true states', () => {
    const { relay, peers, run } = scriptedRelay(1);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(3))], statements: [peers[0].claim(GEM, 4)] });
    run(MAX_UNSAVED_FRAMES);

    expect(Object.fromEntries(relay.chronicle.checkpoint.states)).toEqual({ [BALL]: bytes(3), [GEM]: bytes(4) });
  });
});

describe('checkpoints', () => {
  const saved = (frame, value) => [
    { type: 'state', entity: BALL, state: bytes(value) },
    { type: 'state', entity: GEM, state: bytes(99) },
    { type: 'checkpoint', frame },
  ];

  test("a joiner gets the steward's bodies and the relay's own records of one frame, and all that came after", () => {
    const { relay, peers, run, join } = scriptedRelay(2);
    peers[0].send({ statements: [peers[0].input(1), peers[0].claim(GEM, 1)] });
    run(20);
    const frame = relay.chronicle.decided;
    peers[0].send({ statements: [peers[0].input(2), peers[0].claim(GEM, 2, { found: 1 })] });
    run(20);
    peers[0].send({ checkpoint: saved(frame, 7) });
    peers[1].send({ checkpoint: saved(frame + 1, 8) });
    run(4);
    const late = join();
    run(8);

    expect(late.notices).toMatchObject([
      { type: 'state', entity: BALL, state: bytes(7) },
      { type: 'state', entity: GEM, state: bytes(1) },
      { type: 'checkpoint', frame },
      { type: 'input', input: bytes(1) },
      { type: 'input', input: bytes(2) },
      { type: 'commit', commit: { writes: [{ record: GEM, state: bytes(2) }] } },
      { type: 'duties' },
    ]);
  });

  test('one of a frame that is not decided is passed over', () => {
    const { relay, peers, run } = scriptedRelay(1);
    peers[0].send({ checkpoint: saved(relay.frame, 7) });
    run(20);
    expect(relay.chronicle.checkpoint.states.size).toBe(0);
  });
});

describe('hole 15: queues', () => {
  test('a client that asks for the whole state on every frame gets it four times a second', () => {
    const { peers, run } = scriptedRelay(1);
    for (let sync = 2; sync < 122; sync++) {
      peers[0].send({ sync, acks: { highest: 0, earlier: 0 } });
      run(1);
    }
    expect(new Set(peers[0].packets.map(({ sync }) => sync)).size).toBe(1 + 4);
  });

  test('a client that never acknowledges is given up on, and is not queued for without end', () => {
    const { relay, peers, run } = scriptedRelay(1);
    peers[0].talking = false;
    for (let i = 0; i <= MAX_QUEUED_NOTICES; i++) relay.publish(SETUP_RECORD, bytes(i));
    const heard = peers[0].packets.length;
    run(8);
    expect(peers[0].packets).toHaveLength(heard);
  });

  test('so is one who piles up claims that are never decided', () => {
    const { peers, run } = scriptedRelay(2);
    const [other, hoarder] = peers;
    other.speaking = false;
    for (let sent = 0; sent <= MAX_WAITING_CLAIMS; sent += 50) {
      hoarder.send({ statements: Array(50).fill(hoarder.claim(GEM, 1)) });
      run(1);
    }
    run(8);
    expect(peers.map(({ packets }) => packets.at(-1).sequence === 0)).toEqual([false, true]);
  });
});

describe('hole 16: who may write what', () => {
  test("nobody writes another's input or score, nor a host record, nor speaks for the props unasked", () => {
    const { peers, run, commits } = scriptedRelay(3);
    const [watcher, cheat] = peers;
    cheat.send({
      statements: [
        cheat.input(9, { seat: 2 }),
        cheat.claim(privateRecordId(2, 0), 9),
        cheat.claim(privateRecordId(2, 0), 9, { voice: 2 }),
        cheat.claim(SETUP_RECORD, 9),
        cheat.claim(GEM, 9, { voice: PROPS_VOICE }),
      ],
    });
    run(20);
    expect([commits, inputsHeardBy(watcher)]).toEqual([[], []]);
  });

  test.each([
    [0, 9],
    [1, undefined],
  ])('a claim on the old round, %i frames after the new one was published, leaves %s', (frames, gem) => {
    const { relay, peers, run, truth } = scriptedRelay(1);
    relay.publish(SETUP_RECORD, bytes(2));
    expect(truth(SETUP_RECORD)).toBe(2);
    run(frames);
    const claim = peers[0].claim(GEM, 9);
    claim.parts.push({ record: SETUP_RECORD, base: fingerprint(NO_BYTES, true), state: NO_BYTES });
    peers[0].send({ statements: [claim] });
    run(16);
    expect(truth(GEM)).toBe(gem);
  });

  test('a vacated seat loses its avatar and private records', () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    const score = privateRecordId(1, 0);
    peers[1].send({ statements: [peers[1].claim(score, 9)], updates: [peers[1].update(1, bytes(9))] });
    run(16);
    expect([truth(1), truth(score)]).toEqual([9, 9]);
    relay.vacate(1);
    run(4);
    expect([truth(1), truth(score)]).toEqual([undefined, undefined]);
    expect(peers[0].notices.findLast(({ type }) => type === 'host').commit.writes[0]).toEqual({
      record: score,
      state: NO_BYTES,
    });
  });
});
