// Hills, masts and wind farms stay where they are, and so may a storm. But a storm's fine pattern is new in every
// scan, while the ground repeats its own, summit for summit.

import type { Lesson } from '../model/correction.ts';
import { cellAreaKm2, SECTORS, turned } from '../quality/cells.ts';
import { hasBit } from '../quality/sighting.ts';
import type { CellBits, Sighting } from '../quality/sighting.ts';

const FEWEST_SCANS = 3;
/** Rain can hold its pattern for a few minutes. */
const SHORTEST_SPAN_MS = 9 * 60_000;
const SURE_SCANS = 6;
/** Shares of the scans. */
const LEAST_SHARE = { clutter: 0.5, still: 0.7, summit: 0.7, spoke: 0.25 };
/** Still echo is ground where this share of it, within the window, is a lasting summit. */
const SUMMIT_FIELD = { sectors: 3, rings: 4, share: 0.08, fewest: 3 };

export interface StandingEcho {
  scanCount: number;
  ringM: number;
  rings: number;
  /** By cell `sector * rings + ring`: the percentage of the scans that showed ground there; 0 where none stands. */
  percent: Uint8Array;
  areaKm2: number;
  /** The sectors in which interference recurs. */
  spokes: number[];
}

function countBits(bits: CellBits, counts: Float32Array): void {
  for (let byte = 0; byte < bits.length; byte++) {
    for (let cell = 8 * byte; bits[byte] !== 0 && cell < 8 * byte + 8; cell++)
      counts[cell] += Number(hasBit(bits, cell));
  }
}

function shares(sightings: Sighting[], bitsOf: (sighting: Sighting) => CellBits): Float32Array {
  const counts = new Float32Array(SECTORS * sightings[0].rings);
  for (const sighting of sightings) countBits(bitsOf(sighting), counts);
  for (let cell = 0; cell < counts.length; cell++) counts[cell] /= sightings.length;
  return counts;
}

function liesAmongSummits(still: Float32Array, summit: Float32Array, rings: number, cell: number): boolean {
  const [sector, ring] = [Math.floor(cell / rings), cell % rings];
  const last = Math.min(rings - 1, ring + SUMMIT_FIELD.rings);
  let [cells, summits] = [0, 0];
  for (let side = -SUMMIT_FIELD.sectors; side <= SUMMIT_FIELD.sectors; side++) {
    const row = turned(sector, side) * rings;
    for (let at = row + Math.max(0, ring - SUMMIT_FIELD.rings); at <= row + last; at++) {
      if (still[at] < LEAST_SHARE.still) continue;
      cells++;
      summits += Number(summit[at] >= LEAST_SHARE.summit);
    }
  }
  return summits >= Math.max(SUMMIT_FIELD.fewest, SUMMIT_FIELD.share * cells);
}

function recurringSpokes(sightings: Sighting[]): number[] {
  const sectors = sightings.flatMap(({ spokes }) => spokes);
  const least = Math.max(2, LEAST_SHARE.spoke * sightings.length);
  return [...new Set(sectors)]
    .filter((sector) => sectors.filter((other) => other === sector).length >= least)
    .sort((a, b) => a - b);
}

/** `scans` are in order of time. Null where they are too few to tell. */
export function learnStandingEcho(
  scans: readonly { timeMs: number; sighting?: Sighting }[],
): StandingEcho | null {
  const seen = scans.flatMap(({ timeMs, sighting }) => (sighting ? [{ timeMs, ...sighting }] : []));
  // A radar that changes its gates is learned from its commonest.
  const alike = seen.map((one) =>
    seen.filter(({ ringM, rings }) => ringM === one.ringM && rings === one.rings),
  );
  const sightings = alike.toSorted((a, b) => b.length - a.length).at(0) ?? [];
  const scanCount = sightings.length;
  if (scanCount < FEWEST_SCANS || sightings[scanCount - 1].timeMs - sightings[0].timeMs < SHORTEST_SPAN_MS)
    return null;

  const { ringM, rings } = sightings[0];
  const clutter = shares(sightings, (sighting) => sighting.clutter);
  const still = shares(sightings, (sighting) => sighting.still);
  const summit = shares(sightings, (sighting) => sighting.summits);
  const percent = new Uint8Array(clutter.length);
  let areaKm2 = 0;
  for (let cell = 0; cell < percent.length; cell++) {
    const isGround =
      clutter[cell] >= LEAST_SHARE.clutter ||
      summit[cell] >= LEAST_SHARE.summit ||
      (still[cell] >= LEAST_SHARE.still && liesAmongSummits(still, summit, rings, cell));
    if (!isGround) continue;
    percent[cell] = Math.round(100 * Math.max(clutter[cell], still[cell], summit[cell]));
    areaKm2 += cellAreaKm2(cell % rings, ringM);
  }
  return {
    scanCount,
    ringM,
    rings,
    percent,
    areaKm2: Math.round(areaKm2),
    spokes: recurringSpokes(sightings),
  };
}

export function standingEchoLesson(standing: StandingEcho | null): Lesson {
  const subject = 'Standing echo';
  if (!standing)
    return { subject, finding: 'Too few scans to learn it; each is cleaned by itself', strength: 0 };
  const { scanCount, areaKm2, spokes } = standing;
  const bearings = spokes.filter((sector) => !spokes.includes(sector - 1)).map((sector) => `${sector}°`);
  const findings = [
    areaKm2 > 0 ? `Hills, masts or turbines echo over ${areaKm2.toLocaleString('en')} km²` : 'No ground echo',
    ...(bearings.length > 0 ? [`interference recurs at ${bearings.join(', ')}`] : []),
  ];
  return { subject, finding: findings.join('; '), strength: Math.min(1, scanCount / SURE_SCANS) };
}
