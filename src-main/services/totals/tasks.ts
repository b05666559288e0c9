// What the workers do for totals.

import type { Notes } from '../../../src-core/model/errors.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import type { ReadGauge } from '../../../src-core/model/gauge-preview.ts';
import type { Gauge, Place } from '../../../src-core/model/places.ts';
import type { MethodName } from '../../../src-core/model/settings.ts';
import type { GaugeCheck, TimeWindow, TotalSummary } from '../../../src-core/model/totals.ts';
import { addFrames, emptyAccumulation, totalFields } from '../../../src-core/totals/accumulation.ts';
import { stretchExtremes } from '../../../src-core/totals/extremes.ts';
import type { Stretch, StretchExtremes } from '../../../src-core/totals/extremes.ts';
import { footprintsOf } from '../../../src-core/totals/footprint.ts';
import type { Footprint } from '../../../src-core/totals/footprint.ts';
import type { WindowSummary } from '../../../src-core/totals/notes.ts';
import { sumPlaces } from '../../../src-core/totals/place-series.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { REGRIDDED } from '../../../src-core/totals/regrid.ts';
import { summariseTotal } from '../../../src-core/totals/summary.ts';
import { gaugeEvidence } from '../../../src-core/verify/gauge-fit.ts';
import type { FittedGauge, GaugeEvidence } from '../../../src-core/verify/gauge-fit.ts';
import { pairReadings } from '../../../src-core/verify/gauge-pairs.ts';
import type { RadarAtGauges } from '../../../src-core/verify/gauge-pairs.ts';
import { scoreGauges } from '../../../src-core/verify/gauge-scores.ts';
import type { RadarSeries } from '../../../src-core/verify/gauge-clock.ts';
import { doubtsAbout } from '../../../src-core/verify/gauge-suspects.ts';
import { pack } from '../../library/packing.ts';
import { loadAttachment } from '../attachments/load.ts';
import type { AttachmentSource } from '../attachments/source.ts';
import { framesOf, isRegridded } from './frame-batch.ts';
import type { FrameBatch } from './frame-batch.ts';
import { addPackedSums, packSum } from './sum-packing.ts';

export { compareStorms } from '../../../src-core/totals/compare.ts';
export { localFactors } from '../../../src-core/verify/gauge-local.ts';

export function sumFrames(request: FrameBatch & { window: TimeWindow }): Uint8Array {
  const sum = emptyAccumulation(request.grid);
  addFrames(sum, request.grid, framesOf(request), request.settings, request.window);
  return packSum(sum, isRegridded(request));
}

export function joinSums({ grid, sums }: { grid: Grid; sums: Uint8Array[] }): Uint8Array {
  const sum = emptyAccumulation(grid);
  return packSum(sum, addPackedSums(sum, sums).regridded);
}

export function finishTotal(request: { grid: Grid; sums: Uint8Array[]; notes: WindowSummary }): {
  meta: TotalSummary;
  data: Uint8Array;
} {
  const { grid, notes } = request;
  const sum = emptyAccumulation(grid);
  if (addPackedSums(sum, request.sums).regridded) notes.warnings.push(REGRIDDED);
  const fields = totalFields(sum, notes.window);
  return { meta: summariseTotal(grid, fields, notes), data: pack({ grid, ...fields }) };
}

export function findExtremes(request: FrameBatch & { stretch: Stretch }): StretchExtremes {
  return stretchExtremes(request.grid, framesOf(request), request.settings, request.stretch);
}

export function locatePlaces({ places, grid }: { places: Place[]; grid: Grid }): Footprint[] {
  return footprintsOf(places, grid);
}

export function sumAtPlaces(request: FrameBatch & { footprints: Footprint[]; edgesMs: number[] }): {
  sums: PlaceSums[];
  regridded: boolean;
} {
  const { grid, settings, footprints, edgesMs } = request;
  return {
    sums: sumPlaces(grid, framesOf(request), settings, footprints, edgesMs),
    regridded: isRegridded(request),
  };
}

export function readGauges(source: AttachmentSource<'gauges'>): Promise<{ gauges: ReadGauge[] } & Notes> {
  return loadAttachment(source);
}

export function doubtGauges({
  gauges,
  radar,
}: {
  gauges: ReadGauge[];
  radar: RadarSeries[];
}): (string | null)[] {
  return doubtsAbout(gauges, radar);
}

interface RadarBesideGauges {
  gauges: Gauge[];
  radar: RadarAtGauges;
  method: MethodName;
}

export function weighGauges(
  request: RadarBesideGauges & { doubts: (string | null)[]; stormsMm: number[] },
): GaugeEvidence[] {
  const { gauges, radar, method } = request;
  return gaugeEvidence(gauges, pairReadings(gauges, radar), method, request);
}

export function scoreAtGauges(
  request: RadarBesideGauges & {
    fitted: FittedGauge[];
    mapsMm: GaugeCheck['gauges'][number]['mapMm'][];
    periodMs: number;
  },
): GaugeCheck {
  const { gauges, radar, method, fitted, mapsMm, periodMs } = request;
  return scoreGauges(fitted, pairReadings(gauges, radar), method, mapsMm, periodMs);
}
