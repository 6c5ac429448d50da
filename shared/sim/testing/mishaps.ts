// Matches in which anything may happen, for the property test and the soak.
import fc from 'fast-check';
import { arenasFor, BOT_LEVELS, ARENA_MODES } from '../../game/setup';
import { Match } from '../match';

const link = fc.record({
  rttMs: fc.integer({ min: 0, max: 500 }),
  jitterMs: fc.integer({ min: 0, max: 120 }),
  loss: fc.integer({ min: 0, max: 35 }).map((percent) => percent / 100),
  burstLength: fc.constantFrom(undefined, 2, 6),
  duplicates: fc.constantFrom(0, 0.02, 0.3),
});
const who = fc.nat(15);
const seconds = fc.constantFrom(0.1, 0.3, 0.7, 1.5, 2.9, 3.5, 5);

const mishap = fc.oneof(
  fc.record({ type: fc.constant('outage'), who, seconds, lanes: fc.constantFrom(['up'], ['down'], ['up', 'down']) }),
  fc.record({ type: fc.constant('freeze'), who, seconds }),
  fc.record({ type: fc.constant('drift'), who, drift: fc.constantFrom(-0.01, -0.001, 0.001, 0.01) }),
  fc.record({ type: fc.constant('reroute'), who, link, lane: fc.constantFrom('up', 'down') }),
  fc.record({ type: fc.constant('join'), link }),
  fc.record({ type: fc.constant('leave'), who }),
  fc.record({ type: fc.constantFrom('bot', 'round') }),
);

const anyMatch = {
  seed: fc.nat(),
  mode: fc.constantFrom(...ARENA_MODES),
  arena: fc.constantFrom(...arenasFor('hunt')),
  level: fc.constantFrom(...BOT_LEVELS),
  links: fc.array(link, { minLength: 2, maxLength: 4 }),
  story: fc.array(fc.record({ afterTenths: fc.integer({ min: 0, max: 20 }), mishap }), { minLength: 3, maxLength: 8 }),
};

export const eventfulMatch = fc.record(anyMatch);

/** So near the end of a course that the mishaps fall around the finish. */
export const eventfulRace = fc.record({
  ...anyMatch,
  mode: fc.constant('race'),
  arena: fc.constantFrom(...arenasFor('race')),
  lastMetres: fc.constantFrom(15, 30, 50),
});

/** Returns the match once it has settled. */
export function playEventfulMatch({ links, story, ...options }) {
  const match = new Match({ ...options, props: options.arena === 'ballpit' ? 40 : undefined });
  const bots = [];
  let busyUntil = 0;
  const during = (seconds, set) => {
    const end = match.stepper.frames + seconds * 120;
    busyUntil = Math.max(busyUntil, end);
    const machine = match.stepper.add(() => {
      set(match.stepper.frames < end);
      if (match.stepper.frames >= end) machine.stop();
    });
  };
  for (const each of links) match.join(each);
  match.startRound(60);
  match.run(2);

  for (const { afterTenths, mishap } of story) {
    match.run(afterTenths / 10);
    const player = match.players[mishap.who % match.players.length];
    const machine = player && match.machineOf(player);
    if (mishap.type === 'outage')
      for (const lane of mishap.lanes) during(mishap.seconds, (on) => (player.link[lane].cut = on));
    if (mishap.type === 'freeze') during(mishap.seconds, (on) => (machine.frozen = on));
    if (mishap.type === 'drift') machine.drift = mishap.drift;
    if (mishap.type === 'reroute') player.link[mishap.lane].conditions = mishap.link;
    if (mishap.type === 'join') match.join(mishap.link);
    if (mishap.type === 'leave' && match.players.length > 1) match.leave(player);
    if (mishap.type === 'bot') bots.push(match.addBot(options.level));
    if (mishap.type === 'round') match.startRound(60, 0.5);
    // A room moves the end of a race, and claims that list the set-up then fall.
    else if (options.mode === 'race') match.endRoundIn(60);
  }
  match.stepper.step(Math.max(0, Math.ceil(busyUntil - match.stepper.frames)) + 120);
  // A bot would never let the arena come to rest.
  for (const seat of bots) match.vacate(seat);
  match.settle();
  return match;
}
