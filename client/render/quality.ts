/** What each quality level spends, and how `auto` moves between them. */
import type { Quality } from './stage-types';

export interface Budget {
  /** Soft reflections, tile relief and a second layer of cloud. */
  fineShading: boolean;
  /** Zero leaves only the blob under each body. */
  shadowMapSize: number;
  antialiasSamples: number;
  maxPixelRatio: number;
  maxPixels: number;
  /** Sides of a full circle. */
  roundness: number;
  /** The share of clouds, ornaments and sparks that is drawn. */
  plenty: number;
}

export const BUDGETS: Record<Quality, Budget> = {
  low: {
    fineShading: false,
    shadowMapSize: 0,
    antialiasSamples: 0,
    maxPixelRatio: 1.5,
    maxPixels: 1280 * 720,
    roundness: 16,
    plenty: 0.3,
  },
  medium: {
    fineShading: true,
    shadowMapSize: 1536,
    antialiasSamples: 2,
    maxPixelRatio: 1.5,
    maxPixels: 1920 * 1080,
    roundness: 28,
    plenty: 0.65,
  },
  high: {
    fineShading: true,
    shadowMapSize: 3072,
    antialiasSamples: 4,
    maxPixelRatio: 2,
    maxPixels: 2880 * 1800,
    roundness: 40,
    plenty: 1,
  },
};

/** Without a graphics card every pixel takes time from the game itself, so `low` draws less still. */
export const SOFTWARE_LOW: Budget = { ...BUDGETS.low, maxPixelRatio: 0.75, maxPixels: 720 * 405, roundness: 12 };

const LEVELS: Quality[] = ['low', 'medium', 'high'];
const WINDOW_MS = 1500;
const SLOW_FRAME_MS = 23;
const SMOOTH_FRAME_MS = 17.5;
const SMOOTH_WINDOWS_TO_RISE = 4;
/** Enough that one long gap, as from a hidden tab, is never the median. */
const LEAST_WINDOW_FRAMES = 5;
/** A battery saver's 30 frames a second, with some slack. */
const SLOWEST_CAP_MS = 36;

/**
 * Judges the median frame of each short window, so one hitch changes nothing. It steps down at once, steps up only
 * after a long smooth run, and never rises to a level that has proved too slow.
 */
export class QualityGovernor {
  private level: number;
  private ceiling: number;
  private window: number[] = [];
  private windowMs = 0;
  private smoothWindows = 0;
  private slowMs = SLOW_FRAME_MS;
  private firstSlow?: { level: number; medianMs: number };

  constructor(start: Quality, ceiling: Quality) {
    this.level = LEVELS.indexOf(start);
    this.ceiling = LEVELS.indexOf(ceiling);
  }

  get quality(): Quality {
    return LEVELS[this.level];
  }

  record(frameMs: number): void {
    this.window.push(frameMs);
    this.windowMs += frameMs;
    if (this.windowMs < WINDOW_MS || this.window.length < LEAST_WINDOW_FRAMES) return;
    this.judge(this.window.sort((a, b) => a - b)[this.window.length >> 1]);
    this.window = [];
    this.windowMs = 0;
  }

  private judge(medianMs: number): void {
    this.smoothWindows = medianMs < SMOOTH_FRAME_MS ? this.smoothWindows + 1 : 0;
    if (medianMs > this.slowMs) return this.stepDown(medianMs);
    this.firstSlow = undefined;
    if (this.smoothWindows >= SMOOTH_WINDOWS_TO_RISE && this.level < this.ceiling) {
      this.level++;
      this.smoothWindows = 0;
    }
  }

  private stepDown(medianMs: number): void {
    const first = (this.firstSlow ??= { level: this.level, medianMs });
    if (this.level > 0) {
      this.ceiling = --this.level;
    } else if (medianMs < SLOWEST_CAP_MS && medianMs > 0.9 * first.medianMs && first.level > 0) {
      // Drawing less gained nothing, so the display sets the pace and the better picture is free.
      this.level = this.ceiling = first.level;
      this.slowMs = SLOWEST_CAP_MS;
    }
  }
}
