/** Every netcode model in a real room on virtual time, and the changes between them. */
import { afterEach, describe, expect, test, vi } from 'vitest';
import { NEUTRAL_INPUT } from '../game/input';
import { MarbleGame } from '../game/marble-game';
import { connectedPair } from '../netcode/core/connection';
import { MODELS } from '../netcode/model-names';
import type { PlaySession } from '../play/session';
import { Recorder } from '../replay/recorder';
import type { Summary } from '../replay/summary';
import { inEpoch } from './epoch';
import { INTERMISSION_SECONDS } from './messages';
import { VirtualRoom, type Visitor } from './testing/virtual-room';

type Player = Visitor & { session: PlaySession };

const setModel = (host: Visitor, model: unknown) => host.command({ type: 'settings', settings: { model } });
const modelOf = (visitor: Visitor) => visitor.last('netcode')!.model;
const positionOf = (viewer: Player, seat?: number) =>
  viewer.session.view().marbles.find((marble) => marble.seat === seat)!.position;

/** Whether a jump of the player's shows on the watcher's screen. */
function isSeenJumping(room: VirtualRoom, player: Player, watcher: Player): boolean {
  const restingHeight = positionOf(watcher, player.me.seat)[1];
  player.session.setInput({ ...NEUTRAL_INPUT, jump: true });
  room.run(0.4);
  player.session.setInput(NEUTRAL_INPUT);
  return positionOf(watcher, player.me.seat)[1] > restingHeight + 0.5;
}

afterEach(() => void vi.restoreAllMocks());

describe.each(MODELS)('%s', (model) => {
  test('players, a bot and a spectator play a round and agree on its scores', () => {
    const room = new VirtualRoom({ model, bots: 1, roundSeconds: 10 });
    const ada = room.enter('Ada').play('normal');
    const everyone = [ada, room.enter('Bob').play('normal'), room.enter('Cleo', { spectate: true }).play()];
    ada.command({ type: 'start' });
    room.runUntil(() => room.phase === 'podium', 15);
    room.run(1);

    const scores = ada.session.confirmedScores();
    expect(scores).toHaveLength(3);
    expect(scores.reduce((sum, { points }) => sum + points, 0)).toBeGreaterThan(0);
    for (const visitor of everyone) {
      expect([modelOf(visitor), visitor.session.view().phase]).toEqual([model, 'podium']);
      expect(visitor.session.confirmedScores()).toEqual(scores);
    }
  });

  test('a warm-up changes to it at once, and keeps seats, bots and tokens', () => {
    const room = new VirtualRoom({ model: model === 'naive' ? 'affection' : 'naive', bots: 1 });
    const roundsShown = new Set<number>();
    const ada = room.enter('Ada').play();
    const away = room.enter('Bob').play();
    const cleo = room.enter('Cleo', { spectate: true }).play(undefined, {
      onFrame: ({ setup }) => roundsShown.add(setup.round),
    });
    room.drop(away);
    room.run(0.5);
    const { seats } = room;
    const botSeat = seats.find(({ bot }) => bot)!.seat;

    setModel(ada, model);
    room.runUntil(() => ada.session.live && cleo.session.live, 0.5);
    const botStart = positionOf(cleo, botSeat);
    expect([modelOf(ada), modelOf(cleo), room.seats]).toEqual([model, model, seats]);
    expect(isSeenJumping(room, ada, cleo)).toBe(true);

    const bob = room.enter('Bob', { token: away.token }).play();
    room.run(0.5);
    expect([modelOf(bob), bob.me.seat]).toEqual([model, away.me.seat]);
    expect(isSeenJumping(room, bob, cleo)).toBe(true);
    expect(positionOf(cleo, botSeat)).not.toEqual(botStart);
    // Round 0 is the empty world that a new server holds before it has been told anything.
    expect([...roundsShown]).toEqual([1, 2]);
  });
});

