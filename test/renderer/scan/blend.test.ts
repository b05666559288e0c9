import { expect, it } from 'vitest';
import { DRY_DBZ } from '../../../src-core/model/products.ts';
import type { Section } from '../../../src-core/model/section.ts';
import { blendedEcho } from '../../../src-renderer/scan/section/blend.ts';

const beam = (altitudeM: number, dbz: number[]) => {
  const [bottomM, middleM, topM] = [-500, 0, 500].map((offM) => new Float32Array(4).fill(altitudeM + offM));
  return { elevationDeg: 1, altitudeM: middleM, bottomM, topM, dbz: Float32Array.from(dbz) };
};
const beams = [
  beam(1000, [20, 60, DRY_DBZ, NaN]),
  beam(2000, [40, 40, 40, 40]),
  beam(5000, [10, 10, 10, 10]),
];
// 101 pixels to a column, so that pixels 50, 151, 252 and 353 are the gates' centres.
const dbzAt = blendedEcho(
  { lengthM: 4000, columns: { alongM: new Float32Array(4) }, beams } as Section,
  404,
  0,
);

it('keeps each gate at its centre, and meets its neighbour halfway', () => {
  expect([50, 151, 252, 353].map((pixel) => dbzAt(pixel, 1000))).toEqual([20, 60, DRY_DBZ, NaN]);
  expect(dbzAt(100, 1000)).toBeCloseTo(40, 0);
  expect(dbzAt(50, 1250)).toBeCloseTo(25);
});

it('blends nothing into or across air that was not seen', () => {
  expect([2450, 3500, 4550].map((altitudeM) => dbzAt(50, altitudeM))).toEqual([40, NaN, 10]);
  expect([dbzAt(353, 1490), dbzAt(353, 1510)]).toEqual([NaN, 40]);
});
