import { retracingLabel } from '../../../src-core/model/account.ts';
import type { Account, PlaceAccount, StepName } from '../../../src-core/model/account.ts';
import { accountVerdict } from '../../../src-core/model/account-verdict.ts';
import type { Grid } from '../../../src-core/model/grid.ts';
import { radarName } from '../../../src-core/model/mosaic.ts';
import { apartKm } from '../../../src-core/model/reach.ts';
import { accountSteps, standings } from '../../../src-core/review/account.ts';
import type { Depth, ScanSteps } from '../../../src-core/review/account.ts';
import { placeQuality } from '../../../src-core/review/place-quality.ts';
import { middleOf } from '../../../src-core/review/place-review.ts';
import { stepsOff } from '../../../src-core/review/steps-off.ts';
import { UNDONE_STEPS } from '../../../src-core/review/undoing.ts';
import type { Footprint } from '../../../src-core/totals/footprint.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { addPlaceSums, emptyPlaceSums, seriesFrom } from '../../../src-core/totals/place-series.ts';
import type { PlaceSums } from '../../../src-core/totals/place-series.ts';
import { scansUsed } from '../../../src-core/totals/timeline.ts';
import type { AccountRequest } from '../../api/contract.ts';
import { inOrder } from '../../jobs/in-order.ts';
import type { Context } from '../context.ts';
import type { ScanRef } from '../scans/scan-refs.ts';
import { adjustmentFor } from '../totals/adjustment.ts';
import { frameBatch } from '../totals/frames.ts';
import { totalFor } from '../totals/maps.ts';
import { batchesOf, sumsAtPlaces } from '../totals/places.ts';
import { planFor } from '../totals/plan.ts';
import type { Plan } from '../totals/plan.ts';
import { qualityFor } from '../totals/quality.ts';
import { asJob } from '../totals/work.ts';
import type { Work } from '../totals/work.ts';
import { packedUndoing, scanSteps } from './undoings.ts';

/** The places' sums before each step that changed anything, added up between the scans as the total is. */
async function sumsBefore(
  work: Work,
  plan: Plan,
  grid: Grid,
  footprints: Footprint[],
  scans: Map<ScanRef, ScanSteps>,
): Promise<[StepName, PlaceSums[]][]> {
  const steps = UNDONE_STEPS.filter((step) => [...scans.values()].some(({ acted }) => acted.includes(step)));
  const sums = steps.map(() => emptyPlaceSums(footprints, 1));
  const isNeeded = steps.length > 0 && footprints.some(({ cells }) => cells.length > 0);
  const batches = isNeeded ? batchesOf(plan, grid, plan.window) : [];
  const urgency = work.expect(batches.length);
  await inOrder(batches, work.pool.threads + 1, async ({ scans: run, span }) => {
    const undoings = await Promise.all(
      scansUsed(run, span, plan.settings.maxGap).map((ref) =>
        scans.get(ref)?.acted.length ? packedUndoing(work, plan, ref) : null,
      ),
    );
    const batch = await frameBatch(work, plan, grid, span, run);
    const request = { batch, undoings, steps, footprints, edgesMs: [span.fromMs, span.toMs] };
    const found = await work.pool.run('account', 'sumBefore', request, urgency);
    found.forEach((part, k) => addPlaceSums(sums[k], part, 0));
    work.advance();
  });
  return steps.map((step, k) => [step, sums[k]]);
}

export function account(context: Context, request: AccountRequest): Promise<Account> {
  const { selection } = request;
  const plan = planFor(context, selection);
  const { storm } = plan.recipe;
  const places = request.places.flatMap((place) =>
    typeof place === 'number' ? context.library.places.get([place]) : place,
  );
  const sites = [...new Map((storm.members ?? [storm]).map(({ site }) => [radarName(site), site])).values()];
  const edgesMs = [plan.window.fromMs, plan.window.toMs];

  return asJob(context, retracingLabel(storm.name), async (work) => {
    const adjustment = await adjustmentFor(work, plan, selection);
    const total = await totalFor(work, plan);
    const { footprints, sums } = await sumsAtPlaces(work, plan, places, edgesMs);
    const final = adjustment ? (await sumsAtPlaces(work, plan, places, edgesMs, adjustment)).sums : sums;
    const [scans, quality] = await Promise.all([
      scanSteps(work, plan),
      storm.gridded ? null : qualityFor(work, plan, total),
    ]);
    const earlier: [StepName, PlaceSums[]][] = [
      ...(await sumsBefore(work, plan, total.grid, footprints, scans)),
      ['drift', sums.map(({ aloft }) => ({ aloft, surface: aloft }))],
      ['gauges', sums],
    ];
    const off = stepsOff(plan.settings, storm.gridded);
    if (!adjustment) off.gauges = { state: 'off', note: 'The total is not adjusted to gauges' };
    const ran = standings(off, [...scans.values()], total.summary, sites.length);

    const accounts = footprints.map((footprint, k): PlaceAccount => {
      const { name } = places[k];
      const depthOf = (all: PlaceSums[]): Depth => {
        const { totalSurfaceMm, totalCoverage } = seriesFrom(name, footprint, all[k], edgesMs);
        return { depthMm: totalSurfaceMm, coverage: totalCoverage };
      };
      const before = Object.fromEntries(earlier.map(([step, all]) => [step, depthOf(all)]));
      const steps = accountSteps(ran, before, depthOf(final));
      const middle = storm.gridded ? null : middleOf(total.grid, footprint);
      const place = {
        name,
        areaKm2: footprint.areaKm2,
        totalMm: depthOf(final).depthMm,
        quality: quality && placeQuality(footprint, quality.values, total.surfaceMm),
        radarKm: middle && Math.min(...sites.map((site) => apartKm(site, middle))),
        steps,
      };
      return { ...place, verdict: accountVerdict(place) };
    });
    const notes = joinNotes(adjustment ?? {}, total.summary, { assumptions: quality?.assumptions ?? [] });
    return { window: plan.window, places: accounts, ...notes };
  });
}
