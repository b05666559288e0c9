import type { Command } from 'commander';
import type { Rejection } from '../../../src-core/model/errors.ts';
import type { Storm } from '../../api/contract.ts';
import { eachScanJson, scanLines } from '../../library/listing.ts';
import type { ScanLine } from '../../library/listing.ts';
import { addExamples, jsonOption, libraryOption } from '../options.ts';
import { formatText } from '../scan-listing.ts';
import { hasLibrary, noLibraryText, withExistingLibrary } from '../session.ts';
import type { SessionOptions } from '../session.ts';
import { findStorms, printStorms, STORM_HELP, stormJson } from '../storm-names.ts';
import { printJson, printJsonAround, printLines, printStatus, printTable } from '../terminal.ts';

type ListOptions = SessionOptions & { json?: boolean; storms?: boolean };

function print(storms: Storm[], scans: ScanLine[], rejected: Rejection[], { json }: ListOptions): void {
  if (json) return printJson({ storms: storms.map(stormJson), scans, rejected });
  if (storms.length > 0) printStorms(storms);
  else printLines('No storms.');
  if (scans.length > 0) {
    printLines('');
    printTable(
      ['Storm', 'Radar', 'Time', 'Format', 'Sweeps', 'Warnings'],
      scans.map((scan) => [
        scan.stormId,
        scan.siteId,
        scan.time,
        formatText(scan),
        scan.sweeps,
        scan.warnings,
      ]),
    );
  }
  if (rejected.length > 0) {
    printLines('');
    printTable(
      ['Left out', 'Reason'],
      rejected.map(({ file, reason }) => [file, reason]),
    );
  }
}

async function list(name: string | undefined, options: ListOptions): Promise<void> {
  if (name === undefined && !(await hasLibrary(options))) {
    printStatus(noLibraryText(options));
    return print([], [], [], options);
  }
  return withExistingLibrary(options, async (services) => {
    const storms =
      name === undefined ? (await services.api.overview()).storms : await findStorms(services, [name]);
    if (options.storms) return print(storms, [], [], options);
    const { db, imports } = services.context.library;
    const stormId = name === undefined ? undefined : storms[0].id;
    const rejected = imports.rejections();
    if (!options.json) return print(storms, scanLines(db, stormId), rejected, options);
    printJsonAround({ storms: storms.map(stormJson) }, 'scans', (take) => eachScanJson(db, stormId, take), {
      rejected,
    });
  });
}

export function defineList(program: Command): void {
  const command = program
    .command('list')
    .summary("list the library's storms and scans")
    .description("List the library's storms and scans, and the files that it could not read.")
    .argument('[STORM]', `only this storm: ${STORM_HELP}`)
    .option('--storms', 'leave out the scans')
    .addOption(libraryOption())
    .addOption(jsonOption())
    .action(list);
  addExamples(command, 'list --storms', 'list 2 --library storms --json');
}
