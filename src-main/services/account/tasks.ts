// What the workers do for a place's account.

import type { Correction } from '../../../src-core/model/correction.ts';
import { cellCount } from '../../../src-core/model/grid.ts';
import type { Site } from '../../../src-core/model/scan.ts';
import type { BlendInput } from '../../../src-core/mosaic/blend.ts';
import { mosaicGrid } from '../../../src-core/mosaic/layout.ts';
import { asMember } from '../../../src-core/mosaic/member.ts';
import type { RadarWinds } from '../../../src-core/mosaic/shared-wind.ts';
import type { ScanSteps } from '../../../src-core/review/account.ts';
import { blendedStages, radarStages } from '../../../src-core/review/mosaic-stages.ts';
import type { RadarStages } from '../../../src-core/review/mosaic-stages.ts';
import { stagesOf } from '../../../src-core/review/stages.ts';
import { frameBefore, undoingOf, UNDONE_STEPS } from '../../../src-core/review/undoing.ts';
import type { Fields, Skip, UndoneStep } from '../../../src-core/review/undoing.ts';
import type { Footprint } from '../../../src-core/totals/footprint.ts';
import type { Frame } from '../../../src-core/totals/frame.ts';
import { sumPlaces, tilesUnder } from '../../../src-core/totals/place-series.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { frameOnGrid } from '../../../src-core/totals/regrid.ts';
import { pack, unpack } from '../../library/packing.ts';
import { decode } from '../scans/decode.ts';
import { gather } from '../scans/scan-tasks.ts';
import type { ScanInputs } from '../scans/scan-tasks.ts';
import { cropped } from '../totals/frame-batch.ts';
import type { FrameBatch } from '../totals/frame-batch.ts';

export interface Undoing {
  meta: ScanSteps;
  /** The packed patches. */
  data: Uint8Array;
}

function undoing(before: Fields, skips: Skip[], correction: Correction): Undoing {
  const patches = undoingOf(before, correction);
  return { meta: { acted: UNDONE_STEPS.filter((step) => patches[step]), skips }, data: pack(patches) };
}

export async function undo(request: { inputs: ScanInputs; correction: Uint8Array }): Promise<Undoing> {
  const { inputs } = request;
  const correction = unpack<Correction>(request.correction, ['aloftMmH', 'landingMmH', 'report']);
  const scan = await decode(inputs.scan, inputs.settings);
  const { before, skips } = stagesOf(scan, await gather(inputs), correction);
  return undoing(before, skips, correction);
}

/** One radar of a mosaic. */
export async function radar(request: {
  inputs: ScanInputs;
  sites: Site[];
  timeMs: number;
}): Promise<Uint8Array> {
  const { inputs, sites, timeMs } = request;
  const own = await gather(inputs);
  const others = inputs.mosaic?.winds.map((packed) => unpack<RadarWinds>(packed)) ?? [];
  const input = { ...own, ...asMember(own.analysis.site, own.settings, sites, others) };
  const scan = await decode(inputs.scan, input.settings);
  return pack(radarStages(scan, input, mosaicGrid(sites, inputs.settings), timeMs));
}

export function undoMosaic(
  request: Omit<BlendInput, 'parts'> & { radars: (Uint8Array | null)[]; correction: Uint8Array },
): Undoing {
  const radars = request.radars.map((packed) => packed && unpack<RadarStages>(packed));
  return undoing(
    blendedStages(radars, request),
    radars.flatMap((one) => one?.skips ?? []),
    unpack<Correction>(request.correction, ['aloftMmH', 'landingMmH']),
  );
}

/** By step, the places' sums before it. */
export function sumBefore(request: {
  batch: FrameBatch<Uint8Array>;
  /** For each frame. */
  undoings: (Uint8Array | null)[];
  steps: UndoneStep[];
  footprints: Footprint[];
  edgesMs: number[];
}): PlaceSums[][] {
  const { undoings, steps, footprints, edgesMs } = request;
  const { grid, frames, periodsMs, settings } = cropped(
    request.batch,
    tilesUnder(footprints, request.batch.grid),
  );
  const scans = frames.map((form, index) => {
    const frame = {
      ...(form instanceof Uint8Array ? unpack<Frame>(form) : form),
      periodMs: periodsMs[index],
    };
    const from = frame.firstCell ?? 0;
    const rows = { cells: cellCount(frame.grid), from, to: from + frame.aloftMmH.length };
    return { frame, patches: undoings[index] ? unpack<Fields>(undoings[index], undefined, rows) : {} };
  });
  return steps.map((step) => {
    const before = scans.map(({ frame, patches }) => frameOnGrid(frameBefore(step, frame, patches), grid));
    return sumPlaces(grid, before, settings, footprints, edgesMs);
  });
}
