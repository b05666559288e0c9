import { expect, test } from 'vitest';
import type { PlaceSeries } from '../../../src-core/model/totals.ts';
import { missedSteps } from '../../../src-renderer/charts/series.ts';

const missed = (coverage: number[]) => missedSteps({ edgesMs: [0, 5, 10, 15], coverage } as PlaceSeries);

test('a step that the scans end in is marked with those that they miss', () => {
  expect(missed([1, 0.3, 0])).toEqual([
    [5, 10],
    [10, 15],
  ]);
});

test('a catchment that is half out of range throughout has no missed step, and one never seen has no other', () => {
  expect(missed([0.47, 0.46, 0.47])).toEqual([]);
  expect(missed([0, 0, 0])).toHaveLength(3);
});
