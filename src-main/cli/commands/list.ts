import type { Command } from 'commander';
import type { Rejection } from '../../../src-core/model/errors.ts';
import type { StoredScan, Storm } from '../../api/contract.ts';
import { addExamples, jsonOption, libraryOption } from '../options.ts';
import { formatText, scanJson } from '../scan-listing.ts';
import { hasLibrary, noLibraryText, withExistingLibrary } from '../session.ts';
import type { SessionOptions } from '../session.ts';
import { findStorms, printStorms, STORM_HELP, stormJson } from '../storm-names.ts';
import { printJson, printLines, printStatus, printTable } from '../terminal.ts';

type ListOptions = SessionOptions & { json?: boolean; storms?: boolean };

const SCANS_A_WRITE = 50;

/** Scans share their lists of sweeps, which are most of the text. So for a program, each list is spelt only once. */
function printAsJson(storms: Storm[], scans: StoredScan[], rejected: Rejection[]): void {
  const listed = (scan: StoredScan): object => Object.assign(scanJson(scan), { stormId: scan.stormId });
  if (process.stdout.isTTY)
    return printJson({ storms: storms.map(stormJson), scans: scans.map(listed), rejected });
  const lists = new Set(scans.map(({ sweeps }) => sweeps));
  const spelt = new Map([...lists].map((sweeps) => [sweeps, JSON.stringify(sweeps)]));
  const text = (scan: StoredScan): string =>
    `${JSON.stringify(Object.assign(listed(scan), { sweeps: undefined })).slice(0, -1)},"sweeps":${spelt.get(scan.sweeps)}}`;
  process.stdout.write(`{"storms":${JSON.stringify(storms.map(stormJson))},"scans":[`);
  for (let first = 0; first < scans.length; first += SCANS_A_WRITE)
    process.stdout.write(
      (first ? ',' : '') +
        scans
          .slice(first, first + SCANS_A_WRITE)
          .map(text)
          .join(),
    );
  process.stdout.write(`],"rejected":${JSON.stringify(rejected)}}\n`);
}

function print(storms: Storm[], scans: StoredScan[], rejected: Rejection[], { json }: ListOptions): void {
  if (json) return printAsJson(storms, scans, rejected);
  if (storms.length > 0) printStorms(storms);
  else printLines('No storms.');
  if (scans.length > 0) {
    printLines('');
    printTable(
      ['Storm', 'Radar', 'Time', 'Format', 'Sweeps', 'Warnings'],
      scans.map((scan) => [
        scan.stormId,
        scan.site.id,
        scan.time,
        formatText(scan),
        scan.sweeps.length,
        scan.warnings.length,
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
    const stormId = name === undefined ? undefined : storms[0].id;
    const { scans, rejected } = await services.api.listScans({ stormId });
    print(storms, scans, rejected, options);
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
