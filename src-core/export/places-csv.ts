import { MM_PER_INCH } from '../display/colour-scales.ts';
import { isoTime } from '../model/scan.ts';
import type { PlaceSeries } from '../model/totals.ts';
import { coverageWarnings, isCoverageWarning } from '../totals/place-series.ts';
import { encodeCsv } from './csv.ts';

const rounded = (value: number | null, decimals: number): number | null =>
  value === null ? null : Number(value.toFixed(decimals));

/** A row for each place and step. Each place's first row has its own warnings, and those that hold for all. */
export function encodePlacesCsv(
  series: PlaceSeries[],
  warnings: string[],
  unit: 'mm' | 'in' = 'mm',
): Uint8Array {
  const depth = (mm: number | null): number | null =>
    unit === 'in' ? rounded(mm && mm / MM_PER_INCH, 6) : rounded(mm, 4);
  const shared = warnings.filter((warning) => !isCoverageWarning(warning));
  const rows = series.flatMap((place) =>
    place.surfaceMm.map((depthMm, step) => [
      place.name,
      isoTime(place.edgesMs[step]),
      isoTime(place.edgesMs[step + 1]),
      depth(depthMm),
      depth(place.aloftMm[step]),
      rounded(place.coverage[step], 4),
      step === 0 ? [...coverageWarnings([place], 1), ...shared].join(' | ') : null,
    ]),
  );
  const header = [
    'place',
    'start_utc',
    'end_utc',
    `surface_${unit}`,
    `uncorrected_${unit}`,
    'coverage',
    'warnings',
  ];
  return encodeCsv(header, rows);
}
