import { expect, it } from 'vitest';
import { readScans } from '../../../../src-core/formats/intake/index.ts';
import type { GridScan } from '../../../../src-core/model/scan.ts';
import { DAY_MS } from '../../../../src-core/model/time.ts';

it.each([
  ['SF', 'INT1440', 1],
  ['W1', 'INT1008', 7],
  ['W4', 'INT4320', 30],
  ['W2', 'INT  14U1', 14],
])('books RADOLAN %s with %s over %i days', async (product, interval, days) => {
  const header = `${product}200550100000624BY 405100VS 3SW 2.13.1PR E-01${interval}GP 450x 450MS  5<boo>\x03`;
  const tenthsMm = new Uint16Array(450 * 450).fill(24 * days);
  const bytes = Buffer.concat([Buffer.from(header), new Uint8Array(tenthsMm.buffer)]);
  const { scans } = await readScans([{ name: 'sum', bytes }], { site: null });
  const { timeMs, periodMs, levels } = scans[0] as GridScan;
  expect([timeMs + periodMs! / 2, periodMs]).toEqual([Date.UTC(2024, 5, 20, 5, 50), days * DAY_MS]);
  expect(levels[0].values[0]).toBeCloseTo(0.1, 5);
});
