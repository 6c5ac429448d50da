import { expect, test } from 'vitest';
import { assemble, startTrack } from './assemble';
import { floorAt, layPiece, type Piece } from './pieces';
import { seededRandom } from '../../../netcode/core/random';

const TITLE = { id: 'test', name: 'Test', blurb: '' };

test('any piece snaps onto any other, with no step and no kink', () => {
  const random = seededRandom(1);
  let joint = startTrack().end;
  for (let i = 0; i < 200; i++) {
    const [length, turns, slope] = [10 + 30 * random(), 0.5 * (random() - 0.5), 0.5 * (random() - 0.5)];
    const piece: Piece = { length, turns, slope, bank: 0.4 * random(), width: 4 + 6 * random(), curl: (i % 3) * 1.5 };
    const { stations } = layPiece(joint, piece);
    for (const across of [-2, 0, 2]) expect(floorAt(stations[0], across)).toEqual(floorAt(joint, across));
    expect(Math.abs(stations[1].slope - joint.slope)).toBeLessThan(0.03);
    expect(Math.abs(stations[1].tilt)).toBeLessThan(0.07);
    joint = stations.at(-1)!;
    expect(joint.tilt).toBe(0);
    expect(joint.width).toBeCloseTo(piece.width!);
  }
});

test('a whole turn on a slope is a helix, which ends straight below where it began', () => {
  const track = startTrack().straight(9, { slope: -0.1 });
  const [x, y, z] = track.end.position;
  const { position, facing } = track.right(1, 10, { bank: 0.3 }).end;
  [x, y - 2 * Math.PI, z].forEach((value, axis) => expect(position[axis]).toBeCloseTo(value));
  expect(facing).toEqual([1, 0]);
});

test('a branch meets the track edge to edge, wherever each has got to', () => {
  const track = startTrack().straight(20);
  const branch = track.fork('Inside', 'right', 3).right(0.1, 12);
  track.straight(20, { slope: -0.1 }).right(0.25, 14);
  const edge = floorAt(track.end, track.end.width / 2);
  track.join(branch, 'right');
  floorAt(branch.end, -1.5).forEach((value, axis) => expect(value).toBeCloseTo(edge[axis]));
  expect(track.end.width).toBe(13);
});

test('a mistake in a course is named', () => {
  const forked = startTrack().straight(20);
  forked.fork('The cheat', 'left', 3);
  expect(() => forked.gate()).toThrow('The cheat would skip a gate');
  expect(() => assemble(forked, TITLE)).toThrow('The cheat would skip a gate');
  expect(() => forked.join(startTrack(), 'left')).toThrow('Only an open branch');
  expect(() => startTrack().straight(0)).toThrow('needs a length');
  expect(() => startTrack().straight(9, { curl: 3 }).fork('The wall', 'left', 3)).toThrow('needs a flat track');
  const gated = startTrack();
  for (let i = 0; i < 12; i++) gated.gate();
  expect(() => assemble(gated, TITLE)).toThrow('at most 12 gates');
});
