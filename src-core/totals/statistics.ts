import { cellAreasM2 } from '../geo/cell-area.ts';
import { gridKey } from '../model/grid.ts';
import type { Field, Grid } from '../model/grid.ts';
import type { ComparedStorm, DepthStatistics } from '../model/totals.ts';

const THRESHOLDS_MM = [1, 5, 10, 25, 50, 100];

let lastAreas: { key: string; areasM2: Float32Array } | undefined;

/** Remembers the last grid, since a storm asks for the same one again and again. Never mutated. */
export function areasM2Of(grid: Grid): Float32Array {
  const key = gridKey(grid);
  if (lastAreas?.key !== key) lastAreas = { key, areasM2: cellAreasM2(grid) };
  return lastAreas.areasM2;
}

/** Null where no cell is known. */
export function depthStatistics(grid: Grid, depthsMm: Field): DepthStatistics | null {
  const areasM2 = areasM2Of(grid);
  const aboveM2 = new Float64Array(THRESHOLDS_MM.length);
  let areaM2 = 0;
  let litres = 0;
  let maxMm = 0;
  for (let cell = 0; cell < depthsMm.length; cell++) {
    const depthMm = depthsMm[cell];
    if (!(depthMm >= 0 && areasM2[cell] > 0)) continue;
    areaM2 += areasM2[cell];
    litres += areasM2[cell] * depthMm;
    if (depthMm > maxMm) maxMm = depthMm;
    for (let k = 0; k < aboveM2.length && depthMm >= THRESHOLDS_MM[k]; k++) aboveM2[k] += areasM2[cell];
  }
  if (areaM2 === 0) return null;
  return {
    meanMm: litres / areaM2,
    maxMm,
    volumeM3: litres / 1000,
    areaKm2: areaM2 / 1e6,
    areaAbove: THRESHOLDS_MM.map((thresholdMm, k) => ({ thresholdMm, areaKm2: aboveM2[k] / 1e6 })),
  };
}

/** 1, 2, 5, 10, 20... */
function roundAreaAboveKm2(areaKm2: number): number {
  const decade = 10 ** Math.floor(Math.log10(areaKm2));
  return [2, 5, 10, 20].map((digit) => digit * decade).find((round) => round > areaKm2 * 1.01) as number;
}

/** The mean depth over the wettest cells, wherever they lie: from one cell, by round areas, to all known. */
export function depthAreaCurve(grid: Grid, depthsMm: Field): ComparedStorm['depthArea'] {
  const areasM2 = areasM2Of(grid);
  const cells: number[] = [];
  for (let cell = 0; cell < depthsMm.length; cell++)
    if (depthsMm[cell] >= 0 && areasM2[cell] > 0) cells.push(cell);
  if (cells.length === 0) return [];
  cells.sort((a, b) => depthsMm[b] - depthsMm[a]);

  const curve: ComparedStorm['depthArea'] = [];
  let nextKm2 = areasM2[cells[0]] / 1e6;
  let [areaKm2, sumMmKm2] = [0, 0];
  for (const cell of cells) {
    areaKm2 += areasM2[cell] / 1e6;
    sumMmKm2 += (areasM2[cell] / 1e6) * depthsMm[cell];
    for (; nextKm2 <= areaKm2; nextKm2 = roundAreaAboveKm2(nextKm2))
      curve.push({ areaKm2: nextKm2, depthMm: (sumMmKm2 - (areaKm2 - nextKm2) * depthsMm[cell]) / nextKm2 });
  }
  if (areaKm2 > curve[curve.length - 1].areaKm2) curve.push({ areaKm2, depthMm: sumMmKm2 / areaKm2 });
  return curve;
}
