// Totals as maps, series and tables, for `accumulate` and `export`.

import { Option } from 'commander';
import type { Command } from 'commander';
import { ADJUST_METHODS } from '../../src-core/model/adjustment.ts';
import type { AdjustMethod, GaugeChoices } from '../../src-core/model/adjustment.ts';
import { InputError } from '../../src-core/model/errors.ts';
import type { Place, PointPlace } from '../../src-core/model/places.ts';
import { TOTAL_PRODUCTS } from '../../src-core/model/products.ts';
import { REVIEW_PRODUCTS } from '../../src-core/model/review.ts';
import type { ReviewProduct } from '../../src-core/model/review.ts';
import { isoTime } from '../../src-core/model/scan.ts';
import type { PlaceSeries, TotalSummary } from '../../src-core/model/totals.ts';
import type { Selection, Storm } from '../api/contract.ts';
import type { Services } from '../services/index.ts';
import { FORMATS, isTable } from './destination.ts';
import type { Destination, Format } from './destination.ts';
import { UsageError } from './failures.ts';
import { addGaugeChoices } from './gauge-choices.ts';
import { addWindowOptions, givenWindow } from './options.ts';
import { attachGauges, readPlaceFiles } from './side-files.ts';
import { parsePoint, repeated, wholeNumber } from './values.ts';
import { requireCorrectedTotal } from './wind-check.ts';
import { addYardstickOptions, attachYardsticks } from './yardsticks.ts';
import type { YardstickOptions } from './yardsticks.ts';

export interface TotalOptions extends GaugeChoices, YardstickOptions {
  product: string;
  from?: number;
  to?: number;
  step?: number;
  format?: Format;
  point?: PointPlace[];
  places?: string[];
  adjustTo?: string[];
  adjust?: AdjustMethod;
}

export interface TotalPlan {
  destination: Destination;
  format: Format;
  product: keyof typeof WINDOW_PRODUCTS;
  yardsticks: YardstickOptions;
  places: (number | Place)[];
  epsg?: number;
}

export interface WrittenTotal {
  files: string[];
  summary?: TotalSummary;
  series?: PlaceSeries[];
}

/** What can be mapped over a window. */
export const WINDOW_PRODUCTS = { ...TOTAL_PRODUCTS, ...REVIEW_PRODUCTS };

const isExceedance = (product: string): product is ReviewProduct => Object.hasOwn(REVIEW_PRODUCTS, product);

const TABLE_STEP_MINUTES = 5;
const MINUTES_PER_YEAR = 527_040;

/** The window, the places and the adjustment. */
export function addSelectionOptions(command: Command): void {
  addWindowOptions(command);
  command
    .option('--point <LAT,LON[,NAME]>', 'a point for the table; may be repeated', repeated(parsePoint))
    .option(
      '--places <FILE>',
      'catchments or points, as GeoJSON, a shapefile, KML, KMZ or a GeoPackage; may be repeated',
      repeated(String),
    )
    .option(
      '--adjust-to <FILE>',
      'gauges to adjust the total to; repeat it for a file of positions',
      repeated(String),
    )
    .addOption(
      new Option(
        '--adjust <METHOD>',
        'by one factor, or by one that follows the nearby gauges (default: mean-field)',
      ).choices(ADJUST_METHODS),
    );
  addGaugeChoices(command);
}

export function addTotalOptions(command: Command): void {
  addSelectionOptions(command);
  command
    .option(
      '--step <MINUTES>',
      `a map for each step of the window; a table's step (default: ${TABLE_STEP_MINUTES})`,
      wholeNumber(1, MINUTES_PER_YEAR),
    )
    .addOption(
      new Option('--format <FORMAT>', "where -o's extension (.tif, .nc, .csv, .dat) does not say").choices(
        FORMATS,
      ),
    );
  addYardstickOptions(command);
}

export function sideFiles({ places = [], adjustTo = [], returnPeriods }: TotalOptions): string[] {
  return [...places, ...adjustTo, ...(returnPeriods ? [returnPeriods] : [])];
}

function checkYardsticks({ product, step, threshold, returnPeriods }: TotalOptions, format: Format): void {
  if ((product === 'thresholds') !== Boolean(threshold))
    throw new UsageError('--product thresholds and --threshold DURATION=DEPTH go together');
  if ((product === 'return-period') !== Boolean(returnPeriods))
    throw new UsageError('--product return-period and --return-periods FILE go together');
  if (isExceedance(product) && (step || format !== 'geotiff'))
    throw new UsageError(`--product ${product} is one GeoTIFF of the whole window`);
}

