import { InputError } from '../../../src-core/model/errors.ts';
import { cellCount, gridKey } from '../../../src-core/model/grid.ts';
import type { Field, Grid } from '../../../src-core/model/grid.ts';
import type { Place } from '../../../src-core/model/places.ts';
import type { TimeWindow } from '../../../src-core/model/totals.ts';
import type { Footprint } from '../../../src-core/totals/footprint.ts';
import { addPlaceSums, emptyPlaceSums, tilesUnder } from '../../../src-core/totals/place-series.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { countWithRain, overlap, runOf } from '../../../src-core/totals/timeline.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { Recent } from '../../../src-core/model/recent.ts';
import type { TaskResult } from '../../jobs/task-types.ts';
import { digest } from '../../library/digest.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import { cropped } from './frame-batch.ts';
import { frameBatch, prepareFrames } from './frames.ts';
import { keyOf } from './plan.ts';
import type { Plan } from './plan.ts';
import type { Work } from './work.ts';

/** A task takes the intervals of about this many cells in all. */
const BATCH_CELLS = 3_000_000;
const MAX_BATCH_INTERVALS = 128;
/** Places times steps. */
export const MAX_VALUES = 5_000_000;
const REMEMBERED_BYTES = 32e6;
const OVERHEAD_BYTES = 1000;

/** While a window is dragged, only the batches at its ends change. */
const recentBatches = new Recent<TaskResult<'totals', 'sumAtPlaces'>>(REMEMBERED_BYTES, ({ sums }) =>
  sums.reduce(
    (bytes, { surface }) => bytes + OVERHEAD_BYTES + 32 * surface.depthsMm.length + 2 * surface.seen.length,
    0,
  ),
);
const recentFootprints = new Recent<Footprint[]>(REMEMBERED_BYTES, (footprints) =>
  footprints.reduce((bytes, { cells }) => bytes + OVERHEAD_BYTES + 12 * cells.length, 0),
);

export interface SumsAtPlaces {
  footprints: Footprint[];
  sums: PlaceSums[];
  regridded: boolean;
}

/** Runs of scans that share their end scans, with the part of the window that each holds. */
export function batchesOf(
  { scans }: Plan,
  grid: Grid,
  window: TimeWindow,
): { scans: ScanRef[]; span: TimeWindow }[] {
  const size = Math.min(Math.ceil(BATCH_CELLS / cellCount(grid)), MAX_BATCH_INTERVALS);
  return Array.from({ length: Math.ceil(countWithRain(scans) / size) }, (_, k) =>
    runOf(scans, k * size, size),
  ).flatMap((run) => {
    const span = overlap(run.span, window);
    return span ? { scans: run.scans, span } : [];
  });
}

/** The rain on each place between the edges, which lie within the plan's window. */
export async function sumsAtPlaces(
  work: Work,
  plan: Plan,
  places: Place[],
  edgesMs: number[],
  adjustment?: { key: string; factors: Field },
): Promise<SumsAtPlaces> {
  if (places.length * edgesMs.length > MAX_VALUES) {
    const size = `${places.length} places by ${edgesMs.length - 1} steps`;
    throw new InputError(
      `${size} is past the limit of ${MAX_VALUES} values; choose a shorter window or a longer step`,
    );
  }
  const grid = await prepareFrames(work, plan);
  const placesKey = digest(places, gridKey(grid));
  const located =
    recentFootprints.get(placesKey) ??
    recentFootprints.set(
      placesKey,
      await work.pool.run('totals', 'locatePlaces', { places, grid }, work.urgent),
    );
  const footprints = located.map((footprint) => ({
    ...footprint,
    factors: adjustment && Float32Array.from(footprint.cells, (cell) => adjustment.factors[cell]),
  }));
  const result = {
    footprints,
    sums: emptyPlaceSums(footprints, Math.max(edgesMs.length - 1, 0)),
    regridded: false,
  };
  if (edgesMs.length < 2 || footprints.every(({ cells }) => cells.length === 0)) return result;

  const batches = batchesOf(plan, grid, { fromMs: edgesMs[0], toMs: edgesMs[edgesMs.length - 1] });
  const tiles = tilesUnder(footprints, grid);
  const urgency = work.expect(batches.length);
  // Someone has clicked on the map, and is waiting.
  if (places.length === 1 && places[0].kind === 'point') urgency.background = false;
  await inOrder(batches, work.pool.threads + 1, async ({ scans, span }) => {
    const within = [
      span.fromMs,
      ...edgesMs.filter((edgeMs) => edgeMs > span.fromMs && edgeMs < span.toMs),
      span.toMs,
    ];
    const key = keyOf(plan, scans, placesKey, within, adjustment?.key);
    let found = recentBatches.get(key);
    if (!found) {
      const request = {
        ...cropped(await frameBatch(work, plan, grid, span, scans), tiles),
        footprints,
        edgesMs: within,
      };
      found = recentBatches.set(key, await work.pool.run('totals', 'sumAtPlaces', request, urgency));
    }
    addPlaceSums(
      result.sums,
      found.sums,
      edgesMs.findLastIndex((edgeMs) => edgeMs <= span.fromMs),
    );
    result.regridded ||= found.regridded;
    work.advance();
  });
  return result;
}
