// The relay's judgement, against bundles written by hand. docs/protocol.md numbers the holes.
import { describe, expect, test } from 'vitest';
import { NO_BYTES } from '../core/bytes';
import { privateRecordId, propId, SETUP_RECORD, sharedRecordId } from '../core/entities';
import { bytes, scriptedRelay } from '../testing/scripted-relay';
import { BOT } from '../core/net-server';
import { SILENCE_FRAMES } from '../core/timing';
import { MAX_LATE_FRAMES, MAX_QUEUED_NOTICES, REPORT_PERIOD_FRAMES } from './tuning';

const [BALL, OTHER_BALL, GEM] = [propId(0), propId(1), sharedRecordId(0)];
const touch = (peer, body, value, more) => peer.update(body, bytes(value), { touchFrame: peer.relay.frame, ...more });
const claim = (peer, id, record, value, base = { revision: 0 }) => ({
  id,
  frame: peer.relay.frame,
  by: { body: peer.id, version: 0 },
  parts: [{ record, base, state: bytes(value) }],
});

describe('hole 1: a stale view of a loose ball', () => {
  test('a kick is not undone by a player who has not seen it, however long they take', () => {
    const { peers, run, truth } = scriptedRelay(3);
    peers[1].send({ updates: [touch(peers[1], BALL, 1)] });
    run(40);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(2), { version: 0 })] });
    peers[2].send({ updates: [touch(peers[2], BALL, 3, { version: 0 })] });
    run(40);
    expect(truth(BALL)).toBe(1);
  });

  test('a second kick by the same owner must be seen too', () => {
    const { peers, run, truth } = scriptedRelay(3);
    peers[1].send({ updates: [touch(peers[1], BALL, 1)] });
    run(4);
    peers[1].send({ updates: [touch(peers[1], BALL, 2)] });
    run(1);
    peers[2].send({ updates: [touch(peers[2], BALL, 3)] });
    run(40);
    expect(truth(BALL)).toBe(2);
  });

  test('a player who has seen the kick takes the ball with a later one, and the loser is outdated', () => {
    const { peers, run, truth } = scriptedRelay(3);
    const kick = touch(peers[1], BALL, 1);
    peers[1].send({ updates: [kick] });
    run(4);
    peers[2].send({ updates: [touch(peers[2], BALL, 2)] });
    run(1);
    expect(truth(BALL)).toBe(2);
    peers[1].send({ updates: [touch(peers[1], BALL, 3, { version: kick.version })] });
    run(40);
    expect(truth(BALL)).toBe(2);
  });
});

describe('holes 2 and 4: groups', () => {
  function sendWithOutdatedBall(edges) {
    const scene = scriptedRelay(3);
    const [, kicker, slow] = scene.peers;
    kicker.send({ updates: [touch(kicker, BALL, 1)] });
    scene.run(8);
    const updates = [touch(slow, BALL, 9, { version: 0 }), touch(slow, OTHER_BALL, 9), slow.update(2, bytes(9))];
    slow.send({ updates, edges });
    scene.run(2);
    return [BALL, OTHER_BALL, 2].map(scene.truth);
  }

  test('what lies downstream of an illegal body falls with it', () => {
    expect(sendWithOutdatedBall([{ from: BALL, to: OTHER_BALL }])).toEqual([1, undefined, 9]);
  });

  test('what lies upstream stands', () => {
    expect(sendWithOutdatedBall([{ from: OTHER_BALL, to: BALL }])).toEqual([1, 9, 9]);
  });

  test("a rejection through contact stops at the sender's own avatar", () => {
    const edges = [
      { from: BALL, to: 2 },
      { from: 2, to: OTHER_BALL },
    ];
    expect(sendWithOutdatedBall(edges)).toEqual([1, 9, 9]);
  });

  test('a claim falls with the outdated ball that made it', () => {
    const { peers, run, truth } = scriptedRelay(2);
    peers[1].send({ updates: [touch(peers[1], BALL, 1)] });
    run(8);
    peers[0].send({ claims: [{ ...claim(peers[0], 1, GEM, 7), by: { body: BALL, version: 0 } }] });
    run(8);
    expect(truth(GEM)).toBeUndefined();
    expect(peers[0].notices.at(-1)).toEqual({ type: 'rejection', claimId: 1 });
  });
});

describe('hole 3: the age rule', () => {
  test("an old state counts against the sender's own newer one, and for their own avatar", () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    peers[1].send({ updates: [touch(peers[1], BALL, 1)] });
    run(4);
    const frame = relay.frame - 36;
    peers[1].send({
      updates: [touch(peers[1], BALL, 2, { frame, touchFrame: frame }), peers[1].update(1, bytes(2), { frame })],
    });
    run(1);
    expect([truth(BALL), truth(1)]).toEqual([2, 2]);
  });

  test("an old state does not replace somebody else's much newer one", () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(1))] });
    run(4);
    const frame = relay.frame - 60;
    peers[1].send({ updates: [touch(peers[1], BALL, 2, { frame, touchFrame: frame })] });
    run(40);
    expect(truth(BALL)).toBe(1);
  });
});

