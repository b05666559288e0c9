// Over a place that is known to be ground, less proof is asked of each beam. Rain that outshines the ground
// there moves, or is smooth, and is kept.

import { cellAreaKm2, cellOf, CLUTTER, KEPT, meanAround, reaches, ringOf } from './cells.ts';
import type { Layer } from './cells.ts';
import { peakAbove, RAIN_CORRELATION } from './evidence.ts';
import type { Judged } from './evidence.ts';
import {
  ALL_STILL,
  BESIDE_ANTENNA_M,
  fadesAtOnce,
  GROUND_RELIEF_DB,
  groundAt,
  NO_GROUND,
  STANDING_GROUND,
} from './ground-map.ts';
import type { GroundMap } from './ground-map.ts';
import { bendDb, FIELD, isSummit, NEAR, reliefAround } from './relief.ts';

/** Side lobes blur the relief, but are weak. Strong echo may be a storm that stands over the hills. */
const LEAST_RELIEF_DB = { weak: 2.5, strong: 4.5 };
const STRONG_DBZ = 35;
/** Against the clean beam above. */
const DROP_DB = { some: 5, steep: 10, sheer: 25 };
const TURBINE_SPIKE_DB = 1.5;

/** Turbines, ships and waves move, but stand out from the rain around and above them. */
function isMovingTarget(layer: Layer, place: number, dropDb: number, isStanding: boolean): boolean {
  const standsOut = isSummit(layer, cellOf(layer, place), ringOf(place));
  if (!isStanding) return standsOut && dropDb >= DROP_DB.sheer && Number.isFinite(dropDb);
  if (standsOut) return !(dropDb < DROP_DB.steep);
  return dropDb >= DROP_DB.steep && meanAround(layer, layer.spikeDb, place) >= TURBINE_SPIKE_DB;
}

function isGround(beam: Judged, ground: GroundMap, place: number): boolean {
  const { layer, evidence } = beam;
  const cell = cellOf(layer, place);
  const isStill = evidence.stillness[cell] >= 0.5;
  const isStanding = groundAt(ground, place) === STANDING_GROUND;
  const isBesideAntenna = ringOf(place) * layer.ringM < BESIDE_ANTENNA_M;
  // NaN where no beam lies above.
  const dropDb = layer.peakDbz[cell] - peakAbove(evidence, place);
  const { reliefDb, stillShare } = reliefAround(beam, place, NEAR);
  const isUnmeasured = Number.isNaN(evidence.stillness[cell]) && (isStanding || isBesideAntenna);
  if (!(isStill || stillShare >= ALL_STILL || isUnmeasured))
    return isMovingTarget(layer, place, dropDb, isStanding) && !ground.storms.accountFor(place);

  const standsOut = isSummit(layer, cell, ringOf(place));
  if (isStill && ((isStanding && standsOut && dropDb > 0) || fadesAtOnce(beam, place))) return true;
  if (ground.storms.accountFor(place)) {
    const isIslandInRain = isStanding && isStill && stillShare < ALL_STILL;
    if (isIslandInRain)
      return (
        -bendDb(layer, cell, ringOf(place)) >= LEAST_RELIEF_DB.weak || !(reliefDb < LEAST_RELIEF_DB.weak)
      );
    return reliefDb >= LEAST_RELIEF_DB.strong && dropDb >= DROP_DB.some;
  }
  if (isBesideAntenna && (dropDb >= DROP_DB.some || standsOut)) return true;
  const needsLittle = (isStill && layer.dbz[cell] < STRONG_DBZ) || dropDb >= DROP_DB.steep;
  return (
    !(reliefDb < LEAST_RELIEF_DB[needsLittle ? 'weak' : 'strong']) ||
    reliefAround(beam, place, FIELD).reliefDb >= LEAST_RELIEF_DB.strong
  );
}

/** The layers above must have been judged. */
export function markGround(beam: Judged, ground: GroundMap): void {
  const { layer, evidence } = beam;
  for (let i = 0; i < layer.echoes.length; i++) {
    const place = layer.echoes[i];
    const cell = cellOf(layer, place);
    if (groundAt(ground, place) === NO_GROUND || layer.classes[cell] !== KEPT) continue;
    if (meanAround(layer, evidence.correlation, place) >= RAIN_CORRELATION) continue;
    if (isGround(beam, ground, place)) layer.classes[cell] = CLUTTER;
  }
}

/** The area where the lowest beam that was kept holds strong, shallow echo that is not seen to move, and is jagged or on the ground. */
export function doubtfulKm2(judged: Judged[], ground: GroundMap, reachM: number): number {
  const lowest = judged[0].layer;
  let areaKm2 = 0;
  for (let i = 0; i < lowest.echoes.length; i++) {
    const place = lowest.echoes[i];
    const ring = ringOf(place);
    if (lowest.dbz[cellOf(lowest, place)] < STRONG_DBZ || ring * lowest.ringM >= reachM) continue;
    const beam = judged.find(
      ({ layer }) => reaches(layer, ring) && layer.classes[cellOf(layer, place)] === KEPT,
    );
    if (!beam) continue;
    const cell = cellOf(beam.layer, place);
    if (!(beam.layer.dbz[cell] >= STRONG_DBZ) || beam.evidence.stillness[cell] < 0.5) continue;
    if (beam.evidence.correlation[cell] >= RAIN_CORRELATION || ground.storms.accountFor(place)) continue;
    const { reliefDb, stillShare } = reliefAround(beam, place, FIELD);
    const isLeftOver = groundAt(ground, place) !== NO_GROUND && stillShare >= ALL_STILL;
    const leastDb = GROUND_RELIEF_DB[stillShare >= ALL_STILL ? 'allStill' : 'someStill'];
    if (isLeftOver || reliefDb >= leastDb) areaKm2 += cellAreaKm2(ring, lowest.ringM);
  }
  return areaKm2;
}
