import { scaled } from '../../../src-core/model/field-arithmetic.ts';
import type { Field, Raster } from '../../../src-core/model/grid.ts';
import type { Place } from '../../../src-core/model/places.ts';
import { rarestOf, REVIEW_MINUTES } from '../../../src-core/model/review.ts';
import type { MapReview, PlaceReview, Review } from '../../../src-core/model/review.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import { exceedance } from '../../../src-core/review/exceedance.ts';
import { greatestCell, positionOf, reviewPlace, wettestOf } from '../../../src-core/review/place-review.ts';
import { tableNotes } from '../../../src-core/review/return-periods.ts';
import type { Standards } from '../../../src-core/review/return-periods.ts';
import { whereObserved } from '../../../src-core/totals/accumulation.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { longestPeriodMs } from '../../../src-core/totals/periods.ts';
import { seriesFrom } from '../../../src-core/totals/place-series.ts';
import { depthStatistics } from '../../../src-core/totals/statistics.ts';
import { lengthMs, stepEdges } from '../../../src-core/totals/timeline.ts';
import type { ReviewRequest } from '../../api/contract.ts';
import { attachmentSource } from '../attachments/source.ts';
import type { Context } from '../context.ts';
import { adjustmentFor } from './adjustment.ts';
import { extremesFor, totalFor } from './maps.ts';
import { MAX_VALUES, sumsAtPlaces } from './places.ts';
import { planFor } from './plan.ts';
import type { Plan } from './plan.ts';
import { asJob } from './work.ts';

/** A window may reach past the scans, where nothing is known. */
function overWindow(place: PlaceReview, { window, scanned }: Plan): PlaceReview {
  const share = lengthMs(scanned) / lengthMs(window);
  if (share === 1) return place;
  const greatest = place.greatest.map((depth) => ({
    ...depth,
    lowerBound: depth.lowerBound ?? 'the window reaches past the scans',
  }));
  return { ...place, greatest, coverage: share * place.coverage };
}

/** Each duration's greatest cell is reviewed as a point, which gives its time. */
async function reviewMap(
  total: Raster,
  coverage: number,
  greatestMm: Map<number, Field>,
  standards: Standards,
  reviewPlaces: (places: Place[]) => Promise<PlaceReview[]>,
): Promise<MapReview> {
  const { grid, values } = total;
  const statistics = depthStatistics(grid, values);
  const durations = statistics ? [...greatestMm] : [];
  const points = await reviewPlaces(
    durations.map(([, depthsMm]) => ({
      kind: 'point',
      name: '',
      ...positionOf(grid, greatestCell(depthsMm, depthsMm.keys())),
    })),
  );
  const greatest = durations.flatMap(([minutes], k) =>
    points[k].greatest.filter((one) => one.minutes === minutes),
  );
  const at = rarestOf({ greatest })?.at ?? null;
  return {
    name: 'Whole map',
    areaKm2: statistics?.areaKm2 ?? null,
    meanMm: statistics?.meanMm ?? null,
    wettest: wettestOf(total, values.keys()),
    volumeM3: statistics?.volumeM3 ?? null,
    coverage,
    greatest,
    massCurve: [],
    ...tableNotes(standards.table, { name: "the map's rarest depth", kind: 'map', at }),
    grid,
    ...exceedance(total, greatestMm, standards),
  };
}

export function review(context: Context, request: ReviewRequest): Promise<Review> {
  const { selection, table, thresholds = [], wholeMap } = request;
  const plan = planFor(context, selection);
  const asked = request.places.flatMap((place) =>
    typeof place === 'number' ? context.library.places.get([place]) : place,
  );
  const source = table ? attachmentSource(context.library, table, 'return-periods') : null;
  const edgesMs = stepEdges(plan.scanned, 1, plan.scanned.fromMs);
  const periodMs = longestPeriodMs(plan.used);

  return asJob(context, `Reviewing ${plan.recipe.storm.name}`, async (work) => {
    const read = source && (await work.pool.run('attachments', 'depthTable', source));
    const standards = { table: read?.table ?? null, thresholds };
    const adjustment = await adjustmentFor(work, plan, selection);
    const { grid, surfaceMm, coverage, summary } = await totalFor(work, plan);
    const adjusted = (depthsMm: Field): Field => scaled(depthsMm, adjustment?.factors ?? 1);
    const total = { grid, values: adjusted(surfaceMm) };

    async function reviewPlaces(places: Place[]): Promise<PlaceReview[]> {
      const reviews: PlaceReview[] = [];
      const atOnce = Math.floor(MAX_VALUES / edgesMs.length);
      for (let first = 0; first < places.length; first += atOnce) {
        const some = places.slice(first, first + atOnce);
        const { footprints, sums } = await sumsAtPlaces(work, plan, some, edgesMs, adjustment);
        for (const [k, { name }] of some.entries()) {
          const series = seriesFrom(name, footprints[k], sums[k], edgesMs);
          reviews.push(overWindow(reviewPlace(series, footprints[k], total, periodMs, standards), plan));
        }
      }
      return reviews;
    }

    async function map(): Promise<MapReview> {
      const { greatestMm } = await extremesFor(work, plan);
      const resolved = REVIEW_MINUTES.filter((minutes) => minutes * MINUTE_MS >= periodMs).map(
        (minutes) => [minutes, adjusted(whereObserved(greatestMm[minutes], coverage))] as const,
      );
      return reviewMap(total, summary.coverage, new Map(resolved), standards, reviewPlaces);
    }

    // A doubt about the table stands beside every period that is read from it.
    const withDoubts = <T extends PlaceReview>(place: T): T => ({
      ...place,
      ...joinNotes(place, read ?? {}),
    });
    return {
      window: plan.window,
      places: (await reviewPlaces(asked)).map(withDoubts),
      map: wholeMap ? withDoubts(await map()) : null,
      table: standards.table,
      ...joinNotes(adjustment ?? {}, summary),
    };
  });
}
