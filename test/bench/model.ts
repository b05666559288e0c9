// A composite with a model's wind, against one with the Doppler wind, on the simulator.

import { simulateCase } from '../../src-core/simulate/cases.ts';
import { printTable } from '../support/markdown-table.ts';
import { compositeErrors } from '../support/simulated-composite.ts';

const rows = [];
for (const [index, name] of (['line-and-cells', 'training', 'convergence-line'] as const).entries()) {
  const runs: Awaited<ReturnType<typeof compositeErrors>>['rmseMm'][] = [];
  for (const seed of [1, 2, 3])
    runs.push((await compositeErrors(simulateCase(name, seed), 3 * index + seed)).rmseMm);
  const [none, motion, model, wrongModel, doppler, volumes] = (
    ['none', 'motion', 'model', 'wrongModel', 'doppler', 'volumes'] as const
  ).map((key) => runs.reduce((sum, run) => sum + run[key], 0) / runs.length);
  const recovered = [model, wrongModel].map((mm) => `${Math.round((100 * (none - mm)) / (none - doppler))}%`);
  const errors = [none, motion, model, wrongModel, doppler, volumes].map((mm) => mm.toFixed(3));
  rows.push([name, ...errors, recovered.join(', ')]);
}
printTable(
  ['Case', 'none', 'Echo motion', 'Model', 'Model, 3 m/s out', 'Doppler', 'Volumes', 'Gain recovered'],
  rows,
);
