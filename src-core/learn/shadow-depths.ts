// A shadow seen from above it. Behind a range of hills, whose flanks are too gentle to show as edges, a beam reads
// less than those over it at every range. Under an anvil it does so only far out, and not between two open sectors.

import { quantile } from '../model/quantile.ts';
import { SECTORS, turned } from '../quality/cells.ts';
import { heightOverGroundRangeM } from '../rain/beam.ts';
import { BAND_EDGES_M, BANDS, levelAt, RAIN_DBZ } from './sector-levels.ts';
import type { SectorLevels } from './sector-levels.ts';
import { byBandAndSector, firstBandInShadow, knownMedian } from './shadow-bands.ts';
import type { Shadow } from './shadow-bands.ts';

/** A beam further above than this sees other rain. */
const GREATEST_RISE_M = 2000;
/** The bright band lifts the beam above all round the ring. This quantile of the ring is taken to be open. */
const OPEN = { quantile: 0.3, sectors: 30, mostDb: 6 };
const LEAST_DB = 3;
/** Beams lie so close together in the nearest bands that two of these are proof; further out it takes three. */
const NEAR_BANDS = 2;
const WEDGE = { widestSectors: 110, gapSectors: 6, deepestDb: 6 };
/** The overhang at a rain band's edge can pass for a sliver of shadow, but it does not stand out from both sides. */
const SLIVER = { sectors: 10, contrastDb: 3, bands: 3 };

/** One scan's beam, and those over it. */
export type Stack = [SectorLevels, ...SectorLevels[]];

/** `[band][sector]`: how many dB the beam reads under the strongest of those above it; NaN without rain there. */
export function deficitsDb([beam, ...above]: Stack): Float32Array[] {
  return Array.from({ length: BANDS }, (_, band) => {
    const heightM = ({ elevationDeg }: SectorLevels): number =>
      heightOverGroundRangeM((BAND_EDGES_M[band] + BAND_EDGES_M[band + 1]) / 2, elevationDeg);
    const near = above.filter((other) => heightM(other) - heightM(beam) <= GREATEST_RISE_M);
    return new Float32Array(SECTORS).map((__, sector) => {
      let aloftDbz = 0;
      for (const other of near) aloftDbz = Math.max(aloftDbz, levelAt(other, band, sector) || 0);
      return aloftDbz >= RAIN_DBZ ? aloftDbz - levelAt(beam, band, sector) : NaN;
    });
  });
}

function overOpen(ring: Float32Array): Float32Array {
  const known = [...ring].filter((db) => !Number.isNaN(db));
  const openDb = known.length >= OPEN.sectors ? quantile(known, OPEN.quantile) : 0;
  return ring.map((db) => db - Math.max(0, Math.min(OPEN.mostDb, openDb)));
}

/** A loss of 0 where the sector is seen to be open; undefined where it cannot be told. */
function judge(bandsDb: number[]): Shadow | undefined {
  const band = firstBandInShadow(bandsDb.map((db) => db - LEAST_DB));
  const behind = bandsDb.slice(band).filter((db) => !Number.isNaN(db));
  const lossDb = knownMedian(behind);
  const isNear = bandsDb.slice(0, NEAR_BANDS).some((db) => db >= LEAST_DB);
  if (lossDb >= LEAST_DB && behind.length >= (isNear ? 2 : 3) && Math.min(...behind) >= LEAST_DB / 2)
    return { lossDb, band };
  return knownMedian(bandsDb) < LEAST_DB ? { lossDb: 0, band: 0 } : undefined;
}

/** By sector, from each scan's `deficitsDb`. */
export function shadowsByDepth(scans: Float32Array[][]): (Shadow | undefined)[] {
  const lasting = byBandAndSector(
    scans.map((bands) => bands.map(overOpen)),
    (scan, band, sector) => scan[band][sector],
  );
  const verdicts = Array.from({ length: SECTORS }, (_, sector) => judge(lasting.map((ring) => ring[sector])));
  const lossDb = (sector: number): number => verdicts[sector]?.lossDb ?? NaN;
  const shadows: (Shadow | undefined)[] = [];
  for (let open = 0; open < SECTORS; open++) {
    if (lossDb(open) !== 0) continue;
    const run: number[] = [];
    for (let sector = turned(open, 1); lossDb(sector) !== 0; sector = turned(sector, 1)) run.push(sector);
    const shaded = run.filter((sector) => verdicts[sector]);
    const nearest = (sector: number): number | undefined =>
      Array.from({ length: WEDGE.gapSectors }, (_, k) => [turned(sector, k), turned(sector, -k)])
        .flat()
        .find((other) => shaded.includes(other));
    const isWhole = run.length <= WEDGE.widestSectors && run.every((sector) => nearest(sector) !== undefined);
    const sides = [turned(open, -1), turned(open, (run.length + 2) % SECTORS)];
    const standsOut = (sector: number): boolean =>
      lasting.filter((ring) => sides.every((side) => ring[sector] - ring[side] >= SLIVER.contrastDb))
        .length >= SLIVER.bands;
    const isDeep = (sector: number): boolean => lossDb(sector) >= WEDGE.deepestDb;
    if (!isWhole || !shaded.some(shaded.length < SLIVER.sectors ? standsOut : isDeep)) continue;
    for (const sector of run) shadows[sector] = verdicts[nearest(sector) ?? sector];
  }
  return shadows;
}
