// One scan's evidence of shadows: the mean echo of its lowest beams, by degree of azimuth and a few bands of range.

import { CLUTTER, INTERFERENCE, KEPT, SECTORS } from '../quality/cells.ts';
import type { Layer } from '../quality/cells.ts';
import { SAME_ELEVATION_DEG } from '../rain/polar-to-grid.ts';

/** Ground ranges. */
export const BAND_EDGES_M = [4000, 14_000, 28_000, 48_000, 75_000, 115_000];
export const BANDS = BAND_EDGES_M.length - 1;
/** A band holds rain from this level on. */
export const RAIN_DBZ = 10;

const BEAMS = 4;
/** Means are of 10^(dBZ / this): a loss shifts them by just that loss, and no single core rules them. */
const MEAN_DB = 32;
const CODE = { perDb: 4, unknown: 255 };

export interface SectorLevels {
  elevationDeg: number;
  /** `[band * SECTORS + sector]`, from 0 dBZ up. */
  codes: Uint8Array;
}

/** In dBZ: 0 where there is next to no echo, and NaN where false echo hides most of the band. */
export function levelAt({ codes }: SectorLevels, band: number, sector: number): number {
  const code = codes[band * SECTORS + sector];
  return code === CODE.unknown ? NaN : code / CODE.perDb;
}

/** Of the rings from `first` up to `end`. */
function codeOf(
  { dbz, cover, classes, shadowed, rings }: Layer,
  sector: number,
  first: number,
  end: number,
): number {
  let sum = 0;
  let count = 0;
  for (let cell = sector * rings + first; cell < sector * rings + Math.min(end, rings); cell++) {
    // What quality/blockage.ts has marked for filling is the very shadow that is sought.
    const verdict = shadowed[cell] ? KEPT : classes[cell];
    if (verdict === CLUTTER || verdict === INTERFERENCE || Number.isNaN(dbz[cell])) continue;
    if (verdict === KEPT && cover[cell] > 0) sum += cover[cell] * Math.exp((Math.LN10 / MEAN_DB) * dbz[cell]);
    count++;
  }
  if (count < (end - first) / 3) return CODE.unknown;
  return Math.max(0, Math.min(CODE.unknown - 1, Math.round(CODE.perDb * MEAN_DB * Math.log10(sum / count))));
}

function codesOf(layer: Layer): Uint8Array {
  const edges = BAND_EDGES_M.map((edgeM) => Math.round(edgeM / layer.ringM));
  const codes = new Uint8Array(BANDS * SECTORS);
  for (let at = 0; at < codes.length; at++) {
    const band = Math.floor(at / SECTORS);
    codes[at] = codeOf(layer, at % SECTORS, edges[band], edges[band + 1]);
  }
  return codes;
}

/** `layers` are judged, lowest first. Empty for a scan without rain. */
export function sectorLevels(layers: Layer[]): SectorLevels[] {
  const levels = layers
    .filter(({ sweep }, k) => !(sweep.elevationDeg - layers[k - 1]?.sweep.elevationDeg < SAME_ELEVATION_DEG))
    .slice(0, BEAMS)
    .map((layer) => ({ elevationDeg: layer.sweep.elevationDeg, codes: codesOf(layer) }));
  const isRain = (code: number): boolean => code >= RAIN_DBZ * CODE.perDb && code !== CODE.unknown;
  return levels.some(({ codes }) => codes.some(isRain)) ? levels : [];
}
