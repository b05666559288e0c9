import { Option } from 'commander';
import type { Command } from 'commander';
import { SCAN_PRODUCTS } from '../../../src-core/model/products.ts';
import type { Tilt } from '../../../src-core/model/tilts.ts';
import { Destination } from '../destination.ts';
import { addStyleOptions, givenStyle } from '../map-style.ts';
import type { StyleOptions } from '../map-style.ts';
import { loadStorm, mosaicOption } from '../mosaic.ts';
import type { MosaicOptions } from '../mosaic.ts';
import { addExamples, addReaderOptions, addSettingOptions, jsonOption } from '../options.ts';
import { addInput, findInput, leftOutText, onlyStormId } from '../scan-input.ts';
import {
  farScanCaveats,
  scanProduct,
  scanTilt,
  tiltOption,
  unitsOption,
  writeScans,
} from '../scan-output.ts';
import type { WrittenScan } from '../scan-output.ts';
import { withScratch } from '../session.ts';
import { printJson, printLines } from '../terminal.ts';
import { parseTime } from '../values.ts';

interface CorrectOptions extends MosaicOptions, StyleOptions {
  output: string;
  at?: number;
  product: string;
  tilt?: Tilt;
  units?: string;
}

async function correct(inputs: string[], options: CorrectOptions): Promise<void> {
  const product = scanProduct(options);
  const tilt = scanTilt(product, options);
  const destination = new Destination(options.output);
  destination.format(['geotiff']);
  destination.style = givenStyle(options, SCAN_PRODUCTS[product]);
  const input = await findInput(inputs, options);
  destination.check(input.readPaths);

  await withScratch(options, async (scratch) => {
    const at = options.at ?? (destination.isFolder ? undefined : 'last');
    const { scans, rejected } = await loadStorm(scratch, input, options, { need: 'correction', at });
    if (!destination.isFolder) onlyStormId(scans);
    const caveats = [...farScanCaveats(scans, options.at), ...rejected.map(leftOutText)];
    let written: WrittenScan[] = [];
    const files = await destination.write(scratch, { stormIds: [], caveats }, async (exporter) => {
      written = await writeScans(exporter, scans, { product, tilt, strict: options.strict });
    });
    if (options.json) printJson({ files, scans: written, rejected });
    else printLines(...files);
  });
}

export function defineCorrect(program: Command): void {
  const command = program
    .command('correct')
    .summary('write the rain at the ground for a scan, as a GeoTIFF')
    .description(
      'Write one scan as a GeoTIFF in mm/h, corrected for wind drift, with a QGIS style beside it. ' +
        "The other scans give the echo's motion. With a folder as -o, write every scan.",
    )
    .requiredOption('-o, --output <OUT.tif|DIR>', 'the GeoTIFF, or a folder')
    .option('--at <TIME>', 'take the scan nearest this time (default: the last)', parseTime)
    .addOption(
      new Option('--product <NAME>', 'what to map').choices(Object.keys(SCAN_PRODUCTS)).default('surface'),
    )
    .addOption(tiltOption())
    .addOption(unitsOption())
    .addOption(jsonOption())
    .action(correct);
  addInput(command);
  command.addOption(mosaicOption());
  addStyleOptions(command);
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain');
  addExamples(
    command,
    'correct radar/ -o rain.tif',
    'correct radar/ --at 2024-06-15T20:30Z --product difference -o change.tif',
    'correct radar/ --method paper --height 2500 --units dbz -o maps/',
    'correct radar/ --product radial-velocity --tilt 1.5 -o velocity.tif',
    'correct dbz.tif --u u.tif --v v.tif --height 2500 -o rain.tif',
  );
}
