import type { Command } from 'commander';
import type { WindReport } from '../../../src-core/model/correction.ts';
import { speedAndDirection } from '../../../src-core/model/wind.ts';
import type { StoredScan } from '../../api/contract.ts';
import { inOrder } from '../../jobs/in-order.ts';
import { addExamples, addReaderOptions, addSettingOptions, jsonOption } from '../options.ts';
import { addInput, findInput, loadScans, scanLabel } from '../scan-input.ts';
import type { InputOptions } from '../scan-input.ts';
import { withScratch } from '../session.ts';
import { fixed, printJson, printLines, printNotes, printTable } from '../terminal.ts';

function printProfile(scan: StoredScan, { source, levels, motion, motionSource }: WindReport): void {
  printLines(`${scanLabel(scan)}  wind: ${source}`);
  if (motion) {
    const { speedMs, fromDeg } = speedAndDirection(motion);
    printLines(`Echo moves at ${fixed(speedMs, 1)} m/s from ${fixed(fromDeg, 0)} degrees (${motionSource})`);
  }
  if (levels.length === 0) return;
  const rows = levels.map((level) => {
    const { speedMs, fromDeg } = speedAndDirection(level);
    const speeds = [level.uMs, level.vMs, speedMs].map((value) => fixed(value, 1));
    return [
      fixed(level.heightM, 0),
      ...speeds,
      fixed(fromDeg, 0),
      fixed(level.errorMs, 1),
      fixed(level.quality, 2),
    ];
  });
  printTable(['Height m', 'u m/s', 'v m/s', 'Speed m/s', 'From', 'Error m/s', 'Quality'], rows);
}

async function wind(inputs: string[], options: InputOptions): Promise<void> {
  const input = await findInput(inputs, options);
  await withScratch(options, async (scratch) => {
    const { scans, rejected } = await loadScans(scratch, input, options, { need: 'analysis' });
    const reports: WindReport[] = [];
    await inOrder(scans, scratch.context.pool.threads + 1, async (scan, index) => {
      const report = await scratch.api.scanWind({ scanId: scan.id });
      reports[index] = { ...report, warnings: [...new Set([...scan.warnings, ...report.warnings])] };
    });
    for (const [index, scan] of scans.entries()) {
      if (!options.json && index > 0) printLines('');
      if (!options.json) printProfile(scan, reports[index]);
      printNotes(reports[index], scanLabel(scan));
    }
    if (options.json)
      printJson({
        scans: scans.map(({ site, time }, index) => ({ site, time, ...reports[index] })),
        rejected,
      });
  });
}

export function defineWind(program: Command): void {
  const command = program
    .command('wind')
    .summary('print the wind profile of each scan')
    .description(
      "Print each scan's wind profile, by height above the antenna, with its source and the echo's motion.",
    )
    .addOption(jsonOption())
    .action(wind);
  addInput(command);
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain');
  addExamples(command, 'wind radar/', 'wind radar/ --velocity-sign toward --json');
}
