import { Body, GSSolver, Vec3 } from 'cannon-es';
import { expect, test, vi } from 'vitest';
import { MARBLE } from '../tuning';
import { IslandSolver } from './island-solver';
import { Sphere } from './sphere';

const UP = new Vec3(0, 1, 0);
const EAST = new Vec3(1, 0, 0);

test.for([0.01, 100])('with a grip of %d, the direct push does what cannon-es does', (grip, { onTestFinished }) => {
  const solve = vi.spyOn(GSSolver.prototype, 'solve');
  onTestFinished(() => solve.mockRestore());
  const solver = new IslandSolver();
  const land = (besideWall: boolean) => {
    const body = new Sphere(0, MARBLE);
    body.velocity.set(3, -2, 0);
    solver.addContact(body, undefined, UP).speed = 0.5;
    Object.assign(solver.addFriction(body, UP, EAST), { speed: 0, grip });
    // It is leaving the wall, which therefore changes nothing.
    if (besideWall) solver.addContact(body, undefined, EAST).speed = 0;
    solver.solve([body], Int32Array.of(0), 1);
    return [...body.velocity.toArray(), ...body.angularVelocity.toArray()];
  };
  const direct = land(false);
  expect(solve).toHaveBeenCalledTimes(0);
  expect(direct[0]).toBeLessThan(3);
  expect(direct[1]).toBeCloseTo(0.5, 9);
  expect(land(true)).toEqual(direct.map((value) => expect.closeTo(value, 9)));
  expect(solve).toHaveBeenCalledTimes(1);
});

test('cannon-es solves every island of several bodies, whatever was solved before it', ({ onTestFinished }) => {
  const solve = vi.spyOn(GSSolver.prototype, 'solve');
  onTestFinished(() => solve.mockRestore());
  const solver = new IslandSolver();
  const shunt = (length: number) => {
    const row = Array.from({ length }, (_, id) => new Sphere(id, MARBLE));
    row[0].velocity.x = 4;
    for (let i = 1; i < length; i++) solver.addContact(row[i], row[i - 1], EAST).speed = 0;
    solver.solve(row, Int32Array.from(row.keys()), length);
    return row.map(({ velocity }) => velocity.x);
  };
  const [pair, long, , longAgain, pairAgain] = [2, 70, 200, 70, 2].map(shunt);
  expect(solve).toHaveBeenCalledTimes(5);
  expect(pair).toEqual([expect.closeTo(2, 9), expect.closeTo(2, 9)]);
  expect(long.reduce((sum, speed) => sum + speed)).toBeCloseTo(4, 9);
  expect([pairAgain, longAgain]).toEqual([pair, long]);
});

test('a sphere is a Body, and refuses a force, which the step would never apply', () => {
  const body = new Sphere(0, MARBLE);
  expect(body).toBeInstanceOf(Body);
  expect(() => body.applyForce(UP)).toThrow(/read.only/);
});
