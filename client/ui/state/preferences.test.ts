import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_BINDINGS } from '../../input/bindings';
import { defaultPreferences, loadPreferences, savePreferences, type OpenStorage } from './preferences';

const defaults = defaultPreferences(() => 0);

function storageHolding(text: string | null): OpenStorage {
  return () => ({ getItem: () => text, setItem: (_, value) => void (text = value) });
}

const load = (stored: unknown) => loadPreferences(storageHolding(JSON.stringify(stored)), defaults);

/** As the first release stored it. Never edit this: every later release must still open it. */
const VERSION_1 = `{"version":1,"name":"Zoë","design":{"pattern":"star","colour":7},"volume":0.25,"muted":true,
"quality":"medium","motion":"reduced","knowsControls":true,"sensitivity":1.5,"invertX":true,"invertY":true,
"follow":"never","mode":"sumo","arena":"glacier","roundSeconds":60,"bots":5,"botLevel":"hard","bindings":{
"forward":["KeyT"],"back":["KeyG"],"left":["KeyF"],"right":["KeyH"],"jump":["Space","KeyB"],"use":["KeyY"],
"lookLeft":["KeyJ"],"lookRight":["KeyL"],"lookUp":[],"lookDown":[]}}`;

test('version 1 opens with every field as it was stored', () => {
  expect({ version: 1, ...loadPreferences(storageHolding(VERSION_1), defaults) }).toMatchObject(JSON.parse(VERSION_1));
});

test('what is saved comes back, under a version number', () => {
  const storage = storageHolding(null);
  savePreferences(storage, { name: '<b>مريم</b>' });
  savePreferences(storage, { volume: 0 });
  expect(loadPreferences(storage, defaults)).toEqual({ ...defaults, name: '<b>مريم</b>', volume: 0 });
  expect(JSON.parse(storage().getItem('')!).version).toBe(1);
});

test.each([null, '', '{"name":', 'null', '7', '"text"', '[1]'])('%j gives the defaults', (text) => {
  expect(loadPreferences(storageHolding(text), defaults)).toEqual(defaults);
});

test('a damaged field falls back alone', () => {
  const stored = { name: 'Ada', volume: 11, quality: 'ultra', muted: true, design: { pattern: 'dots', colour: 1.5 } };
  expect(load(stored)).toEqual({ ...defaults, name: 'Ada', muted: true });
});

test('a cup of one’s own comes back, less any round that cannot be played', () => {
  const good = [
    { mode: 'race', arena: 'skyway' },
    { mode: 'sumo', arena: 'crater', seconds: 45 },
  ];
  const bad = [null, { mode: 'golf', arena: 'meadow' }, { mode: 'sumo', arena: 'skyway' }];
  const name = '<i>Friday</i>';
  expect(load({ ownCup: { name, rounds: [good[0], ...bad, good[1]] } }).ownCup).toEqual({ name, rounds: good });
  expect(load({ ownCup: { name: 7, rounds: Array(500).fill(good[0]) } }).ownCup.rounds).toHaveLength(12);
});

test('a mode never opens with an arena that lacks it', () => {
  expect(load({ mode: 'sumo', arena: 'skyway' })).toMatchObject({ mode: 'sumo', arena: 'meadow' });
  expect(load({ mode: 'race', arena: 'skyway' })).toMatchObject({ mode: 'race', arena: 'skyway' });
});

test('a damaged binding falls back alone, and takes no key that is in use', () => {
  const { bindings } = load({ bindings: { forward: 7, use: ['Escape'], jump: ['KeyW'] } });
  expect(bindings).toEqual({ ...DEFAULT_BINDINGS, forward: ['ArrowUp'], jump: ['KeyW'] });
});

test('a later release’s settings are read as far as possible, and survive a save', () => {
  const storage = storageHolding('{"version":3,"volume":0.1,"hat":"fez"}');
  savePreferences(storage, { muted: true });
  expect(loadPreferences(storage, defaults)).toEqual({ ...defaults, volume: 0.1, muted: true });
  expect(JSON.parse(storage().getItem('')!)).toMatchObject({ version: 3, hat: 'fez' });
});

test('blocked storage gives the defaults, and saving to it is harmless', () => {
  const blocked = () => {
    throw new DOMException('Access is denied', 'SecurityError');
  };
  savePreferences(blocked, { muted: true });
  expect(loadPreferences(blocked, defaults)).toEqual(defaults);
});

test('whatever is stored in a field, it loads with the right type', () => {
  const fields = Object.keys(defaults) as (keyof typeof defaults)[];
  fc.assert(
    fc.property(fc.constantFrom(...fields), fc.jsonValue(), (field, value) => {
      expect(typeof load({ [field]: value })[field]).toBe(typeof defaults[field]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
