import { areasAboveInches } from '../../../src-core/display/areas-above.ts';
import { MM_PER_INCH } from '../../../src-core/display/colour-scales.ts';
import { encodeCsv, inUnits } from '../../../src-core/export/csv.ts';
import { COMPARISON_PRODUCTS } from '../../../src-core/model/products.ts';
import type { ComparisonProduct } from '../../../src-core/model/products.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import type { ComparedStorm, Comparison, TotalSummary } from '../../../src-core/model/totals.ts';
import type { Selection } from '../../api/contract.ts';
import { provenance } from '../provenance.ts';
import { exportName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import { emitMap } from './map-file.ts';

function statisticsTable({ storms, warnings }: Comparison, inches?: boolean): Uint8Array {
  const areasAbove = storms.map(({ summary: { surface }, total }) =>
    surface && inches ? areasAboveInches(total) : (surface?.areaAbove ?? []),
  );
  const thresholdsMm = [...new Set(areasAbove.flat().map((area) => area.thresholdMm))];
  const depthName = (mm: number): string =>
    inches ? `${Number((mm / MM_PER_INCH).toFixed(2))}_in` : `${mm}_mm`;
  const header = [
    ...[
      'storm',
      'method',
      'start_utc',
      'end_utc',
      'duration_min',
      'coverage',
      'mean_mm',
      'max_mm',
      'volume_m3',
    ],
    ...['area_km2', ...thresholdsMm.map((depthMm) => `area_above_${depthName(depthMm)}_km2`)],
  ];
  const rows = storms.map(
    ({ label, durationMinutes, summary: { method, window, coverage, surface } }, index) => {
      const above = thresholdsMm.map(
        (depthMm) => areasAbove[index].find((area) => area.thresholdMm === depthMm)?.areaKm2,
      );
      const figures = [surface?.meanMm, surface?.maxMm, surface?.volumeM3, surface?.areaKm2, ...above];
      const times = [isoTime(window.fromMs), isoTime(window.toMs)];
      return [label, method, ...times, durationMinutes, coverage, ...figures.map((figure) => figure ?? null)];
    },
  );
  return encodeCsv(...inUnits(inches, header, rows), warnings);
}

export async function exportComparisonTables(exporter: Exporter, comparison: Comparison): Promise<void> {
  const { storms } = comparison;
  exporter.note(comparison);
  const curve = (column: string, points: (storm: ComparedStorm) => number[][]): Uint8Array =>
    encodeCsv(
      ...inUnits(
        exporter.inches,
        ['storm', column, 'depth_mm'],
        storms.flatMap((storm) => points(storm).map((point) => [storm.label, ...point])),
      ),
    );
  const tables = {
    'comparison.csv': statisticsTable(comparison, exporter.inches),
    'mass-curves.csv': curve('minutes', (storm) => storm.massCurve.map((at) => [at.minutes, at.depthMm])),
    'depth-area.csv': curve('area_km2', (storm) => storm.depthArea.map((at) => [at.areaKm2, at.depthMm])),
    'depth-duration.csv': curve('minutes', (storm) =>
      storm.depthDuration.map((at) => [at.minutes, at.depthMm]),
    ),
  };
  for (const [name, bytes] of Object.entries(tables)) await exporter.emit({ name, bytes });
}

/** Each later selection against the first. Those that do not overlap it have no map. */
export async function exportComparisonMaps(
  exporter: Exporter,
  comparison: Comparison,
  { selections, product, epsg }: { selections: Selection[]; product: ComparisonProduct; epsg?: number },
): Promise<void> {
  const { library } = exporter.context;
  for (const [index, map] of comparison.maps.entries()) {
    if (!map) continue;
    const [base, other] = [comparison.storms[0], comparison.storms[index + 1]];
    const pair = [selections[index + 1], selections[0]];
    const span = ({ window }: TotalSummary): string => `${isoTime(window.fromMs)}/${isoTime(window.toMs)}`;
    await emitMap(exporter, {
      name: exportName([product, `${index + 2}-against-1`], 'tif'),
      grid: map.grid,
      epsg,
      bands: [
        { info: COMPARISON_PRODUCTS[product], values: product === 'ratio' ? map.ratio : map.differenceMm },
      ],
      timeMs: other.summary.window.toMs,
      sources: pair.map((selection) => provenance(exporter.context, selection)),
      simulated: pair.some(({ stormId }) => library.storms.get(stormId).simulated),
      notes: comparison,
      facts: {
        product,
        storm: other.label,
        window: span(other.summary),
        against: base.label,
        against_window: span(base.summary),
      },
    });
  }
}