describe('hole 8: the same claim twice', () => {
  test('a claim that is sent again is neither applied again nor rejected', () => {
    const { peers, run, commits } = scriptedRelay(1);
    const claims = [claim(peers[0], 1, GEM, 7)];
    for (let i = 0; i < 3; i++) {
      peers[0].send({ claims });
      run(4);
    }
    expect(commits).toHaveLength(1);
    expect(peers[0].notices.map(({ type }) => type)).toEqual(['ready', 'commit']);
  });
});

describe('holes 9, 10 and 14: leases and challenges', () => {
  function challengeFor(frames, prepare = () => {}) {
    const scene = scriptedRelay(3);
    const [, victim, bystander] = scene.peers;
    prepare(scene, victim);
    victim.send({ updates: [victim.update(1, bytes(1))] });
    victim.talking = false;
    for (let waited = 0; waited < frames; waited += 4) {
      bystander.send({ updates: [touch(bystander, 1, 2)] });
      scene.run(4);
    }
    return { ...scene, victim };
  }

  test('a challenge waits while the lease lasts', () => {
    expect(challengeFor(8).truth(1)).toBe(1);
  });

  test('a link that has shown gaps gets a lease that outlasts them', () => {
    const stutter = ({ run }, victim) => {
      victim.talking = false;
      run(28);
      victim.send();
      run(4);
    };
    expect(challengeFor(24).truth(1)).toBe(2);
    expect(challengeFor(24, stutter).truth(1)).toBe(1);
  });

  test('the loser of a challenge must take in the result, and then has their avatar back at once', () => {
    const { victim, peers, run, truth } = challengeFor(40);
    expect(peers[0].updates.get(1).state).toEqual(bytes(2));

    victim.send({ updates: [victim.update(1, bytes(3), { version: 0 })] });
    run(1);
    expect(truth(1)).toBe(2);
    victim.send({ updates: [victim.update(1, bytes(4))] });
    peers[2].send({ updates: [touch(peers[2], 1, 5)] });
    run(1);
    expect(truth(1)).toBe(4);
  });

  test.each(['lapses', 'leaves'])("when a ball's owner %s, everybody hears the state that now counts", (how) => {
    const { relay, peers, run } = scriptedRelay(3);
    peers[1].send({ updates: [touch(peers[1], BALL, 1)] });
    run(4);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(2))] });
    run(1);
    expect(peers[2].updates.get(BALL).state).toEqual(bytes(1));
    if (how === 'leaves') relay.leave(peers[1].id);
    run(how === 'leaves' ? 4 : 20 + REPORT_PERIOD_FRAMES);
    expect(peers[2].updates.get(BALL).state).toEqual(bytes(2));
  });

  test('a bundle from a client far behind the relay is discarded', () => {
    const { relay, peers, run, truth } = scriptedRelay(1);
    const frame = relay.frame - MAX_LATE_FRAMES - 2;
    peers[0].send({ frame, updates: [peers[0].update(0, bytes(1), { frame })] });
    run(8);
    expect(truth(0)).toBeUndefined();
  });
});

describe('hole 11: bundles that wait for their frame', () => {
  test('a client that runs far ahead has each bundle applied on its own frame, whatever others send', () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    peers[1].talking = false;
    const seen = [];
    for (let value = 1; value <= 10; value++) {
      const frame = relay.frame + 12;
      peers[1].send({ frame, updates: [peers[1].update(1, bytes(value), { frame })] });
      peers[0].send({ updates: [touch(peers[0], BALL, value)] });
      run(4);
      seen.push(truth(1));
    }
    expect(seen).toEqual([undefined, undefined, 1, 2, 3, 4, 5, 6, 7, 8]);
  });
});

describe('hole 13: acknowledgements', () => {
  test('a bundle that was overtaken changes nothing', () => {
    const { peers, run, truth } = scriptedRelay(1);
    const older = peers[0].bundle({ noticesSeen: 0, updates: [peers[0].update(0, bytes(1))] });
    peers[0].send({ updates: [peers[0].update(0, bytes(2))] });
    run(1);
    peers[0].connection.send(older);
    run(8);
    expect(truth(0)).toBe(2);
    expect(peers[0].packets.at(-1)).toMatchObject({ firstNotice: 1, notices: [] });
  });

  test('a state whose packet was lost is sent again, and one that arrived is not', () => {
    const { peers, run } = scriptedRelay(2);
    const timesSent = () => peers[1].packets.filter(({ updates }) => updates.length > 0).length;
    peers[1].talking = false;
    peers[0].send({ updates: [peers[0].update(BALL, bytes(1))] });
    run(8);
    expect(timesSent()).toBe(1);
    peers[1].send({ acks: { highest: peers[1].packets.at(-1).sequence, earlier: 0 } });
    peers[1].talking = true;
    run(40);
    expect(timesSent()).toBe(2);
  });
});

