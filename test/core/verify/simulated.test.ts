import { expect, it } from 'vitest';
import { CASE_NAMES, simulateCase } from '../../../src-core/simulate/cases.ts';
import { simulatedErrors } from '../../support/checks.ts';
import { compositeErrors } from '../../support/simulated-composite.ts';

const training = simulateCase('training');

it.each(CASE_NAMES)('full halves the error of 15-minute totals in the simulated %s', (name) => {
  const { cells, rmseMm } = simulatedErrors(name === 'training' ? training : simulateCase(name), [
    'none',
    'full',
  ]);
  expect(cells).toBeGreaterThan(2000);
  expect(rmseMm[1]).toBeLessThan(rmseMm[0] / 2);
});

it("a composite with a coarse model's wind recovers most of the Doppler wind's gain", async () => {
  const { cells, rmseMm } = await compositeErrors(training);
  const { motion, model, wrongModel, doppler } = rmseMm;
  expect(cells).toBeGreaterThan(2000);
  expect(doppler).toBeLessThan(0.7 * motion);
  expect(motion - model).toBeGreaterThan(0.9 * (motion - doppler));
  expect(motion - wrongModel).toBeGreaterThan(0.5 * (motion - doppler));
});
