import { expect, it, vi } from 'vitest';
import type { Grid } from '../../../src-core/model/grid.ts';
import { packValues } from '../../../src-core/model/moment.ts';
import { NO_ECHO } from '../../../src-core/model/scan.ts';
import type { Scan } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { correct, neighbourIndices, observe } from '../../../src-core/pipeline.ts';
import { totalOf } from '../../../src-core/totals/accumulate.ts';
import { atMinute, gridPoint, plantedGrid } from '../../support/planted-frames.ts';
import { fieldOf } from '../../support/planted.ts';

vi.setConfig({ testTimeout: 60_000 });

// A lone cell runs east at 20 m/s, 15 km north of the radar. Nothing but the scans tells its motion.
const grid = { ...plantedGrid(160, 160), west: 460_000 };
const site = { id: 'TEST', ...gridPoint(grid, 80, 80), altitudeM: 0 };
const TRACK_M = 15_250;

const SHAPES = {
  bell: {
    rate: (m: number) => 40 * Math.exp(-0.5 * (m / 2000) ** 2),
    depthMm: (40 * 2 * Math.sqrt(2 * Math.PI)) / 72,
  },
  disc: { rate: (m: number) => (m < 2000 ? 40 : 0), depthMm: (40 * 4) / 72 },
  dome: { rate: (m: number) => 40 * Math.max(1 - (m / 2000) ** 2, 0), depthMm: (40 * 2 * 4) / 3 / 72 },
};
type Shape = keyof typeof SHAPES;

function scanAt(kind: Scan['kind'], shape: Shape, minute: number): Scan {
  const rateAt = (eastM: number, northM: number) =>
    SHAPES[shape].rate(Math.hypot(eastM - 1200 * minute, northM - TRACK_M));
  const dbz = (rateMmH: number) => (rateMmH < 0.05 ? NO_ECHO : 10 * Math.log10(200 * rateMmH ** 1.6));
  const base = { site, timeMs: atMinute(minute), format: 'test', warnings: [] };
  if (kind === 'grid') {
    const values = fieldOf(grid, (x, y) => dbz(rateAt((x - 79.5) * 500, (79.5 - y) * 500)));
    return { ...base, kind, grid, quantity: 'dBZ', levels: [{ heightM: 1000, values }] };
  }
  const azimuthsDeg = Float32Array.from({ length: 360 }, (_, ray) => ray + 0.5);
  const gates = fieldOf({ columns: 180, rows: 360 } as Grid, (gate, ray) => {
    // The mean across the ray: one look down its middle would itself miss a hard edge by 6% of the width.
    const looks = [0.125, 0.375, 0.625, 0.875].map((across) => {
      const [rangeM, angle] = [250 * (gate + 0.5), ((ray + across) * Math.PI) / 180];
      return rateAt(rangeM * Math.sin(angle), rangeM * Math.cos(angle));
    });
    return dbz(looks.reduce((a, b) => a + b) / looks.length);
  });
  const reflectivity = {
    quantity: 'DBZH',
    gates: 180,
    firstGateM: 125,
    gateSpacingM: 250,
    ...packValues(gates, 0.01),
  };
  const sweep = {
    elevationDeg: 0.5,
    startMs: base.timeMs,
    azimuthsDeg,
    rayTimesS: new Float32Array(360),
    timed: true,
    nyquistMs: null,
  };
  return { ...base, kind, beamWidthDeg: 1, sweeps: [{ ...sweep, moments: { reflectivity } }] };
}

it.each([
  ['volume', 'disc', 5],
  ['volume', 'disc', 6],
  ['grid', 'disc', 5],
  ['volume', 'dome', 5],
  ['volume', 'bell', 6],
  ['grid', 'dome', 6],
  ['grid', 'bell', 5],
] as const)(
  'leaves an even swath from reflectivity alone: a %s with a %s, every %d min',
  (kind, shape, every) => {
    const settings = parseSettings(kind === 'volume' ? { range: '40' } : {});
    const observations = [-3, -2, -1, 0, 1, 2, 3].map((scan) =>
      observe(scanAt(kind, shape, scan * every), settings),
    );
    const timesMs = observations.map(({ analysis }) => analysis.timeMs);
    const corrections = observations.map((observation, index) => {
      const neighbours = neighbourIndices(timesMs, index).map((at) => observations[at].analysis);
      return correct({ observation, neighbours, settings, ancillary: {} }, 'leave');
    });
    const total = totalOf(corrections, settings);
    const { west, north, columns } = total.grid;
    const middle = Math.floor((north - (5_960_000 + TRACK_M)) / 500) * columns + (500_000 - west) / 500;
    for (const field of [total.aloftMm, total.surfaceMm]) {
      const shares = field.slice(middle - 20, middle + 20).map((depthMm) => depthMm / SHAPES[shape].depthMm);
      const mean = shares.reduce((a, b) => a + b) / shares.length;
      expect(Math.abs(mean - 1)).toBeLessThan(0.05);
      expect((Math.max(...shares) - Math.min(...shares)) / mean).toBeLessThan(0.15);
    }
  },
);
