// Whatever else it shares with the ground, a stalled storm is deep: in a beam that passes well over the hills,
// it is nearly as strong as anywhere below.

import { NO_ECHO } from '../model/scan.ts';
import { cellOf, placeOf, reaches, ringOf, SECTORS, sectorOf, turned } from './cells.ts';
import type { Judged } from './evidence.ts';
import { FIELD, reliefAround } from './relief.ts';

const STORM = { heightM: 3000, riseDeg: 0.75, dbz: 15, withinDb: 15 };
/** An inversion bends beams this close to the lowest down to the ground, however high they should be. */
const DUCTED = { riseDeg: 1.7, reliefDb: 5, stillShare: 0.6 };

const [UNASKED, SHALLOW, DEEP] = [0, 1, 2];

function looksDucted(beam: Judged, lowest: Judged, place: number): boolean {
  const { reliefDb, stillShare } = reliefAround(beam, place, FIELD);
  if (stillShare < DUCTED.stillShare) return false;
  return !(reliefDb < DUCTED.reliefDb) || reliefAround(lowest, place, FIELD).reliefDb >= DUCTED.reliefDb;
}

function isDeepColumn(judged: Judged[], place: number): boolean {
  let belowDbz = NO_ECHO;
  for (const beam of judged) {
    const { layer } = beam;
    if (!reaches(layer, ringOf(place))) continue;
    const dbz = layer.dbz[cellOf(layer, place)];
    const riseDeg = layer.sweep.elevationDeg - judged[0].layer.sweep.elevationDeg;
    const isHigh = riseDeg >= STORM.riseDeg && layer.heightsM[ringOf(place)] >= STORM.heightM;
    const isStrong = belowDbz > NO_ECHO && dbz >= Math.max(STORM.dbz, belowDbz - STORM.withinDb);
    if (isHigh && isStrong && (riseDeg >= DUCTED.riseDeg || !looksDucted(beam, judged[0], place)))
      return true;
    if (dbz > belowDbz) belowDbz = dbz;
  }
  return false;
}

/** Tells whether a storm stands over a place, or over one next to it. Few are ever asked about. */
export function stormTest(judged: Judged[], rings: number): (place: number) => boolean {
  const answers = new Uint8Array(SECTORS * rings);
  return (place) => {
    const last = Math.min(rings - 1, ringOf(place) + 1);
    for (let side = -1; side <= 1; side++) {
      const sector = turned(sectorOf(place), side);
      for (let ring = Math.max(0, ringOf(place) - 1); ring <= last; ring++) {
        const column = sector * rings + ring;
        if (answers[column] === UNASKED)
          answers[column] = isDeepColumn(judged, placeOf(sector, ring)) ? DEEP : SHALLOW;
        if (answers[column] === DEEP) return true;
      }
    }
    return false;
  };
}
