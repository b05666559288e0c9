import type { Command } from 'commander';
import type { StoredScan } from '../../api/contract.ts';
import { listGauges } from '../gauge-listing.ts';
import { learnedHours, printLearned } from '../learned.ts';
import { addExamples, addReaderOptions, addSettingOptions, jsonOption } from '../options.ts';
import { addInput, findInput, loadScans, scanLabel } from '../scan-input.ts';
import type { InputOptions } from '../scan-input.ts';
import { formatText, gridText, scanJson } from '../scan-listing.ts';
import { withScratch } from '../session.ts';
import { fixed, printJson, printLines, printNotes, printTable } from '../terminal.ts';

function printScan(scan: StoredScan, index: number): void {
  const { lat, lon, altitudeM, name } = scan.site;
  if (index > 0) printLines('');
  printLines(
    `${scanLabel(scan)}  ${formatText(scan)}`,
    `${name ?? 'Site'} at ${fixed(lat, 4)}, ${fixed(lon, 4)}, ${fixed(altitudeM, 0)} m`,
    `From ${scan.files.join(', ')}`,
  );
  if (scan.grid) printLines(gridText(scan.grid));
  if (scan.sweeps.length === 0) return;
  printTable(
    ['Elevation', 'Rays', 'Moments'],
    scan.sweeps.map(({ elevationDeg, rays, moments }) => [fixed(elevationDeg, 2), rays, moments.join(', ')]),
  );
}

async function info(inputs: string[], options: InputOptions & { quick?: boolean }): Promise<void> {
  if (await listGauges(inputs, options)) return;
  const input = await findInput(inputs, options);
  await withScratch(options, async (scratch) => {
    const need = options.quick ? 'summary' : 'analysis';
    const { scans, rejected } = await loadScans(scratch, input, options, { need });
    const learned = options.quick ? [] : await learnedHours(scratch.api, scans);
    if (options.json) printJson({ scans: scans.map(scanJson), rejected, learned });
    else {
      scans.forEach(printScan);
      learned.forEach(printLearned);
    }
    for (const scan of scans) printNotes(scan, scanLabel(scan));
  });
}

export function defineInfo(program: Command): void {
  const command = program
    .command('info')
    .summary('say what the files hold')
    .description(
      'Say what the files hold: each scan with its radar, time and sweeps, each file that gives none, ' +
        'and what the scans show of the radar, such as its clutter, velocity sign and sweep order. ' +
        'Of gauge files: each gauge with its position, period and total, and how its column was understood.',
    )
    .option('--quick', 'list the scans without learning from them')
    .addOption(jsonOption())
    .action(info);
  addInput(command);
  addSettingOptions(command, ['site', 'siteFrom', 'gridCrs', 'area']);
  addReaderOptions(command, 'gauges');
  addExamples(command, 'info radar/', 'info radar/ --json', 'info gauges.csv --time-zone Europe/Oslo');
}
