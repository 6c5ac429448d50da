/** Everything in the picture, built for one quality level, and arranged anew for each frame. */
import { Vector3, type PerspectiveCamera } from 'three';
import type { Arena } from '../../shared/game/arenas/arena';
import type { Seat } from '../../shared/netcode/core/entities';
import { FRAMES_PER_SECOND } from '../../shared/netcode/core/game';
import { MARBLE_COLOUR_COUNT, MARBLE_PATTERNS, type MarbleDesign } from '../../shared/room/messages';
import { Bodies } from './actors/bodies';
import { Gems } from './actors/gems';
import { PitBalls } from './actors/pit-balls';
import { PowerUps } from './actors/power-ups';
import { clearSight, sightOf } from './camera/clear-sight';
import { Effects } from './effects/effects';
import { Glows } from './effects/glows';
import { Studio } from './gpu/studio';
import { marbleRgb, TEAM_RGB } from './marble-art';
import type { Moment } from './moment';
import type { Budget } from './quality';
import { Arrows } from './scenery/arrows';
import { Gates } from './scenery/gates';
import { Goals } from './scenery/goals';
import { Ornaments } from './scenery/ornaments';
import { Platforms } from './scenery/platforms';
import { Sky } from './scenery/sky';
import type { Solids, Spread } from './solids';
import type { StageFrame } from './stage-types';
import { sceneryFor, THEMES } from './themes';

/** After a seek or a hidden tab, what happened meanwhile is old news. */
const STALE_FRAMES = FRAMES_PER_SECOND;

/** A course is too long for one shadow map. This much of it, in front of the camera, has shadows. */
const SHADED_METRES = 52;

/** For a seat whose player is not known yet. */
function defaultDesign(seat: Seat): MarbleDesign {
  return { pattern: MARBLE_PATTERNS[seat % MARBLE_PATTERNS.length], colour: (5 * seat) % MARBLE_COLOUR_COUNT };
}

export class Diorama {
  readonly studio: Studio;
  private readonly sky: Sky;
  private readonly platforms: Platforms;
  private readonly ornaments: Ornaments;
  private readonly goals: Goals;
  private readonly gates: Gates;
  private readonly arrows = new Arrows();
  private readonly bodies: Bodies;
  private readonly pitBalls: PitBalls;
  private readonly gems: Gems;
  private readonly powerUps: PowerUps;
  private readonly glows: Glows;
  private readonly effects: Effects;
  private arena?: Arena;
  private lastFrame = -Infinity;

  constructor(budget: Budget) {
    const studio = (this.studio = new Studio(budget));
    this.sky = new Sky(studio);
    this.platforms = new Platforms(studio);
    this.ornaments = new Ornaments(studio);
    this.goals = new Goals(studio);
    this.gates = new Gates(studio);
    this.bodies = new Bodies(studio);
    this.pitBalls = new PitBalls(studio);
    this.gems = new Gems(studio);
    this.powerUps = new PowerUps(studio);
    this.glows = new Glows(studio);
    this.effects = new Effects(budget.plenty);
  }

  arrange(frame: StageFrame, solids: Solids, camera: PerspectiveCamera, reducedMotion: boolean): void {
    const { view, shot } = frame;
    if (frame.arena !== this.arena) this.build(solids);
    const forwards = view.frame >= this.lastFrame;
    this.lastFrame = view.frame;
    const designOf = (seat: Seat): MarbleDesign => frame.designs.get(seat) ?? defaultDesign(seat);
    const now = view.frame / FRAMES_PER_SECOND;
    const moment: Moment = {
      view,
      now,
      idle: reducedMotion ? 0 : now,
      events: frame.events.filter((event) => forwards && Math.abs(view.frame - event.frame) <= STALE_FRAMES),
      solids,
      eye: camera.position,
      followed: shot.kind === 'chase' ? view.marbles.find(({ seat }) => seat === shot.seat) : undefined,
      star: shot.kind === 'showcase' ? view.marbles.find(({ seat }) => seat === shot.seat) : undefined,
      ghosts: frame.ghosts ?? [],
      reducedMotion,
      colourOf: (marble) => (view.teamScores ? TEAM_RGB[marble.team] : marbleRgb(designOf(marble.seat))),
    };

    const staged = shot.kind === 'showcase' ? { ...moment, view: clearSight(view, shot.seat, moment.eye) } : moment;

    const { glows } = this;
    this.studio.setTime(moment.idle);
    this.shade(solids.spread, camera);
    this.sky.update(camera, moment.idle);
    this.ornaments.update(moment.idle, camera.position);
    this.platforms.update(moment);
    glows.begin(camera.position);
    this.goals.update(glows);
    this.arrows.update(moment, glows);
    this.gates.update(moment, glows);
    this.gems.update(moment, glows);
    this.powerUps.update(staged, glows);
    this.bodies.update(staged, designOf, glows);
    this.pitBalls.update(moment, shot.kind === 'showcase' ? sightOf(view, shot.seat, moment.eye) : undefined);
    this.effects.update(moment, glows);
    glows.end();
  }

  dispose(): void {
    this.studio.dispose();
  }

  private shade({ centre, radius }: Spread, camera: PerspectiveCamera): void {
    if (radius + 2 <= SHADED_METRES) return this.studio.shade(centre, radius + 2, false);
    const ahead = camera.getWorldDirection(new Vector3()).multiplyScalar(0.65 * SHADED_METRES);
    this.studio.shade(ahead.add(camera.position), SHADED_METRES, true);
  }

  private build(solids: Solids): void {
    const { arena, spread } = solids;
    const theme = THEMES[sceneryFor(arena.theme ?? arena.id)];
    this.arena = arena;
    this.studio.light(theme, arena.course ? arena.fallHeight : spread.base);
    this.sky.build(theme, arena.course, spread);
    this.platforms.build(arena, theme);
    this.ornaments.build(solids);
    this.goals.build(arena);
    this.gates.build(solids, theme);
    this.arrows.build(solids, theme);
    this.effects.clear();
  }
}
