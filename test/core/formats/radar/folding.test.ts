import { expect, it } from 'vitest';
import { settleNyquist } from '../../../../src-core/formats/radar/folding.ts';
import { packValues } from '../../../../src-core/model/moment.ts';

/** A wind of 13 m/s at every height, so that no ray has a fold along it. */
function uniformWind(nyquistMs: number) {
  const gates = 50;
  const values = Float32Array.from({ length: 360 * gates }, (_, i) => {
    const radialMs = 13 * Math.sin((Math.floor(i / gates) * Math.PI) / 180);
    return radialMs - 2 * nyquistMs * Math.round(radialMs / (2 * nyquistMs));
  });
  return { quantity: 'VRADH', gates, firstGateM: 250, gateSpacingM: 500, ...packValues(values, 0.01) };
}

it('finds an unstated Nyquist velocity from folds that run along the rays', () => {
  expect(settleNyquist(uniformWind(10), {}, [])).toBeCloseTo(10, 0);
  expect(settleNyquist(uniformWind(30), {}, [])).toBeNull();
});
