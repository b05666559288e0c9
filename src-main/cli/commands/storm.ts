import { createInterface } from 'node:readline/promises';
import type { Command, OptionValues } from 'commander';
import { InputError } from '../../../src-core/model/errors.ts';
import {
  effectiveSettings,
  SETTING_KEYS,
  settingErrors,
  settingFlag,
} from '../../../src-core/model/settings.ts';
import type { Storm } from '../../api/contract.ts';
import type { Services } from '../../services/index.ts';
import { UsageError } from '../failures.ts';
import { interruption } from '../interruption.ts';
import {
  addExamples,
  addReaderOptions,
  addSettingOptions,
  checkSettings,
  givenSettings,
  libraryOption,
} from '../options.ts';
import { attachedSettings } from '../scan-input.ts';
import { withExistingLibrary } from '../session.ts';
import { findStorms, printStorms, STORM_HELP } from '../storm-names.ts';
import { plain, printLines, printTable } from '../terminal.ts';
import { parseTime } from '../values.ts';

function withStorms(
  names: string[],
  options: OptionValues,
  work: (services: Services, storms: Storm[]) => Promise<void>,
): Promise<void> {
  return withExistingLibrary(options, async (services) => work(services, await findStorms(services, names)));
}

function update(
  name: string,
  change: { name?: string; notes?: string },
  options: OptionValues,
): Promise<void> {
  return withStorms([name], options, async ({ api }, [{ id }]) =>
    printStorms([await api.updateStorm({ stormId: id, ...change })]),
  );
}

function split(name: string, options: OptionValues): Promise<void> {
  return withStorms([name], options, async ({ api }, [{ id }]) =>
    printStorms(await api.splitStorm({ stormId: id, atMs: options.at })),
  );
}

function merge(first: string, others: string[], options: OptionValues): Promise<void> {
  return withStorms([first, ...others], options, async ({ api }, storms) =>
    printStorms([await api.mergeStorms({ stormIds: storms.map(({ id }) => id) })]),
  );
}

async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl-C and Ctrl-D mean no.
  const answer = await terminal
    .question(plain(`${question} [y/N] `), { signal: interruption })
    .catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

function remove(name: string, options: OptionValues): Promise<void> {
  if (!options.yes && !process.stdin.isTTY) throw new UsageError('deleting cannot be undone; add --yes');
  return withStorms([name], options, async ({ api }, [storm]) => {
    const what = `"${storm.name}" and its ${storm.scanCount} scans`;
    if (!options.yes && !(await confirm(`Delete ${what}?`))) throw new InputError('nothing was deleted');
    await api.deleteStorm({ stormId: storm.id });
    printLines(`Deleted ${what}`);
  });
}

function changeSettings(name: string, options: OptionValues): Promise<void> {
  const given = givenSettings(options);
  return withStorms([name], options, async (services, [found]) => {
    let storm = found;
    if (options.reset || Object.keys(given).length > 0) {
      const kept = options.reset ? {} : storm.settings;
      checkSettings(settingErrors({ ...kept, ...given }));
      const settings = { ...kept, ...(await attachedSettings(services, given, options)) };
      const answer = await services.api.setSettings({ stormId: storm.id, settings });
      checkSettings(answer.errors);
      storm = answer.storm;
    }
    const files = new Map((await services.api.listAttachments()).map((file) => [file.id, file.name]));
    const effective = effectiveSettings(storm.settings);
    const rows = SETTING_KEYS.flatMap((key) => {
      const value = effective[key];
      return value
        ? [[settingFlag(key), files.get(value) ?? value, storm.settings[key] ? 'set' : 'default']]
        : [];
    });
    printTable(['Setting', 'Value', ''], rows);
  });
}

export function defineStorm(program: Command): void {
  const storm = program
    .command('storm')
    .summary('rename, annotate, split, merge or delete a storm, or change its settings')
    .description('Change a storm in the library.');
  const action = (name: string, description: string): Command =>
    storm.command(name).description(description).argument('<STORM>', STORM_HELP).addOption(libraryOption());

  action('rename', 'give it a name')
    .argument('<NAME>')
    .action((which, name, options) => update(which, { name }, options));
  action('annotate', 'replace its notes')
    .argument('<NOTES>')
    .action((which, notes, options) => update(which, { notes }, options));
  action('split', 'make two storms of it')
    .requiredOption('--at <TIME>', 'scans from this time on become a new storm', parseTime)
    .action(split);
  action('merge', 'join it with others of the same radar').argument('<OTHER...>').action(merge);
  action('delete', "delete it, its results and the library's copies of its files")
    .option('-y, --yes', 'do not ask')
    .action(remove);
  const settings = action(
    'settings',
    'show its settings, after changing those given; an empty value restores a default',
  )
    .option('--reset', 'start from the defaults')
    .action(changeSettings);
  addSettingOptions(settings);
  addReaderOptions(settings, 'sounding', 'terrain');
  addExamples(
    storm,
    'storm rename 1 "April squall line"',
    'storm split 1 --at 2024-06-15T20:30Z',
    'storm merge 1 2',
    'storm settings 1 --zr convective --cell 1000',
  );
}
