// What the workers do for mosaics.

import { cellAt } from '../../../src-core/geo/placement.ts';
import type { Correction } from '../../../src-core/model/correction.ts';
import type { Field, Grid, LatLon } from '../../../src-core/model/grid.ts';
import { radarName } from '../../../src-core/model/mosaic.ts';
import type { MosaicCheck } from '../../../src-core/model/mosaic.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import { blend as blendParts } from '../../../src-core/mosaic/blend.ts';
import type { BlendInput } from '../../../src-core/mosaic/blend.ts';
import { calibrate, overlapsOf } from '../../../src-core/mosaic/calibration.ts';
import type { Overlap } from '../../../src-core/mosaic/calibration.ts';
import { laidOn, mosaicGrid } from '../../../src-core/mosaic/layout.ts';
import { carrier, partOf } from '../../../src-core/mosaic/part.ts';
import type { Part } from '../../../src-core/mosaic/part.ts';
import { CHECK_SETTINGS, summariseTrials, trialsOf, viewOf } from '../../../src-core/mosaic/two-radar.ts';
import type { Trial, View } from '../../../src-core/mosaic/two-radar.ts';
import { scanProducts } from '../../../src-core/scan-products.ts';
import { chooseWinds } from '../../../src-core/wind/sources.ts';
import { pack, unpack } from '../../library/packing.ts';
import { ancillaryAssumptions } from '../attachments/load.ts';
import { decode } from '../scans/decode.ts';
import { gather, inputOf, ratesOf } from '../scans/scan-tasks.ts';
import type { CorrectionMeta, ScanInputs } from '../scans/scan-tasks.ts';

type Parts = (Uint8Array | null)[];
type AtTime = { inputs: ScanInputs; timeMs: number };

export async function winds(inputs: ScanInputs): Promise<Uint8Array> {
  const { analysis, neighbours, settings, ancillary, knowledge } = await gather(inputs);
  const own = chooseWinds(analysis, neighbours, settings, ancillary, knowledge.sign);
  // The motion comes from the radar's rain, which no other radar's correction may see.
  return pack({ site: analysis.site, winds: { ...own, motion: null } });
}

export async function part({ inputs, sites, timeMs }: AtTime & { sites: Site[] }): Promise<Uint8Array> {
  const made = partOf(await inputOf(inputs), mosaicGrid(sites, inputs.settings), timeMs);
  made.report.assumptions.push(...(await ancillaryAssumptions(inputs.ancillary)));
  return pack(made);
}

export function overlaps(parts: Parts): Overlap[] {
  return overlapsOf(parts.map((packed) => packed && unpack<Part>(packed, ['blocks']).blocks));
}

export function blend(request: Omit<BlendInput, 'parts'> & { parts: Parts }): {
  data: Uint8Array;
  meta: CorrectionMeta;
} {
  const correction = blendParts({
    ...request,
    parts: request.parts.map((packed) => packed && unpack<Part>(packed)),
  });
  return { data: pack(correction), meta: { rates: ratesOf(correction), report: correction.report } };
}

/** One radar's layers, on the mosaic's grid at the common time. */
export async function layers(
  request: AtTime & { grid: Grid; products: ScanProduct[] },
): Promise<(Field | undefined)[]> {
  const { inputs, products, grid, timeMs } = request;
  const made = scanProducts(
    await decode(inputs.scan, inputs.settings),
    await inputOf(inputs),
    products,
    'leave',
  );
  const carry = carrier(made.correction, timeMs);
  return products
    .map((product) => made.layers[product])
    .map((field) => field && laidOn(grid, made.correction.grid, carry(field)));
}

/** For each place, the radar that counts most there, from 0; NaN where none does. */
export function leadsAt({ correction, places }: { correction: Uint8Array; places: LatLon[] }): number[] {
  const { grid, leadRadar } = unpack<Correction>(correction, ['grid', 'leadRadar']);
  return places.map((place) => {
    const at = cellAt(grid, place);
    const [column, row] = [Math.round(at.column), Math.round(at.row)];
    return column >= 0 && column < grid.columns ? (leadRadar?.[row * grid.columns + column] ?? NaN) - 1 : NaN;
  });
}

export async function view({ inputs, timeMs }: AtTime): Promise<View> {
  const settings = { ...inputs.settings, ...CHECK_SETTINGS, crs: null };
  return viewOf(
    await inputOf({ ...inputs, settings, observationKey: `${inputs.observationKey} check` }),
    timeMs,
  );
}

export const trials = (views: (View | null)[]): Trial[] => trialsOf(views);

export function summarise(request: {
  sites: Site[];
  trials: Trial[];
  overlaps: Overlap[];
  exponent: number;
}): MosaicCheck {
  const names = request.sites.map(radarName);
  return {
    calibration: calibrate(request.overlaps, names, request.exponent),
    ...summariseTrials(request.trials, names),
  };
}
