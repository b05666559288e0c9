// A small picture of a scan's echo, kept so that its neighbours can measure motion against it.

import { placeGrid } from '../geo/placement.ts';
import { inWorkspace } from '../kernels/workspace.ts';
import { inRuns } from '../model/in-runs.ts';
import { latticeValue } from '../model/lattice.ts';
import type { GridScan, Volume } from '../model/scan.ts';
import { levelRates } from '../rain/aloft.ts';
import { squareCells } from '../rain/polar-cells.ts';
import type { PolarCells } from '../rain/polar-cells.ts';
import { gridLevel } from '../rain/polar-to-grid.ts';
import { rateTable } from '../rain/z-r.ts';
import type { RainLaw } from '../rain/z-r.ts';
import { shrink } from './image.ts';
import type { Image } from './image.ts';

export interface EchoFrame {
  width: number;
  height: number;
  /** `brightness` in steps of 1 / CODES_PER_UNIT; UNKNOWN_CODE where unknown. */
  codes: Uint8Array;
  /** The middle of the picture, from the site. */
  centreM: [east: number, north: number];
  /** One pixel to the right, and one down. */
  acrossM: [east: number, north: number];
  downM: [east: number, north: number];
  /** When each ring of pixels round the middle was seen, after the scan's time; empty for a grid. */
  ringSeenS: Float32Array;
}

/** Tracking does not follow the user's Z-R, so that motion is measured once per scan. */
const TRACKING_LAW: RainLaw = { zr: { a: 200, b: 1.6 }, hailCap: 58 };
const CODES_PER_UNIT = 20;
const UNKNOWN_CODE = 255;
export const PIXEL_M = 1000;
const VOLUME_PIXELS = 288;
const MOST_GRID_PIXELS = 400 * 400;
/** Above most clutter, and below most snow. */
const TRACKING_HEIGHT_M = 1500;

const brightnessTables = new WeakMap<Float32Array, Float32Array>();

/** The root of the rain rate: cores lead the match without drowning the rain around them. */
export function brightnessTable(dbzTable: Float32Array): Float32Array {
  const table = brightnessTables.get(dbzTable) ?? rateTable(dbzTable, TRACKING_LAW).map(Math.sqrt);
  brightnessTables.set(dbzTable, table);
  return table;
}

interface Coding {
  values: Float32Array;
  codes: Uint8Array;
}

function encodeRun({ values, codes }: Coding, from: number, to: number): void {
  for (let at = from; at < to; at++)
    if (!Number.isNaN(values[at]))
      codes[at] = Math.max(0, Math.min(UNKNOWN_CODE - 1, Math.round(values[at] * CODES_PER_UNIT)));
}

function encode(values: Float32Array): Uint8Array {
  const codes = new Uint8Array(values.length).fill(UNKNOWN_CODE);
  inRuns(codes.length, encodeRun, { values, codes });
  return codes;
}

function decodeRun({ values, codes }: Coding, from: number, to: number): void {
  for (let at = from; at < to; at++)
    values[at] = codes[at] === UNKNOWN_CODE ? NaN : codes[at] / CODES_PER_UNIT;
}

export function frameImage({ width, height, codes }: EchoFrame): Image {
  const values = new Float32Array(codes.length);
  inRuns(codes.length, decodeRun, { values, codes });
  return { width, height, values };
}

export function holdsEcho({ codes }: EchoFrame): boolean {
  return codes.some((code) => code > 0 && code !== UNKNOWN_CODE);
}

export function pixelAreaM2({ acrossM, downM }: EchoFrame): number {
  return Math.abs(acrossM[0] * downM[1] - acrossM[1] * downM[0]);
}

/** Of rain of 1 mm/h or more. */
const LEAST_WET_AREA_M2 = 100e6;

export function isNearlyDry(frame: EchoFrame): boolean {
  const wet = frame.codes.filter((code) => code >= CODES_PER_UNIT && code !== UNKNOWN_CODE);
  return wet.length * pixelAreaM2(frame) < LEAST_WET_AREA_M2;
}

/** The mean time at which the known pixels of each ring were seen. */
function ringTimesS(
  { ring, ringM }: PolarCells,
  brightness: Float32Array,
  seenS: Float32Array,
): Float32Array {
  const [sumsS, pixels] = [0, 0].map(() => new Float32Array(VOLUME_PIXELS));
  for (let at = 0; at < brightness.length; at++) {
    if (Number.isNaN(brightness[at])) continue;
    const pixelRing = Math.floor((ringM * ring[at]) / PIXEL_M);
    sumsS[pixelRing] += seenS[at];
    pixels[pixelRing]++;
  }
  return sumsS.map((sumS, at) => sumS / Math.max(1, pixels[at]));
}

export function volumeFrame(volume: Volume): EchoFrame {
  const cells = squareCells(VOLUME_PIXELS, PIXEL_M);
  const level = { kind: 'nearest', heightM: TRACKING_HEIGHT_M } as const;
  return inWorkspace((space) => {
    const { values, seenS } = gridLevel(space, volume, cells, level, brightnessTable);
    return {
      width: VOLUME_PIXELS,
      height: VOLUME_PIXELS,
      codes: encode(values.view()),
      centreM: [0, 0],
      acrossM: [PIXEL_M, 0],
      downM: [0, -PIXEL_M],
      ringSeenS: ringTimesS(cells, values.view(), seenS.view()),
    };
  });
}

export function gridFrame(scan: GridScan): EchoFrame {
  const { columns, rows } = scan.grid;
  const placement = placeGrid(scan.grid, scan.site);
  const factor = Math.max(
    1,
    Math.floor((0.75 * PIXEL_M) / Math.sqrt(placement.cellAreaM2)),
    Math.ceil(Math.sqrt((columns * rows) / MOST_GRID_PIXELS)),
  );
  const level = scan.levels.findLast(({ heightM }) => (heightM ?? 0) <= TRACKING_HEIGHT_M) ?? scan.levels[0];
  const brightness = levelRates(scan, level, TRACKING_LAW).map(Math.sqrt);
  const { width, height, values } = shrink({ width: columns, height: rows, values: brightness }, factor);
  const atMiddle = (component: Float32Array, across: number, down: number): number =>
    latticeValue(placement.lattice, component, (columns - 1 + across) / 2, (rows - 1 + down) / 2);
  const step = (across: number, down: number): [number, number] => [
    factor * (atMiddle(placement.eastM, across, down) - atMiddle(placement.eastM, -across, -down)),
    factor * (atMiddle(placement.northM, across, down) - atMiddle(placement.northM, -across, -down)),
  ];
  return {
    width,
    height,
    codes: encode(values),
    centreM: [atMiddle(placement.eastM, 0, 0), atMiddle(placement.northM, 0, 0)],
    acrossM: step(1, 0),
    downM: step(0, 1),
    ringSeenS: new Float32Array(0),
  };
}