test('a change during a round waits for the next, and each round is recorded whole under its own model', () => {
  const room = new VirtualRoom({ roundSeconds: 10 });
  const ada = room.enter('Ada');
  const files: { summary?: Summary }[] = [];
  const recorder = new Recorder({
    describe: () => ({ recordedAtMs: 0, model: modelOf(ada) }),
    open: () => {
      const file = files[files.push({}) - 1];
      return { write: (_bytes, summary) => (file.summary = summary), close: () => {} };
    },
  });
  const game = new MarbleGame();
  ada.play('normal', { watch: { settled: { game, onFrame: (frame, events) => recorder.add(game, frame, events) } } });
  ada.command({ type: 'start' });
  room.run(5);

  const { setup } = room;
  setModel(ada, 'lockstep');
  expect([ada.room.settings.model, modelOf(ada), room.setup]).toEqual(['lockstep', 'affection', setup]);
  room.runUntil(() => room.phase === 'podium', 10);
  expect(modelOf(ada)).toBe('affection');
  room.runUntil(() => room.phase === 'countdown', INTERMISSION_SECONDS + 1);
  expect(modelOf(ada)).toBe('lockstep');
  room.runUntil(() => room.phase === 'podium', 15);
  room.run(3);

  expect(files.map(({ summary }) => summary)).toMatchObject([{ model: 'affection' }, { model: 'lockstep' }]);
  for (const { summary } of files) expect(summary!.seconds).toBeGreaterThan(14);
});

test('packets that are still on their way from before a change and back do no harm', () => {
  const room = new VirtualRoom({ model: 'rollback' });
  const [ada, bob] = [room.enter('Ada').play(), room.enter('Bob').play()];
  const upstream = vi.spyOn(ada.ends[1], 'send');
  const downstream = vi.spyOn(ada.ends[0], 'send');
  room.run(3);
  const [oldUp, oldDown] = [upstream.mock.lastCall![0], downstream.mock.lastCall![0]];

  for (const model of ['affection', 'rollback']) room.host.command(ada, { type: 'settings', settings: { model } });
  ada.ends[1].send(oldUp);
  ada.ends[0].send(oldDown);
  room.run(0.5);
  expect(ada.session.view().setup).toEqual(room.setup);
  expect(isSeenJumping(room, ada, bob)).toBe(true);
});

test("each end reads only its own epoch's packets", () => {
  const [here, there] = connectedPair();
  inEpoch(there, 1).send(Uint8Array.of(7));
  there.send(new Uint8Array(0));
  inEpoch(there, 2).send(Uint8Array.of(8, 9));
  const reader = inEpoch(here, 2);
  expect([reader.receive(), reader.receive()]).toEqual([Uint8Array.of(8, 9), undefined]);
});

test('only the host may choose, and only a model that exists', () => {
  const room = new VirtualRoom();
  const [ada, bob] = [room.enter('Ada'), room.enter('Bob')];
  expect(setModel(bob, 'naive')).toBe("Only the room's host can do that.");
  expect(setModel(ada, 'psychic')).toBe('There is no such netcode model.');
  expect([ada.room.settings.model, modelOf(ada)]).toEqual(['affection', 'affection']);
});

test('an affection room runs no game code, even after a spell of another model', () => {
  const calls = (['step', 'save', 'restore', 'isValid'] as const).map((name) => vi.spyOn(MarbleGame.prototype, name));
  const room = new VirtualRoom({ bots: 2 });
  const ada = room.enter('Ada').play('normal');
  const callsByHost = () => {
    vi.clearAllMocks();
    room.run(1);
    return calls.flatMap(({ mock }) => mock.contexts).filter((game) => game !== ada.session.game).length;
  };
  expect(callsByHost()).toBe(0);
  setModel(ada, 'naive');
  expect(callsByHost()).toBeGreaterThan(0);
  setModel(ada, 'affection');
  expect(callsByHost()).toBe(0);
});
