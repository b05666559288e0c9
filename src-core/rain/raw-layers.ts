// What the radar measured, before any correction, on the output grid.

import { resample } from '../geo/resample.ts';
import type { StandingEcho } from '../learn/standing-echo.ts';
import type { Field } from '../model/grid.ts';
import { DRY_DBZ } from '../model/products.ts';
import type { Moment, Scan, Sweep, Volume } from '../model/scan.ts';
import type { Settings } from '../model/settings.ts';
import { SECTORS } from '../quality/cells.ts';
import { cleaned } from '../quality/cleaned.ts';
import { hasBit } from '../quality/sighting.ts';
import { gridAloft, gridVolume } from './aloft.ts';
import type { RainAloft } from './aloft.ts';
import { gridCells } from './polar-cells.ts';
import { reflectivitySweeps } from './polar-to-grid.ts';
import { AZIMUTH_BINS } from './ray-index.ts';
import { SweepSampler } from './sweep-sampler.ts';

const CLASS_TABLE = Float32Array.from({ length: 256 }, (_, code) => code);

function nearestGates(volume: Volume, sweep: Sweep, moment: Moment, { grid, reachM }: RainAloft): Field {
  const cells = gridCells(grid, volume.site);
  const sampler = new SweepSampler(sweep, moment, moment.table, cells);
  return Float32Array.from(cells.ring, (ring, cell) => {
    const value =
      ring * cells.ringM < (reachM ?? Infinity) ? sampler.nearest(ring, cells.azimuthBin[cell]) : NaN;
    return Number.isFinite(value) ? value : NaN;
  });
}

/** In dBZ with no cap, from the beams or the level that the rain is taken from. Gates are averaged as Z. */
export function reflectivityLayer(scan: Scan, { grid }: RainAloft, settings: Settings): Field | undefined {
  if (scan.kind === 'grid' && scan.quantity !== 'dBZ') return undefined;
  const linear =
    scan.kind === 'grid'
      ? gridAloft(scan, grid, { ...settings, zr: { a: 1, b: 1 }, hailCap: 'off' }).rateMmH
      : gridVolume(scan, grid, settings, (table) => table.map((dbz) => 10 ** (dbz / 10))).values;
  return linear.map((z) => Math.max(DRY_DBZ, 10 * Math.log10(z)));
}

/** Still folded, and with the file's own sign. */
export function radialVelocityLayer(scan: Scan, aloft: RainAloft): Field {
  const unknown = aloft.rateMmH.map(() => NaN);
  if (scan.kind === 'grid') {
    const values = scan.levels.find((level) =>
      level.radialVelocityMs?.some(Number.isFinite),
    )?.radialVelocityMs;
    return values ? resample({ grid: scan.grid, values }, aloft.grid, 'nearest') : unknown;
  }
  const sweep = scan.sweeps.find(({ moments }) => moments.velocity);
  return sweep?.moments.velocity ? nearestGates(scan, sweep, sweep.moments.velocity, aloft) : unknown;
}

/** `removed` holds each sweep's echo classes from quality control. */
export function removedEchoLayer(volume: Volume, removed: (Uint8Array | null)[], aloft: RainAloft): Field {
  const [sweep] = reflectivitySweeps(volume);
  const { reflectivity } = sweep.moments;
  const codes = removed[volume.sweeps.indexOf(sweep)] ?? new Uint8Array(reflectivity.codes.length);
  return nearestGates(volume, sweep, { ...reflectivity, codes, table: CLASS_TABLE }, aloft);
}

/** The share of the scans that showed ground at each place where it stands. With too few, this scan's own clutter. */
export function standingEchoLayer(
  scan: Scan,
  standing: StandingEcho | null,
  { grid, reachM }: RainAloft,
): Field {
  const source = scan.kind === 'volume' ? (standing ?? cleaned(scan).sighting) : undefined;
  if (!source) return new Float32Array(grid.rows * grid.columns).fill(NaN);
  const cells = gridCells(grid, scan.site);
  return Float32Array.from(cells.ring, (gridRing, at) => {
    const rangeM = gridRing * cells.ringM;
    const ring = Math.floor(rangeM / source.ringM);
    if (rangeM >= (reachM ?? Infinity) || ring >= source.rings) return NaN;
    const cell = Math.floor((cells.azimuthBin[at] * SECTORS) / AZIMUTH_BINS) * source.rings + ring;
    return 'percent' in source ? source.percent[cell] / 100 : Number(hasBit(source.clutter, cell));
  });
}
