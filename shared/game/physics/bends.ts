/**
 * A curve made of flat facets should roll like the curve that it stands for. Taken as it is, each facet of a bank would
 * be a small crash, which bounces a fast marble and takes some of its speed. So where a body that was rolling along
 * one surface meets another at a shallow angle, its velocity is turned along the new one, and keeps its size.
 *
 * A landing must not count, or jumping would be a way to gain speed. The two are told apart with no memory: a body's
 * velocity says where it was a moment ago, and the terrain says what lay along its way there.
 */
import { SMOOTH_COSINE } from '../arenas/geometry';
import { MARBLE, STEP_SECONDS } from '../tuning';
import type { Contact } from './collider';
import { Sphere } from './sphere';
import type { Terrain } from './terrain';

/** A body that closes on a surface at less than this share of its speed is as good as rolling along it. */
const GRAZING = 0.1;
const STEEPEST = Math.sqrt(1 - SMOOTH_COSINE * SMOOTH_COSINE);
/** Slower bodies have little to lose, and must be left to settle. */
const LEAST_SPEED = 2;
/** In m/s or radians a second. What is less than this is rounding, and not worth a turn. */
const FAINTEST = 0.02;

/** On wide facets a fast body lifts off where a true curve would hold it. This high, and this long ago, still counts. */
const SKIM_METRES = 0.2;
const SKIM_FRAMES = 4;

const earlier = new Sphere(0, MARBLE);

/** For the first `count` of the terrain's contacts. */
export function followBends(body: Sphere, terrain: Terrain, count: number): void {
  const { position, velocity } = body;
  const squared = velocity.x * velocity.x + velocity.y * velocity.y + velocity.z * velocity.z;
  for (let i = 0; i < count; i++) {
    const contact = terrain.contacts[i];
    const { normal, gap, collider } = contact;
    const closing = -(velocity.x * normal.x + velocity.y * normal.y + velocity.z * normal.z);
    contact.load = 0;
    if (closing < FAINTEST || closing * STEP_SECONDS <= gap || collider.moves || collider.isBumper) continue;
    const speed = Math.sqrt(squared);
    if (speed < LEAST_SPEED || closing > STEEPEST * speed) continue;
    if (closing > GRAZING * speed && !wasRollingTowards(body, terrain, contact)) continue;

    const stretch = speed / Math.sqrt(squared - closing * closing);
    velocity.x = (velocity.x + closing * normal.x) * stretch;
    velocity.y = (velocity.y + closing * normal.y) * stretch;
    velocity.z = (velocity.z + closing * normal.z) * stretch;
    contact.load = closing;
    if (gap <= 0) continue;
    // It would have closed the gap within this frame.
    position.x -= gap * normal.x;
    position.y -= gap * normal.y;
    position.z -= gap * normal.z;
    contact.gap = 0;
  }
}

function wasRollingTowards(
  { position, velocity, radius, build }: Sphere,
  terrain: Terrain,
  { normal }: Contact,
): boolean {
  const speed = Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y + velocity.z * velocity.z);
  const contacts = terrain.spareContacts;
  earlier.build = build;
  earlier.radius = radius + SKIM_METRES;
  for (let frames = 1; frames <= SKIM_FRAMES; frames *= 2) {
    earlier.position.x = position.x - frames * STEP_SECONDS * velocity.x;
    earlier.position.y = position.y - frames * STEP_SECONDS * velocity.y;
    earlier.position.z = position.z - frames * STEP_SECONDS * velocity.z;
    for (let i = terrain.findContacts(earlier, contacts) - 1; i >= 0; i--) {
      const { x, y, z } = contacts[i].normal;
      const isAlike = x * normal.x + y * normal.y + z * normal.z >= SMOOTH_COSINE;
      if (isAlike && x * velocity.x + y * velocity.y + z * velocity.z >= -GRAZING * speed) return true;
    }
  }
  return false;
}

/** The steep track that a body has lifted off for a moment. Steering it as if over level floor would undo its spin. */
export function skimmedTrack(
  { position, radius, angularVelocity, build }: Sphere,
  terrain: Terrain,
): Contact | undefined {
  if (Math.abs(angularVelocity.y) * radius < LEAST_SPEED) return undefined;
  earlier.build = build;
  earlier.radius = radius + SKIM_METRES;
  earlier.position.copy(position);
  const contacts = terrain.spareContacts;
  return terrain.findContacts(earlier, contacts) > 0 && contacts[0].collider.isTrack ? contacts[0] : undefined;
}

/**
 * Tips the body's spin into the surface, as the surface tips under it. Left alone, some of it would become a spin about
 * the normal, like a top's, which throws a marble off its line in a pipe and wastes its speed.
 */
export function tipSpin({ angularVelocity: spin }: Sphere, { normal }: Contact): void {
  const squared = spin.x * spin.x + spin.y * spin.y + spin.z * spin.z;
  const twist = spin.x * normal.x + spin.y * normal.y + spin.z * normal.z;
  if (Math.abs(twist) < FAINTEST || twist * twist >= STEEPEST * STEEPEST * squared) return;
  const stretch = Math.sqrt(squared / (squared - twist * twist));
  spin.x = (spin.x - twist * normal.x) * stretch;
  spin.y = (spin.y - twist * normal.y) * stretch;
  spin.z = (spin.z - twist * normal.z) * stretch;
}
