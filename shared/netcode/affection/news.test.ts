// Bytes follow news: clients that agree only show that they do, and states flow for those who need them.
import { expect, test } from 'vitest';
import { propId } from '../core/entities';
import { BOT } from '../core/net-server';
import { steer } from '../testing/rail-game';
import { misplace, RailMatch, START } from '../testing/rail-match';
import { decodeRelayPacket } from './wire';

/** Balls that roll for 100 s, each on a rail of its own. */
const rolling = (count) => Array.from({ length: count }, (_, i) => [200 + i, 0, 12_000]);

function countStatesDown({ link }) {
  const count = { states: 0 };
  const send = link.down.send.bind(link.down);
  link.down.send = (packet) => {
    count.states += decodeRelayPacket(packet).updates.length;
    send(packet);
  };
  return count;
}

test('clients that agree are sent no state, and no more bytes for 60 balls than for one', () => {
  const play = (balls) => {
    const match = new RailMatch({ links: [20, 100], balls: rolling(balls) });
    const count = countStatesDown(match.players[1]);
    for (const player of match.players) player.script = (frame) => steer(frame % 3);
    match.runTo(1200);
    expect([count.states, match.players[1].client.inspect().agreement]).toEqual([0, 'agreed']);
    return match.players[1].link;
  };
  const [few, many] = [play(1), play(60)];
  expect(many.down.bytes / few.down.bytes).toBeCloseTo(1, 1);
  expect(many.up.bytes / few.up.bytes).toBeCloseTo(1, 1);
});

test('one wrong body is a dispute on every screen, is mended, and a minute later all is quiet again', () => {
  const match = new RailMatch({ links: [20, 100, 100], balls: rolling(2) });
  const [steward, wrong, bystander] = match.players;
  const count = countStatesDown(bystander);
  misplace(wrong, propId(1), START, 7);
  const seen = [];
  bystander.onFrame = () => seen.push(bystander.client.inspect().agreement);
  const places = [steward, wrong].map((player) => {
    player.onSettled = (frame) => frame === START + 240 && (player.x = player.mirror.x(propId(1)));
    return player;
  });
  match.runTo(START + 7600);
  expect(places[1].x).toBe(places[0].x);
  expect(seen.filter((each, i) => each !== seen[i - 1])).toEqual(['agreed', 'disputed', 'mended', 'agreed']);
  expect(count.states).toBeGreaterThan(0);
  count.states = 0;
  match.runTo(START + 7900);
  expect(count.states).toBe(0);
});

test('a host that asks where a body is gets an answer at once, and fresh ones if it goes on asking', () => {
  const match = new RailMatch({ links: [20], avatars: [[0, 0]], balls: [[0, 100]] });
  match.drive(0, 10, START, START + 10);
  match.runTo(START + 120);
  expect(match.disagreements()).toEqual([]);

  const crowded = new RailMatch({ links: [20], balls: rolling(40) });
  crowded.runTo(900);
  const lag = () => (crowded.players[0].game.x(propId(39)) - crowded.truth(propId(39))[1]) / 11_000;
  expect(lag()).toBeLessThan(720);
  crowded.runTo(1100);
  expect(lag()).toBeLessThan(100);
});

test('a checkpoint holds only the bodies that have changed since the last, and a joiner gets them all', () => {
  const match = new RailMatch({ links: [20], balls: [[200, 0, 30], ...rolling(1)] });
  match.runTo(1500);
  const parts = new Map(
    match.players[0].sent.flatMap(({ checkpoint }) => checkpoint.map(({ number, item }) => [number, item])),
  );
  const timesSaved = (body) => [...parts.values()].filter(({ entity }) => entity === body).length;
  expect([timesSaved(propId(0)), timesSaved(propId(1))]).toEqual([1, 4]);
  const late = match.join(100);
  match.runTo(1600);
  expect(late.game.x(propId(0))).toBe(465);
});

test("while no states flow, everybody is still shown that a bot is the steward's", () => {
  const match = new RailMatch({ links: [20, 100] });
  match.relay.assign(2, BOT);
  for (const player of match.players) player.script = () => steer(1);
  match.runTo(START + 60);
  for (const { client } of match.players)
    expect(Object.fromEntries(client.inspect().owners)).toEqual({ 0: 0b101, 1: 0b010, 2: 0b101 });
});
