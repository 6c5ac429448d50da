/**
 * Draws the whole arena in a few calls. Each vertex knows which solid it belongs to and looks up that solid's pose
 * in a small texture, so platforms move, shrink and flash without the mesh ever changing.
 */
import { BufferGeometry, DataTexture, FloatType, RGBAFormat, type Mesh } from 'three';
import type { Arena } from '../../../shared/game/arenas/arena';
import { EventKind } from '../../../shared/game/events';
import { rgb } from '../colour';
import { smoothstep } from '../easing';
import { ORDER, type Studio } from '../gpu/studio';
import type { Moment } from '../moment';
import type { Theme } from '../themes';
import { platformShader, SOLIDS_PER_ROW } from './platform-shader';
import { byFinish, platformGeometries, type Finish } from './platform-shapes';

const TEXELS_PER_SOLID = 3;
const KICK_SECONDS = 0.45;

export class Platforms {
  private readonly meshes: Record<Finish, Mesh>;
  private readonly uniforms = {
    poses: { value: new DataTexture() },
    trim: { value: [0, 0, 0] },
    side: { value: [0, 0, 0] },
    rail: { value: [0, 0, 0] },
    focus: { value: [0, 0, 0] },
  };
  private poses = new Float32Array();
  /** When each bumper or launch pad last threw something. */
  private readonly kickedAt = new Map<number, number>();

  constructor(private readonly studio: Studio) {
    this.meshes = byFinish((finish) => {
      const options = { order: ORDER.arena, castsShadow: finish !== 'rock' && finish !== 'launch' };
      return studio.add(new BufferGeometry(), { ...platformShader(finish), uniforms: this.uniforms }, options);
    });
    studio.own({ dispose: () => this.uniforms.poses.value.dispose() });
  }

  build(arena: Arena, theme: Theme): void {
    const { studio, uniforms } = this;
    for (const [finish, geometry] of Object.entries(platformGeometries(arena, theme, studio.budget.roundness))) {
      const mesh = this.meshes[finish as Finish];
      studio.reshape(mesh, geometry);
      mesh.visible = geometry.attributes.position.count > 0;
    }
    const rows = Math.floor(arena.solids.length / SOLIDS_PER_ROW) + 1;
    const width = TEXELS_PER_SOLID * SOLIDS_PER_ROW;
    this.poses = new Float32Array(4 * width * rows);
    uniforms.poses.value.dispose();
    uniforms.poses.value = new DataTexture(this.poses, width, rows, RGBAFormat, FloatType);
    uniforms.trim.value = rgb(theme.paint.trim);
    uniforms.side.value = rgb(theme.paint.side);
    uniforms.rail.value = rgb(theme.paint.rail);
    this.kickedAt.clear();
  }

  update({ solids, events, now, idle, followed, eye }: Moment): void {
    this.uniforms.focus.value = followed?.position ?? eye.toArray();
    const beat = 0.85 + 0.15 * Math.sin(9 * idle);
    for (const { kind, object } of events) if (kind === EventKind.launch) this.kickedAt.set(object, now);
    solids.all.forEach(({ position, rotation, scale, warning }, index) => {
      const age = now - (this.kickedAt.get(index) ?? -Infinity);
      const kick = age >= 0 ? Math.max(0, 1 - age / KICK_SECONDS) : 0;
      const at = 4 * TEXELS_PER_SOLID * index;
      position.toArray(this.poses, at);
      this.poses[at + 3] = scale;
      rotation.toArray(this.poses, at + 4);
      this.poses.set([beat * smoothstep(0, 0.4, warning), kick], at + 8);
    });
    this.uniforms.poses.value.needsUpdate = true;
  }
}
