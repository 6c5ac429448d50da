// Whose word counts for a body, against bundles written by hand. docs/protocol.md numbers the holes.
import { describe, expect, test } from 'vitest';
import { NO_BYTES } from '../../core/bytes';
import { propId } from '../../core/entities';
import { bytes, scriptedRelay } from '../../testing/scripted-relay';
import { REPORT_PERIOD_FRAMES } from '../tuning';

const [BALL, OTHER_BALL] = [propId(0), propId(1)];

describe('hole 1: a stale view of a loose ball', () => {
  test('a kick is not undone by a player who has not seen it, however long they take', () => {
    const { peers, run, truth } = scriptedRelay(3);
    peers[1].send({ updates: [peers[1].touch(BALL, 1)] });
    run(40);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(2), { version: 0 })] });
    peers[2].send({ updates: [peers[2].touch(BALL, 3, { version: 0 })] });
    run(40);
    expect(truth(BALL)).toBe(1);
  });

  test('a second kick by the same owner must be seen too', () => {
    const { peers, run, truth } = scriptedRelay(3);
    peers[1].send({ updates: [peers[1].touch(BALL, 1)] });
    run(4);
    peers[1].send({ updates: [peers[1].touch(BALL, 2)] });
    run(1);
    peers[2].send({ updates: [peers[2].touch(BALL, 3)] });
    run(40);
    expect(truth(BALL)).toBe(2);
  });

  test('a player who has seen the kick takes the ball with a later one, and the loser is outdated', () => {
    const { peers, run, truth } = scriptedRelay(3);
    const kick = peers[1].touch(BALL, 1);
    peers[1].send({ updates: [kick] });
    run(4);
    peers[2].send({ updates: [peers[2].touch(BALL, 2)] });
    run(1);
    expect(truth(BALL)).toBe(2);
    peers[1].send({ updates: [peers[1].touch(BALL, 3, { version: kick.version })] });
    run(40);
    expect(truth(BALL)).toBe(2);
  });
});

describe('holes 2 and 4: groups', () => {
  function sendWithOutdatedBall(edges) {
    const scene = scriptedRelay(3);
    const [, kicker, slow] = scene.peers;
    kicker.send({ updates: [kicker.touch(BALL, 1)] });
    scene.run(8);
    const updates = [slow.touch(BALL, 9, { version: 0 }), slow.touch(OTHER_BALL, 9), slow.update(2, bytes(9))];
    slow.send({ updates, edges });
    scene.run(2);
    return { ...scene, slow, updates, truths: [BALL, OTHER_BALL, 2].map(scene.truth) };
  }

  test('what lies downstream of an illegal body falls with it', () => {
    expect(sendWithOutdatedBall([{ from: BALL, to: OTHER_BALL }]).truths).toEqual([1, undefined, 9]);
  });

  test('what lies upstream stands', () => {
    expect(sendWithOutdatedBall([{ from: OTHER_BALL, to: BALL }]).truths).toEqual([1, 9, 9]);
  });

  test("a rejection through contact stops at the sender's own avatar", () => {
    const edges = [
      { from: BALL, to: 2 },
      { from: 2, to: OTHER_BALL },
    ];
    expect(sendWithOutdatedBall(edges).truths).toEqual([1, 9, 9]);
  });

  test('a rejection raises the version once and tells the sender, who is heard again after that', () => {
    const edges = [{ from: BALL, to: OTHER_BALL }];
    const { slow, updates, run, truth } = sendWithOutdatedBall(edges);
    slow.updates.clear();
    for (let i = 0; i < 3; i++) slow.send({ updates, edges });
    run(4);
    expect(slow.updates.get(BALL)).toMatchObject({ version: 1, state: bytes(1) });
    expect(slow.updates.get(OTHER_BALL)).toMatchObject({ version: 1, state: NO_BYTES });

    slow.send({ updates: [slow.touch(OTHER_BALL, 5)] });
    run(1);
    expect(truth(OTHER_BALL)).toBe(5);
  });
});

