// Gives back what hills, woods and masts take from a beam. Past a partial loss its gates become unknown, and the next
// beam up stands in if it can.

import { isAt } from '../learn/shadows.ts';
import { CLUTTER, INTERFERENCE, SECTORS } from '../quality/cells.ts';
import { slantRangeM } from '../rain/beam.ts';
import type { Beam } from './beam.ts';
import { removedFrom } from './step.ts';
import type { Circumstances } from './step.ts';
import { terrainLosses } from './terrain-shadows.ts';
import type { Loss } from './terrain-shadows.ts';

/** A greater loss hides light rain altogether. */
const MOST_MEASURED_DB = 8;
/** Restoring this much halves the trust. */
const HALF_TRUST_DB = 8;

/** By degree of azimuth, nearest first and growing. Terrain and echo may show one shadow, so the greater loss counts. */
export function lossesOf(
  elevationDeg: number,
  circumstances: Omit<Circumstances, 'freezingLevelM'>,
): Loss[][] {
  const { beams } = circumstances.knowledge.shadows;
  const own = beams.find(isAt(elevationDeg));
  // What blinds the highest beam that was searched may blind those above it.
  const seen = own ?? beams.slice(-1).find((top) => top.elevationDeg < elevationDeg);
  const ofTerrain = terrainLosses(elevationDeg, circumstances);
  return Array.from({ length: SECTORS }, (_, sector) => {
    const losses = ofTerrain.at(sector) ?? [];
    if (seen && seen.lossDb[sector] > (own ? 0 : MOST_MEASURED_DB)) {
      const lossDb = seen.lossDb[sector];
      losses.push({ fromM: seen.fromM[sector], lossDb: lossDb > MOST_MEASURED_DB ? Infinity : lossDb });
    }
    const growing: Loss[] = [];
    for (const loss of losses.sort((a, b) => a.fromM - b.fromM))
      if (loss.lossDb > (growing.at(-1)?.lossDb ?? 0)) growing.push(loss);
    return growing;
  });
}

/** The first gate past a ground range. */
function gateAt({ sweep, gates, firstGateM, gateSpacingM }: Beam, groundM = Infinity): number {
  const gate = (slantRangeM(Math.min(groundM, 1e6), sweep.elevationDeg) - firstGateM) / gateSpacingM;
  return Math.max(0, Math.min(gates, Math.ceil(gate)));
}

function restore(
  beam: Beam,
  ray: number,
  first: number,
  end: number,
  lossDb: number,
  classes?: Uint8Array,
): void {
  const { dbz, trust, gates } = beam;
  if (lossDb === Infinity) return void dbz.fill(NaN, ray * gates + first, ray * gates + end);
  const faith = 0.5 ** (lossDb / HALF_TRUST_DB);
  for (let gate = first; gate < end; gate++) {
    // Quality control has filled these from another beam already.
    const verdict = classes?.[ray * beam.sweep.moments.reflectivity.gates + gate];
    if (verdict === CLUTTER || verdict === INTERFERENCE) continue;
    dbz[ray * gates + gate] += lossDb;
    trust[ray * gates + gate] *= faith;
  }
}

export function restoreBlockage(beam: Beam, circumstances: Circumstances): boolean {
  const { sweep } = beam;
  const losses = lossesOf(sweep.elevationDeg, circumstances);
  const classes = removedFrom(sweep, circumstances);
  let isChanged = false;
  for (let ray = 0; ray < beam.rays; ray++) {
    const along = losses.at(Math.floor(sweep.azimuthsDeg[ray]) % SECTORS) ?? [];
    for (const [index, { fromM, lossDb }] of along.entries()) {
      const [first, end] = [gateAt(beam, fromM), gateAt(beam, along.at(index + 1)?.fromM)];
      if (first >= end) continue;
      restore(beam, ray, first, end, lossDb, classes);
      isChanged = true;
    }
  }
  return isChanged;
}
