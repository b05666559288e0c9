// A shadow seen from beside it. A mast or a wood cuts a wedge whose two edges follow rays, from near to far and from
// scan to scan. The edge of a rain band is one edge, and seldom on a ray; a dry sector has no echo between its edges.

import { SECTORS, turned } from '../quality/cells.ts';
import { byBandAndSector, firstBandInShadow, knownMedian } from './shadow-bands.ts';
import type { Shadow } from './shadow-bands.ts';
import { levelAt, RAIN_DBZ } from './sector-levels.ts';
import type { SectorLevels } from './sector-levels.ts';

const FAINTEST_DBZ = 1;
/** The rain's own slope is the median step within this many sectors. */
const SLOPE_SECTORS = 6;
const EDGE = { leastDb: 0.4, bands: 3, sectors: 3 };
/** Two chance edges are likelier to be found far apart, so a wide wedge must be deeper. */
const WEDGE = { leastDb: 1.5, moreDbPerSector: 0.04, widestSectors: 90 };
/** The second edge gives back what the first took, to within this share. */
const MISMATCH = 0.4;

/** By band: the lasting step in dB from each sector to the next, less the rain's own slope. */
function sharpSteps(scans: SectorLevels[]): Float32Array[] {
  const steps = byBandAndSector(scans, (scan, band, sector) => {
    const here = levelAt(scan, band, sector);
    const next = levelAt(scan, band, turned(sector, 1));
    return Math.min(here, next) >= FAINTEST_DBZ && Math.max(here, next) >= RAIN_DBZ ? next - here : NaN;
  });
  const offsets = Array.from({ length: 2 * SLOPE_SECTORS + 1 }, (_, k) => k - SLOPE_SECTORS);
  return steps.map((ring) =>
    ring.map((db, sector) =>
      Number.isNaN(db) ? NaN : db - knownMedian(offsets.map((by) => ring[turned(sector, by)])),
    ),
  );
}

/** 0 unless the bands agree on a step; NaN where none has echo. */
function edgeDb(bandsDb: number[]): number {
  const db = knownMedian(bandsDb);
  const agreeing = bandsDb.filter((own) => own / db >= 0.4);
  if (Math.abs(db) >= EDGE.leastDb && agreeing.length >= EDGE.bands) return knownMedian(agreeing);
  return 0 * db;
}

/** The loss in each sector after `start`, up to the edge that closes the wedge; empty where none does. */
function wedgeAfter(edgesDb: number[], start: number): number[] {
  const depthsDb: number[] = [];
  for (let [depthDb, deepestDb] = [0, 0]; depthsDb.length <= WEDGE.widestSectors;) {
    const sector = turned(start, depthsDb.length);
    depthDb -= edgesDb[sector];
    if (Number.isNaN(depthDb)) break;
    deepestDb = Math.max(deepestDb, depthDb);
    const stillRises = depthDb > EDGE.leastDb && edgesDb[turned(sector, 1)] > 0;
    if (depthDb <= MISMATCH * deepestDb && !stillRises) {
      const fallDb = Math.max(...depthsDb.slice(0, EDGE.sectors));
      const riseDb = Math.max(...depthsDb.slice(-EDGE.sectors - 1)) - depthDb;
      const isDeep = Math.min(fallDb, riseDb) >= WEDGE.leastDb + WEDGE.moreDbPerSector * depthsDb.length;
      // Each edge has measured the depth, so they share the mismatch.
      const scale = 1 - depthDb / 2 / deepestDb;
      return isDeep && depthDb >= -2 * MISMATCH * deepestDb ? depthsDb.map((db) => scale * db) : [];
    }
    depthsDb.push(depthDb);
  }
  return [];
}

/** By sector, for one elevation's scans. */
export function shadowsByEdges(scans: SectorLevels[]): (Shadow | undefined)[] {
  const steps = sharpSteps(scans);
  const edgesDb = Array.from({ length: SECTORS }, (_, sector) => edgeDb(steps.map((ring) => ring[sector])));
  const shadows: (Shadow | undefined)[] = [];
  for (let start = 0; start < SECTORS; start++) {
    if (!(edgesDb[start] < 0) || shadows[start]) continue;
    // The far side of a bright spoke falls too.
    const isSpoke = [1, 2, 3].some(
      (back) => edgesDb[turned(start, -back)] > -edgesDb[start] / 2 && !shadows[turned(start, -back)],
    );
    const lossesDb = isSpoke ? [] : wedgeAfter(edgesDb, start);
    if (lossesDb.length === 0) continue;
    const edges = [...lossesDb, 0].map((_, k) => turned(start, k)).filter((sector) => edgesDb[sector] !== 0);
    const shares = steps.map((ring) => knownMedian(edges.map((sector) => ring[sector] / edgesDb[sector])));
    const band = firstBandInShadow(shares.map((share) => share - 0.4));
    lossesDb.forEach((lossDb, k) => (shadows[turned(start, k + 1)] = { lossDb, band }));
  }
  return shadows;
}
