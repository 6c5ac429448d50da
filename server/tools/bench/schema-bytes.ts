/**
 * The stock way to sync a physics scene: a Colyseus Schema of its bodies, patched 30 times a second. It is given the
 * match's real motion, so a field that has not changed is not sent. It is as lean as a careful user would make it:
 * positions in whole centimetres, a rotation in four bytes, and no velocities, so its clients interpolate and cannot
 * predict.
 */
import { Encoder, schema } from '@colyseus/schema';
import type { Quat } from '../../../shared/game/view';
import { FRAMES_PER_SECOND } from '../../../shared/netcode/core/game';
import { stepAlone } from '../../../shared/netcode/core/step-alone';
import type { PlayedScene } from './played-scene';

const PATCH_EVERY_FRAMES = FRAMES_PER_SECOND / 30;
/** Colyseus puts the kind of message in front of each patch. */
const HEADER_BYTES = 1;

const Body = schema({ x: 'int16', y: 'int16', z: 'int16', rotation: 'uint32' });
const World = schema({ bodies: [Body] });

/** Which component is the largest, and the other three in ten bits each. */
function smallestThree(rotation: Quat): number {
  const sizes = rotation.map(Math.abs);
  const largest = sizes.indexOf(Math.max(...sizes));
  const scale = Math.sign(rotation[largest]) * Math.SQRT2 * 511;
  const others = rotation.filter((_, index) => index !== largest);
  return others.reduce((bits, component) => bits * 1024 + Math.round(component * scale) + 511, largest);
}

/** For each client, without the WebSocket's own framing. Scores and gems would come on top. */
export function schemaBytesPerSecond(played: PlayedScene): number {
  const game = played.gameAtStart();
  const state = new World();
  const encoder = new Encoder(state);
  const patch = (frame: number): number => {
    const { marbles, balls } = game.view(frame);
    [...marbles, ...balls].forEach(({ position, rotation }, index) => {
      if (index === state.bodies.length) state.bodies.push(new Body());
      const [x, y, z] = position.map((metres) => Math.round(metres * 100));
      Object.assign(state.bodies[index], { x, y, z, rotation: smallestThree(rotation) });
    });
    const { length } = encoder.encode();
    encoder.discardChanges();
    return HEADER_BYTES + length;
  };

  const { startFrame, scene } = played;
  // The first patch adds the bodies, and is not counted.
  patch(startFrame);
  let bytes = 0;
  for (let frame = startFrame + 1; frame <= startFrame + scene.seconds * FRAMES_PER_SECOND; frame++) {
    stepAlone(game, frame, (seat) => played.inputOf(seat, frame));
    if (frame % PATCH_EVERY_FRAMES === 0) bytes += patch(frame);
  }
  return bytes / scene.seconds;
}
