import { Option } from 'commander';
import type { Command } from 'commander';
import { Destination, isTable } from '../destination.ts';
import { UsageError } from '../failures.ts';
import { addStyleOptions, givenStyle } from '../map-style.ts';
import type { StyleOptions } from '../map-style.ts';
import { loadStorm, mosaicOption } from '../mosaic.ts';
import type { MosaicOptions } from '../mosaic.ts';
import {
  addExamples,
  addReaderOptions,
  addSettingOptions,
  ALL_TIME,
  givenWindow,
  jsonOption,
} from '../options.ts';
import { addInput, findInput, leftOutText, onlyStormId } from '../scan-input.ts';
import { withScratch } from '../session.ts';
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

async function accumulate(
  inputs: string[],
  options: MosaicOptions & TotalOptions & StyleOptions & { output: string },
): Promise<void> {
  const plan = planTotal(new Destination(options.output), options);
  plan.destination.style = givenStyle(
    options,
    plan.format === 'geotiff' ? WINDOW_PRODUCTS[plan.product] : null,
  );
  if (isTable(plan.format) && !options.point && !options.places) {
    throw new UsageError('a table needs --point LAT,LON or --places FILE');
  }
  const input = await findInput(inputs, options, sideFiles(options));
  plan.destination.check(input.readPaths);
  const places = await givenPlaces(options);

  await withScratch(options, async (scratch) => {
    const wanted = { need: 'correction', window: givenWindow(options, ALL_TIME), forTotal: true } as const;
    const { scans, rejected } = await loadStorm(scratch, input, options, wanted);
    const storm = scratch.context.library.storms.get(onlyStormId(scans));
    const selection = await selectTotal(scratch, storm, options);
    const request = { selection, stepMinutes: options.step, caveats: rejected.map(leftOutText) };
    const written = await writeTotal(scratch, { ...plan, places }, request);
    if (options.json) printJson({ ...written, rejected });
    else printLines(...written.files);
  });
}

export function defineAccumulate(program: Command): void {
  const command = program
    .command('accumulate')
    .summary('add up the rain over a window, as maps or a table')
    .description(
      'Add up the rain of one radar or a mosaic, in mm. Band 1 of the GeoTIFF is the product, band 2 the uncorrected total, and ' +
        'band 3 the share of the window that was observed. For points and catchments, write CSV or a SWMM rain file.',
    )
    .requiredOption('-o, --output <OUT.tif|DIR>', 'the file (.tif, .nc, .csv, or .dat for SWMM), or a folder')
    .addOption(
      new Option('--product <NAME>', 'band 1').choices(Object.keys(WINDOW_PRODUCTS)).default('surface'),
    )
    .action(accumulate);
  addTotalOptions(command);
  command.addOption(jsonOption());
  addInput(command);
  command.addOption(mosaicOption());
  addStyleOptions(command);
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain', 'gauges', 'places');
  addExamples(
    command,
    'accumulate radar/ -o total.tif',
    'accumulate radar/ --from 2024-06-15T20:15Z --to 2024-06-15T20:45Z --step 5 -o steps/',
    'accumulate radar/ --step 15 -o series.nc',
    'accumulate north/ south/ --mosaic -o total.tif',
    'accumulate radar/ --places basins.shp --step 15 -o basins.csv',
    'accumulate radar/ --adjust-to gauges.csv -o adjusted.tif',
  );
}
