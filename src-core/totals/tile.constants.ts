/** Cells along a tile's side. */
export const TILE = 8;

// What a tile holds, as bits.
export const DRY = 1;
export const WET = 2;
export const UNKNOWN = 4;
