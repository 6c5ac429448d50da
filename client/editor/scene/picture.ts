/** The editor's canvas. It has the game's sky, light and paint, and is drawn only when something has changed. */
import { type BufferGeometry, Group, LinearSRGBColorSpace, type Object3D } from 'three';
import type { ArenaDoc } from '../../../shared/game/arenas/file/doc';
import { Screen } from '../../render/gpu/screen';
import { Studio } from '../../render/gpu/studio';
import { BUDGETS } from '../../render/quality';
import { Sky } from '../../render/scenery/sky';
import type { Quality } from '../../render/stage-types';
import { THEMES } from '../../render/themes';
import { type Draft, selectedIn } from '../model/draft';
import { bodyOf, GLAZE } from './bodies';
import { Grid } from './grid';
import { Ground } from './ground';
import { Guides, MOST_OUTLINED } from './guides';
import { Markers } from './markers';
import type { Viewpoint } from './viewpoint';

export interface Sight {
  draft: Draft;
  /** It is in the middle of a drag, and will change again in a moment. */
  isPassing: boolean;
  /** The height of the grid. */
  level: number;
  hasGrid: boolean;
}

/** From up to this far away, the air is as thick as in play. */
const PLAYING_METRES = 25;
/** A floor that overlaps another is drawn a little higher than it is. */
const GLAZE_LIFT = 0.05;
const GLAZE_OPACITY = { outlined: 0.3, alone: 0.6 };

class Scenery {
  readonly studio: Studio;
  readonly sky: Sky;
  readonly ground: Ground;
  readonly markers: Markers;
  readonly guides: Guides;
  readonly grid: Grid;
  theme?: ArenaDoc['theme'];

  constructor(readonly quality: Quality) {
    // No clouds: they would get between the player and the work.
    const studio = (this.studio = new Studio({ ...BUDGETS[quality], plenty: 0 }));
    this.sky = new Sky(studio);
    this.ground = new Ground(studio);
    this.markers = new Markers(studio);
    this.guides = new Guides(studio);
    this.grid = new Grid(studio);
  }
}

export class Picture {
  private readonly screen: Screen;
  private readonly glaze = new Group();
  private glazed = new Set<BufferGeometry>();
  private scenery?: Scenery;
  private drawn?: { size: string; isPassing: boolean };

  /** `overlays` are drawn over all else. */
  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly viewpoint: Viewpoint,
    private readonly overlays: Object3D[],
  ) {
    this.screen = new Screen(canvas);
    // Like the game's own shaders, three's materials then show a colour just as it is given.
    this.screen.renderer.outputColorSpace = LinearSRGBColorSpace;
    this.glaze.position.y = GLAZE_LIFT;
    canvas.addEventListener('webglcontextlost', () => this.release());
  }

  invalidate(): void {
    this.drawn = undefined;
  }

  /** Frees the graphics card until the next picture. */
  release(): void {
    this.scenery?.studio.dispose();
    this.scenery = this.drawn = undefined;
    this.screen.release();
  }

  /** Returns whether there was anything to do. */
  draw(quality: Quality, { draft, isPassing, level, hasGrid }: Sight): boolean {
    const { canvas, screen, viewpoint } = this;
    if (this.scenery && this.scenery.quality !== quality) this.release();
    const size = `${canvas.clientWidth} ${canvas.clientHeight} ${devicePixelRatio}`;
    const isSame = this.drawn?.size === size && (this.drawn.isPassing || !this.scenery?.ground.wantsToSettle);
    if (isSame || screen.lost || !canvas.isConnected) return false;

    const scenery = (this.scenery ??= new Scenery(quality));
    const { studio, sky, ground, markers, guides, grid } = scenery;
    const { camera, target, distance } = viewpoint;
    const { doc } = draft;
    screen.fit(studio.budget.maxPixelRatio, Math.max(studio.budget.maxPixels, BUDGETS.medium.maxPixels));
    viewpoint.fit();
    if (scenery.theme !== doc.theme) sky.build(THEMES[(scenery.theme = doc.theme)], undefined);
    studio.light(THEMES[doc.theme], Math.min(0, ...doc.parts.map(({ position }) => position[1])));
    studio.setSight(Math.max(1, distance / PLAYING_METRES));
    studio.shade(target, Math.max(30, 1.2 * distance), true);
    sky.update(camera, 0);
    ground.show(doc, isPassing, camera.position);
    markers.show(doc);
    guides.show(draft, camera.position);
    grid.show(hasGrid, target, level, 12 + 1.1 * distance);
    this.glazeSelection(draft);

    studio.scene.add(this.glaze, ...this.overlays);
    studio.drawShadows(screen.renderer);
    screen.draw(studio.scene, camera, studio.budget.antialiasSamples);
    this.drawn = { size, isPassing };
    return true;
  }

  private glazeSelection(draft: Draft): void {
    const meshes = selectedIn(draft).flatMap((part) => bodyOf(part, draft.doc).meshes);
    const geometries = new Set(meshes.map(({ geometry }) => geometry));
    for (const geometry of this.glazed) if (!geometries.has(geometry)) geometry.dispose();
    this.glazed = geometries;
    GLAZE.opacity = GLAZE_OPACITY[draft.selection.length > MOST_OUTLINED ? 'alone' : 'outlined'];
    this.glaze.clear();
    for (const mesh of meshes) this.glaze.add(mesh.clone());
  }
}
