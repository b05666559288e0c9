import type { Command } from 'commander';
import { InputError } from '../../../src-core/model/errors.ts';
import {
  addExamples,
  addReaderOptions,
  addSettingOptions,
  jsonOption,
  libraryOption,
  strictOption,
  threadsOption,
} from '../options.ts';
import { attachedSettings, findInput, reportRejected } from '../scan-input.ts';
import type { InputOptions } from '../scan-input.ts';
import { withLibrary } from '../session.ts';
import { printStorms, stormJson } from '../storm-names.ts';
import { printJson, printLines, printNotes } from '../terminal.ts';

async function importFiles(inputs: string[], options: InputOptions): Promise<void> {
  const input = await findInput(inputs, options);
  await withLibrary(options, async (services) => {
    const { api } = services;
    const settings = await attachedSettings(services, input.settings, options);
    const started = await api.startImport({ paths: input.files, settings });
    const { state, error, imported } = await services.waitForJob(started.id);
    if (state !== 'finished' || !imported) throw new InputError(error ?? 'the import was cancelled');

    const { added, duplicates, stormIds, warnings } = imported;
    const rejected = [...input.rejected, ...imported.rejected];
    const storms = (await api.overview()).storms.filter(({ id }) => stormIds.includes(id));
    if (options.json) printJson({ added, duplicates, storms: storms.map(stormJson), rejected, warnings });
    else if (added + duplicates > 0) {
      printLines(`Scans added: ${added}; already there: ${duplicates}; files left out: ${rejected.length}`);
      if (storms.length > 0) printStorms(storms);
    }
    for (const { id: stormId } of storms) {
      for (const scan of (await api.listScans({ stormId })).scans)
        printNotes(scan, `${scan.site.id} ${scan.time}`);
    }
    printNotes({ warnings });
    reportRejected(rejected, rejected.length > 0 && (added + duplicates === 0 || options.strict === true));
    if (options.strict && warnings.length > 0) throw new InputError('some scans could not be corrected');
  });
}

export function defineImport(program: Command): void {
  const command = program
    .command('import')
    .summary('copy radar files into the library, and correct them')
    .description(
      'Copy radar files into the library, group their scans into storms and correct them. Importing a file again ' +
        'changes nothing, so an import that was interrupted can be run again. Settings apply to the storms that the files join.',
    )
    .argument('<INPUT...>', 'radar files or folders, in any order')
    .addOption(libraryOption())
    .addOption(jsonOption())
    .addOption(strictOption())
    .addOption(threadsOption())
    .action(importFiles);
  addSettingOptions(command);
  addReaderOptions(command, 'sounding', 'terrain');
  addExamples(command, 'import radar/', 'import radar/ --library storms --zr convective');
}
