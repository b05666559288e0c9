import { expect, it } from 'vitest';
import { layerRange } from '../../../src-core/display/layer-statistics.ts';
import { plantedGrid } from '../../support/planted-frames.ts';

it('gives the range and mean of a signed layer over its known cells', () => {
  const grid = plantedGrid(2, 2);
  expect(layerRange({ grid, values: Float32Array.of(-3, NaN, 1, 8) })).toEqual({
    least: -3,
    mean: expect.closeTo(2, 3),
    most: 8,
  });
  expect(layerRange({ grid, values: new Float32Array(4).fill(NaN) })).toBeNull();
});
