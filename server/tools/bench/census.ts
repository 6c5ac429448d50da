/** Shows that a scene is what its row says: that its bodies move, or that they touch. */
import { isBody, type EntityId } from '../../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { percent } from '../figures';
import { mean } from './measure';
import type { PlayedScene } from './played-scene';

/** About as far as a rollback goes back at 150 ms. */
const SPAN_FRAMES = 20;

export interface Census {
  /** The share of the bodies that a step moves. */
  moving: number;
  /** The share of them in the largest group that touches join within one rollback's frames. */
  touching: number;
}

export function censusOf(played: PlayedScene): Census {
  const game = played.gameAtStart();
  const frames = played.scene.seconds * FRAMES_PER_SECOND;
  const [moved, groups] = [new Set<EntityId>(), new Map<EntityId, EntityId[]>()];
  const [moving, touching]: number[][] = [[], []];
  const affect = (from: EntityId, to: EntityId): void => {
    if (!isBody(from)) return;
    const [small, large] = [from, to].map((body) => groups.get(body) ?? [body]).sort((a, b) => a.length - b.length);
    if (small === large) return;
    large.push(...small);
    for (const body of [large[0], ...small]) groups.set(body, large);
  };
  const step = Object.assign(played.stepAtStart(), { affect, moved: (body: EntityId) => moved.add(body) });

  for (let count = 1; count <= frames; count++) {
    step.frame++;
    game.step(step);
    moving.push(moved.size / game.bodies.length);
    moved.clear();
    if (count % SPAN_FRAMES !== 0) continue;
    touching.push(Math.max(1, ...[...groups.values()].map(({ length }) => length)) / game.bodies.length);
    groups.clear();
  }
  return { moving: mean(moving), touching: mean(touching) };
}

export function describeScene(played: PlayedScene): string {
  const { moving, touching } = censusOf(played);
  return `${percent(moving)} of the bodies move, and ${percent(touching)} are in the largest group that touches`;
}
