import { Option } from 'commander';
import type { Command } from 'commander';
import { InputError } from '../../../src-core/model/errors.ts';
import { SCAN_PRODUCTS } from '../../../src-core/model/products.ts';
import { METHOD_NAMES } from '../../../src-core/model/settings.ts';
import type { MethodName } from '../../../src-core/model/settings.ts';
import type { Tilt } from '../../../src-core/model/tilts.ts';
import type { Storm } from '../../api/contract.ts';
import type { Services } from '../../services/index.ts';
import { Destination, isTable } from '../destination.ts';
import { UsageError } from '../failures.ts';
import { addStyleOptions, givenStyle } from '../map-style.ts';
import type { StyleOptions } from '../map-style.ts';
import { requireExisting } from '../input-files.ts';
import {
  addExamples,
  addReaderOptions,
  exportCrsOption,
  jsonOption,
  libraryOption,
  threadsOption,
} from '../options.ts';
import {
  farScanCaveats,
  nearestScan,
  scanProduct,
  scanTilt,
  tiltOption,
  unitsOption,
  writeScans,
} from '../scan-output.ts';
import { asScannedOption, lineOption, requireCsv, writeSection } from '../section-output.ts';
import type { SectionOptions } from '../section-output.ts';
import { withExistingLibrary } from '../session.ts';
import type { SessionOptions } from '../session.ts';
import { attachGauges } from '../side-files.ts';
import { findStorms, STORM_HELP } from '../storm-names.ts';
import { printJson, printLines } from '../terminal.ts';
import {
  addTotalOptions,
  givenPlaces,
  planTotal,
  selectTotal,
  sideFiles,
  WINDOW_PRODUCTS,
  writeTotal,
} from '../total-output.ts';
import type { TotalOptions } from '../total-output.ts';
import { parseTime, repeated } from '../values.ts';

interface ExportOptions extends SessionOptions, TotalOptions, SectionOptions, StyleOptions {
  output: string;
  at?: number;
  scans?: boolean;
  tilt?: Tilt;
  units?: string;
  gauges?: string[];
  method?: MethodName;
  crs?: number;
  json?: boolean;
}

/** Each kind of export checks its usage at once, and gives the work to be done on the storm. */
type Work = (services: Services, storm: Storm) => Promise<{ files: string[] }>;

function scanWork(destination: Destination, options: ExportOptions): Work {
  const { at, from = -Infinity, to = Infinity } = options;
  const product = scanProduct(options);
  const tilt = scanTilt(product, options);
  destination.format(['geotiff']);
  destination.style = givenStyle(options, SCAN_PRODUCTS[product]);
  if (options.scans) destination.requireFolder('--scans');
  return async (services, storm) => {
    const all = (await services.api.listScans({ stormId: storm.id })).scans;
    const scans =
      at === undefined ? all.filter(({ timeMs }) => timeMs >= from && timeMs <= to) : [nearestScan(all, at)];
    if (scans.length === 0) throw new InputError(`${storm.name}: no scan lies in that window`);
    const files = await destination.write(
      services,
      { stormIds: [storm.id], caveats: farScanCaveats(scans, at) },
      (exporter) => writeScans(exporter, scans, { product, tilt, epsg: options.crs }),
    );
    return { files };
  };
}

function sectionWork(destination: Destination, { at, line, asScanned }: ExportOptions): Work {
  if (at === undefined || !line) throw new UsageError('a cross-section needs both --line and --at TIME');
  requireCsv(destination);
  return async (services, storm) => {
    const scan = nearestScan((await services.api.listScans({ stormId: storm.id })).scans, at);
    const section = await services.api.scanSection({ scanId: scan.id, line, asScanned });
    return { files: await writeSection(services, destination, scan, section, farScanCaveats([scan], at)) };
  };
}

function gaugeWork(destination: Destination, options: ExportOptions, paths: string[]): Work {
  destination.requireFolder('--gauges');
  return async (services, storm) => {
    const { exportGaugeTables } = await import('../../services/exports/tables.ts');
    const selection = { ...(await selectTotal(services, storm, options)), method: options.method };
    const gauges = await attachGauges(services, paths, options);
    return {
      files: await destination.write(services, { stormIds: [storm.id] }, (exporter) =>
        exportGaugeTables(exporter, { selection, gauges }),
      ),
    };
  };
}

