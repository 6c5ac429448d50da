import { NO_BYTES } from '../netcode/core/bytes';

/** What a player asks of their marble, in world axes (y is up), so that the rules need no camera. */
export interface MarbleInput {
  /** Where to roll. At most 1 long. */
  moveX: number;
  moveZ: number;
  jump: boolean;
  /** Use the held power-up. */
  use: boolean;
  /** Where the player looks, as a unit vector. It matters, and is sent, only while `use` is down. */
  aimX: number;
  aimZ: number;
  /** In a race, go back to the last checkpoint. It acts once for each press. */
  back?: boolean;
}

export const NEUTRAL_INPUT: Readonly<MarbleInput> = {
  moveX: 0,
  moveZ: 0,
  jump: false,
  use: false,
  aimX: 0,
  aimZ: 0,
  back: false,
};

const JUMP = 1;
const USE = 2;
const BACK = 4;

const toByte = (axis: number): number => Math.round(Math.max(-1, Math.min(1, axis)) * 127) & 0xff;
const toAxis = (byte: number): number => Math.max(-1, ((byte << 24) >> 24) / 127);

export function encodeInput(input: MarbleInput): Uint8Array {
  const buttons = (input.jump ? JUMP : 0) | (input.use ? USE : 0) | (input.back ? BACK : 0);
  const bytes = [toByte(input.moveX), toByte(input.moveZ), buttons];
  if (input.use) bytes.push(toByte(input.aimX), toByte(input.aimZ));
  while (bytes.at(-1) === 0) bytes.pop();
  return bytes.length > 0 ? Uint8Array.from(bytes) : NO_BYTES;
}

/** Any bytes make a legal input: missing ones count as zero, and an overlong move is shortened. */
export function decodeInput(bytes: Uint8Array, into: MarbleInput): MarbleInput {
  const { length } = bytes;
  const moveX = length > 0 ? toAxis(bytes[0]) : 0;
  const moveZ = length > 1 ? toAxis(bytes[1]) : 0;
  const buttons = length > 2 ? bytes[2] : 0;
  const scale = 1 / Math.max(1, Math.sqrt(moveX * moveX + moveZ * moveZ));
  into.moveX = moveX * scale;
  into.moveZ = moveZ * scale;
  into.jump = (buttons & JUMP) !== 0;
  into.use = (buttons & USE) !== 0;
  into.back = (buttons & BACK) !== 0;
  into.aimX = length > 3 ? toAxis(bytes[3]) : 0;
  into.aimZ = length > 4 ? toAxis(bytes[4]) : 0;
  return into;
}

/** Whether `encodeInput` could have made these bytes. */
export function isValidInput(bytes: Uint8Array): boolean {
  const buttons = bytes.length > 2 ? bytes[2] : 0;
  return buttons <= (JUMP | USE | BACK) && bytes.length <= (buttons & USE ? 5 : 3);
}
