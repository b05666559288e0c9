import { encodeCsv } from '../../../src-core/export/csv.ts';
import type { CsvCell } from '../../../src-core/export/csv.ts';
import { encodeSwmm } from '../../../src-core/export/swmm.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Place } from '../../../src-core/model/places.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { GaugeCandidate, PlaceSeries } from '../../../src-core/model/totals.ts';
import type { Selection } from '../../api/contract.ts';
import { selectionName } from './exporter.ts';
import type { Exporter } from './exporter.ts';

export interface PlacesRequest {
  kind: 'places-csv' | 'swmm';
  selection: Selection;
  /** A number names a stored place. */
  places: (number | Place)[];
  stepMinutes: number;
}

function hyetographRows({ name, edgesMs, surfaceMm, aloftMm, coverage }: PlaceSeries): CsvCell[][] {
  return surfaceMm.map((depthMm, step) => [
    name,
    isoTime(edgesMs[step]),
    isoTime(edgesMs[step + 1]),
    depthMm,
    aloftMm[step],
    coverage[step],
  ]);
}

export async function exportPlaces(
  exporter: Exporter,
  { kind, ...request }: PlacesRequest,
): Promise<PlaceSeries[]> {
  if (request.places.length === 0) throw new InputError('there is no point or catchment to export');
  const { series, ...notes } = await exporter.api.placeSeries(request);
  exporter.note(notes);
  if (kind === 'swmm') {
    const { bytes, warnings } = encodeSwmm(series);
    exporter.note({ warnings });
    await exporter.emit({ name: selectionName(exporter, request.selection, 'swmm', 'dat'), bytes });
  } else {
    const header = ['place', 'start_utc', 'end_utc', 'surface_mm', 'uncorrected_mm', 'coverage'];
    const bytes = encodeCsv(header, series.flatMap(hyetographRows), [...exporter.caveats, ...notes.warnings]);
    await exporter.emit({ name: selectionName(exporter, request.selection, 'places', 'csv'), bytes });
  }
  return series;
}

export async function exportGaugeTables(
  exporter: Exporter,
  request: { selection: Selection; gauges: string },
): Promise<void> {
  const { scores, gauges, warnings, assumptions } = await exporter.api.gaugeCheck(request);
  exporter.note({ warnings, assumptions });
  const methods: GaugeCandidate[] = [...new Set(scores.map(({ method }) => method))];
  const tables = {
    'gauge-scores': encodeCsv(
      ['method', 'period', 'pairs', 'bias_mm', 'rmse_mm', 'mae_mm', 'correlation'],
      scores.map((row) => [
        row.method,
        row.period,
        row.pairs,
        row.biasMm,
        row.rmseMm,
        row.maeMm,
        row.correlation,
      ]),
      warnings,
    ),
    'gauge-totals': encodeCsv(
      ['gauge', 'lat', 'lon', 'gauge_mm', ...methods.map((method) => `${method}_mm`)],
      gauges.map((row) => [
        row.name,
        row.lat,
        row.lon,
        row.gaugeMm,
        ...methods.map((method) => row.radarMm[method] ?? null),
      ]),
    ),
  };
  for (const [what, bytes] of Object.entries(tables)) {
    await exporter.emit({ name: selectionName(exporter, request.selection, what, 'csv'), bytes });
  }
}
