// Whatever else it shares with the ground, a stalled storm is deep: in a beam that passes well over the hills,
// it is nearly as strong as anywhere below.

import { NO_ECHO } from '../model/scan.ts';
import { heightOverGroundRangeM, slantRangeM } from '../rain/beam.ts';
import { AZIMUTH_BINS } from '../rain/ray-index.ts';
import { cellOf, placeOf, reaches, ringOf, SECTORS, sectorOf, turned } from './cells.ts';
import type { Layer } from './cells.ts';
import type { Judged } from './evidence.ts';
import { FIELD, NEAR, reliefAround } from './relief.ts';

const STORM = { bottomM: 3000, topM: 10_000, riseDeg: 0.75, dbz: 15, withinDb: 15, fadeDbPerKm: 1.5 };
/**
 * An inversion bends beams this close to the lowest down to the ground, however high they should be. Their echo
 * counts if it moves, or if it is smooth and no steeper beam is far weaker.
 */
const DUCTED = { riseDeg: 1.7, reliefDb: 4, stillShare: 0.5, dropDb: 25 };

/** Mountains reach this high into a beam, and are more jagged than a storm. */
const PEAKS = { topM: 4500, reliefDb: 8, stillShare: 0.8 };

function isJagged(beam: Judged, place: number): boolean {
  if (!reaches(beam.layer, ringOf(place)) || beam.evidence.stillness[cellOf(beam.layer, place)] < 0.5)
    return false;
  const { reliefDb, stillShare } = reliefAround(beam, place, FIELD);
  return reliefDb >= PEAKS.reliefDb && stillShare >= PEAKS.stillShare;
}

function isMoving(beam: Judged, place: number): boolean {
  return reaches(beam.layer, ringOf(place)) && reliefAround(beam, place, NEAR).stillShare < DUCTED.stillShare;
}

/** A beam where it passes over one ring. */
interface Crossing {
  beam: Judged;
  heightM: number;
  /** Above the lowest beam. */
  riseDeg: number;
  gate: number;
}

/** Lowest first, up to the top of a storm. */
function crossings(judged: Judged[], ring: number): Crossing[] {
  const groundM = (ring + 0.5) * judged[0].layer.ringM;
  const all = judged.map((beam) => {
    const { sweep, heightsM, reflectivity } = beam.layer;
    return {
      beam,
      heightM: heightsM.at(ring) ?? heightOverGroundRangeM(groundM, sweep.elevationDeg),
      riseDeg: sweep.elevationDeg - judged[0].layer.sweep.elevationDeg,
      gate: Math.round(
        (slantRangeM(groundM, sweep.elevationDeg) - reflectivity.firstGateM) / reflectivity.gateSpacingM,
      ),
    };
  });
  return all.filter(({ heightM }) => heightM <= STORM.topM);
}

/** A layer's cells end at a height that a far storm passes, so past them this reads one gate. */
function dbzAt(layer: Layer, place: number, gate: number): number {
  if (reaches(layer, ringOf(place))) return layer.dbz[cellOf(layer, place)];
  const { reflectivity, rays }: Layer = layer;
  const { gates, codes, table } = reflectivity;
  const ray = rays[Math.floor(((sectorOf(place) + 0.5) * AZIMUTH_BINS) / SECTORS)];
  return ray >= 0 && gate >= 0 && gate < gates ? table[codes[ray * gates + gate]] : NaN;
}

/** The strongest echo near the ground that the storm over a place accounts for; NO_ECHO where there is no storm. */
function accountedDbz(lowest: Judged, column: Crossing[], place: number): number {
  let belowDbz = NO_ECHO;
  let ductedDbz = NO_ECHO;
  for (let k = 0; k < column.length; k++) {
    const { beam, heightM, riseDeg, gate } = column[k];
    const dbz = dbzAt(beam.layer, place, gate);
    const withinDb = STORM.withinDb + (STORM.fadeDbPerKm * (heightM - STORM.bottomM)) / 1000;
    const isHigh = riseDeg >= STORM.riseDeg && heightM >= STORM.bottomM;
    const isStrong = belowDbz > NO_ECHO && dbz >= Math.max(STORM.dbz, belowDbz - withinDb);
    if (isHigh && isStrong && !(heightM < PEAKS.topM && isJagged(beam, place))) {
      if (riseDeg >= DUCTED.riseDeg || isMoving(beam, place)) return dbz + withinDb;
      ductedDbz = dbz + withinDb;
    } else if (riseDeg >= DUCTED.riseDeg && dbz < belowDbz - DUCTED.dropDb) ductedDbz = NO_ECHO;
    if (dbz > belowDbz) belowDbz = dbz;
  }
  if (ductedDbz === NO_ECHO || !reaches(lowest.layer, ringOf(place))) return NO_ECHO;
  return reliefAround(lowest, place, FIELD).reliefDb < DUCTED.reliefDb ? ductedDbz : NO_ECHO;
}

/** Few places are ever asked about, so each column is judged when it first is. */
export class Storms {
  readonly #judged: Judged[];
  readonly #rings: number;
  readonly #accountedDbz: Float32Array;
  readonly #crossings: (Crossing[] | null)[];

  constructor(judged: Judged[], rings: number) {
    this.#judged = judged;
    this.#rings = rings;
    this.#accountedDbz = new Float32Array(SECTORS * rings).fill(NaN);
    this.#crossings = new Array<null>(rings).fill(null);
  }

  /** Whether a storm over a place, or next to it, accounts for its echo. */
  accountFor(place: number): boolean {
    const lowest = this.#judged[0].layer;
    const dbz = reaches(lowest, ringOf(place)) ? lowest.dbz[cellOf(lowest, place)] : NaN;
    const last = Math.min(this.#rings - 1, ringOf(place) + 1);
    for (let side = -1; side <= 1; side++) {
      for (let ring = Math.max(0, ringOf(place) - 1); ring <= last; ring++) {
        const mostDbz = this.#columnDbz(turned(sectorOf(place), side), ring);
        if (mostDbz > NO_ECHO && !(dbz > mostDbz)) return true;
      }
    }
    return false;
  }

  #columnDbz(sector: number, ring: number): number {
    const at = sector * this.#rings + ring;
    if (Number.isNaN(this.#accountedDbz[at])) {
      const column = (this.#crossings[ring] ??= crossings(this.#judged, ring));
      this.#accountedDbz[at] = accountedDbz(this.#judged[0], column, placeOf(sector, ring));
    }
    return this.#accountedDbz[at];
  }
}
