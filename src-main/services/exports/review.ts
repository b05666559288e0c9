import { encodeCsv, inUnits } from '../../../src-core/export/csv.ts';
import type { CsvCell } from '../../../src-core/export/csv.ts';
import { passesThreshold, returnPeriodText, roundYears } from '../../../src-core/model/review.ts';
import type { GreatestDepth, PlaceReview, Review } from '../../../src-core/model/review.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { Selection } from '../../api/contract.ts';
import { selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';

export const rounded = (value: number | null | undefined, decimals: number): number | null =>
  typeof value === 'number' ? Number(value.toFixed(decimals)) : null;

const OF_PLACE: Record<string, (place: PlaceReview) => CsvCell> = {
  place: ({ name }) => name,
  area_km2: ({ areaKm2 }) => rounded(areaKm2, 3),
  mean_mm: ({ meanMm }) => rounded(meanMm, 3),
  max_mm: ({ wettest }) => rounded(wettest?.depthMm, 3),
  max_lat: ({ wettest }) => rounded(wettest?.lat, 5),
  max_lon: ({ wettest }) => rounded(wettest?.lon, 5),
  volume_m3: ({ volumeM3 }) => rounded(volumeM3, 0),
  coverage: ({ coverage }) => rounded(coverage, 4),
  table_distance_km: ({ tableDistanceKm }) => rounded(tableDistanceKm, 1),
};

const OF_DURATION: Record<string, (depth: GreatestDepth) => CsvCell> = {
  duration_min: ({ minutes }) => minutes,
  greatest_mm: ({ depthMm }) => rounded(depthMm, 3),
  start_utc: ({ fromMs }) => isoTime(fromMs),
  end_utc: ({ toMs }) => isoTime(toMs),
  lat: ({ at }) => rounded(at?.lat, 5),
  lon: ({ at }) => rounded(at?.lon, 5),
  lower_bound: ({ lowerBound }) => lowerBound,
  threshold_mm: ({ thresholdMm }) => rounded(thresholdMm, 3),
  threshold_passed: (depth) =>
    depth.thresholdMm === null ? null : passesThreshold(depth) ? 'yes' : depth.lowerBound ? 'unknown' : 'no',
  return_period: ({ returnPeriod, lowerBound }) =>
    returnPeriod && returnPeriodText(returnPeriod, lowerBound !== null),
  return_period_years: ({ returnPeriod }) =>
    returnPeriod?.is === 'about' ? roundYears(returnPeriod.years) : null,
  return_period_range: ({ returnPeriodRange }) =>
    returnPeriodRange?.map((period) => returnPeriodText(period)).join(' to ') ?? null,
};

/** The whole map, then the places from the wettest down. */
export function rankedPlaces({ map, places }: Review): PlaceReview[] {
  return [...(map ? [map] : []), ...places.toSorted((a, b) => (b.meanMm ?? -1) - (a.meanMm ?? -1))];
}

/** A row for each storm, place and duration. */
export async function exportReviews(
  exporter: Exporter,
  reviews: { selection: Selection; review: Review }[],
): Promise<void> {
  const rows = reviews.flatMap(({ selection, review }) => {
    exporter.note(review);
    const { name } = exporter.context.library.storms.get(selection.stormId);
    return rankedPlaces(review).flatMap((place) =>
      (place.greatest.length > 0 ? place.greatest : [null]).map((depth, index) => [
        name,
        isoTime(review.window.fromMs),
        isoTime(review.window.toMs),
        ...Object.values(OF_PLACE).map((cell) => cell(place)),
        ...Object.values(OF_DURATION).map((cell) => depth && cell(depth)),
        index === 0 ? [...place.warnings, ...place.assumptions, ...review.warnings].join(' | ') : null,
      ]),
    );
  });
  const header = [
    'storm',
    'window_start_utc',
    'window_end_utc',
    ...Object.keys({ ...OF_PLACE, ...OF_DURATION }),
    'warnings',
  ];
  await exporter.emit({
    name: selectionName(exporter, reviews[0].selection, 'review', 'csv'),
    bytes: encodeCsv(...inUnits(exporter.inches, header, rows)),
  });
}
