import { cellFinder } from '../geo/terrain.ts';
import type { Grid, LatLon } from '../model/grid.ts';
import type { Catchment, Place, Ring } from '../model/places.ts';
import { boxAround, ringCover } from './ring-cover.ts';
import type { Box, CellRing } from './ring-cover.ts';
import { areasM2Of } from './statistics.ts';

/** The cells that a place lies on. */
export interface Footprint {
  cells: Int32Array;
  /** The share of the place in each. They add up to less than 1 where it reaches off the grid. */
  shares: Float64Array;
  /** Null for a point. */
  areaKm2: number | null;
  /** On the surface rain of each cell, where it is adjusted to gauges. */
  factors?: Float32Array;
}

/** Edges run straight in degrees, so on the grid they are curves; pieces this short follow them to a metre. */
const PIECE_DEG = 0.02;
/** Smaller shares of a cell are rounding error. */
const SLIVER = 1e-9;
const SEMI_MAJOR_KM = 6378.137;
const ECCENTRICITY = 0.0818191908426;
const RADIANS = Math.PI / 180;

const nearestTurn = (lon: number, nearLon: number): number => lon - 360 * Math.round((lon - nearLon) / 360);

function densified(ring: Ring): LatLon[] {
  return ring.flatMap(([lon, lat], index) => {
    const [nextLon, nextLat] = ring[(index + 1) % ring.length];
    const [east, north] = [nearestTurn(nextLon, lon) - lon, nextLat - lat];
    const pieces = Math.ceil(Math.hypot(east, north) / PIECE_DEG);
    return Array.from({ length: pieces }, (_, k) => ({
      lon: nearestTurn(lon + (east * k) / pieces, 0),
      lat: lat + (north * k) / pieces,
    }));
  });
}

/** On the WGS 84 ellipsoid, from the area between each edge and the equator. */
function ringAreaKm2(ring: LatLon[]): number {
  const zoneKm2PerRad = ring.map(({ lat }) => {
    const s = ECCENTRICITY * Math.sin(lat * RADIANS);
    return (
      (SEMI_MAJOR_KM ** 2 * (1 - ECCENTRICITY ** 2) * (s / (1 - s * s) + Math.atanh(s))) / (2 * ECCENTRICITY)
    );
  });
  const strips = ring.map(({ lon }, index) => {
    const next = (index + 1) % ring.length;
    const meanKm2PerRad = (zoneKm2PerRad[index] + zoneKm2PerRad[next]) / 2;
    return (nearestTurn(ring[next].lon, lon) - lon) * RADIANS * meanKm2PerRad;
  });
  return Math.abs(strips.reduce((sum, strip) => sum + strip, 0));
}

/** The share of each cell of the box that the polygons cover, less their holes. */
function polygonCover(polygons: CellRing[][], box: Box): Float64Array {
  const width = box.right - box.left;
  const cover = new Float64Array(width * (box.bottom - box.top));
  for (const rings of polygons) {
    for (const [index, ring] of rings.entries()) {
      const own = boxAround(ring, box);
      const shares = ringCover(ring, own);
      for (let row = own.top, k = 0; row < own.bottom; row++)
        for (let column = own.left; column < own.right; column++)
          cover[(row - box.top) * width + column - box.left] += index === 0 ? shares[k++] : -shares[k++];
    }
  }
  return cover;
}

function catchmentFootprint(
  catchment: Catchment,
  grid: Grid,
  position: (at: LatLon) => [number, number],
): Footprint {
  const outlines = catchment.polygons.map((rings) => rings.map(densified).filter((ring) => ring.length > 0));
  const signedKm2 = outlines.flatMap((rings) =>
    rings.map((ring, k) => (k === 0 ? 1 : -1) * ringAreaKm2(ring)),
  );
  const outlineKm2 = signedKm2.reduce((sum, area) => sum + area, 0);
  const polygons = outlines
    .map((rings) => rings.map((ring) => ring.map(position)))
    .filter((rings) => rings.every((ring) => ring.every(([x, y]) => Number.isFinite(x + y))));
  const points = polygons.flat(2);
  if (points.length === 0)
    return { cells: new Int32Array(), shares: new Float64Array(), areaKm2: outlineKm2 };

  const box = boxAround(points, { left: 0, top: 0, right: grid.columns, bottom: grid.rows });
  const cover = polygonCover(polygons, box);
  const cellAreasM2 = areasM2Of(grid);
  const [cells, partsKm2]: number[][] = [[], []];
  for (let row = box.top, k = 0; row < box.bottom; row++) {
    for (let cell = row * grid.columns + box.left; cell < row * grid.columns + box.right; cell++, k++) {
      if (!(cover[k] > SLIVER && cellAreasM2[cell] > 0)) continue;
      cells.push(cell);
      partsKm2.push((Math.min(cover[k], 1) * cellAreasM2[cell]) / 1e6);
    }
  }
  const onGridKm2 = partsKm2.reduce((sum, part) => sum + part, 0);
  const wholly =
    polygons.length === outlines.length &&
    points.every(([x, y]) => x >= 0 && y >= 0 && x <= grid.columns && y <= grid.rows);
  // The cells' sum is also right for parts that overlap and outlines that cross themselves.
  const areaKm2 = wholly ? onGridKm2 : Math.max(outlineKm2, onGridKm2);
  return {
    cells: Int32Array.from(cells),
    shares: Float64Array.from(partsKm2, (part) => part / areaKm2),
    areaKm2,
  };
}

/** A point takes the cell that it lies in, as the map shows it; a catchment takes each cell by area. */
export function footprintsOf(places: readonly Place[], grid: Grid): Footprint[] {
  const position = cellFinder(grid);
  return places.map((place) => {
    if (place.kind === 'catchment') return catchmentFootprint(place, grid, position);
    const [column, row] = position(place).map(Math.floor);
    const onGrid = column >= 0 && row >= 0 && column < grid.columns && row < grid.rows;
    const cells = Int32Array.from(onGrid ? [row * grid.columns + column] : []);
    return { cells, shares: new Float64Array(cells.length).fill(1), areaKm2: null };
  });
}
