// Runs the jobs in a JSON file through the CRS and export code, for test_exports.py and test_netcdf.py.

import { readFileSync, writeFileSync } from 'node:fs';
import { encodeGeoTiff } from '../../src-core/export/geotiff.ts';
import { writeNetcdfTotals } from '../../src-core/export/netcdf/totals.ts';
import type { TotalSeries } from '../../src-core/export/netcdf/totals.ts';
import { encodeSwmm } from '../../src-core/export/swmm.ts';
import { crsFromProj4, crsFromWkt, projector } from '../../src-core/geo/crs.ts';
import { InputError } from '../../src-core/model/errors.ts';
import type { Grid } from '../../src-core/model/grid.ts';
import type { PlaceSeries } from '../../src-core/model/totals.ts';
import { writeOnDisk } from '../../src-main/services/exports/byte-stores.ts';

type Job =
  | { kind: 'locate'; crs: string; x: number; y: number }
  | { kind: 'geotiff' | 'netcdf'; path: string; crs: string; grid: Omit<Grid, 'crs'>; text: string }
  | { kind: 'swmm'; path: string; series: PlaceSeries[] };

async function run(job: Job) {
  if (job.kind === 'swmm') return writeFileSync(job.path, encodeSwmm(job.series).bytes);
  const crs = job.crs.includes('[') ? crsFromWkt(job.crs) : crsFromProj4(job.crs);
  const { toLatLon } = projector(crs);
  if (job.kind === 'locate') return toLatLon(job.x, job.y);

  // Each cell holds its own position, so a reader can tell whether it put the cell there.
  const { west, north, cellWidth, cellHeight, columns, rows } = job.grid;
  const centres = Array.from({ length: columns * rows }, (_, cell) =>
    toLatLon(
      west + ((cell % columns) + 0.5) * cellWidth,
      north - (Math.floor(cell / columns) + 0.5) * cellHeight,
    ),
  );
  const bands = [
    {
      name: job.text,
      unit: 'mm/h',
      values: Float32Array.from(centres, (_, cell) => (cell === 1 ? NaN : cell)),
    },
    { name: 'lon', unit: '°', values: Float32Array.from(centres, ({ lon }) => lon) },
    { name: 'lat', unit: '°', values: Float32Array.from(centres, ({ lat }) => lat) },
  ];
  if (job.kind === 'netcdf') {
    const series: TotalSeries = {
      grid: { ...job.grid, crs },
      products: ['surface', 'aloft', 'coverage'],
      steps: [{ fromMs: 0, toMs: 300_000 }],
      attributes: { storm: job.text },
      step: async () => ({ layers: bands.map(({ values }) => values), observed: 1 }),
      closingAttributes: () => ({ inputs: job.text.repeat(100) }),
    };
    return writeOnDisk(job.path, (store) => writeNetcdfTotals(store, series));
  }
  const content = {
    grid: { ...job.grid, crs },
    bands,
    metadata: { storm: job.text },
    timeMs: Date.UTC(2021, 6, 4, 5, 6, 7),
  };
  return writeFileSync(job.path, encodeGeoTiff(content));
}

const jobs: Job[] = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const results = [];
for (const job of jobs) {
  try {
    results.push((await run(job)) ?? {});
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    results.push({ refused: error.message });
  }
}
console.log(JSON.stringify(results));
