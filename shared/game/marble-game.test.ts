/** The promises that the game makes to the netcode. */
import { describe, expect, test } from 'vitest';
import { ByteReader, NO_BYTES, sameBytes } from '../netcode/core/bytes';
import {
  type EntityId,
  isBody,
  isHostRecord,
  isPrivateRecord,
  seatOfPrivateRecord,
  SETUP_RECORD,
} from '../netcode/core/entities';
import { seededRandom } from '../netcode/core/random';
import { stepAlone } from '../netcode/core/step-alone';
import { loadCourses } from './arenas/index';
import { MarbleGame, MATCH_BALL_ID } from './marble-game';
import { LOOSE_BALL_IDS } from './rules/ball-ids';
import { type BotLevel, encodeSetup } from './setup';
import { bytesOf, LAYOUTS, Table } from './testing/table';

const CROWD: BotLevel[] = ['hard', 'hard', 'normal', 'hard', 'easy', 'hard'];

/** All but the balls that only a pit uses, unless they are in play. */
const inUse = (game: MarbleGame) => game.entities.filter((entity) => entity < LOOSE_BALL_IDS[111] || game.pose(entity));
const snapshot = (game: MarbleGame, entities = inUse(game)) =>
  new Map(entities.map((entity) => [entity, bytesOf(game, entity)]));
const changedSince = (game: MarbleGame, before: Map<EntityId, Uint8Array>) =>
  [...before.keys()].filter((entity) => !sameBytes(bytesOf(game, entity), before.get(entity)!));

function restoreShuffled(game: MarbleGame, states: Map<EntityId, Uint8Array>, random: () => number): void {
  const order = [...states].map((state) => ({ state, key: random() })).sort((a, b) => a.key - b.key);
  for (const { state } of order) game.restore(state[0], new ByteReader(state[1]));
}

/** A game with a different past for every test, so that any state that `save` leaves out would show. */
const other = new MarbleGame();

await loadCourses();

describe.each([...LAYOUTS, { mode: 'race', arena: 'foundry' }])('$mode in $arena', (layout) => {
  test('another game, restored in any order, shows the same and goes on the same', () => {
    const table = new Table({ ...layout, props: 8, startFrame: 30, endFrame: 2200 }, CROWD);
    const random = seededRandom(2);
    while (table.frame < 2400) {
      const first = table.frame + 1;
      const states = snapshot(table.game);
      expect([...states].filter(([entity, state]) => !other.isValid(entity, state))).toEqual([]);
      restoreShuffled(other, states, random);
      expect(other.view(table.frame)).toEqual(table.view);

      const inputs: Table['inputs'][] = [];
      table.events.length = 0;
      table.play(0.7 * random(), () => inputs.push([...table.inputs]));
      const events = inputs.flatMap((input, i) => stepAlone(other, first + i, (seat) => input[seat]));
      expect(changedSince(other, snapshot(table.game))).toEqual([]);
      expect(events).toEqual(table.events);
    }
  });

  test('bodies change only when reported, and records only in claims that list them', () => {
    const table = new Table({ ...layout, props: 3, endFrame: 1200 }, CROWD);
    const { game } = table;
    // Whatever the bots go on to do, there is a pick-up, a fall and, on a pitch, a goal.
    game.place(0, table.view.pads[0].position, [0, 0, 0]);
    game.place(1, [layout.mode === 'race' ? 400 : 40, 0, 0], [0, 0, 0]);
    if (layout.mode === 'ball') game.place(MATCH_BALL_ID, game.state.arena.goals[0].position, [0, 0, 0]);
    const watched = game.entities.filter((entity) =>
      isBody(entity)
        ? game.pose(entity)
        : !isHostRecord(entity) && !(isPrivateRecord(entity) && seatOfPrivateRecord(entity) > 5),
    );
    const faults: string[] = [];
    const known = new Map(watched.map((entity) => [entity, bytesOf(game, entity)]));
    const allowOnly = (allowed: readonly EntityId[]) => {
      for (const entity of changedSince(game, known)) {
        if (!allowed.includes(entity)) faults.push(`${entity} changed unannounced on frame ${table.frame}`);
        known.set(entity, bytesOf(game, entity));
      }
    };
    let claims = 0;
    while (table.frame < 1200) {
      table.beginFrame();
      const moved: EntityId[] = [];
      const edges: [EntityId, EntityId][] = [];
      game.step({
        frame: table.frame,
        input: (seat) => table.inputs[seat] ?? NO_BYTES,
        moved: (body) => moved.push(body),
        affect: (from, to) => edges.push([from, to]),
        emit() {},
        asSeenBy: (_seat, look) => look(),
        claim(by, records, _event, change) {
          claims++;
          allowOnly(moved.splice(0));
          change();
          allowOnly(records);
          expect(records).toContain(SETUP_RECORD);
          for (const record of records.filter(isPrivateRecord)) expect(seatOfPrivateRecord(record)).toBe(by);
        },
      });
      allowOnly(moved);
      for (const [from, to] of edges) {
        const isMutual = edges.some((edge) => edge[0] === to && edge[1] === from);
        if (!isBody(to) || isHostRecord(from) || (isBody(from) && !isMutual)) faults.push(`edge ${from} to ${to}`);
      }
    }
    expect(faults).toEqual([]);
    expect(claims).toBeGreaterThan(1);
  });

  test('damaged bytes are refused, or do no harm', () => {
    const table = new Table({ ...layout, props: 4 }, CROWD);
    const { game } = table;
    const random = seededRandom(3);
    const below = (limit: number) => Math.floor(random() * limit);
    table.play(3);
    const healthy = snapshot(game);
    const entities = [...healthy.keys()];
    const verdicts = { accepted: 0, refused: 0 };
    for (let round = 0; round < 40; round++) {
      if (round % 5 === 0) restoreShuffled(game, healthy, random);
      for (let i = 0; i < 60; i++) {
        const entity = i % 3 === 0 ? (game.bodies[below(game.bodies.length)] ?? 0) : entities[below(entities.length)];
        const original = bytesOf(game, entity);
        const state = new Uint8Array(original.length + (i % 7 === 0 ? below(3) - 1 : 0)).map((_, at) => original[at]);
        for (let damage = below(3); damage >= 0; damage--)
          state[below(state.length)] = [0, 1, 127, 255, below(256)][below(5)];
        const isValid = game.isValid(entity, state);
        verdicts[isValid ? 'accepted' : 'refused']++;
        if (isValid) game.restore(entity, new ByteReader(state));
      }
      for (let frames = 0; frames < 6; frames++) {
        stepAlone(game, ++table.frame, () => Uint8Array.from({ length: below(9) }, () => below(256)));
      }
      // JSON writes NaN and Infinity as null.
      expect(JSON.stringify(table.view)).not.toContain('null');
      expect(entities.filter((entity) => !game.isValid(entity, bytesOf(game, entity)))).toEqual([]);
    }
    expect(Math.min(verdicts.accepted, verdicts.refused)).toBeGreaterThan(200);
  });
});

