/** A stick's position, as the player sees it: `x` to the right, `y` forwards, and at most 1 long. */
export interface Stick {
  x: number;
  y: number;
}

export const CENTRED: Readonly<Stick> = { x: 0, y: 0 };

/** Ignores a round dead zone, and stretches the rest so that gentle pushes are still possible. */
export function shapeStick(x: number, y: number, deadZone: number): Stick {
  const length = Math.hypot(x, y);
  if (!(length > deadZone)) return CENTRED;
  const scale = (Math.min(1, length) - deadZone) / (1 - deadZone) / length;
  return { x: x * scale, y: y * scale };
}

export const isCentred = (stick: Stick): boolean => stick.x === 0 && stick.y === 0;
