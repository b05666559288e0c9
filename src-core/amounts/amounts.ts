// Runs the steps of steps.ts, and measures what each did to the map.

import { placeGrid } from '../geo/placement.ts';
import { amountNotes, withPercents } from '../model/amounts.ts';
import type { AmountChange, AmountStep } from '../model/amounts.ts';
import type { Field, Grid } from '../model/grid.ts';
import { gridValues, gridVolume, volumeAloft } from '../rain/aloft.ts';
import type { RainAloft } from '../rain/aloft.ts';
import { gridCells } from '../rain/polar-cells.ts';
import { reflectivitySweeps } from '../rain/polar-to-grid.ts';
import type { ReflectivitySweep } from '../rain/polar-to-grid.ts';
import { rainSweep, ratesOfCodes, trustSweep } from './beam-codes.ts';
import { Beam } from './beam.ts';
import { knownFreezingLevelM } from './freezing-level.ts';
import { neededRangeM } from './reach.ts';
import type { Circumstances, GateStep } from './step.ts';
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

/** Also makes the trust unknown where the rain is. */
function sumKnown(rateMmH: Field, trust: Field): number {
  let sumMmH = 0;
  for (let cell = 0; cell < rateMmH.length; cell++) {
    if (Number.isNaN(rateMmH[cell])) trust[cell] = NaN;
    else sumMmH += rateMmH[cell];
  }
  return sumMmH;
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
  given: Omit<Circumstances, 'freezingLevelM' | 'notes'>,
  grid: Grid,
  steps = { gates: GATE_STEPS, cells: CELL_STEPS },
): RainAloft {
  const { volume, settings } = given;
  const measured = volumeAloft(volume, grid, settings);
  if (settings.amounts === 'off') return measured;
  const notes = { warnings: [...measured.warnings], assumptions: [...measured.assumptions] };
  const circumstances = { ...given, freezingLevelM: knownFreezingLevelM(given), notes };
  const isOn = ([step]: [AmountStep, unknown]): boolean => settings.amountSteps.includes(step);
  const { cellAreaM2 } = placeGrid(grid, volume.site);
  const changes: Change[] = [];

  const { beams, stages } = correctGates(steps.gates.filter(isOn), circumstances);
  let map = { values: measured.rateMmH, heightM: measured.heightM as Field, seenS: measured.seenS };
  for (const { step, sweeps } of stages) {
    const before = map.values;
    map = gridVolume({ ...volume, sweeps }, grid, settings, (table) => ratesOfCodes(table, settings));
    changes.push(...changeBy(step, before, map.values, cellAreaM2));
  }
  const { values: rateMmH, heightM, seenS } = map;
  const trust =
    stages.length > 0
      ? gridValues({ ...volume, sweeps: beams.map(trustSweep) }, grid, settings)
      : new Float32Array(rateMmH.length).fill(1);

  const cells = { grid, polar: gridCells(grid, volume.site), heightM, rateMmH, trust };
  for (const [step, run] of steps.cells.filter(isOn)) {
    const before = rateMmH.slice();
    if (run(cells, circumstances)) changes.push(...changeBy(step, before, rateMmH, cellAreaM2));
  }

  const sumMmH = sumKnown(rateMmH, trust);
  const amounts = withPercents(changes, (sumMmH * cellAreaM2) / 1000);
  const warnings = [...new Set(notes.warnings)];
  const assumptions = [...new Set([...amountNotes(amounts), ...notes.assumptions])];
  return { ...measured, rateMmH, heightM, seenS, trust, amounts, warnings, assumptions };
}
