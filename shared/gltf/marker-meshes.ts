/**
 * A mesh named "start" may be a token that stands for the place, or the very platform on which marbles start. Only its
 * shape tells which, once the model is upright and has its scale.
 */
import { boundsOf, faceAt, isLevel, type Model, type Triangles } from './model';

/** In metres. Blender's cubes and planes begin at two. */
const LEAST_FLOOR_WIDTH = 3;

/** Those that are floors join the ground, with their markers on top. The rest are left out. */
export function withMarkersFloors(model: Model): Model {
  const floors = model.markersMeshes.filter(isFloor);
  const notes = [...model.notes];
  if (floors.length > 0) notes.push('The meshes of markers that are wide and flat are kept as floor.');
  if (floors.length < model.markersMeshes.length) notes.push(NOT_SOLID);

  const all = [model, ...floors];
  const count = all.reduce((sum, { colours }) => sum + colours.length, 0);
  const [corners, colours] = [new Float64Array(9 * count), new Int32Array(count)];
  let made = 0;
  for (const each of all) {
    corners.set(each.corners, 9 * made);
    colours.set(each.colours, made);
    made += each.colours.length;
  }
  for (const floor of floors) {
    floor.marker.position[1] = boundsOf([floor]).most[1];
    // A platform is turned to fit its level, and not to point the way.
    floor.marker.aim = undefined;
  }
  return { ...model, corners, colours, markersMeshes: [], notes: [...new Set(notes)] };
}

export const NOT_SOLID = 'The meshes of markers are not made solid.';

function isFloor(mesh: Triangles): boolean {
  const normal = [0, 0, 0];
  let [level, other] = [0, 0];
  for (let at = 0; at < mesh.corners.length; at += 9) {
    const area = faceAt(mesh.corners, at, normal);
    if (isLevel(normal, area)) level += area;
    else other += area;
  }
  const { size } = boundsOf([mesh]);
  return level > other && Math.min(size[0], size[2]) >= LEAST_FLOOR_WIDTH;
}
