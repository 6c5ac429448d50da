/** A texture's picture, of either kind that glTF has. */
import { ModelError } from '../limits';

export interface Picture {
  width: number;
  height: number;
  /** Red, green and blue as the screen shows them, from 0 to 1. */
  colourAt(column: number, row: number): number[];
}

/** Throws if there is no room for a picture of that size, in a file of so many bytes. */
export type PayForPixels = (width: number, height: number, bytes: number) => void;

export const unreadable = (): ModelError => new ModelError('its picture cannot be read');
