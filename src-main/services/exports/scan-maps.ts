import { parse } from 'node:path';
import type { CorrectionReport } from '../../../src-core/model/correction.ts';
import { InputError } from '../../../src-core/model/errors.ts';
import { scanProductInfo } from '../../../src-core/model/products.ts';
import type { ProductInfo, ScanProduct } from '../../../src-core/model/products.ts';
import { isoTime } from '../../../src-core/model/scan.ts';
import { GATE_NAMES, tiltProductInfo, tiltText } from '../../../src-core/model/tilts.ts';
import type { ShownTilt, Tilt } from '../../../src-core/model/tilts.ts';
import { provenance } from '../provenance.ts';
import { exportName } from './exporter.ts';
import type { Exporter } from './exporter.ts';
import type { MapContent } from './map-file.ts';

const GATES: ProductInfo = {
  label: `Gate: ${GATE_NAMES.map((name, code) => `${code} ${name}`).join(', ')}`,
  unit: 'class',
  scale: 'echo-class',
};
/** Files give a planned elevation to about this. */
const NEAR_DEG = 0.25;

function tiltFacts({ elevationDeg, pass, quantity, startMs, nyquistMs }: ShownTilt): Record<string, string> {
  return {
    tilt_deg: elevationDeg.toFixed(2),
    tilt_pass: String(pass),
    quantity,
    ...(startMs !== null && { tilt_time: isoTime(startMs) }),
    ...(nyquistMs !== null && { nyquist_m_s: nyquistMs.toFixed(2) }),
  };
}

function tiltWarnings(wanted: Tilt | undefined, shown: ShownTilt | undefined): string[] {
  if (!wanted || !shown) return [];
  const isNear = Math.abs(wanted.elevationDeg - shown.elevationDeg) <= NEAR_DEG;
  return isNear && (wanted.pass ?? 1) === shown.pass
    ? []
    : [`No sweep holds this moment at ${tiltText(wanted)}; the nearest is mapped, at ${tiltText(shown)}`];
}

export async function scanMap(
  exporter: Exporter,
  { scanId, product, tilt, epsg }: { scanId: number; product: ScanProduct; tilt?: Tilt; epsg?: number },
): Promise<MapContent & { report: CorrectionReport }> {
  const { grid, layers, tilts, report, scan } = await exporter.api.scanLayers({
    scanId,
    products: [product],
    tilt,
  });
  const shown = tilts[product];
  const info = shown ? tiltProductInfo(product, shown) : scanProductInfo(product, report.radars);
  const values = layers[product];
  if (!values) throw new InputError(`${scan.files[0]}: "${info.label}" cannot be had from this scan`);
  const facts = {
    product,
    site: scan.site.id,
    ...(shown && tiltFacts(shown)),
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
  const sweepName = tilt && shown ? [tiltText(shown).replace('°', 'deg').replace(', pass ', '-pass')] : [];
  return {
    name: exportName(
      scan.timeMs === 0
        ? [parse(scan.files[0]).name, String(scanId), product]
        : [scan.site.id, scan.timeMs, product, ...sweepName],
      'tif',
    ),
    grid,
    epsg,
    bands: [{ info, values }, ...(shown ? [{ info: GATES, values: shown.gates }] : [])],
    timeMs: scan.timeMs,
    sources: [provenance(exporter.context, { scanId })],
    simulated: scan.simulated ?? false,
    notes: { ...report, warnings: [...tiltWarnings(tilt, shown), ...report.warnings] },
    facts,
    report,
  };
}
