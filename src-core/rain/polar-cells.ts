import { placeGrid } from '../geo/placement.ts';
import { inWorkspace } from '../kernels/workspace.ts';
import { gridKey } from '../model/grid.ts';
import type { Grid, LatLon } from '../model/grid.ts';
import { latticeField } from '../model/lattice.ts';
import { recentResults } from '../model/recent.ts';
import { AZIMUTH_BINS } from './ray-index.ts';

/** Cells as the radar sees them. Rings are steps of ground range, fine enough to pick a gate by. */
export interface PolarCells {
  cellM: number;
  ringM: number;
  rings: number;
  ring: Uint16Array;
  azimuthBin: Uint16Array;
  /** The same cells in order of range: those of ring r lie from `starts[r]` up to `starts[r + 1]`. */
  byRing: { rings: number; starts: Int32Array; cells: Int32Array; azimuthBins: Uint16Array };
}

/** By cells: 60 MB, which holds those of a mosaic's radars. */
const recentCells = recentResults<PolarCells>(6e6, ({ ring }) => ring.length);

function polarCells(eastM: Float32Array, northM: Float32Array, cellM: number): PolarCells {
  return inWorkspace((space) => {
    const count = eastM.length;
    const places = { eastM: space.hold(eastM), northM: space.hold(northM), count };
    const farthestM = space.run('farthestM', places);
    const ringM = Math.max(cellM / 10, farthestM / 60_000);
    const rings = Math.floor(farthestM / ringM) + 2;
    const [ringOf, azimuthBinOf, azimuthBins] = [0, 0, 0].map(() =>
      space.room<Uint16Array>(Uint16Array, count),
    );
    const [starts, cells] = [space.ints(rings + 1), space.ints(count)];
    space.run('sortByRing', {
      ...places,
      ringM,
      bins: AZIMUTH_BINS,
      ringOf,
      azimuthBinOf,
      byRing: { rings, starts, cells, azimuthBins },
    });
    const byRing = { rings, starts: starts.copy(), cells: cells.copy(), azimuthBins: azimuthBins.copy() };
    return { cellM, ringM, rings, ring: ringOf.copy(), azimuthBin: azimuthBinOf.copy(), byRing };
  });
}

export function gridCells(grid: Grid, site: LatLon): PolarCells {
  return recentCells(`${gridKey(grid)}|${site.lat},${site.lon}`, () => {
    const { lattice, eastM, northM, cellAreaM2 } = placeGrid(grid, site);
    return polarCells(
      latticeField(lattice, eastM, grid),
      latticeField(lattice, northM, grid),
      Math.sqrt(cellAreaM2),
    );
  });
}

/** Of a lattice of cells that shows a map's sums to a few per cent. */
const SAMPLE_CELLS = 40_000;
const samples = new WeakMap<PolarCells, CellSample>();

export interface CellSample extends PolarCells {
  /** Where each lies in the whole grid. */
  places: Int32Array;
  /** How many of the grid's cells each stands for. */
  weight: number;
}

/** Every few cells of every few rows, with the rings of the whole grid. A small grid is taken whole. */
export function sampleOf(cells: PolarCells, { columns }: Grid): CellSample {
  const known = samples.get(cells);
  if (known) return known;
  const step = Math.max(1, Math.floor(Math.sqrt(cells.ring.length / SAMPLE_CELLS)));
  const { rings, starts: allStarts, cells: all } = cells.byRing;
  const chosen: number[] = [];
  const starts = new Int32Array(rings + 1);
  for (let ring = 0; ring < rings; ring++) {
    for (let at = allStarts[ring]; at < allStarts[ring + 1]; at++) {
      const column = all[at] % columns;
      if (column % step === step >> 1 && ((all[at] - column) / columns) % step === step >> 1)
        chosen.push(all[at]);
    }
    starts[ring + 1] = chosen.length;
  }
  const places = new Int32Array(chosen);
  const ring = new Uint16Array(places.map((place) => cells.ring[place]));
  const azimuthBin = new Uint16Array(places.map((place) => cells.azimuthBin[place]));
  const byRing = { rings, starts, cells: places.map((_, at) => at), azimuthBins: azimuthBin };
  const sample = { ...cells, ring, azimuthBin, byRing, places, weight: step * step };
  samples.set(cells, sample);
  return sample;
}

/** A north-up square of pixels centred on the radar. */
export function squareCells(size: number, pixelM: number): PolarCells {
  return recentCells(`${size}|${pixelM}`, () => {
    const eastM = new Float32Array(size * size);
    const northM = new Float32Array(size * size);
    for (let pixel = 0; pixel < eastM.length; pixel++) {
      eastM[pixel] = ((pixel % size) + 0.5 - size / 2) * pixelM;
      northM[pixel] = (size / 2 - Math.floor(pixel / size) - 0.5) * pixelM;
    }
    return polarCells(eastM, northM, pixelM);
  });
}
