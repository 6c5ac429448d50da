import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { playerSchema } from '../replay/format/schemas';
import { fitName, MAX_NAME_UNITS, splitNumber } from './names';
import { check, entrySchema } from './schemas';
import { profileOf, VirtualRoom, type Visitor } from './testing/virtual-room';

const refusalOf = (name: string) => {
  const entry = check(entrySchema, { profile: profileOf(name) });
  return entry.ok ? undefined : entry.message;
};
const namesIn = (visitor: Visitor) => visitor.room.members.map(({ name }) => name);

const SCOTLAND = '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}';
const CHARACTERS = ['🇸🇪', '👨‍👩‍👧‍👦', '👍🏽', '1️⃣', SCOTLAND, 'e\u0301', '한'.normalize('NFD'), 'क्षि', 'น้ำ', 'x'];

describe('length', () => {
  test.each(CHARACTERS)('%s counts as one character: kept whole as the twentieth, and left out after it', (last) => {
    const name = `Twenty less one abc${last}`;
    expect([fitName(`${name}z`), refusalOf(name)]).toEqual([name, undefined]);
    expect(fitName(`Twenty less one abcd${last}`)).toBe('Twenty less one abcd');
    expect(refusalOf(`${name}z`)).toMatch(/at most 20 characters/);
  });

  test('whatever is typed is cut between characters, to a name that a room takes', () => {
    const typed = fc.array(fc.constantFrom(...CHARACTERS), { minLength: 1, maxLength: 30, size: 'max' });
    const property = fc.property(typed, (characters) => {
      const name = fitName(characters.join(''));
      expect(characters.map((_, index) => characters.slice(0, index + 1).join(''))).toContain(name);
      expect(refusalOf(name)).toBeUndefined();
    });
    fc.assert(property, { seed: 1 });
  });

  test('any 20 code points are still a name, as they were in the first release', () => {
    const name = fc.string({ unit: 'binary', maxLength: 20, size: 'max' }).filter((text) => /^\P{Cc}+$/u.test(text));
    fc.assert(
      fc.property(fc.oneof(name, fc.constant('Twenty less one abc🇸')), (text) => {
        fc.pre(text.trim() !== '');
        expect([fitName(text), refusalOf(text)]).toEqual([text, undefined]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test('one character with endless accents is too long', () => {
    const pile = `a${'\u0301'.repeat(MAX_NAME_UNITS)}`;
    expect([fitName(`Bo${pile}`), refusalOf(pile)]).toEqual(['Bo', expect.stringMatching(/too long/)]);
  });

  test('a replay takes the longest names of a full room, numbers and all', () => {
    const longest = `a${'\u0301'.repeat(MAX_NAME_UNITS - 1)}`;
    expect(refusalOf(longest)).toBeUndefined();
    const room = new VirtualRoom();
    const { me } = Array.from({ length: 32 }, () => room.enter(longest))[31];
    expect(check(playerSchema, { ...me, seat: 0 })).toMatchObject({ value: { name: `${longest} (32)` } });
  });
});

describe('namesakes', () => {
  test.each([
    ['Bob', 'Bob'],
    ['Bob', 'bOB'],
    ['Bob Ross', ' Bob\u00a0 Ross '],
    ['Bob', 'B\u200bob\u3164'],
    ['Bob', 'Ｂｏｂ'],
    ['Zoë', 'Zoe\u0308'],
    ['Strauß', 'STRAUSS'],
  ])('after %s, %s gets a number', (first, second) => {
    const room = new VirtualRoom();
    room.enter(first);
    const later = room.enter(second);
    expect([namesIn(later), later.me.chosenName]).toEqual([[first, `${second} (2)`], second]);
    expect(splitNumber(later.me.name)).toEqual({ stem: second, number: ' (2)' });
  });

  test('names that only nearly match are left alone, and a typed number is no way to pass for somebody', () => {
    const room = new VirtualRoom();
    const last = ['Zoe', 'Zoë', 'Bob', 'Bob', 'Bob (2)', 'Bob (3)', 'Bob'].map((name) => room.enter(name)).at(-1)!;
    expect(namesIn(last)).toEqual(['Zoe', 'Zoë', 'Bob', 'Bob (2)', 'Bob (2) (2)', 'Bob (3)', 'Bob (4)']);
  });

  test("a name lasts through a reload, a new marble and the other's leaving, until another is chosen", () => {
    const room = new VirtualRoom();
    const [first, second, third] = ['Bob', 'Bob', 'Bob'].map((name) => room.enter(name));
    const firstAgain = room.enter('Bob', { token: first.token });
    expect(firstAgain.me.name).toBe('Bob');
    room.leave(firstAgain);
    room.drop(second);
    const back = room.enter('Bob', { token: second.token });
    back.command({ type: 'profile', profile: { name: 'Bob', design: { pattern: 'dots', colour: 3 } } });
    expect(namesIn(back)).toEqual(['Bob (2)', 'Bob (3)']);

    third.command({ type: 'profile', profile: profileOf('Cy') });
    expect(third.me).not.toHaveProperty('chosenName');
    back.command({ type: 'profile', profile: profileOf('cy') });
    expect(namesIn(back)).toEqual(['cy (2)', 'Cy']);
  });

  test("a bot's name is taken like any other, and a new bot avoids those of people", () => {
    const room = new VirtualRoom({ bots: 1 });
    const ada = room.enter('Ada');
    const bot = namesIn(ada)[1];
    expect(room.enter(bot).me.name).toBe(`${bot} (2)`);

    for (const name of ['aggie', 'ALLEY', 'comet ']) room.enter(name, { spectate: true });
    ada.command({ type: 'settings', settings: { bots: 14 } });
    const bots = ada.room.members.filter((member) => member.bot).slice(1);
    expect(bots.filter(({ name }) => /Aggie|Alley|Comet|\(/.test(name))).toEqual([]);
  });
});
