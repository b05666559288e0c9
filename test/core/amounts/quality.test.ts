import { expect, test } from 'vitest';
import { packQuality, qualityField } from '../../../src-core/model/quality.ts';

test('stored quality keeps steps of 0.02 and the unknown, and never rounds a known cell to 0', () => {
  const values = new Float32Array(5000).fill(0.803);
  values.set([NaN, 0, 1, 0.509, 0.511], 3000);
  const stored = packQuality(values, '');
  const back = qualityField(stored);
  expect([...back.subarray(2999, 3006)]).toEqual([0.8, NaN, 0.02, 1, 0.5, 0.52, 0.8].map(Math.fround));
  expect(back.filter((value) => value === Math.fround(0.8))).toHaveLength(4995);
  expect(stored.runs.byteLength).toBeLessThan(30);
});
