/** On the podium the camera stands close to the winner, so whatever comes between the two shrinks out of the way. */
import { Line3, Vector3 } from 'three';
import type { BodyView, WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { smoothstep } from '../easing';

/** A body this far in front of the winner is gone. */
const GONE_METRES = 0.4;
/** A body begins to shrink within the wider of these gaps from the line of sight, and is gone within the narrower. */
const [NARROW_METRES, WIDE_METRES] = [1, 1.6];

/** Gives the share of its size that a body keeps. Undefined if the seat has no marble. */
export function sightOf(
  view: WorldView,
  seat: Seat,
  eye: Vector3,
): ((centre: Vector3, radius: number) => number) | undefined {
  const winner = view.marbles.find((marble) => marble.seat === seat);
  if (!winner) return undefined;
  const sight = new Line3(new Vector3(...winner.position), eye);
  const nearest = new Vector3();
  return (centre, radius) => {
    sight.closestPointToPoint(centre, true, nearest);
    const inFront = smoothstep(0, GONE_METRES, nearest.distanceTo(sight.start));
    return 1 - inFront * smoothstep(WIDE_METRES, NARROW_METRES, nearest.distanceTo(centre) - radius);
  };
}

export function clearSight(view: WorldView, seat: Seat, eye: Vector3): WorldView {
  const sizeAt = sightOf(view, seat, eye);
  if (!sizeAt) return view;
  const shrink = <Body extends BodyView>(body: Body): Body => {
    const centre = new Vector3(...body.position);
    const radius = body.radius * sizeAt(centre, body.radius);
    // It sinks as it shrinks, to stay on the floor.
    return { ...body, radius, position: [centre.x, centre.y - (body.radius - radius), centre.z] };
  };
  return { ...view, marbles: view.marbles.map(shrink), balls: view.balls.map(shrink) };
}
