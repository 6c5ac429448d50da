import { expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../shared/room/messages';
import { VirtualRoom } from '../../../shared/room/testing/virtual-room';
import { onArrival } from './arrival';
import { Store } from './store';

const CHOSEN = { ...DEFAULT_SETTINGS, mode: 'sumo', arena: 'crater', private: true };

/** A page comes back to a room that it last saw with the chosen settings. */
function comeBack(visitor) {
  const session = { room: new Store(visitor.room), destination: {}, you: visitor.me, link: visitor };
  onArrival(session, { ...visitor.room, settings: CHOSEN }, () => {})();
}

test('a room that a restarted host made anew gets its settings back, also if two return at once', () => {
  const room = new VirtualRoom();
  const [ada, bo] = [room.enter('Ada'), room.enter('Bo')];
  comeBack(bo);
  expect([bo.last('refusal'), room.host.settings]).toEqual([undefined, DEFAULT_SETTINGS]);
  comeBack(ada);
  expect(room.host.settings).toEqual(CHOSEN);
});

test('a room that was changed back to the defaults, or was remembered with them, keeps them', () => {
  const [changed, remembered] = [new VirtualRoom(), new VirtualRoom(DEFAULT_SETTINGS)];
  const [ada, bo] = [changed.enter('Ada'), remembered.enter('Bo')];
  for (const settings of [CHOSEN, DEFAULT_SETTINGS]) ada.command({ type: 'settings', settings });
  [ada, bo].forEach(comeBack);
  expect([changed.host.settings, remembered.host.settings]).toEqual([DEFAULT_SETTINGS, DEFAULT_SETTINGS]);
});
