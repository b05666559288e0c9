import { expect, test } from 'vitest';
import { withDoubts } from '../../../src-core/amounts/quality.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { volumeAloft } from '../../../src-core/rain/aloft.ts';
import { outputGrid } from '../../../src-core/rain/output-grid.ts';
import { fromCorrection } from '../../../src-core/rain/rate-products.ts';
import { corrected, plantedVolume, rateScan, squareGrid } from '../../support/planted.ts';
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

const qualityAt = (correction, column, row) =>
  fromCorrection(correction, 'quality', parseSettings())[row * correction.grid.columns + column];

test.each(['auto', 'off'])('quality falls with the height of the beam, with amounts %s', (amounts) => {
  const volume = plantedVolume({ elevationsDeg: [2.5] });
  const correction = corrected(volume, {
    method: 'none',
    range: '60',
    cell: '1000',
    amounts,
    amountSteps: 'blockage',
  });
  // The beam is 0.47 km high at 10.5 km, and 2.5 km high at 53.5 km.
  expect(qualityAt(correction, 70, 60)).toBeCloseTo(0.96, 2);
  expect(qualityAt(correction, 113, 60)).toBeCloseTo(0.5, 2);
  expect(qualityAt(correction, 0, 0)).toBeNaN();
});

test('filled clutter and interference have half the trust; removed insects have all of it', () => {
  const volume = plantedVolume({ elevationsDeg: [0.5] });
  const settings = parseSettings({ range: '60', cell: '1000' });
  const removed = [
    Uint8Array.from({ length: 360 * 140 }, (_, at) => [1, 2, 4, 0][Math.floor(at / 140 / 90)]),
  ];
  const { trust } = withDoubts(volumeAloft(volume, outputGrid(volume, settings), settings), {
    volume,
    removed,
    settings,
  });
  expect(
    [
      [80, 40],
      [80, 80],
      [40, 80],
      [40, 40],
    ].map(([column, row]) => trust[row * 120 + column]),
  ).toEqual([0.5, 1, 0.5, 1].map((value) => expect.closeTo(value, 3)));
});

test("a grid's quality rests on its height, or says that nothing is known", () => {
  const scan = rateScan(squareGrid(8), (column) => (column === 0 ? NaN : 1));
  const [bare, low] = [{}, { height: '1250' }].map((text) => corrected(scan, { method: 'none', ...text }));
  expect([qualityAt(bare, 0, 3), qualityAt(bare, 3, 3), qualityAt(low, 3, 3)]).toEqual([
    NaN,
    0.5,
    Math.fround(0.8),
  ]);
  expect(bare.quality.basis).toContain('does not say');
});