function totalWork(destination: Destination, options: ExportOptions): Work {
  if (options.units) throw new UsageError('--units belongs to a scan; add --at TIME or --scans');
  const plan = planTotal(destination, options);
  destination.style = givenStyle(options, plan.format === 'geotiff' ? WINDOW_PRODUCTS[plan.product] : null);
  return async (services, storm) => {
    const given = await givenPlaces(options);
    const places =
      given.length > 0 || !isTable(plan.format)
        ? given
        : (await services.api.listPlaces()).map(({ id }) => id);
    if (isTable(plan.format) && places.length === 0) {
      throw new InputError('the library holds no places, so a table needs --point LAT,LON or --places FILE');
    }
    const selection = { ...(await selectTotal(services, storm, options)), method: options.method };
    return writeTotal(
      services,
      { ...plan, places, epsg: options.crs },
      { selection, stepMinutes: options.step, caveats: [] },
    );
  };
}

function chooseWork(destination: Destination, options: ExportOptions): Work {
  if (options.line || options.asScanned) return sectionWork(destination, options);
  if (options.at !== undefined || options.scans) return scanWork(destination, options);
  if (options.tilt) throw new UsageError('--tilt belongs to a scan; add --at TIME or --scans');
  return options.gauges ? gaugeWork(destination, options, options.gauges) : totalWork(destination, options);
}

async function exportStorm(name: string, options: ExportOptions): Promise<void> {
  const destination = new Destination(options.output);
  const work = chooseWork(destination, options);
  const readPaths = [...sideFiles(options), ...(options.gauges ?? [])];
  requireExisting(readPaths);
  destination.check(readPaths);
  await withExistingLibrary(options, async (services) => {
    const [storm] = await findStorms(services, [name]);
    const written = await work(services, storm);
    if (options.json) printJson(written);
    else printLines(...written.files);
  });
}

export function defineExport(program: Command): void {
  const products = [...new Set([...Object.keys(WINDOW_PRODUCTS), ...Object.keys(SCAN_PRODUCTS)])];
  const forTotals = ['step', 'point', 'places', 'format', 'adjustTo', 'threshold', 'returnPeriods'];
  const notForScans = [...forTotals, 'gauges', 'method', 'adjust', 'leaveOut', 'putBack'];
  const command = program
    .command('export')
    .summary('write a storm from the library as GeoTIFF, NetCDF or a table')
    .description(
      "Write a storm's total, a series of totals, its scans, hyetographs or gauge scores, under the storm's settings. " +
        "A table without --point or --places is of the library's own places.",
    )
    .argument('<STORM>', STORM_HELP)
    .requiredOption('-o, --output <FILE|DIR>', 'the file (.tif, .nc, .csv, or .dat for SWMM), or a folder')
    .addOption(new Option('--product <NAME>', 'what to map').choices(products).default('surface'))
    .addOption(exportCrsOption())
    .addOption(new Option('--method <NAME>', "for totals, in place of the storm's own").choices(METHOD_NAMES))
    .action(exportStorm);
  addTotalOptions(command);
  command
    .addOption(
      new Option('--at <TIME>', 'the scan nearest this time, in place of a total')
        .argParser(parseTime)
        .conflicts([...notForScans, 'scans', 'from', 'to']),
    )
    .addOption(new Option('--scans', 'every scan in the window, in place of a total').conflicts(notForScans))
    .addOption(tiltOption())
    .addOption(
      lineOption("with --at: the scan's cross-section as CSV").conflicts(['product', 'tilt', 'units', 'crs']),
    )
    .addOption(asScannedOption())
    .addOption(unitsOption())
    .addOption(
      new Option('--gauges <FILE>', 'scores against these gauges as CSV, in place of a total')
        .argParser(repeated(String))
        .conflicts([...forTotals, 'product', 'units', 'palette', 'classes', 'classUnit']),
    )
    .addOption(libraryOption())
    .addOption(jsonOption())
    .addOption(threadsOption());
  addStyleOptions(command);
  addReaderOptions(command, 'gauges', 'places');
  addExamples(
    command,
    'export 1 --product max-1h --crs EPSG:4326 -o wettest-hour.tif',
    'export 1 --step 15 -o steps/',
    'export 1 --step 5 -o series.nc',
    'export 1 --product thresholds --threshold 1h=30 -o passed.tif',
    'export 1 --at 2024-06-15T20:30Z --product drift -o drift.tif',
    'export 1 --places basins.shp --point 34.73,-86.59,Huntsville -o rain.dat',
  );
}