describe('hole 3: the age rule', () => {
  test("an old state counts for the sender's own ball, and for their own avatar", () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    peers[1].send({ updates: [peers[1].touch(BALL, 1, { frame: relay.frame - 70 })] });
    run(4);
    const frame = relay.frame - 60;
    peers[1].send({ updates: [peers[1].touch(BALL, 2, { frame }), peers[1].update(1, bytes(2), { frame })] });
    run(1);
    expect([truth(BALL), truth(1)]).toEqual([2, 2]);
  });

  test("an old state does not replace somebody else's much newer one", () => {
    const { relay, peers, run, truth } = scriptedRelay(2);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(1))] });
    run(4);
    peers[1].send({ updates: [peers[1].touch(BALL, 2, { frame: relay.frame - 60 })] });
    run(40);
    expect(truth(BALL)).toBe(1);
  });

  test('a state of a frame that is still open rests on a guess, and is passed over', () => {
    const { relay, peers, run, truth } = scriptedRelay(1);
    peers[0].send({ updates: [peers[0].update(0, bytes(1), { frame: relay.frame })] });
    run(8);
    expect(truth(0)).toBeUndefined();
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
      bystander.send({ updates: [bystander.touch(1, 2)] });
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
    peers[2].send({ updates: [peers[2].touch(1, 5)] });
    run(1);
    expect(truth(1)).toBe(4);
  });

  test.each(['lapses', 'leaves'])("when a ball's owner %s, everybody hears the state that now counts", (how) => {
    const { relay, peers, run } = scriptedRelay(3);
    peers[1].send({ updates: [peers[1].touch(BALL, 1)] });
    run(12);
    peers[0].send({ updates: [peers[0].update(BALL, bytes(2))] });
    run(1);
    expect(peers[2].updates.get(BALL).state).toEqual(bytes(1));
    if (how === 'leaves') relay.leave(peers[1].id);
    run(how === 'leaves' ? 4 : 20 + REPORT_PERIOD_FRAMES);
    expect(peers[2].updates.get(BALL).state).toEqual(bytes(2));
  });

  test('a body that is not challengeable stays with its owner, until the owner lets go', () => {
    const { peers, run, truth } = scriptedRelay(3);
    const [, owner, rival] = peers;
    owner.send({ updates: [owner.touch(BALL, 1, { challengeable: false })] });
    run(4);
    rival.send({ updates: [rival.touch(BALL, 2)] });
    run(4);
    expect([truth(BALL), rival.updates.get(BALL).version]).toEqual([1, 2]);

    owner.send({ updates: [owner.update(BALL, bytes(3), { challengeable: false })] });
    run(4);
    rival.send({ updates: [rival.touch(BALL, 4)] });
    run(1);
    expect(truth(BALL)).toBe(4);
  });
});

describe('hole 13: acknowledgements', () => {
  test('a state that was overtaken changes nothing', () => {
    const { peers, run, truth } = scriptedRelay(1);
    const older = peers[0].bundle({ updates: [peers[0].update(0, bytes(1))] });
    run(8);
    peers[0].send({ updates: [peers[0].update(0, bytes(2))] });
    peers[0].connection.send(older);
    run(8);
    expect(truth(0)).toBe(2);
  });

  test('a state whose packet was lost is sent again, and one that arrived is not', () => {
    const { peers, run } = scriptedRelay(2);
    const timesSent = () => peers[1].packets.filter(({ updates }) => updates.length > 0).length;
    peers[1].talking = false;
    peers[0].send({ updates: [peers[0].update(BALL, bytes(1))] });
    run(12);
    expect(timesSent()).toBe(1);
    peers[1].send({ acks: { highest: peers[1].packets.at(-1).sequence, earlier: 0 } });
    peers[1].talking = true;
    run(40);
    expect(timesSent()).toBe(2);
  });
});

describe('holes 15 and 16: the typos, and who may write what', () => {
  test('player 0 can own', () => {
    const { peers, run, truth } = scriptedRelay(2);
    peers[0].send({ updates: [peers[0].update(0, bytes(1))] });
    peers[1].send({ updates: [peers[1].touch(0, 2)] });
    run(4);
    expect(truth(0)).toBe(1);
  });

  test('a version never goes down, and is checked and told for a body that has no state', () => {
    const { relay, peers, run, truth } = scriptedRelay(3);
    peers[1].talking = false;
    run(20);
    peers[2].send({ updates: [peers[2].touch(1, 2)] });
    run(4);
    relay.vacate(1);
    relay.assign(1, peers[1].id);
    peers[1].send({ updates: [peers[1].update(1, bytes(3), { version: 0 })] });
    run(4);
    expect(truth(1)).toBeUndefined();
    expect(peers[1].updates.get(1)).toMatchObject({ version: 1, state: NO_BYTES });
  });

  test("nobody writes another's avatar, an empty seat's, or a ball that they have not touched", () => {
    const { peers, run, truth } = scriptedRelay(3);
    peers[1].send({ updates: [peers[1].update(2, bytes(9)), peers[1].update(BALL, bytes(9)), peers[1].touch(7, 9)] });
    run(20);
    expect([2, BALL, 7].map(truth)).toEqual([undefined, undefined, undefined]);
  });
});
