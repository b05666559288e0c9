// The bundled elevation grid of the world. Import it only when it is needed: it is large.

import world from '../../resources/terrain/world.json' with { type: 'json' };
import { unzlibSync, strToU8 } from 'fflate';
import type { Grid, Raster } from '../model/grid.ts';
import { WGS84 } from './crs.ts';
import { pointsOver } from './terrain.ts';

const { cellsPerDegree, bandRows, stepM, seaLevelCode, bands } = world;
const COLUMNS = 360 * cellsPerDegree;
/** The first and last columns are centred on the 180th meridian. */
const COLUMN_DEG = 360 / (COLUMNS - 1);
const BAND_DEG = bandRows / cellsPerDegree;
/** For interpolation, and for the bulge of a map's edge between the points that are tried. */
const MARGIN_DEG = 0.5;

/** The bands of latitude that a map lies in, in metres above sea level. The sea is at 0. */
export function worldTerrainUnder(map: Grid): Raster {
  const lats = pointsOver(map).map(({ lat }) => lat);
  const bandAt = (lat: number): number =>
    Math.min(bands.length - 1, Math.max(0, Math.floor((90 - lat) / BAND_DEG)));
  const first = bandAt(Math.max(...lats) + MARGIN_DEG);
  const wanted = bands.slice(first, bandAt(Math.min(...lats) - MARGIN_DEG) + 1);
  const values = new Float32Array(wanted.length * bandRows * COLUMNS);
  wanted.forEach((band, index) =>
    values.set(unzlibSync(strToU8(atob(band), true)), index * bandRows * COLUMNS),
  );
  for (let cell = 0; cell < values.length; cell++) values[cell] = (values[cell] - seaLevelCode) * stepM;
  const cell = { cellWidth: COLUMN_DEG, cellHeight: 1 / cellsPerDegree };
  const size = { columns: COLUMNS, rows: wanted.length * bandRows };
  return {
    grid: { crs: WGS84, west: -180 - COLUMN_DEG / 2, north: 90 - first * BAND_DEG, ...cell, ...size },
    values,
  };
}
