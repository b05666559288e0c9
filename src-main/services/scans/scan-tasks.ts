// Worker tasks. Analyses and corrections cross packed, as the library stores them.

import { lessonsOf } from '../../../src-core/learn/knowledge.ts';
import type {
  Correction,
  CorrectionReport,
  FallTrace,
  Lesson,
  LowerSweepCheck,
  LowerSweepSummary,
  WindReport,
} from '../../../src-core/model/correction.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Field, LatLon } from '../../../src-core/model/grid.ts';
import { inRuns } from '../../../src-core/model/in-runs.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import { summariseScan } from '../../../src-core/model/scan.ts';
import type { Scan, ScanSummary, Site } from '../../../src-core/model/scan.ts';
import type { Settings } from '../../../src-core/model/settings.ts';
import { asMember } from '../../../src-core/mosaic/member.ts';
import type { RadarWinds } from '../../../src-core/mosaic/shared-wind.ts';
import * as pipeline from '../../../src-core/pipeline.ts';
import type { CorrectionInput, Knowledge, Observation, ScanAnalysis } from '../../../src-core/pipeline.ts';
import type { Arrow, TimelineScan } from '../../api/contract.ts';
import { pack, unpack } from '../../library/packing.ts';
import { ancillaryAssumptions, loadAncillary } from '../attachments/load.ts';
import type { AncillarySources } from '../attachments/source.ts';
import { decode, parcelOf } from './decode.ts';
import type { ScanFiles } from './decode.ts';
import type { Parcel } from './parcels.ts';

/** How far to take a scan once it is decoded. The last also hands its sweeps on, for a correction to come. */
export type Stage = 'summary' | 'analysis' | 'parcel';

export interface Reading {
  summary: ScanSummary;
  timeMs: number;
  fullness: number;
  quantities: string;
  analysis: Uint8Array | null;
}

/** All that a scan's correction rests on. */
export interface ScanInputs {
  scan: ScanFiles;
  analysis: Uint8Array;
  neighbours: Uint8Array[];
  knowledge: Uint8Array | null;
  settings: Settings;
  ancillary: AncillarySources;
  observationKey: string;
  /** In a mosaic: all its radars, and the packed winds of the others. */
  mosaic?: { sites: Site[]; winds: Uint8Array[] };
}

export interface CorrectionMeta {
  rates: Pick<TimelineScan, 'meanRateMmH' | 'maxRateMmH'>;
  report: CorrectionReport;
}

/** How much a copy holds. Between equals, the one with fewer warnings is the fuller. */
function fullnessOf(scan: Scan): number {
  const sizes =
    scan.kind === 'volume'
      ? scan.sweeps.map((sweep) => sweep.azimuthsDeg.length * Object.keys(sweep.moments).length)
      : scan.levels.map((level) => Object.values(level).filter(ArrayBuffer.isView).length);
  return sizes.reduce((sum, size) => sum + size, 1 / (1 + scan.warnings.length));
}

function quantitiesOf(scan: Scan): string {
  if (scan.kind === 'grid') return scan.quantity;
  const moments = scan.sweeps.flatMap((sweep) => Object.values(sweep.moments));
  return [...new Set(moments.map(({ quantity }) => quantity))].sort().join();
}

