import { InputError } from '../../../src-core/model/errors.ts';
import { REVIEW_PRODUCTS } from '../../../src-core/model/review.ts';
import type { Review, ReviewProduct, Yardsticks } from '../../../src-core/model/review.ts';
import { MINUTE_MS } from '../../../src-core/model/time.ts';
import type { TotalSummary } from '../../../src-core/model/totals.ts';
import { joinNotes } from '../../../src-core/totals/notes.ts';
import { durationText } from '../../../src-core/totals/timeline.ts';
import type { Selection } from '../../api/contract.ts';
import { selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { emitMap } from './map-file.ts';
import { totalMap } from './total-maps.ts';

interface ExceedanceRequest extends Yardsticks {
  selection: Selection;
  product: ReviewProduct;
  epsg?: number;
}

function meaningOf(product: ReviewProduct, { table }: Review): string {
  if (product === 'thresholds' || !table)
    return "A cell holds the greatest ratio of a depth to its duration's threshold, and 0 where none was reached.";
  const [first, last] = [table.years[0], table.years.at(-1)];
  return `A cell holds the longest return period at any duration: 0 means under ${first} years, and ${last} means ${last} or more.`;
}

/** A duration that was not seen whole may have passed where the map says that nothing did. */
function lowerBoundWarnings(product: ReviewProduct, { map }: Review): string[] {
  const short = (map?.greatest ?? []).filter(
    (depth) => depth.lowerBound && (product === 'thresholds' ? depth.thresholdMm : depth.returnPeriod),
  );
  return [...Map.groupBy(short, ({ lowerBound }) => lowerBound)].map(([why, depths]) => {
    const durations = depths.map(({ minutes }) => durationText(minutes * MINUTE_MS)).join(', ');
    return `The greatest depths within ${durations} are lower bounds, as ${why}: more may have been passed than the map shows.`;
  });
}

/** Bands 2 and 3 are a total's: the uncorrected total and the coverage. */
export async function exportExceedance(
  exporter: Exporter,
  { selection, product, epsg, table, thresholds }: ExceedanceRequest,
): Promise<TotalSummary> {
  const review = await exporter.api.review({ selection, table, thresholds, places: [], wholeMap: true });
  const total = await totalMap(exporter, { selection, product: 'surface', epsg });
  const [info, values] = [REVIEW_PRODUCTS[product], review.map?.layers[product]];
  if (!values) {
    const wanted = product === 'thresholds' ? 'threshold' : 'table of return periods';
    throw new InputError(`${total.facts.storm}: there is no ${wanted} for a duration that its files resolve`);
  }
  const own = { warnings: lowerBoundWarnings(product, review), assumptions: [meaningOf(product, review)] };
  const isOfTable = product === 'return-period';
  await emitMap(exporter, {
    ...total,
    name: selectionName(exporter, selection, product, 'tif'),
    bands: [{ info, values }, ...total.bands.slice(1)],
    notes: joinNotes(own, (isOfTable && review.map) || {}, review),
    facts: {
      ...total.facts,
      product,
      ...(isOfTable
        ? { return_periods: JSON.stringify(review.table) }
        : { thresholds: JSON.stringify(thresholds) }),
    },
  });
  return total.notes;
}
