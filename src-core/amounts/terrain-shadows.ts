// What the user's terrain takes from a beam, checked against the echo.

import { BAND_EDGES_M } from '../learn/sector-levels.ts';
import { knownMedian } from '../learn/shadow-bands.ts';
import type { Shadows } from '../learn/shadows.ts';
import { blockedShare, horizonOf } from './horizon.ts';
import type { Ridge } from './horizon.ts';
import type { Circumstances } from './step.ts';

/** From a ground range outwards. An infinite loss is one that cannot be restored. */
export interface Loss {
  fromM: number;
  lossDb: number;
}

/** Past the greater share, a tenth of a degree of refraction changes the loss by more than 2 dB. */
const SHARE = { least: 0.05, most: 0.7 };
const MOST_BURIED_M = 50;
/** The echo is asked about shadows this deep, and denies them where it shows under this share of their loss. */
const CHECK = { leastDb: 2, mostDb: 8, places: 30, share: 0.3 };

const lossOf = (share: number): number => -10 * Math.log10(1 - share);

/** Where a producer has restored the loss already, the shadowed beam reads as much as those above it. */
function echoDenies(ridges: Ridge[][], { beams }: Shadows, beamWidthDeg: number): boolean {
  const shown: number[] = [];
  for (const { elevationDeg, deficitsDb } of beams.slice(0, -1)) {
    deficitsDb.forEach((ring, band) =>
      ring.forEach((deficitDb, sector) => {
        const ridgeDeg =
          ridges[sector].findLast(({ groundM }) => groundM <= BAND_EDGES_M[band])?.elevationDeg ?? -90;
        const [ownDb, topDb] = [elevationDeg, beams[beams.length - 1].elevationDeg].map((deg) =>
          lossOf(blockedShare(ridgeDeg, deg, beamWidthDeg)),
        );
        if (ownDb - topDb >= CHECK.leastDb && ownDb <= CHECK.mostDb && !Number.isNaN(deficitDb))
          shown.push(deficitDb / (ownDb - topDb));
      }),
    );
  }
  return shown.length >= CHECK.places && knownMedian(shown) < CHECK.share;
}

const denials = new WeakMap<Shadows, { ridges: Ridge[][]; isDenied: boolean }>();

/** By degree of azimuth; empty without terrain. */
export function terrainLosses(
  elevationDeg: number,
  {
    volume: { site, beamWidthDeg },
    ancillary,
    knowledge: { shadows },
    notes,
  }: Omit<Circumstances, 'freezingLevelM'>,
): Loss[][] {
  if (!ancillary.terrain?.length) return [];
  const { ridges, buriedM } = horizonOf(ancillary.terrain, site);
  if (buriedM > MOST_BURIED_M) {
    notes.warnings.push(
      `The terrain lies ${Math.round(buriedM)} m above the antenna, so its shadows are not used. Check the radar's altitude and the terrain's unit.`,
    );
    return [];
  }
  const known = denials.get(shadows);
  const isDenied = known?.ridges === ridges ? known.isDenied : echoDenies(ridges, shadows, beamWidthDeg);
  denials.set(shadows, { ridges, isDenied });
  if (isDenied)
    notes.assumptions.push(
      "The echo shows no loss in the terrain's partial shadows. Its producer may have restored them, so they are left as they are.",
    );
  return ridges.map((sector) =>
    sector.flatMap((ridge) => {
      const share = blockedShare(ridge.elevationDeg, elevationDeg, beamWidthDeg);
      if (share > SHARE.most) return { fromM: ridge.groundM, lossDb: Infinity };
      return share < SHARE.least || isDenied ? [] : { fromM: ridge.groundM, lossDb: lossOf(share) };
    }),
  );
}
