/** A single-player game that knows nothing of networks: steer a dot, and collect the coin. */
export const SIZE = 300;
export const [LEFT, RIGHT, UP, DOWN] = [1, 2, 4, 8];

export const newPlayer = (x = 30, y = 30): Player => ({ place: { x, y }, purse: { coins: 0 } });
export const newCoin = (): Point => ({ x: 150, y: 150 });

export type Point = { x: number; y: number };
export type Player = { place: Point; purse: { coins: number } };

/** Call 120 times a second. Returns whether the player moved. */
export function move({ place }: Player, keys: number): boolean {
  const along = (at: number, less: number, more: number): number =>
    Math.max(0, Math.min(SIZE, at + (keys & more ? 1 : 0) - (keys & less ? 1 : 0)));
  place.x = along(place.x, LEFT, RIGHT);
  place.y = along(place.y, UP, DOWN);
  return keys !== 0;
}

export function touches({ place }: Player, coin: Point): boolean {
  return Math.abs(place.x - coin.x) + Math.abs(place.y - coin.y) < 16;
}

export function collect({ purse }: Player, coin: Point): void {
  purse.coins++;
  coin.x = 20 + ((coin.x + 97) % 260);
  coin.y = 20 + ((coin.y + 151) % 260);
}
