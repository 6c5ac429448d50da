import { expect, test } from 'vitest';
import { EventKind } from '../../shared/game/events';
import { phaseAt } from '../../shared/game/setup';
import { busyScene, marbleAt } from '../render/testing/scene';
import { CUES } from './cues';
import { clockCue, cuesOf, eventCues, place, rolling, type SoundFrame } from './soundscape';

const listener = { position: [0, 0, 0], yaw: 0 } satisfies SoundFrame['listener'];
const marbles = [marbleAt([0, 0, 0]), marbleAt([12, 0, 0], { seat: 1, team: 1 })];
const view = { ...busyScene().view, marbles };

function hear(kind: number, subject: number, object = 0, value = 0, frame = view.frame) {
  return eventCues({ view, seat: 0, listener, events: [{ kind, subject, object, value, frame }] })[0];
}

test('a sound comes from its side, turns with the listener, and fades with distance', () => {
  expect(place([5, 0, 0], listener).pan).toBeGreaterThan(0.5);
  expect(place([0, 0, -5], { ...listener, yaw: Math.PI / 2 }).pan).toBeGreaterThan(0.5);
  expect(place([5, 0, 0], { ...listener, yaw: Math.PI }).pan).toBeLessThan(-0.5);
  expect(place([30, 0, 0], listener).gain).toBeLessThan(place([5, 0, 0], listener).gain / 4);
});

test('your own gem is loud and central, and a richer one plays longer', () => {
  expect(hear(EventKind.gem, 0, 0, 1)).toMatchObject({ gain: 1, pan: 0 });
  expect(hear(EventKind.gem, 1, 0, 1).gain).toBeLessThan(0.5);
  expect(hear(EventKind.gem, 0, 0, 5).notes.length).toBeGreaterThan(hear(EventKind.gem, 0, 0, 2).notes.length);
});

test('a harder hit is louder', () => {
  expect(hear(EventKind.hit, 0, 1, 12).notes[0].gain).toBeGreaterThan(2 * hear(EventKind.hit, 0, 1, 2).notes[0].gain);
});

test('a goal sounds different to the team that lets it in', () => {
  expect(hear(EventKind.goal, 0).notes).toBe(CUES.goal);
  expect(hear(EventKind.goal, 1).notes).toBe(CUES.goalAgainst);
});

test('old events, and those of marbles that have left, are silent', () => {
  expect(hear(EventKind.gem, 0, 0, 1, view.frame - 600)).toBeUndefined();
  expect(hear(EventKind.gem, 9, 0, 1)).toBeUndefined();
});

test('a marble rumbles louder and higher with speed, and not in the air', () => {
  const rumble = (speed: number, grounded = true) =>
    rolling({
      view: { ...view, marbles: [marbleAt([0, 0, 0], { velocity: [speed, 0, 0], grounded })] },
      events: [],
      seat: 0,
      listener,
    })[0];
  expect(rumble(0).gain).toBe(0);
  expect(rumble(10).gain).toBeGreaterThan(rumble(3).gain);
  expect(rumble(10).hz).toBeGreaterThan(rumble(3).hz);
  expect(rumble(10, false)).toBeUndefined();
});

const at = (frame: number) => ({ ...view, frame, phase: phaseAt(view.setup, frame) });

test.each([0.5, 2, 13])('a round counts three, starts, ticks five and ends, in steps of %f frames', (step) => {
  const heard = [clockCue({ frame: 0, phase: 'warm-up' }, at(0))];
  for (let frame = step; frame < view.setup.endFrame + 500; frame += step)
    heard.push(clockCue(at(frame - step), at(frame)));
  const names = heard.flatMap((notes) => Object.entries(CUES).find(([, cue]) => cue === notes)?.[0] ?? []);
  expect(names.join(' ')).toBe('count count count go tick tick tick tick tick fanfare');
});

test('seeking or reversing over the end of a round plays no fanfare', () => {
  const { endFrame } = view.setup;
  expect(clockCue(at(1000), at(endFrame + 1))).toBeUndefined();
  expect(clockCue(at(endFrame + 1), at(endFrame - 1))).toBeUndefined();
});

test('of a hail of pit balls only the nearest few are heard, and after everything else', () => {
  const event = (kind: number, subject: number, object: number) => ({
    kind,
    subject,
    object,
    value: 5,
    frame: view.frame,
  });
  const hail = Array.from({ length: 40 }, (_, i) => event(EventKind.plough, i % 2, 500 + i));
  const cues = cuesOf({ view, seat: 0, listener, events: [...hail, event(EventKind.jump, 1, 0)] }, undefined);
  expect(cues).toMatchObject([{ notes: CUES.jump }, { gain: 1 }, { gain: 1 }]);
});

test('only your own checkpoints ring, each higher than the last, and anybody’s finish is heard', () => {
  const pitches = [0, 1, 4, 5, 10].map((gate) => hear(EventKind.checkpoint, 0, gate).notes[0].hz);
  expect(pitches).toEqual([...new Set(pitches)].sort((a, b) => a - b));
  expect(hear(EventKind.checkpoint, 1)).toBeUndefined();
  expect(hear(EventKind.finish, 1).notes).toBe(CUES.finish);
});
