import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import bzip2 from '#kernels/bzip2' with { type: 'json' };
import tileSums from '#kernels/tile-sums' with { type: 'json' };
import { instantiate } from '../../../src-core/kernels/instantiate.ts';
import { inWorkspace } from '../../../src-core/kernels/workspace.ts';
import { packValues } from '../../../src-core/model/moment.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import { SEEDED } from '../../support/damage.ts';
import { corrected, plantedVolume, rateScan, seededRandom, squareGrid } from '../../support/planted.ts';

describe('the checked build traps on', () => {
  const image = (length: number) => ({ width: 4, height: 3, values: new Float32Array(length) });
  const patch = { x: 0, y: 0, width: 4, height: 3 };

  test.for([
    ['a read', (length) => ['shrink', { image: image(length), factor: 1, out: image(12) }]],
    ['a write', (length) => ['shrink', { image: image(12), factor: 1, out: image(length) }]],
    ['a copy', (length) => ['boxSum', { image: image(length), radius: 1 }]],
    [
      'a raw load',
      (length) => ['mixDigest', { bytes: new Uint8Array(length), count: 12, state: new Int32Array(2) }],
    ],
    [
      'a vector load',
      (length) => [
        'searchShift',
        { a: image(length), b: image(12), patch, reach: 1, shift: new Int32Array(2) },
      ],
    ],
  ])('%s one item past the end of an array', ([, call]) => {
    const run = (length: number) => () => inWorkspace((space) => space.run(...call(length)));
    expect(run(12)).not.toThrow();
    expect(run(11)).toThrow('unreachable');
  });

  test("more input than bzip2's array holds", () => {
    const { decodeBlock, INPUT_BYTES } = instantiate(bzip2);
    expect(decodeBlock(INPUT_BYTES.value, 0)).toBe(-1);
    expect(() => decodeBlock(INPUT_BYTES.value + 1, 0)).toThrow('unreachable');
  });

  test("a list of the totals' taps that overflows", () => {
    const sums = instantiate(tileSums);
    sums.setGrid(8, 8);
    for (const slot of [0, 1]) new Float32Array(sums.memory.buffer, sums.openField(slot), 64).fill(1);
    const sumUntil = (fraction: number) => () => {
      sums.setSpan(0, fraction, 300);
      sums.setDisplacement(1000.3, 700.7);
      sums.sumTile(0, 0, 0);
    };
    expect(sumUntil(1)).not.toThrow();
    expect(sumUntil(3)).toThrow('unreachable');
  });
});

describe('odd geometries and NaN stay within bounds, and give rain, dry or unknown', () => {
  const isSound = (rate: number) => Number.isNaN(rate) || (rate >= 0 && rate < Infinity);
  const method = fc.constantFrom('full', 'paper');
  const wind = fc.constantFrom('0,0', '12,225', '60,90');

  test('in volumes', () => {
    const template = plantedVolume({ elevationsDeg: [] });
    const sweeps = fc.record({
      elevationDeg: fc.constantFrom(-0.5, 0, 0.5, 1.5, 4, 30, 89),
      rays: fc.constantFrom(1, 2, 37, 360, 361),
      gates: fc.constantFrom(1, 2, 3, 41),
      firstGateM: fc.constantFrom(-375, 0, 125, 9000),
      gateSpacingM: fc.constantFrom(30, 250, 1000, 5000),
      startDeg: fc.constantFrom(0, -180, 359.99),
      lostShare: fc.constantFrom(0, 0.2, 1),
    });
    const grids = fc.record({
      cell: fc.constantFrom('500', '1300', '5000'),
      height: fc.constantFrom('lowest', '1500'),
      method,
      wind,
    });
    const property = fc.property(
      fc.array(sweeps, { minLength: 1, maxLength: 4 }),
      grids,
      (plans, settings) => {
        fc.pre(plans.some(({ elevationDeg }) => elevationDeg <= 30));
        const random = seededRandom(1);
        const volume = {
          ...template,
          sweeps: plans.map(({ elevationDeg, rays, startDeg, lostShare, ...gates }) => {
            const moment = (most: number) => {
              const value = () => (random() < lostShare ? NaN : random() < 0.2 ? NO_ECHO : most * random());
              return {
                quantity: 'odd',
                ...gates,
                ...packValues(Array.from({ length: rays * gates.gates }, value), 0.01),
              };
            };
            const azimuthDeg = (_, ray: number) =>
              random() < lostShare / 2 ? NaN : startDeg + (360 * ray) / rays;
            return {
              elevationDeg,
              startMs: template.timeMs,
              azimuthsDeg: Float32Array.from({ length: rays }, azimuthDeg),
              rayTimesS: new Float32Array(rays),
              timed: true,
              nyquistMs: 8,
              moments: { reflectivity: moment(60), velocity: moment(3), correlation: moment(1) },
            };
          }),
        };
        expect(corrected(volume, { ...settings, range: '20' }).surfaceMmH.every(isSound)).toBe(true);
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 25, endOnFailure: true });
  });

  test('in grids', () => {
    const side = fc.integer({ min: 1, max: 11 });
    const rates = fc.array(fc.constantFrom(0, NaN, 1e-6, 3, 400), { minLength: 1, maxLength: 7 });
    const property = fc.property(side, side, rates, method, wind, (columns, rows, pattern, method, wind) => {
      const scan = rateScan(
        { ...squareGrid(columns), rows },
        (column, row) => pattern[(row * columns + column) % pattern.length],
      );
      const { surfaceMmH } = corrected(scan, { method, wind, height: '2000' });
      expect(surfaceMmH).toHaveLength(columns * rows);
      expect(surfaceMmH.every(isSound)).toBe(true);
    });
    fc.assert(property, { ...SEEDED, numRuns: 60 });
  });
});
