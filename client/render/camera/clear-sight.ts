/** On the podium the camera stands close to the winner, so whatever comes between the two shrinks out of the way. */
import { Line3, Vector3 } from 'three';
import type { BodyView, WorldView } from '../../../shared/game/view';
import type { Seat } from '../../../shared/netcode/core/entities';
import { smoothstep } from '../easing';

/** A body this far in front of the winner is gone. */
const GONE_METRES = 0.4;
/** A body begins to shrink within the wider of these gaps from the line of sight, and is gone within the narrower. */
const [NARROW_METRES, WIDE_METRES] = [1, 1.6];

export function clearSight(view: WorldView, seat: Seat, eye: Vector3): WorldView {
  const winner = view.marbles.find((marble) => marble.seat === seat);
  if (!winner) return view;
  const sight = new Line3(new Vector3(...winner.position), eye);

  function shrink<Body extends BodyView>(body: Body): Body {
    const centre = new Vector3(...body.position);
    const nearest = sight.closestPointToPoint(centre, true, new Vector3());
    const inFront = smoothstep(0, GONE_METRES, nearest.distanceTo(sight.start));
    const inLine = smoothstep(WIDE_METRES, NARROW_METRES, nearest.distanceTo(centre) - body.radius);
    const lost = body.radius * inFront * inLine;
    // It sinks as it shrinks, to stay on the floor.
    return { ...body, radius: body.radius - lost, position: [centre.x, centre.y - lost, centre.z] };
  }
  return { ...view, marbles: view.marbles.map(shrink), balls: view.balls.map(shrink) };
}
