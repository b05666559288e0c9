// Most gates never reach the map: a higher beam is read only where those below it fail, or lie under a CAPPI.

import { DEFAULT_CELL_M, DEFAULT_RANGE_KM } from '../model/settings.ts';
import type { Settings } from '../model/settings.ts';
import { groundRangeM, heightOverGroundRangeM } from '../rain/beam.ts';
import { MAX_CLIMB_M } from '../rain/polar-to-grid.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';
import { rayIndex } from '../rain/ray-index.ts';
import type { Beam } from './beam.ts';

const STEP_M = 1000;

/** A cell reads the gates under all of its width. */
const marginM = ({ cell }: Settings): number => (cell ?? DEFAULT_CELL_M) + STEP_M;
const mapRangeM = ({ range }: Settings): number => 1000 * (range ?? DEFAULT_RANGE_KM);

/** The last unknown gate of a ray, or else `last`. */
function lastUnknownPast(last: number, { gates, dbz }: Beam, ray: number): number {
  let gate = gates - 1;
  while (gate > last && !Number.isNaN(dbz[ray * gates + gate])) gate--;
  return gate;
}

function lastUnknownGate(beam: Beam): number {
  let last = -1;
  for (let ray = 0; ray < beam.rays; ray++) last = lastUnknownPast(last, beam, ray);
  return last;
}

/** The ground range past which the beam leaves nothing to those above it. */
function wantingM(beam: Beam, { height }: Settings): number {
  const { elevationDeg, moments } = beam.sweep;
  if (beam.gates === moments.reflectivity.gates || rayIndex(beam.sweep).includes(-1)) return Infinity;
  let gate = height === 'lowest' ? lastUnknownGate(beam) + 1 : 0;
  while (height !== 'lowest' && gate < beam.gates && beam.heightM(gate) <= height) gate++;
  return groundRangeM(beam.rangeM(gate), elevationDeg);
}

/** The ground range out to which the map may read a beam, if those below it fail as far out as `wantedM`. */
export function reachOnMapM(
  elevationDeg: number,
  lowestDeg: number,
  settings: Settings,
  wantedM = Infinity,
): number {
  let rangeM = Math.min(mapRangeM(settings), wantedM);
  const climbM = (): number =>
    heightOverGroundRangeM(rangeM, elevationDeg) - heightOverGroundRangeM(rangeM, lowestDeg);
  while (settings.height === 'lowest' && rangeM > 0 && climbM() > MAX_CLIMB_M) rangeM -= STEP_M;
  return Math.max(0, rangeM) + marginM(settings);
}

/** As `reachOnMapM`, given the finished beams below the sweep. */
export function neededRangeM(
  { elevationDeg }: ReflectivitySweep,
  below: readonly Beam[],
  settings: Settings,
): number {
  const previous = below.at(-1);
  if (!previous) return reachOnMapM(elevationDeg, elevationDeg, settings);
  return reachOnMapM(elevationDeg, below[0].sweep.elevationDeg, settings, wantingM(previous, settings));
}
