// What the two ways of finding a shadow share.

import { SECTORS } from '../quality/cells.ts';
import { BANDS } from './sector-levels.ts';

/** In one sector of one beam, from the start of a band outwards. */
export interface Shadow {
  lossDb: number;
  band: number;
}

/** A shower, and the attenuation behind it, move on. What shows in fewer scans than this is not known to last. */
export const FEWEST_SCANS = 3;

/** NaN where none is known. */
export function knownMedian(values: number[]): number {
  const known = values.filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
  return (known[(known.length - 1) >> 1] + known[known.length >> 1]) / 2;
}

/** `[band][sector]`: the median over the scans in which `measure` is not NaN. */
export function byBandAndSector<Scan>(
  scans: Scan[],
  measure: (scan: Scan, band: number, sector: number) => number,
  fewest = FEWEST_SCANS,
): Float32Array[] {
  return Array.from({ length: BANDS }, (_, band) =>
    new Float32Array(SECTORS).map((__, sector) => {
      const values = scans.map((scan) => measure(scan, band, sector)).filter((value) => !Number.isNaN(value));
      return values.length >= fewest ? knownMedian(values) : NaN;
    }),
  );
}

/** `signs` are positive for bands in shadow, and NaN for those without rain. It starts past the last open band before it. */
export function firstBandInShadow(signs: number[]): number {
  const first = signs.findIndex((sign) => sign >= 0);
  return signs.findLastIndex((sign, band) => band < first && sign < 0) + 1;
}
