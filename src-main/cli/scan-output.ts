// Maps of single scans, for `correct` and `export`.

import { Option } from 'commander';
import type { CorrectionReport } from '../../src-core/model/correction.ts';
import { InputError } from '../../src-core/model/errors.ts';
import { SCAN_PRODUCTS } from '../../src-core/model/products.ts';
import type { ScanProduct } from '../../src-core/model/products.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import { MINUTE_MS } from '../../src-core/model/time.ts';
import { numberIn } from '../../src-core/model/setting-parsers.ts';
import { TILT_MOMENTS } from '../../src-core/model/tilts.ts';
import type { Tilt } from '../../src-core/model/tilts.ts';
import type { StoredScan } from '../api/contract.ts';
import type { Exporter } from '../services/exports/exporter.ts';
import { inOrder } from '../jobs/in-order.ts';
import { StorageError } from '../library/storage-fault.ts';
import { UsageError } from './failures.ts';
import { scanLabel } from './scan-input.ts';
import { printNotes } from './terminal.ts';
import { asOption, wholeNumber } from './values.ts';
import { hasRain, requireCorrectedScan } from './wind-check.ts';

export interface ScanOutput {
  product: ScanProduct;
  tilt?: Tilt;
  epsg?: number;
  strict?: boolean;
}

export type WrittenScan = Pick<StoredScan, 'site' | 'time'> & CorrectionReport;

const NEED_NO_WIND: ScanProduct[] = [
  'aloft',
  'aloft-dbz',
  'beam-height',
  'removed',
  'clutter',
  'quality',
  'radar',
];
const FAR_MINUTES = 30;

export const unitsOption = (): Option =>
  new Option('--units <mm/h|dbz>', "of a scan's surface, aloft and difference (default: mm/h)").argParser(
    (text) => text.toLowerCase(),
  );

export function scanProduct({ product, units = 'mm/h' }: { product: string; units?: string }): ScanProduct {
  if (units !== 'mm/h' && units !== 'dbz')
    throw new UsageError(`--units: expected mm/h or dbz, not "${units}"`);
  const isDbz = product === 'reflectivity' || product.endsWith('-dbz');
  const name = units === 'dbz' && !isDbz ? `${product}-dbz` : product;
  if (Object.hasOwn(SCAN_PRODUCTS, name)) return name as ScanProduct;
  if (name !== product)
    throw new UsageError('--units dbz goes with the products surface, aloft and difference');
  throw new UsageError(
    `--product ${product} is a total; a scan has ${Object.keys(SCAN_PRODUCTS).join(', ')}`,
  );
}

export const tiltOption = (): Option =>
  new Option(
    '--tilt <DEG[:PASS]>',
    'map a moment of the sweep nearest this elevation, as measured',
  ).argParser(
    asOption((text): Tilt => {
      const [degrees, ...pass] = text.split(':');
      const elevationDeg = numberIn(-90, 90, 'an elevation')(degrees);
      return pass.length > 0 ? { elevationDeg, pass: wholeNumber(1, 99)(pass.join(':')) } : { elevationDeg };
    }),
  );

export function scanTilt(product: ScanProduct, { tilt }: { tilt?: Tilt }): Tilt | undefined {
  if (!tilt || TILT_MOMENTS[product]) return tilt;
  throw new UsageError(`--tilt goes with --product ${Object.keys(TILT_MOMENTS).join(', ')}`);
}

export function nearestScan(scans: StoredScan[], atMs: number): StoredScan {
  return scans.reduce((best, scan) =>
    Math.abs(scan.timeMs - atMs) < Math.abs(best.timeMs - atMs) ? scan : best,
  );
}

export function farScanCaveats(scans: StoredScan[], atMs?: number): string[] {
  if (atMs === undefined) return [];
  return scans
    .filter(({ timeMs }) => Math.abs(timeMs - atMs) > FAR_MINUTES * MINUTE_MS)
    .map((scan) => `The nearest scan, ${scanLabel(scan)}, is far from the time asked for, ${isoTime(atMs)}`);
}

/** Among several, a scan that cannot be mapped is left out with a warning, unless none with rain is left. */
export async function writeScans(
  exporter: Exporter,
  scans: StoredScan[],
  output: ScanOutput,
): Promise<WrittenScan[]> {
  const { scanMap } = await import('../services/exports/scan-maps.ts');
  const { emitMap } = await import('../services/exports/map-file.ts');
  const written: WrittenScan[] = [];
  const faults: InputError[] = [];
  let done = 0;
  await inOrder(scans, exporter.context.pool.threads + 1, async (scan, index) => {
    let map;
    try {
      if (!NEED_NO_WIND.includes(output.product) && !TILT_MOMENTS[output.product])
        await requireCorrectedScan(exporter.context, scan.id);
      map = await scanMap(exporter, { ...output, scanId: scan.id });
    } catch (error) {
      if (output.strict || !(error instanceof InputError) || error instanceof StorageError) throw error;
      faults[index] = error;
    }
    if (map) {
      await emitMap(exporter, map, scans.length > 1 ? scanLabel(scan) : undefined);
      written[index] = { site: scan.site, time: scan.time, ...map.report };
    }
    exporter.progress(++done, scans.length);
  });
  const firstFault = faults.find(Boolean);
  if (firstFault && !written.some(hasRain)) throw firstFault;
  faults.forEach(({ message }, index) =>
    printNotes({ warnings: [`no map for ${scanLabel(scans[index])}: ${message}`] }),
  );
  return written.filter(Boolean);
}
