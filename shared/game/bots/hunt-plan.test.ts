import { expect, test } from 'vitest';
import { seededRandom } from '../../netcode/core/random';
import { Table } from '../testing/table';
import { MARBLE_RADIUS } from '../tuning';
import { planHunt } from './hunt-plan';
import { mapOf } from './map';
import type { Plan } from './plans';
import { SKILLS } from './skill';
import { drawTemperament } from './temperament';

function planOfFirstSeat({ game: { state }, frame }: Table): Plan {
  const random = seededRandom(1);
  const character = { skill: SKILLS.normal, temperament: drawTemperament(random), random };
  return planHunt({ state, map: mapOf(state.arena), me: state.seats[0], frame, progress: 0, ...character }, undefined);
}

test('a bot leaves a gem to a rival who will clearly get there first', () => {
  const table = new Table({ props: 0 }, 2);
  table.play(1);
  const { x, z } = planOfFirstSeat(table);
  table.game.place(1, [x, MARBLE_RADIUS, z + 1], [0, 0, -6]);
  const plan = planOfFirstSeat(table);
  expect([plan.x, plan.z]).not.toEqual([x, z]);
  expect(table.view.gems.some(({ position }) => position[0] === plan.x && position[2] === plan.z)).toBe(true);
});

test('a bot that is too late for a whole cluster makes for the middle, by way of a power-up that is in sight', () => {
  const table = new Table({ props: 0 }, 4);
  table.play(1);
  for (const seat of [1, 2, 3]) table.game.place(seat, [seat - 2, MARBLE_RADIUS, 1], [0, 0, -6]);
  const planFrom = (x: number, z: number) => {
    table.game.place(0, [x, MARBLE_RADIUS, z], [11, 0, 0]);
    return planOfFirstSeat(table);
  };
  // Hedges hide the pads from the outer lawn, but not from the path that leads to it.
  expect(planFrom(16, 0)).toMatchObject({ x: 4, z: 0, arrivalSpeed: 0 });
  const { x, z } = planFrom(8.5, 0);
  expect(table.view.pads.some(({ position }) => position[0] === x && position[2] === z)).toBe(true);
});
