// Over a place that is known to be ground, less proof is asked of each beam. Rain that outshines the ground
// there moves, or is smooth, and is kept.

import { cellAreaKm2, cellOf, CLUTTER, KEPT, meanAround, reaches, ringOf } from './cells.ts';
import { peakAbove, RAIN_CORRELATION } from './evidence.ts';
import type { Judged } from './evidence.ts';
import { ALL_STILL, BESIDE_ANTENNA, GROUND_RELIEF_DB, NO_GROUND, STANDING_GROUND } from './ground-map.ts';
import type { GroundMap } from './ground-map.ts';
import { FIELD, isSummit, NEAR, reliefAround } from './relief.ts';

/** Side lobes blur the relief, but are weak. Strong echo may be a storm that stands over the hills. */
const LEAST_RELIEF_DB = { weak: 2.5, strong: 4.5 };
const STRONG_DBZ = 35;
/** Against the clean beam above. */
const DROP_DB = { some: 5, steep: 10, sheer: 25 };

function isGround(beam: Judged, ground: GroundMap, place: number): boolean {
  const { layer, evidence } = beam;
  const cell = cellOf(layer, place);
  const stillness = evidence.stillness[cell];
  const isStanding = ground.at(place) === STANDING_GROUND;
  const dropDb = layer.peakDbz[cell] - peakAbove(evidence, place);
  const { reliefDb, stillShare } = reliefAround(beam, place, NEAR);
  const isBesideAntenna = ringOf(place) * layer.ringM < BESIDE_ANTENNA.rangeM;
  const standsOut = isSummit(layer, cell, ringOf(place));
  const isUnmeasured = Number.isNaN(stillness) && (isStanding || isBesideAntenna);
  if (!(stillness >= 0.5 || stillShare >= ALL_STILL || isUnmeasured)) {
    // Turbines, ships and waves move too, but stand out from the rain around and above them.
    const isAlone = isStanding
      ? !(dropDb < DROP_DB.steep)
      : dropDb >= DROP_DB.sheer && Number.isFinite(dropDb);
    return standsOut && isAlone && !ground.isStormy(place);
  }
  if (ground.isStormy(place)) return dropDb >= DROP_DB.some && reliefDb >= LEAST_RELIEF_DB.strong;
  if (isBesideAntenna && (dropDb >= DROP_DB.some || standsOut)) return true;
  const isWeak = layer.dbz[cell] < STRONG_DBZ && stillness >= 0.5;
  if (!(reliefDb < LEAST_RELIEF_DB[isWeak || dropDb >= DROP_DB.steep ? 'weak' : 'strong'])) return true;
  return reliefAround(beam, place, FIELD).reliefDb >= LEAST_RELIEF_DB.strong;
}

/** The layers above must have been judged. */
export function markGround(beam: Judged, ground: GroundMap): void {
  const { layer, evidence } = beam;
  for (const place of layer.echoes) {
    const cell = cellOf(layer, place);
    if (ground.at(place) === NO_GROUND || layer.classes[cell] !== KEPT) continue;
    if (meanAround(layer, evidence.correlation, place) >= RAIN_CORRELATION) continue;
    if (isGround(beam, ground, place)) layer.classes[cell] = CLUTTER;
  }
}

/** The area where the lowest beam that was kept holds strong echo that is jagged, shallow and not seen to move. */
export function doubtfulKm2(judged: Judged[], ground: GroundMap, reachM: number): number {
  const lowest = judged[0].layer;
  let areaKm2 = 0;
  for (const place of lowest.echoes) {
    const ring = ringOf(place);
    if (lowest.dbz[cellOf(lowest, place)] < STRONG_DBZ || ring * lowest.ringM >= reachM) continue;
    const beam = judged.find(
      ({ layer }) => reaches(layer, ring) && layer.classes[cellOf(layer, place)] === KEPT,
    );
    if (!beam) continue;
    const cell = cellOf(beam.layer, place);
    if (!(beam.layer.dbz[cell] >= STRONG_DBZ) || beam.evidence.stillness[cell] < 0.5) continue;
    if (beam.evidence.correlation[cell] >= RAIN_CORRELATION || ground.isStormy(place)) continue;
    if (reliefAround(beam, place, FIELD).reliefDb >= GROUND_RELIEF_DB.allStill)
      areaKm2 += cellAreaKm2(ring, lowest.ringM);
  }
  return areaKm2;
}