/** Settles what is to be written, before any radar file is read. */
export function planTotal(destination: Destination, options: TotalOptions): Omit<TotalPlan, 'places'> {
  const { product } = options;
  if (!Object.hasOwn(WINDOW_PRODUCTS, product)) {
    throw new UsageError(`--product ${product} belongs to a scan; add --at TIME or --scans`);
  }
  if (!options.adjustTo && (options.adjust ?? options.leaveOut ?? options.putBack))
    throw new UsageError('--adjust, --leave-out and --put-back need gauges: give --adjust-to FILE');
  const hasPlaces = Boolean(options.point ?? options.places);
  const format = options.format ?? (destination.isFolder && hasPlaces ? 'csv' : destination.format());
  checkYardsticks(options, format);
  if (!isTable(format)) {
    if (!destination.isFolder) destination.format([format]);
    if (hasPlaces) throw new UsageError('--point and --places make a table, so -o must end in .csv or .dat');
    if (options.step && format === 'geotiff') destination.requireFolder('--step', ' or a .nc file');
  } else if (product !== 'surface')
    throw new UsageError('--product chooses among maps; a table has columns of its own');
  return { destination, format, product: product as TotalPlan['product'], yardsticks: options };
}

export async function givenPlaces(options: TotalOptions): Promise<Place[]> {
  return [...(options.point ?? []), ...(await readPlaceFiles(options.places ?? [], options))];
}

export async function selectTotal(
  services: Services,
  storm: Storm,
  options: Pick<TotalOptions, 'from' | 'to' | 'adjustTo' | 'adjust' | keyof GaugeChoices>,
): Promise<Selection> {
  const endMs = storm.closing?.timeMs ?? storm.endMs;
  const window = givenWindow(options, { fromMs: storm.startMs, toMs: endMs });
  if (window && window.fromMs >= window.toMs) {
    const isLate = options.from !== undefined;
    throw new InputError(
      isLate
        ? `--from is not before the last scan, ${isoTime(endMs)}`
        : `--to is not after the first scan, ${isoTime(storm.startMs)}`,
    );
  }
  const adjustTo = options.adjustTo && (await attachGauges(services, options.adjustTo, options));
  const { adjust, leaveOut, putBack } = options;
  return { stormId: storm.id, window, adjustTo, adjust, leaveOut, putBack };
}

export async function writeTotal(
  services: Services,
  { destination, format, product, yardsticks, places, epsg }: TotalPlan,
  request: { selection: Selection; stepMinutes?: number; caveats: string[] },
): Promise<WrittenTotal> {
  const { selection, stepMinutes, caveats } = request;
  if (!['aloft', 'coverage', 'quality'].includes(product))
    await requireCorrectedTotal(services.context, selection);
  const result: Omit<WrittenTotal, 'files'> = {};
  const files = await destination.write(
    services,
    { stormIds: [selection.stormId], caveats },
    async (exporter) => {
      if (isExceedance(product)) {
        const { exportExceedance } = await import('../services/exports/exceedance-maps.ts');
        const against = await attachYardsticks(services, yardsticks);
        result.summary = await exportExceedance(exporter, { selection, product, epsg, ...against });
      } else if (format === 'geotiff') {
        const { exportSeries, exportTotal } = await import('../services/exports/total-maps.ts');
        if (stepMinutes) await exportSeries(exporter, { selection, product, epsg, stepMinutes });
        else result.summary = await exportTotal(exporter, { selection, product, epsg });
      } else if (format === 'netcdf') {
        const { exportNetcdf } = await import('../services/exports/netcdf.ts');
        result.summary = await exportNetcdf(exporter, { selection, product, epsg, stepMinutes });
      } else {
        const { exportPlaces } = await import('../services/exports/tables.ts');
        const kind = format === 'csv' ? 'places-csv' : 'swmm';
        result.series = await exportPlaces(exporter, {
          kind,
          selection,
          places,
          stepMinutes: stepMinutes ?? TABLE_STEP_MINUTES,
        });
      }
    },
  );
  return { files, ...result };
}
