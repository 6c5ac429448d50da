/**
 * The solids, drawn by the game's own code. That builds one mesh of many solids, which is slow for a long course. So
 * parts that have changed since the last whole build are hidden in it, and drawn by a small layer of their own, until
 * the player pauses. Models have a third layer, which moving them does not rebuild.
 */
import type { Vector3 } from 'three';
import type { Solid } from '../../../shared/game/arenas/arena';
import { raised } from '../../../shared/game/arenas/courses/sweep';
import type { ArenaDoc, Part } from '../../../shared/game/arenas/file/doc';
import { layered } from '../../../shared/game/arenas/file/layers';
import { arenaOf } from '../../../shared/game/arenas/file/scene';
import type { Studio } from '../../render/gpu/studio';
import type { Moment } from '../../render/moment';
import { Platforms } from '../../render/scenery/platforms';
import { Solids } from '../../render/solids';
import { type Theme, THEMES } from '../../render/themes';
import { bodyOf } from './bodies';

/** A layer that took longer than this to build does not follow a drag. */
const SLOW_MS = 80;
const PAUSE_MS = 250;
/** Clear of any settled floor at the same height. */
const FRESH_LIFT = 0.04;
/** Rock hangs deepest in the middle of an arena this wide, which is to say everywhere alike. */
const KEEL_RADIUS = 800;

const looksAlike = (a: Solid, b: Solid): boolean => a.shape === b.shape && a.surface === b.surface && a.tint === b.tint;

class Layer {
  buildMs = 0;
  private readonly platforms: Platforms;
  private solids?: Solids;
  private theme?: Theme;

  constructor(studio: Studio) {
    this.platforms = new Platforms(studio);
  }

  /** Whether it has these solids already, wherever they are. */
  has(solids: Solid[], theme: Theme): boolean {
    const built = this.solids?.arena.solids;
    return (
      theme === this.theme && built?.length === solids.length && built.every((old, i) => looksAlike(old, solids[i]))
    );
  }

  build(solids: Solid[], theme: Theme): void {
    const startMs = performance.now();
    const arena = { ...arenaOf(solids, 0), radius: KEEL_RADIUS };
    this.platforms.build(arena, theme);
    this.solids = new Solids(arena);
    this.theme = theme;
    this.buildMs = performance.now() - startMs;
  }

  show(solids: Solid[], theme: Theme): void {
    if (!this.has(solids, theme)) this.build(solids, theme);
    this.solids!.pose(
      solids.map(({ position, rotation }, index) => ({ index, position, rotation, scale: 1, warning: 0 })),
    );
  }

  hideAllBut(isShown: boolean[]): void {
    this.solids!.all.forEach((solid, index) => (solid.scale = Number(isShown[index])));
  }

  update(eye: Vector3): void {
    const { solids } = this;
    if (solids) this.platforms.update({ solids, eye, events: [], now: 0, idle: 0 } as Partial<Moment> as Moment);
  }
}

export class Ground {
  private readonly layers: Record<'settled' | 'fresh' | 'models', Layer>;
  /** The part to which each solid of the settled layer belongs. */
  private owners: Part[] = [];
  private shown?: { doc: ArenaDoc; sinceMs: number; isSettled: boolean };

  constructor(studio: Studio) {
    this.layers = { settled: new Layer(studio), fresh: new Layer(studio), models: new Layer(studio) };
  }

  /** Whether it is time to draw again, with the edges between old parts and new ones as they will be in play. */
  get wantsToSettle(): boolean {
    const { shown, layers } = this;
    return shown?.isSettled === false && performance.now() - shown.sinceMs > PAUSE_MS + 4 * layers.settled.buildMs;
  }

  show(doc: ArenaDoc, isPassing: boolean, eye: Vector3): void {
    if (doc !== this.shown?.doc) this.arrange(doc, isPassing);
    else if (!isPassing && this.wantsToSettle) this.settle(doc);
    for (const layer of Object.values(this.layers)) layer.update(eye);
  }

  private arrange(doc: ArenaDoc, isPassing: boolean): void {
    const { settled, fresh, models } = this.layers;
    const theme = THEMES[doc.theme];
    const solidsOf = (parts: Part[]): Solid[] => parts.flatMap((part) => bodyOf(part, doc).solids);
    const imported = solidsOf(doc.parts.filter(({ kind }) => kind === 'model'));
    if (!isPassing || models.buildMs < SLOW_MS || models.has(imported, theme)) models.show(imported, theme);

    const [known, present] = [new Set(this.owners), new Set(doc.parts)];
    const isKept = this.owners.map((part) => present.has(part));
    const isNewLook = doc.theme !== this.shown?.doc.theme;
    if (isNewLook || (!isPassing && !isKept.includes(true))) return this.settle(doc);
    const changed = solidsOf(doc.parts.filter((part) => part.kind !== 'model' && !known.has(part)));
    settled.hideAllBut(isKept);
    fresh.show(
      changed.map((solid) => ({ ...solid, position: raised(solid.position, FRESH_LIFT) })),
      theme,
    );
    this.shown = { doc, sinceMs: performance.now(), isSettled: changed.length === 0 && !isKept.includes(false) };
  }

  private settle(doc: ArenaDoc): void {
    const parts = doc.parts.filter(({ kind }) => kind !== 'model');
    this.owners = parts.flatMap((part) => bodyOf(part, doc).solids.map(() => part));
    this.layers.settled.build(layered(parts.flatMap((part) => bodyOf(part, doc).solids)), THEMES[doc.theme]);
    this.layers.fresh.show([], THEMES[doc.theme]);
    this.shown = { doc, sinceMs: 0, isSettled: true };
  }
}
