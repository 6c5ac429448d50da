import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAX_SEATS } from '../netcode/core/entities';
import { FRAMES_PER_SECOND } from '../netcode/core/game';
import { DEFAULT_SETTINGS, INTERMISSION_SECONDS, MAX_SPECTATORS, SEAT_KEPT_MS } from './messages';
import { HOST_ROLE_KEPT_MS } from './host-role';
import { profileOf, VirtualRoom, type Visitor } from './testing/virtual-room';

const crowd = (room: VirtualRoom, count: number) => Array.from({ length: count }, (_, i) => room.enter(`P${i}`));
const namesIn = (visitor: Visitor) => visitor.room.members.map(({ name }) => name);

describe('seats', () => {
  test('sixteen people play, sixteen more watch, and the next is refused', () => {
    const room = new VirtualRoom();
    const people = crowd(room, MAX_SEATS + MAX_SPECTATORS);

    expect(people.map(({ me }) => me.seat)).toEqual([...Array(16).keys(), ...Array(16).fill(undefined)]);
    expect(room.teamSizes).toEqual([8, 8]);
    expect(room.enter('Late').last('ended')?.reason).toBe('full');
    expect(people[16].command({ type: 'spectate', spectate: false })).toMatch(/seats are taken/);
    expect(people[0].command({ type: 'spectate', spectate: true })).toMatch(/at most 16 spectators/);
    expect(room.enter('P3', { token: people[3].token }).me.seat).toBe(3);
  });

  test('bots give their seats up to people, and take them back', () => {
    const room = new VirtualRoom({ bots: 16, botLevel: 'hard' });
    const [ada, bob] = crowd(room, 2);
    expect(room.seats.filter(({ bot }) => bot === 'hard')).toHaveLength(14);
    expect(new Set(namesIn(ada)).size).toBe(16);
    expect(
      room.seats
        .filter(({ bot }) => !bot)
        .map(({ team }) => team)
        .sort(),
    ).toEqual([0, 1]);

    bob.command({ type: 'spectate', spectate: true });
    ada.command({ type: 'settings', settings: { botLevel: 'easy' } });
    expect(bob.me.seat).toBeUndefined();
    expect(room.seats.filter(({ bot }) => bot === 'easy')).toHaveLength(15);
  });

  test('people change teams only between rounds', () => {
    const room = new VirtualRoom();
    const people = crowd(room, 4);
    people[0].command({ type: 'start' });
    room.leave(people[1]);
    room.leave(people[3]);
    expect(room.teamSizes).toEqual([2, 0]);

    people[0].command({ type: 'start' });
    expect(room.teamSizes).toEqual([1, 1]);
  });

  test('whatever happens, the published seats match the members, and one person is host', () => {
    const step = fc.tuple(fc.constantFrom('enter', 'enter', 'leave', 'drop', 'return', 'toggle', 'bots'), fc.nat(16));
    const property = fc.property(fc.array(step, { minLength: 20, maxLength: 80 }), (steps) => {
      const room = new VirtualRoom();
      const first = room.enter('First');
      const people: Visitor[] = [];
      for (const [action, number] of steps) {
        const person = people.at(number % people.length);
        if (action === 'bots') first.command({ type: 'settings', settings: { bots: number } });
        else if (action === 'enter' || !person) people.push(room.enter('Next'));
        else if (!person.last('welcome')) continue;
        else if (action === 'return') people.push(room.enter('Back', { token: person.token }));
        else if (action === 'toggle') person.command({ type: 'spectate', spectate: number % 2 === 0 });
        else room[action](person);
        room.run(0.1);

        const { members, settings, hostId } = first.room;
        const seated = members.filter(({ seat }) => seat !== undefined).sort((a, b) => a.seat! - b.seat!);
        const bots = members.filter(({ bot }) => bot).length;
        expect(room.seats.map(({ seat, bot }) => [seat, !!bot])).toEqual(seated.map(({ seat, bot }) => [seat, bot]));
        expect(bots).toBe(Math.min(settings.bots, MAX_SEATS - (seated.length - bots)));
        expect(Math.abs(room.teamSizes[0] - room.teamSizes[1])).toBeLessThanOrEqual(1);
        expect(hostId).toBe(first.me.id);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe('the host role', () => {
  test('only the host changes settings, starts, stops and kicks', () => {
    const room = new VirtualRoom();
    const [ada, bob] = crowd(room, 2);
    const settings = { type: 'settings', settings: { bots: 3 } };
    for (const command of [settings, { type: 'start' }, { type: 'stop' }, { type: 'kick', memberId: ada.me.id }]) {
      expect(bob.command({ ...command, youId: ada.me.id, token: ada.token })).toMatch(/Only the room's host/);
    }
    expect([ada.room.settings, room.setup.round, namesIn(ada)]).toEqual([DEFAULT_SETTINGS, 1, ['P0', 'P1']]);
    expect(JSON.stringify(bob.notices)).not.toContain(ada.token);
  });

  test('it passes on at once when the host leaves, is lent after a drop, and is lost with the seat', () => {
    const room = new VirtualRoom();
    const [ada, bob, cleo] = crowd(room, 3);
    cleo.play();
    room.leave(ada);
    expect(cleo.room.hostId).toBe(bob.me.id);

    room.drop(bob);
    room.run(HOST_ROLE_KEPT_MS / 1000 - 1);
    expect(cleo.room.hostId).toBe(bob.me.id);
    room.run(2);
    expect(cleo.room.hostId).toBe(cleo.me.id);
    const back = room.enter('P1', { token: bob.token });
    expect(cleo.room.hostId).toBe(bob.me.id);

    room.drop(back);
    room.run(SEAT_KEPT_MS / 1000 + 1);
    expect(room.enter('P1', { token: bob.token }).room.hostId).toBe(cleo.me.id);
  });

  test('a kicked token stays out, and a kicked bot is not replaced', () => {
    const room = new VirtualRoom({ bots: 2 });
    const [ada, bob] = crowd(room, 2);
    ada.command({ type: 'kick', memberId: bob.me.id });
    ada.command({ type: 'kick', memberId: ada.room.members.find(({ bot }) => bot)!.id });

    expect(bob.last('ended')?.reason).toBe('kicked');
    expect(room.enter('Disguised', { token: bob.token }).notices).toMatchObject([{ reason: 'kicked' }]);
    expect([room.seats.length, ada.room.settings.bots]).toEqual([2, 1]);
    expect(ada.command({ type: 'kick', memberId: ada.me.id })).toMatch(/yourself/);
  });
});

describe('tokens', () => {
  test('a token takes over from a connection that still looks open, which then has no say', () => {
    const room = new VirtualRoom();
    const old = room.enter('Ada');
    const { seats } = room;
    const reloaded = room.enter('Ada', { token: old.token });
    old.command({ type: 'start' });
    room.drop(old);
    room.leave(old);

    expect(old.last('ended')?.reason).toBe('replaced');
    expect(reloaded.room).toEqual(old.room);
    expect([room.seats, room.phase]).toEqual([seats, 'warm-up']);
  });

  test('a seat is freed once its wait is over, and the stale token is then just a newcomer', () => {
    const room = new VirtualRoom();
    const [ada, bob] = crowd(room, 2);
    room.drop(ada);
    room.run(SEAT_KEPT_MS / 1000 + 1);
    expect(namesIn(bob)).toEqual(['P1']);

    const cleo = room.enter('Cleo');
    const late = room.enter('P0', { token: ada.token });
    expect([cleo.me.seat, late.me.seat]).toEqual([ada.me.seat, 2]);
    expect(late.token).not.toBe(ada.token);
    expect(cleo.last('ended')).toBeUndefined();
  });

  test('a room is empty when its last person has left, or has failed to come back', () => {
    const room = new VirtualRoom({ bots: 4 });
    room.leave(room.enter('Ada'));
    expect([room.host.isEmpty, room.emptiedWith]).toMatchObject([true, { bots: 4 }]);

    const bob = room.enter('Bob');
    bob.command({ type: 'settings', settings: { mode: 'sumo' } });
    room.drop(bob);
    room.run(60);
    expect([room.host.isEmpty, room.listing]).toEqual([false, undefined]);
    room.run(SEAT_KEPT_MS / 1000 - 59);
    expect([room.host.isEmpty, room.emptiedWith]).toMatchObject([true, { mode: 'sumo' }]);
  });
});

describe('rounds', () => {
  test('warm-up, countdown, round, podium, and the next round by itself', () => {
    const room = new VirtualRoom({ roundSeconds: 10 });
    const ada = room.enter('Ada');
    room.run(60);
    expect([room.phase, room.listing?.playing]).toEqual(['warm-up', false]);

    ada.command({ type: 'start' });
    const { round, startFrame, endFrame } = room.setup;
    expect([room.phase, room.listing?.playing]).toEqual(['countdown', true]);
    expect(endFrame - startFrame).toBe(10 * FRAMES_PER_SECOND);
    room.run(3);
    expect(room.phase).toBe('playing');
    room.run(10 + INTERMISSION_SECONDS - 0.5);
    expect(room.phase).toBe('podium');
    room.run(1);
    expect([room.phase, room.setup.round]).toEqual(['countdown', round + 1]);

    ada.command({ type: 'stop' });
    room.run(60);
    expect(room.phase).toBe('warm-up');
  });

  test('a new arena shows at once in the warm-up, and waits for the next round otherwise', () => {
    const room = new VirtualRoom();
    const ada = room.enter('Ada');
    ada.command({ type: 'settings', settings: { arena: 'glacier' } });
    ada.command({ type: 'settings', settings: { roundSeconds: 30 } });
    expect(room.setup).toMatchObject({ round: 2, arena: 'glacier', warmUp: true });

    ada.command({ type: 'start' });
    const running = room.setup;
    ada.command({ type: 'settings', settings: { arena: 'crater', mode: 'sumo' } });
    expect(room.setup).toEqual(running);
    ada.command({ type: 'start' });
    expect(room.setup).toMatchObject({ round: 4, arena: 'crater', mode: 'sumo' });
  });
});

describe('what people type', () => {
  test.each(['<b>Ada</b> & "co"', 'مريم', '李小龙', ' spaced  out ', '🎱'.repeat(20)])(
    'the name %s is kept',
    (name) => {
      const ada = new VirtualRoom().enter('Ada');
      ada.command({ type: 'profile', profile: profileOf(name) });
      expect(ada.me.name).toBe(name);
    },
  );

  test.each([
    [{ type: 'profile', profile: profileOf('  ') }, /enter a name/],
    [{ type: 'profile', profile: profileOf('x'.repeat(21)) }, /at most 20 characters/],
    [{ type: 'profile', profile: profileOf('a\u001b[2J') }, /control characters/],
    [{ type: 'settings', settings: { roundSeconds: NaN } }, /from 10 to 3600 seconds/],
    [{ type: 'settings', settings: { bots: 1e9, private: true } }, /from 0 to 16 bots/],
    [{ type: 'settings', settings: { arena: '__proto__' } }, /no such arena/],
    [{ type: 'kick', memberId: -1 }, /already left/],
    [{ type: 'x'.repeat(4000) }, /^The host did not understand that request.$/],
    [null, /did not understand/],
  ])('bad command %# is refused with its cause, and changes nothing', (command, cause) => {
    const ada = new VirtualRoom().enter('Ada');
    const before = ada.room;
    expect(ada.command(command)).toMatch(cause);
    ada.command({ type: 'settings', settings: { mode: undefined, unknown: 1 } });
    expect(ada.room).toEqual(before);
  });

  test('no value at all makes a command throw', () => {
    const ada = new VirtualRoom().enter('Ada');
    const type = fc.constantFrom('profile', 'spectate', 'settings', 'kick');
    const junk = fc.anything();
    const shaped = fc.record({ type, profile: junk, spectate: junk, settings: junk, memberId: junk });
    fc.assert(
      fc.property(fc.oneof(junk, shaped), (command) => void ada.command(command)),
      { seed: 1, numRuns: 1000 },
    );
    expect([ada.me.name, ada.room.settings]).toEqual(['Ada', DEFAULT_SETTINGS]);
  });
});