test('bodies at one point, or inside any solid, come apart', () => {
  const table = new Table({ arena: 'crater', props: 3 }, 3);
  const { game } = table;
  for (const { position } of game.state.arena.solids) {
    for (const body of game.bodies) game.place(body, position, [0, 0, 0]);
    table.play(0.05);
    expect(game.bodies.filter((body) => !game.isValid(body, bytesOf(game, body)))).toEqual([]);
    expect(table.marble(0).position).not.toEqual(table.marble(1).position);
  }
});

test('isValid refuses a wrong length, NaN, a stretched rotation and an unknown entity', () => {
  const { game } = new Table();
  const good = bytesOf(game, 0);
  const patched = (patch: (view: DataView) => void) => {
    const copy = good.slice();
    patch(new DataView(copy.buffer));
    return copy;
  };
  expect(game.isValid(0, good)).toBe(true);
  expect(game.isValid(0, good.slice(1))).toBe(false);
  expect(game.isValid(0, Uint8Array.of(...good, 0))).toBe(false);
  expect(
    game.isValid(
      0,
      patched((view) => view.setFloat32(4, NaN, true)),
    ),
  ).toBe(false);
  expect(
    game.isValid(
      0,
      patched((view) => view.setFloat32(12, 1e6, true)),
    ),
  ).toBe(false);
  expect(
    game.isValid(
      0,
      patched((view) => view.setInt16(30, 9000, true)),
    ),
  ).toBe(false);
  expect(game.isValid(9999, good)).toBe(false);
});

test('a body far from the others moves the same, bit for bit, whatever they do', () => {
  const finish = (players: number) => {
    const table = new Table({ mode: 'ball' }, players);
    table.game.place(0, [-12, 2, 5], [1, 0, 6]);
    for (let seat = 1; seat < players; seat++) table.game.place(seat, [8 + seat / 10, seat, 0], [0, 0, 0]);
    table.play(1);
    return bytesOf(table.game, 0);
  };
  expect(finish(6)).toEqual(finish(1));
});

test('a ball that is never used is listed, saved, checked and restored without being made', () => {
  const { game } = new Table({ props: 3 });
  const made = () => game.state.pieces.filter(Boolean).length;
  const before = made();
  expect(game.entities).toEqual(expect.arrayContaining([LOOSE_BALL_IDS[100], LOOSE_BALL_IDS[1999]]));
  for (const [entity, state] of snapshot(game, [...game.entities])) {
    expect(game.isValid(entity, state)).toBe(true);
    game.restore(entity, new ByteReader(state));
  }
  expect(made()).toBe(before);
  expect(before).toBeLessThan(40);
});

test('a pit holds 2,000 balls and the match ball in order of id, and no other arena takes that many', () => {
  const table = new Table({ arena: 'ballpit', mode: 'ball', props: 2000 }, 2);
  const { game } = table;
  expect(game.bodies).toHaveLength(2003);
  expect(game.bodies).toEqual([...game.bodies].sort((a, b) => a - b));
  table.play(0.05);
  restoreShuffled(other, snapshot(game), seededRandom(4));
  expect(other.view(table.frame)).toEqual(table.view);
  const allows = (changes) => game.isValid(SETUP_RECORD, encodeSetup({ ...game.setup, ...changes }));
  expect([{}, { props: 2001 }, { arena: 'meadow', props: 101 }].map(allows)).toEqual([true, false, false]);
});
