// The options that several commands share. Those of the settings and the readers come from their catalogues.

import { Option } from 'commander';
import type { Command, OptionValues } from 'commander';
import { READER_OPTION_KEYS, READER_OPTIONS } from '../../src-core/model/reader-options.ts';
import type { ReaderKind, ReaderOptionField } from '../../src-core/model/reader-options.ts';
import { epsgCode, isNumber } from '../../src-core/model/setting-parsers.ts';
import { SETTING_FIELDS, SETTING_KEYS, settingErrors, settingFlag } from '../../src-core/model/settings.ts';
import type { SettingField, SettingKey, SettingsText } from '../../src-core/model/settings.ts';
import type { TimeWindow } from '../../src-core/model/totals.ts';
import type { ReaderOptions } from '../api/contract.ts';
import { UsageError } from './failures.ts';
import { asOption, parseTime, wholeNumber } from './values.ts';

export const jsonOption = (): Option => new Option('--json', 'print the result as JSON');

export const libraryOption = (): Option =>
  new Option(
    '--library <DIR>',
    'the library\'s folder (default: $FALLSTREAK_LIBRARY, or "Fallstreak" in your application data)',
  );

export const threadsOption = (): Option =>
  new Option('--threads <N>', 'worker threads (default: one a core, up to 4)').argParser(wholeNumber(1, 256));

export const strictOption = (): Option =>
  new Option('--strict', 'fail if any file or scan has to be left out');

export function addExamples(command: Command, ...examples: string[]): void {
  command.addHelpText(
    'after',
    ['', 'Examples:', ...examples.map((line) => `  fallstreak ${line}`)].join('\n'),
  );
}

export function addWindowOptions(command: Command): void {
  command.option('--from <TIME>', 'start of the window (default: the first scan)', parseTime);
  command.option('--to <TIME>', 'end of the window (default: the last scan)', parseTime);
  command.hook('preAction', () => {
    const { from, to } = command.opts();
    if (from >= to) throw new UsageError('--from must be earlier than --to');
  });
}

/** As far as a Date reaches. */
export const ALL_TIME: TimeWindow = { fromMs: -8.64e15, toMs: 8.64e15 };

/** Undefined where neither end was given. */
export function givenWindow({ from, to }: OptionValues, whole: TimeWindow): TimeWindow | undefined {
  return from === undefined && to === undefined
    ? undefined
    : { fromMs: from ?? whole.fromMs, toMs: to ?? whole.toMs };
}

/** Each `--ground` or `--model` adds its file, on a line of its own. A level replaces what came before it. */
function moreFiles(path: string, before?: string): string {
  return before && path && !isNumber(before) && !isNumber(path) ? `${before}\n${path}` : path;
}

export function addSettingOptions(command: Command, keys: readonly SettingKey[] = SETTING_KEYS): void {
  for (const key of keys) {
    const { group, label, form, unit, help, defaultText }: SettingField = SETTING_FIELDS[key];
    const name = label === group && !unit ? '' : `${label}${unit ? ` (${unit})` : ''}: `;
    const description = `${name}${help}${key === 'area' ? '; or a file of catchments' : ''}${defaultText ? ` (default: ${defaultText})` : ''}`;
    const option = new Option(`${settingFlag(key)} <${form}>`, description).helpGroup(`${group}:`);
    command.addOption(key === 'ground' || key === 'model' ? option.argParser(moreFiles) : option);
  }
}

/** Only those that were typed. */
export function givenSettings(options: OptionValues): SettingsText {
  return Object.fromEntries(SETTING_KEYS.filter((key) => key in options).map((key) => [key, options[key]]));
}

export function checkSettings(errors: ReturnType<typeof settingErrors>): void {
  const [fault] = Object.entries(errors);
  if (fault) throw new UsageError(`${settingFlag(fault[0] as SettingKey)}: ${fault[1]}`);
}

export function validSettings(options: OptionValues): SettingsText {
  const settings = givenSettings(options);
  checkSettings(settingErrors(settings));
  return settings;
}

/** A flag's own line of help can't be wrapped. */
const LONGEST_FORM = 64;

export function addReaderOptions(command: Command, ...kinds: ReaderKind[]): void {
  for (const key of READER_OPTION_KEYS) {
    const { flag, form, label, help, choices, readers }: ReaderOptionField = READER_OPTIONS[key];
    if (!readers.some((kind) => kinds.includes(kind))) continue;
    const option =
      choices && form.length > LONGEST_FORM
        ? new Option(`${flag} <CHOICE>`, `${label}: ${help}`).choices(choices)
        : new Option(`${flag} <${form}>`, `${label}: ${help}`);
    const choose = (text: string): string => {
      if (choices?.some((choice) => choice.toLowerCase() === text.toLowerCase()) ?? true) return text;
      throw new Error(`Expected one of ${choices?.join(', ')}.`);
    };
    command.addOption(option.argParser(asOption(choose)).helpGroup('What a file leaves open:'));
  }
}

export function givenReaderOptions(options: OptionValues, kind: ReaderKind): ReaderOptions {
  const entries = READER_OPTION_KEYS.flatMap((key) => {
    const { flag, readers }: ReaderOptionField = READER_OPTIONS[key];
    const value: string | undefined = options[new Option(flag).attributeName()];
    return value !== undefined && readers.includes(kind) ? [[key, value]] : [];
  });
  return Object.fromEntries(entries);
}

export const exportCrsOption = (): Option =>
  new Option(
    '--crs <EPSG:N>',
    "resample maps to this coordinate system (default: the storm's own grid)",
  ).argParser(asOption(epsgCode));
