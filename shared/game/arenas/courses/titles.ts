/** What a menu says of each course. It builds nothing, so it may be part of a first visit. */
import type { ArenaId } from '../../setup';

export const MEDALS = ['gold', 'silver', 'bronze'] as const;
export type Medal = (typeof MEDALS)[number];

export interface CourseTitle {
  name: string;
  /** One sentence for the menu. */
  blurb: string;
  /** From 1, which is gentle, to 5. */
  difficulty: number;
  /** The most seconds in which each is won. docs/courses.md has the rule that sets them from the bots' times. */
  medals: Record<Medal, number>;
}

export const COURSE_TITLES: Record<ArenaId, CourseTitle> = {
  meadow: {
    name: 'Garden Run',
    blurb: 'A ramble past windmills, with a hedge on either hand.',
    difficulty: 1,
    medals: { gold: 46, silver: 69, bronze: 85 },
  },
  ballpit: {
    name: 'Splashdown',
    blurb: 'Every slide ends in a pool of balls.',
    difficulty: 2,
    medals: { gold: 48, silver: 63, bronze: 76 },
  },
  crater: {
    name: 'Gravity Wells',
    blurb: 'Swirl down three funnels, and mind the moons.',
    difficulty: 3,
    medals: { gold: 45, silver: 62, bronze: 73 },
  },
  glacier: {
    name: 'Bobsleigh',
    blurb: 'A chute of ice: steer early, and ride the walls.',
    difficulty: 3,
    medals: { gold: 47, silver: 66, bronze: 79 },
  },
  foundry: {
    name: 'Clockwork',
    blurb: 'Climb through a machine in which everything keeps time.',
    difficulty: 4,
    medals: { gold: 46, silver: 66, bronze: 79 },
  },
  skyway: {
    name: 'Skyway',
    blurb: 'A ribbon knotted in the clouds, with long leaps and hardly a rail.',
    difficulty: 5,
    medals: { gold: 49, silver: 66, bronze: 79 },
  },
};
