/** Each arena's sky, light and paint. To restyle an arena, start here. */
import { ARENA_IDS, type ArenaId } from '../../shared/game/setup';
import type { Vec3 } from '../../shared/game/view';

export interface Theme {
  /** Towards the sun. Kept high, so that a shadow stays near what casts it. */
  sun: Vec3;
  /** Every shader can read these by name. The three lights add up to about white on a floor in the sun. */
  air: Record<
    'zenith' | 'midSky' | 'haze' | 'glare' | 'cloudLit' | 'cloudShade' | 'sunLight' | 'skyLight' | 'bounceLight',
    string
  >;
  /** What the sky shows. `highClouds` is their opacity. */
  sights: { stars: boolean; planet: boolean; aurora: boolean; lowSun: boolean; rainbow?: boolean; highClouds: number };
  paint: Record<
    'floor' | 'accent' | 'ramp' | 'wall' | 'ice' | 'trim' | 'side' | 'rock' | 'deepRock' | 'rail' | 'arrow',
    string
  >;
}

/** Whose scenery an arena wears. A replay may hold an arena that this release has never heard of. */
export const sceneryFor = (arenaId: string): ArenaId => ARENA_IDS.find((id) => id === arenaId) ?? ARENA_IDS[0];

export const THEMES: Record<ArenaId, Theme> = {
  meadow: {
    sun: [-0.48, 0.78, 0.4],
    air: {
      zenith: '#2277ee',
      midSky: '#58b9ff',
      haze: '#c8ecff',
      glare: '#fff3cf',
      cloudLit: '#fffdf8',
      cloudShade: '#6fb0f7',
      sunLight: '#6e6040',
      skyLight: '#a8b4d2',
      bounceLight: '#a9a2bc',
    },
    sights: { stars: false, planet: false, aurora: false, lowSun: false, highClouds: 1 },
    paint: {
      floor: '#7fd65a',
      accent: '#ffe9b8',
      ramp: '#ffc93c',
      wall: '#ff7484',
      ice: '#b8f0ff',
      trim: '#fff6e5',
      side: '#2ec4b6',
      rock: '#e8a26c',
      deepRock: '#a8647a',
      rail: '#ff7484',
      arrow: '#ffffff',
    },
  },
  crater: {
    sun: [0.5, 0.76, 0.42],
    air: {
      zenith: '#120d38',
      midSky: '#38247e',
      haze: '#c05cb8',
      glare: '#ffb9a6',
      cloudLit: '#d88ad8',
      cloudShade: '#1c1662',
      sunLight: '#70644c',
      skyLight: '#a6a8d0',
      bounceLight: '#c8a0cc',
    },
    sights: { stars: true, planet: true, aurora: false, lowSun: false, highClouds: 0 },
    paint: {
      floor: '#a596f7',
      accent: '#ffc4de',
      ramp: '#4fdccb',
      wall: '#2ec4b6',
      ice: '#b8f0ff',
      trim: '#fff0d8',
      side: '#4b35ad',
      rock: '#7357c9',
      deepRock: '#33246e',
      rail: '#2ec4b6',
      arrow: '#fff0d8',
    },
  },
  glacier: {
    sun: [-0.52, 0.74, 0.43],
    air: {
      zenith: '#0d1b4d',
      midSky: '#173c80',
      haze: '#7cc8ea',
      glare: '#e5fff4',
      cloudLit: '#d5ecff',
      cloudShade: '#3566bd',
      sunLight: '#6e5c42',
      skyLight: '#a4bada',
      bounceLight: '#8eb0d6',
    },
    sights: { stars: true, planet: false, aurora: true, lowSun: false, highClouds: 0 },
    paint: {
      floor: '#eef5ff',
      accent: '#b9b4ff',
      ramp: '#ffb9cf',
      wall: '#7d86f5',
      ice: '#6ad4f5',
      trim: '#ffffff',
      side: '#4aa8f0',
      rock: '#a5e6fb',
      deepRock: '#4a7fdc',
      rail: '#7d86f5',
      arrow: '#4a5fe0',
    },
  },
  foundry: {
    sun: [0.42, 0.7, -0.58],
    air: {
      zenith: '#2e1a55',
      midSky: '#b23c72',
      haze: '#ff9560',
      glare: '#ffe08a',
      cloudLit: '#ff9d78',
      cloudShade: '#431c66',
      sunLight: '#80683e',
      skyLight: '#aaa8cc',
      bounceLight: '#e0988a',
    },
    sights: { stars: false, planet: false, aurora: false, lowSun: true, highClouds: 0.75 },
    paint: {
      floor: '#8296c8',
      accent: '#ffd9a8',
      ramp: '#2ec4b6',
      wall: '#f2603f',
      ice: '#b8f0ff',
      trim: '#ffc93c',
      side: '#48448a',
      rock: '#5b4a7c',
      deepRock: '#c2483e',
      rail: '#f2603f',
      arrow: '#ffc93c',
    },
  },
  ballpit: {
    sun: [0.4, 0.8, 0.44],
    air: {
      zenith: '#6f6cf2',
      midSky: '#f59ad8',
      haze: '#ffe3d2',
      glare: '#fff6d8',
      cloudLit: '#fff6fa',
      cloudShade: '#d583d8',
      sunLight: '#6c6048',
      skyLight: '#b0aed0',
      bounceLight: '#c4a2c0',
    },
    sights: { stars: false, planet: false, aurora: false, lowSun: false, highClouds: 0.9 },
    paint: {
      floor: '#5d4bb8',
      accent: '#473897',
      ramp: '#ffc93c',
      wall: '#ffc93c',
      ice: '#b8f0ff',
      trim: '#fff6e5',
      side: '#ff6f91',
      rock: '#ffb3c7',
      deepRock: '#b85fb4',
      rail: '#ff6f91',
      arrow: '#fff6e5',
    },
  },
  skyway: {
    sun: [0.5, 0.74, -0.45],
    air: {
      zenith: '#0f8fd0',
      midSky: '#52d6dc',
      haze: '#fff0bd',
      glare: '#fff8d8',
      cloudLit: '#fffaf0',
      cloudShade: '#f2a08e',
      sunLight: '#74623e',
      skyLight: '#a8b6d0',
      bounceLight: '#d2b4a8',
    },
    sights: { stars: false, planet: false, aurora: false, lowSun: false, rainbow: true, highClouds: 1 },
    paint: {
      floor: '#58a6ff',
      accent: '#c3b2ff',
      ramp: '#ffc93c',
      wall: '#ff5d73',
      ice: '#b8f0ff',
      trim: '#fff6e5',
      side: '#6a55d8',
      rock: '#ffd9c2',
      deepRock: '#d88aa8',
      rail: '#ff5d73',
      arrow: '#fff6e5',
    },
  },
};
