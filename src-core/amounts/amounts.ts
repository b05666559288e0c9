// Runs the steps of steps.ts, and measures what each did to the map.

import { placeGrid } from '../geo/placement.ts';
import { amountNotes, withPercents } from '../model/amounts.ts';
import type { AmountChange, AmountStep } from '../model/amounts.ts';
import { knownSum } from '../model/field-arithmetic.ts';
import type { Field, Grid } from '../model/grid.ts';
import { gridValues, volumeAloft } from '../rain/aloft.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { gridCells, sampleOf } from '../rain/polar-cells.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';
import { rainSweep, ratesOfCodes } from './beam-codes.ts';
import { Beam } from './beam.ts';
import { knownFreezingLevelM } from './freezing-level.ts';
import { gridTrust } from './quality.ts';
import { neededRangeM } from './reach.ts';
import type { Circumstances, GateStep, Given } from './step.ts';
import { CELL_STEPS, GATE_STEPS } from './steps.ts';

type Change = Omit<AmountChange, 'changePercent'>;

/** Empty where the step left every cell as it was. */
function changeBy(step: AmountStep, before: Field, after: Field, cellAreaM2: number): Change[] {
  let addedMmH = 0,
    lost = 0,
    changed = 0;
  for (let cell = 0; cell < before.length; cell++) {
    if (after[cell] === before[cell]) continue;
    const gainMmH = after[cell] - before[cell];
    if (Math.abs(gainMmH) > 0.002 * before[cell]) changed++;
    if (!Number.isNaN(gainMmH)) addedMmH += gainMmH;
    else if (!Number.isNaN(before[cell])) lost++;
  }
  const change = { step, addedM3H: (addedMmH * cellAreaM2) / 1000, unknownKm2: (lost * cellAreaM2) / 1e6 };
  return changed + lost > 0 ? [change] : [];
}

function valuesAt(field: Field, places: Int32Array): Field {
  const values = new Float32Array(places.length);
  for (let at = 0; at < values.length; at++) values[at] = field[places[at]];
  return values;
}

/** `stages` has the sweeps as each step left them, for the steps that changed any. */
function correctGates(
  steps: [AmountStep, GateStep][],
  circumstances: Circumstances,
): { beams: Beam[]; stages: { step: AmountStep; sweeps: ReflectivitySweep[] }[] } {
  const beams: Beam[] = [];
  const stages = steps.map(([step]) => ({ step, sweeps: [] as ReflectivitySweep[], changed: false }));
  for (let sweep of steps.length > 0 ? reflectivitySweeps(circumstances.volume) : []) {
    const beam = new Beam(sweep, neededRangeM(sweep, beams, circumstances.settings));
    for (const [index, [, run]] of steps.entries()) {
      if (run(beam, circumstances)) [sweep, stages[index].changed] = [rainSweep(beam), true];
      stages[index].sweeps.push(sweep);
    }
    beams.push(beam);
  }
  return { beams, stages: stages.filter(({ changed }) => changed) };
}

/** The rain aloft with its amounts put right, as far as the settings ask. */
export function amountsAloft(
  given: Given,
  grid: Grid,
  steps = { gates: GATE_STEPS, cells: CELL_STEPS },
): RainAloft {
  const { volume, settings } = given;
  if (settings.amounts === 'off') return volumeAloft(volume, grid, settings);
  const notes = { warnings: [], assumptions: [] };
  const circumstances = { ...given, freezingLevelM: knownFreezingLevelM(given), notes };
  const isOn = ([step]: [AmountStep, unknown]): boolean => settings.amountSteps.includes(step);
  const ratesOf = (table: Float32Array): Float32Array => ratesOfCodes(table, settings);

  const { beams, stages } = correctGates(steps.gates.filter(isOn), circumstances);
  const last = stages.at(-1);
  const aloft = volumeAloft(
    { ...volume, sweeps: last?.sweeps ?? volume.sweeps },
    grid,
    settings,
    undefined,
    ratesOf,
  );
  const { rateMmH } = aloft;
  const polar = gridCells(grid, volume.site);

  // Only the last map is wanted, so the steps on the way are measured on a sample of its cells.
  const sample = sampleOf(polar, grid);
  const areaM2 = sample.weight * placeGrid(grid, volume.site).cellAreaM2;
  const changes: Change[] = [];
  let latest = last ? gridValues(volume, sample, settings, ratesOf) : valuesAt(rateMmH, sample.places);
  const measure = (step: AmountStep, after: Field): void => {
    changes.push(...changeBy(step, latest, after, areaM2));
    latest = after;
  };
  for (const { step, sweeps } of stages)
    measure(step, gridValues({ ...volume, sweeps }, sample, settings, ratesOf));

  const trust = gridTrust(given, polar, last && beams);
  const cells = { grid, polar, heightM: aloft.heightM as Field, rateMmH, trust };
  for (const [step, run] of steps.cells.filter(isOn))
    if (run(cells, circumstances)) measure(step, valuesAt(rateMmH, sample.places));

  const amounts = withPercents(changes, (knownSum(latest) * areaM2) / 1000);
  const warnings = [...new Set([...aloft.warnings, ...notes.warnings])];
  const assumptions = [...new Set([...amountNotes(amounts), ...aloft.assumptions, ...notes.assumptions])];
  return { ...aloft, trust, amounts, warnings, assumptions };
}