/** A scan that cannot be analysed still belongs in the library. Correcting it then says why. */
function analysisOf(scan: Scan, settings: Settings): ScanAnalysis | null {
  try {
    return pipeline.analyse(scan, settings);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export async function read(request: {
  scan: ScanFiles;
  settings: Settings;
  stage: Stage;
}): Promise<Reading & { parcel?: Parcel }> {
  const scan = await decode(request.scan, request.settings);
  return {
    summary: summariseScan(scan),
    timeMs: scan.timeMs,
    fullness: fullnessOf(scan),
    quantities: quantitiesOf(scan),
    analysis: request.stage === 'summary' ? null : pack(analysisOf(scan, request.settings)),
    parcel: request.stage === 'parcel' ? parcelOf(scan, request.scan, request.settings) : undefined,
  };
}

const unpackAll = (analyses: Uint8Array[]): ScanAnalysis[] =>
  analyses.flatMap((packed) => unpack<ScanAnalysis | null>(packed) ?? []);

export function learn(analyses: Uint8Array[]): Uint8Array {
  const evidence = unpackAll(analyses);
  return pack(evidence.length > 0 ? pipeline.learn(evidence) : null);
}

export function lessons(packed: Uint8Array): Lesson[] {
  const knowledge = unpack<Knowledge | null>(packed);
  return knowledge ? lessonsOf(knowledge) : [];
}

export async function gather(
  request: ScanInputs,
): Promise<Required<Omit<CorrectionInput, 'observation' | 'shareWinds'>> & { analysis: ScanAnalysis }> {
  const { settings } = request;
  const analysis =
    unpack<ScanAnalysis | null>(request.analysis) ??
    pipeline.analyse(await decode(request.scan, settings), settings);
  const neighbours = unpackAll(request.neighbours);
  const learned = request.knowledge && unpack<Knowledge | null>(request.knowledge);
  const knowledge = learned ?? pipeline.learn([analysis, ...neighbours]);
  const ancillary = await loadAncillary(request.ancillary, analysis, settings);
  return { analysis, neighbours, knowledge, settings, ancillary };
}

/** Of the scans that the user is looking at, which a click or a change of the wind asks for again. */
const viewed = new Recent<Observation>(3);

export async function inputOf(request: ScanInputs): Promise<CorrectionInput> {
  const { analysis, ...own } = await gather(request);
  const { mosaic } = request;
  const others = mosaic?.winds.map((packed) => unpack<RadarWinds>(packed)) ?? [];
  const input = { ...own, ...(mosaic && asMember(analysis.site, own.settings, mosaic.sites, others)) };
  const { settings, knowledge, ancillary } = input;
  const observation =
    viewed.get(request.observationKey) ??
    pipeline.observe(await decode(request.scan, settings), settings, analysis, knowledge, ancillary);
  if (request.scan.keep) viewed.set(request.observationKey, observation);
  return { ...input, observation };
}

export async function prepare(request: ScanInputs): Promise<void> {
  await inputOf(request);
}

function addRates(
  sums: { rates: Field; known: number; sum: number; max: number },
  from: number,
  to: number,
): void {
  let { known, sum, max } = sums;
  for (let cell = from; cell < to; cell++) {
    const rate = sums.rates[cell];
    if (Number.isNaN(rate)) continue;
    known++;
    sum += rate;
    if (rate > max) max = rate;
  }
  Object.assign(sums, { known, sum, max });
}

export function ratesOf({ surfaceMmH }: Correction): CorrectionMeta['rates'] {
  const sums = { rates: surfaceMmH, known: 0, sum: 0, max: 0 };
  inRuns(surfaceMmH.length, addRates, sums);
  return sums.known === 0
    ? { meanRateMmH: null, maxRateMmH: null }
    : { meanRateMmH: sums.sum / sums.known, maxRateMmH: sums.max };
}

export async function correct(
  request: ScanInputs & { withoutWind: 'fail' | 'leave' },
): Promise<{ data: Uint8Array; meta: CorrectionMeta }> {
  const correction = pipeline.correct(await inputOf(request), request.withoutWind);
  correction.report.assumptions.push(...(await ancillaryAssumptions(request.ancillary)));
  return { data: pack(correction), meta: { rates: ratesOf(correction), report: correction.report } };
}

export async function wind(request: ScanInputs): Promise<WindReport> {
  const { analysis, neighbours, settings, ancillary, knowledge } = await gather(request);
  return pipeline.windReport(analysis, neighbours, settings, ancillary, knowledge);
}

export async function layers(
  request: ScanInputs & { products: ScanProduct[] },
): Promise<Partial<Record<ScanProduct, Field>>> {
  const { scanProducts } = await import('../../../src-core/scan-products.ts');
  const scan = await decode(request.scan, request.settings);
  return scanProducts(scan, await inputOf(request), request.products, 'leave').layers;
}

export async function arrows(request: ScanInputs): Promise<Arrow[]> {
  return (await import('../../../src-core/scan-products.ts')).windArrows(await inputOf(request));
}

export async function trace(request: ScanInputs & { at: LatLon }): Promise<FallTrace | null> {
  return (await import('../../../src-core/scan-products.ts')).traceFall(await inputOf(request), request.at);
}

export async function lowerSweep(request: ScanInputs & { others: Uint8Array[] }): Promise<LowerSweepCheck> {
  const { lowerSweepCheck } = await import('../../../src-core/verify/lower-sweep.ts');
  const { neighbours, settings, ancillary, knowledge } = await gather(request);
  const series = { others: unpackAll(request.others), knowledge };
  return lowerSweepCheck(await decode(request.scan, settings), neighbours, settings, ancillary, series);
}

export async function summarise(checks: LowerSweepCheck[]): Promise<LowerSweepSummary> {
  return (await import('../../../src-core/verify/lower-sweep.ts')).summariseChecks(checks);
}
