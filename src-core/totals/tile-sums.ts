// The way into tile-sums.kernel.ts, which says what each call does.

import { instantiate } from '../kernels/instantiate.ts';
import compiled from '#kernels/tile-sums' with { type: 'json' };

export interface TileSums {
  memory: WebAssembly.Memory;
  DEPTHS: { value: number };
  OBSERVED: { value: number };
  setGrid(columns: number, rows: number): number;
  openField(slot: number): number;
  setSpan(from: number, to: number, intervalS: number): void;
  setDisplacement(columns: number, rows: number): void;
  sumTile(level: number, left: number, top: number): number;
}

export { UNKNOWN, WET } from './tile.constants.ts';

let instance: TileSums | undefined;

export function tileSums(): TileSums {
  return (instance ??= instantiate<TileSums>(compiled));
}
