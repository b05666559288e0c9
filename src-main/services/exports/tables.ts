import { encodeCsv, inUnits } from '../../../src-core/export/csv.ts';
import { encodePlacesCsv } from '../../../src-core/export/places-csv.ts';
import { encodeSwmm } from '../../../src-core/export/swmm.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import type { Place } from '../../../src-core/model/places.ts';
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

export async function exportPlaces(
  exporter: Exporter,
  { kind, ...request }: PlacesRequest,
): Promise<PlaceSeries[]> {
  if (request.places.length === 0) throw new InputError('there is no point or catchment to export');
  const { series, adjustment, ...notes } = await exporter.api.placeSeries(request);
  exporter.note(notes);
  const unit = exporter.inches ? 'in' : 'mm';
  if (kind === 'swmm') {
    const { bytes, warnings } = encodeSwmm(series, unit);
    exporter.note({ warnings });
    await exporter.emit({ name: selectionName(exporter, request.selection, 'swmm', 'dat'), bytes });
  } else {
    const warnings = [...exporter.caveats, ...(adjustment ? [adjustment] : []), ...notes.warnings];
    const bytes = encodePlacesCsv(series, warnings, unit);
    await exporter.emit({ name: selectionName(exporter, request.selection, 'places', 'csv'), bytes });
  }
  return series;
}

const isLeaveOneOut = (candidate: GaugeCandidate): boolean => candidate.startsWith('adjusted');

export async function exportGaugeTables(
  exporter: Exporter,
  request: { selection: Selection; gauges: string },
): Promise<void> {
  const { scores, gauges, warnings, assumptions } = await exporter.api.gaugeCheck(request);
  exporter.note({ warnings, assumptions });
  const methods: GaugeCandidate[] = [...new Set(scores.map(({ method }) => method))];
  const unadjusted = methods.filter((method) => !isLeaveOneOut(method));
  const { adjust = 'mean-field' } = request.selection;
  const tables = {
    'gauge-scores': inUnits(
      exporter.inches,
      ['method', 'period', 'pairs', 'bias_mm', 'rmse_mm', 'mae_mm', 'correlation', 'leave_one_out'],
      scores.map((row) => [
        row.method,
        row.period,
        row.pairs,
        row.biasMm,
        row.rmseMm,
        row.maeMm,
        row.correlation,
        isLeaveOneOut(row.method) ? 'yes' : 'no',
      ]),
    ),
    'gauge-totals': inUnits(
      exporter.inches,
      [
        'gauge',
        'lat',
        'lon',
        'gauge_mm',
        ...unadjusted.map((method) => `${method}_mm`),
        ...['adjusted_mm', 'adjustment', 'unadjusted_map_mm'],
        ...['mean_field_leave_one_out_mm', 'local_leave_one_out_mm', 'flag', 'use'],
      ],
      gauges.map((row) => [
        row.name,
        row.lat,
        row.lon,
        row.gaugeMm,
        ...unadjusted.map((method) => row.radarMm[method] ?? null),
        ...[row.mapMm[adjust] ?? null, adjust, row.mapMm.unadjusted ?? null],
        ...[
          row.radarMm.adjusted ?? null,
          row.radarMm['adjusted-local'] ?? null,
          row.flag?.kind ?? null,
          row.use,
        ],
      ]),
    ),
  };
  for (const [what, table] of Object.entries(tables)) {
    const bytes = encodeCsv(...table, what === 'gauge-scores' ? warnings : undefined);
    await exporter.emit({ name: selectionName(exporter, request.selection, what, 'csv'), bytes });
  }
}
