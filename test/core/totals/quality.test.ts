import { expect, it } from 'vitest';
import { packQuality } from '../../../src-core/model/quality.ts';
import {
  addQuality,
  emptyQualitySums,
  hoursOfScans,
  totalQuality,
} from '../../../src-core/totals/quality.ts';
import { atMinute, minutes, plantedGrid } from '../../support/planted-frames.ts';

const minutesOf = (scans, window) => hoursOfScans(scans, window, 20).map((hours) => +(60 * hours).toFixed(6));

it('scans share the time between them, but not a gap, and a depth stands for its period', () => {
  const scans = [0, 10, 20, 60].map((minute) => ({ timeMs: atMinute(minute) }));
  expect(minutesOf(scans, minutes(0, 60))).toEqual([5, 10, 5, 0]);
  expect(minutesOf(scans, minutes(0, 5))).toEqual([3.75, 1.25, 0, 0]);
  const depths = [30, 90].map((minute) => ({ timeMs: atMinute(minute), periodMs: 3_600_000 }));
  expect(minutesOf(depths, minutes(0, 75))).toEqual([60, 15]);
});

it("a total's quality is that of the scans that gave its rain, times its coverage", () => {
  const grid = plantedGrid(4, 1);
  const sums = emptyQualitySums(grid);
  const add = (rates, trust) =>
    addQuality(
      sums,
      grid,
      { grid, landingMmH: Float32Array.from(rates), quality: packQuality(Float32Array.from(trust), '') },
      1,
    );
  add([0, 9.8, NaN, NaN], [0.2, 0.2, NaN, NaN]);
  add([0, 0, 1, NaN], [1, 1, 0.8, NaN]);
  const [dry, burst, half, unseen] = totalQuality(sums, Float32Array.of(1, 1, 0.5, 0));
  expect([dry, burst, half]).toEqual(
    [0.6, (9.9 * 0.2 + 0.1) / 10, 0.4].map((value) => expect.closeTo(value, 5)),
  );
  expect(unseen).toBeNaN();
});
