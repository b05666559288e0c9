// DHR and DPR: the weather service's own choice of the lowest clean beam at each spot. They belong to no one
// tilt, so they are read as grids about the radar.

import type { Field } from '../../../model/grid.ts';
import type { GridScan, Site } from '../../../model/scan.ts';
import type { ReadOptions } from '../../format.ts';
import { chooseCells } from '../../grids/chosen-area.ts';
import { composite } from '../../grids/composite.ts';
import { radarCentredCrs } from '../../grids/radar-centred.ts';
import { turnDegrees, wrapDegrees } from '../polar.ts';
import { readGenericRadials } from './generic.ts';
import type { GenericRadials } from './generic.ts';
import { digitalTable } from './levels.ts';
import { cutOff, readRadials } from './radials.ts';

export const HYBRID_PRODUCTS: Record<number, 'DHR' | 'DPR' | undefined> = { 32: 'DHR', 176: 'DPR' };

const MM_PER_INCH = 25.4;
const CELL_M = 500;
const REACH_M = 230_000;
const BEARING_STEPS = 3600;
/** Rays are a degree wide. */
const HALF_RAY_DEG = 0.5;

type Polar = Omit<GenericRadials, 'codes'> & { values: Field };

function polarOf(name: 'DHR' | 'DPR', block: Uint8Array, thresholds: DataView): Polar {
  if (name === 'DHR') {
    const { codes, firstBin, gates, azimuthsDeg } = readRadials(block);
    const table = digitalTable(thresholds, 'reflectivity');
    const values = Float32Array.from(codes, (code) => table[code]);
    return { gates, azimuthsDeg, firstGateM: 1000 * (firstBin + 0.5), gateSpacingM: 1000, values };
  }
  const { codes, ...radials } = readGenericRadials(block);
  const [scale, offset] = [thresholds.getFloat32(0), thresholds.getFloat32(4)];
  if (!(scale > 0 && radials.gateSpacingM >= 50)) throw cutOff();
  // The top code is far past any rain, and marks a gate that no tilt filled.
  const rateMmH = (code: number): number => (code === 0xffff ? NaN : (MM_PER_INCH * (code - offset)) / scale);
  return { ...radials, values: Float32Array.from(codes, rateMmH) };
}

/** The ray at each tenth of a degree, or -1. */
function raysByBearing(azimuthsDeg: Float32Array): Int32Array {
  const stepDeg = 360 / BEARING_STEPS;
  return new Int32Array(BEARING_STEPS).map((_, step) =>
    azimuthsDeg.findIndex(
      (azimuthDeg) => Math.abs(turnDegrees(azimuthDeg, (step + 0.5) * stepDeg)) < HALF_RAY_DEG,
    ),
  );
}

/** A cell takes the mean of the gates along its length, which keeps the water of rates; reflectivity has one. */
function onSquare({ values, gates, azimuthsDeg, firstGateM, gateSpacingM }: Polar, side: number): Field {
  const rays = raysByBearing(azimuthsDeg);
  const samples = Math.max(1, Math.round(CELL_M / gateSpacingM));
  return new Float32Array(side * side).map((_, cell) => {
    const eastM = ((cell % side) + 0.5) * CELL_M - REACH_M;
    const northM = REACH_M - (Math.floor(cell / side) + 0.5) * CELL_M;
    const bearingDeg = wrapDegrees((Math.atan2(eastM, northM) * 180) / Math.PI);
    const ray = rays[Math.floor((bearingDeg * BEARING_STEPS) / 360)];
    const first = Math.round(
      (Math.sqrt(eastM ** 2 + northM ** 2) - firstGateM) / gateSpacingM - (samples - 1) / 2,
    );
    if (ray < 0 || first < 0 || first + samples > gates) return NaN;
    let sum = 0;
    for (let gate = first; gate < first + samples; gate++) sum += values[ray * gates + gate];
    return sum / samples;
  });
}

export function hybridScan(
  name: 'DHR' | 'DPR',
  product: { site: Site; timeMs: number; block: Uint8Array; thresholds: DataView; warnings: string[] },
  options: ReadOptions,
): GridScan {
  const { site, timeMs, block, thresholds, warnings } = product;
  const length = (2 * REACH_M) / CELL_M;
  const layout = { x: { edge: -REACH_M, step: CELL_M, length }, y: { edge: REACH_M, step: -CELL_M, length } };
  const cells = chooseCells(layout, radarCentredCrs(site), options);
  const placed = { ...cells.placed, site, product: name };
  const { scanOf } = composite(
    `NEXRAD Level III ${name}`,
    { placed },
    { unit: name === 'DHR' ? 'dBZ' : 'mm/h', timeMs },
  );
  return scanOf(cells.cut(onSquare(polarOf(name, block, thresholds), length)), warnings);
}
