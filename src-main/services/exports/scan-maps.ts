import { parse } from 'node:path';
import type { CorrectionReport } from '../../../src-core/model/correction.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { scanProductInfo } from '../../../src-core/model/products.ts';
import type { ScanProduct } from '../../../src-core/model/products.ts';
import { provenance } from '../provenance.ts';
import { exportName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import type { MapContent } from './map-file.ts';

export async function scanMap(
  exporter: Exporter,
  { scanId, product, epsg }: { scanId: number; product: ScanProduct; epsg?: number },
): Promise<MapContent & { report: CorrectionReport }> {
  const { grid, layers, report, scan } = await exporter.api.scanLayers({ scanId, products: [product] });
  const info = scanProductInfo(product, report.radars);
  const values = layers[product];
  if (!values) throw new InputError(`${scan.files[0]}: "${info.label}" cannot be had from this scan`);
  const facts = {
    product,
    site: scan.site.id,
    ...(report.radars && { radars: JSON.stringify(report.radars) }),
    method: report.method,
    meaning: report.meaning,
    corrected: String(report.corrected),
    ...(scan.period && { mean_from: scan.period.from, mean_to: scan.period.to }),
    wind_source: report.wind.source,
    motion_source: report.wind.motionSource,
    learned: JSON.stringify(report.learned),
    amounts: JSON.stringify(report.amounts),
    water_budget: JSON.stringify(report.budget),
  };
  return {
    name: exportName(
      scan.timeMs === 0
        ? [parse(scan.files[0]).name, String(scanId), product]
        : [scan.site.id, scan.timeMs, product],
      'tif',
    ),
    grid,
    epsg,
    bands: [{ info, values }],
    timeMs: scan.timeMs,
    sources: [provenance(exporter.context, { scanId })],
    simulated: scan.simulated ?? false,
    notes: report,
    facts,
    report,
  };
}
