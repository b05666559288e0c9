// Hills and valleys make the ground's echo go up and down by 5 or 10 dB from one kilometre to the next.
// A storm can be as steep, but it rises and falls once.

import { NO_ECHO } from '../model/scan.ts';
import { ringOf, sectorOf, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import type { Judged } from './evidence.ts';

/** How far a window reaches to either side. */
export const FIELD = { sectors: 3, rings: 4 };
export const NEAR = { sectors: 1, rings: 3 };

/** So that the sharp edge of a shower does not make all around it rough. */
const GREATEST_BEND_DB = 15;
const FEWEST_CELLS = 6;
/** A summit stands this far above both of its neighbours in range. */
const SUMMIT_DB = 3;
const LEAST_SUMMIT_DBZ = 15;

export interface Relief {
  /**
   * The mean bend of the echo that is not seen to move, as far as it bends both ways. Widespread rain gives
   * about 2 dB, showers 4 and mountains 9. NaN where there is too little such echo.
   */
  reliefDb: number;
  /** Of the echo with a velocity; NaN where none has one. */
  stillShare: number;
}

/** The second difference of reflectivity along the ray. It is not finite where one of the three cells has no echo. */
export function bendDb({ dbz, rings }: Layer, cell: number, ring: number): number {
  return ring > 0 && ring < rings - 1 ? dbz[cell - 1] - 2 * dbz[cell] + dbz[cell + 1] : NaN;
}

export function reliefAround({ layer, evidence }: Judged, place: number, window: typeof FIELD): Relief {
  const first = Math.max(0, ringOf(place) - window.rings);
  const last = Math.min(layer.rings - 1, ringOf(place) + window.rings);
  let still = 0,
    moving = 0,
    bends = 0,
    upDb = 0,
    downDb = 0;
  for (let side = -window.sectors; side <= window.sectors; side++) {
    const row = turned(sectorOf(place), side) * layer.rings;
    for (let ring = first; ring <= last; ring++) {
      const stillness = evidence.stillness[row + ring];
      if (stillness < 0.5) {
        moving++;
        continue;
      }
      if (stillness >= 0.5) still++;
      const bend = bendDb(layer, row + ring, ring);
      if (!Number.isFinite(bend)) continue;
      bends++;
      if (bend > 0) upDb += Math.min(bend, GREATEST_BEND_DB);
      else downDb += Math.min(-bend, GREATEST_BEND_DB);
    }
  }
  return {
    reliefDb: bends < FEWEST_CELLS ? NaN : (2 * Math.min(upDb, downDb)) / bends,
    stillShare: still / (still + moving),
  };
}

export function isSummit({ dbz, rings }: Layer, cell: number, ring: number): boolean {
  if (ring === rings - 1 || !(dbz[cell] >= LEAST_SUMMIT_DBZ)) return false;
  return dbz[cell] - Math.max(ring > 0 ? dbz[cell - 1] : NO_ECHO, dbz[cell + 1]) >= SUMMIT_DB;
}
