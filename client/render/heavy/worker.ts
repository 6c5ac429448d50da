/** Makes the surfaces of one arena, and the tree of its triangles. Their arrays move to the page without being copied. */
import type { Arena } from '../../../shared/game/arenas/arena';
import { fixedTriangles } from '../../../shared/game/physics/triangle-tree';
import { BUDGETS } from '../quality';
import { platformSurfaces, type Surfaces } from '../scenery/platform-shapes';
import { sceneryFor, THEMES } from '../themes';

export interface Made {
  /** The fields of a `TriangleTree`. */
  tree: object;
  surfaces: Surfaces;
}

onmessage = ({ data: arena }: MessageEvent<Arena>) => {
  // They serve at every quality, so that a change of it does not make them again.
  const surfaces = platformSurfaces(arena, THEMES[sceneryFor(arena.theme ?? arena.id)], BUDGETS.medium.roundness);
  const tree = fixedTriangles(arena);
  const arrays = [tree, ...Object.values(surfaces)].flatMap(Object.values).filter(ArrayBuffer.isView);
  const transfer = [...new Set(arrays.map(({ buffer }) => buffer))];
  postMessage({ tree, surfaces } satisfies Made, { transfer });
};