describe('hole 15: the typos', () => {
  test('player 0 can own', () => {
    const { peers, run, truth } = scriptedRelay(2);
    peers[0].send({ updates: [peers[0].update(0, bytes(1))] });
    peers[1].send({ updates: [touch(peers[1], 0, 2)] });
    run(4);
    expect(truth(0)).toBe(1);
  });

  test('a version never goes down, and is checked for a body that has no state', () => {
    const { relay, peers, run, truth } = scriptedRelay(3);
    peers[1].talking = false;
    run(20);
    peers[2].send({ updates: [touch(peers[2], 1, 2)] });
    run(4);
    relay.vacate(1);
    relay.assign(1, peers[1].id);
    peers[1].send({ updates: [peers[1].update(1, bytes(3), { version: 0 })] });
    run(4);
    expect(truth(1)).toBeUndefined();

    // A client that starts afresh must be told that version, or it could never play the seat.
    peers[1].notices = [];
    peers[1].send({ sync: 2, frame: 0, acks: { highest: 0, earlier: 0 } });
    run(4);
    expect(peers[1].notices[0]).toMatchObject({ type: 'body', update: { body: 1, version: 1, state: NO_BYTES } });
  });

  test('the rejection of a claim on a record that nobody has written is a proper notice', () => {
    const { peers, run } = scriptedRelay(1);
    peers[0].send({ claims: [claim(peers[0], 1, GEM, 7, { revision: 5 })] });
    run(8);
    expect(peers[0].notices).toEqual([{ type: 'ready' }, { type: 'rejection', claimId: 1 }]);
  });

  test('a client that never acknowledges is given up on, and is not queued for without end', () => {
    const { relay, peers, run } = scriptedRelay(1);
    peers[0].talking = false;
    for (let i = 0; i <= MAX_QUEUED_NOTICES; i++) relay.publish(SETUP_RECORD, bytes(i));
    const heard = peers[0].packets.length;
    run(8);
    expect(peers[0].packets).toHaveLength(heard);
  });
});

describe('hole 16: who may write what', () => {
  test("nobody writes another's input, score or avatar, nor a host record", () => {
    const { relay, peers, run, truth, commits } = scriptedRelay(3);
    peers[1].send({
      inputs: [{ seat: 2, changes: [{ frame: relay.frame, input: bytes(9) }] }],
      claims: [
        claim(peers[1], 1, privateRecordId(2, 0), 9),
        claim(peers[1], 2, SETUP_RECORD, 9),
        { ...claim(peers[1], 3, GEM, 9), by: { body: 2, version: 0 } },
        { ...claim(peers[1], 4, GEM, 9), by: undefined },
      ],
      updates: [peers[1].update(2, bytes(9)), peers[1].update(BALL, bytes(9)), touch(peers[1], 7, 9)],
    });
    run(20);
    expect(commits).toEqual([]);
    expect([2, BALL, 7].map(truth)).toEqual([undefined, undefined, undefined]);
    expect(peers[0].packets.flatMap(({ inputs }) => inputs)).toEqual([]);
  });

  test('a claim from before a change of round falls', () => {
    const { relay, peers, run, truth } = scriptedRelay(1);
    const late = claim(peers[0], 1, GEM, 9);
    late.parts.push({ record: SETUP_RECORD, base: { revision: 0 }, state: NO_BYTES });
    relay.publish(SETUP_RECORD, bytes(2));
    peers[0].send({ claims: [late] });
    run(4);
    expect(truth(GEM)).toBeUndefined();
  });

  test('a vacated seat loses its avatar and private records', () => {
    const { relay, peers, run } = scriptedRelay(2);
    peers[1].send({ claims: [claim(peers[1], 1, privateRecordId(1, 0), 9)], updates: [peers[1].update(1, bytes(9))] });
    run(4);
    relay.vacate(1);
    run(4);
    expect(relay.trueState(1)).toBeUndefined();
    expect(peers[0].notices.at(-1).commit.writes).toEqual([
      { record: privateRecordId(1, 0), revision: 2, state: NO_BYTES },
    ]);
  });

  test("a silent steward's input goes neutral, and its duties and bots pass on", () => {
    const { relay, peers, run } = scriptedRelay(2);
    relay.assign(5, BOT);
    run(4);
    expect(peers[0].packets.at(-1).duties).toMatchObject({ steward: true, seats: 0b100001 });
    peers[0].send({ inputs: [{ seat: 0, changes: [{ frame: relay.frame, input: bytes(9) }] }] });
    peers[0].talking = false;
    run(SILENCE_FRAMES + 12);

    const inputs = peers[1].packets.flatMap((packet) => packet.inputs.map(({ changes }) => changes.at(-1).input));
    expect([inputs[0], inputs.at(-1)]).toEqual([bytes(9), NO_BYTES]);
    expect(peers[1].packets.at(-1).duties).toMatchObject({ steward: true, seats: 0b100010, unattended: 0b1 });
  });
});
