// From the INPUT of a one-off command to scans in a scratch library.

import type { Command } from 'commander';
import { InputError } from '../../src-core/model/errors.ts';
import type { Rejection } from '../../src-core/model/errors.ts';
import { isNumber } from '../../src-core/model/setting-parsers.ts';
import { SETTING_FIELDS, SETTING_KEYS } from '../../src-core/model/settings.ts';
import type { SettingField, SettingsText } from '../../src-core/model/settings.ts';
import type { StoredScan } from '../api/contract.ts';
import { libraryFolder } from '../paths.ts';
import { terrainFiles } from '../services/attachments/input-paths.ts';
import type { Scratch, Services } from '../services/index.ts';
import { AlreadyReported } from './failures.ts';
import { radarFiles } from './input-files.ts';
import { givenReaderOptions, strictOption, threadsOption, validSettings } from './options.ts';
import type { SessionOptions } from './session.ts';
import { printError, printJson, printNotes } from './terminal.ts';

export interface InputOptions extends SessionOptions {
  radar?: string;
  strict?: boolean;
  json?: boolean;
}

export interface ScanInput {
  files: string[];
  /** Everything that the command reads, and so must not overwrite. */
  readPaths: string[];
  rejected: Rejection[];
  settings: SettingsText;
}

export type Wanted = Pick<Parameters<Scratch['load']>[0], 'need' | 'at' | 'window' | 'forTotal'>;

export function addInput(command: Command): void {
  command
    .argument('<INPUT...>', 'radar files or folders, in any order')
    .option('--radar <ID>', 'use only this radar, where the input holds several')
    .addOption(strictOption())
    .addOption(threadsOption());
}

function settingFiles(settings: SettingsText): string[] {
  return SETTING_KEYS.flatMap((key) => {
    const value = settings[key]?.trim();
    const { file }: SettingField = SETTING_FIELDS[key];
    if (!value || !file || isNumber(value)) return [];
    return file === 'terrain' ? terrainFiles(value.split('\n')) : value.split('\n');
  });
}

/** Checks the settings and finds the files. `otherFiles` are those that the command's own options name. */
export async function findInput(
  inputs: string[],
  options: InputOptions,
  otherFiles: string[] = [],
): Promise<ScanInput> {
  const settings = validSettings(options);
  const claimed = [...settingFiles(settings), ...otherFiles];
  const { files, rejected } = await radarFiles(inputs, claimed, libraryFolder(options.library));
  if (files.length === 0) failOnRejected(rejected, options);
  return { files, readPaths: [...files, ...claimed], rejected, settings };
}

/** Takes the files that the settings name into the library. */
export async function attachedSettings(
  services: Services,
  settings: SettingsText,
  options: object,
): Promise<SettingsText> {
  const { attachSettings } = await import('../services/attach-settings.ts');
  return attachSettings(
    services.api,
    settings,
    givenReaderOptions(options, 'sounding'),
    givenReaderOptions(options, 'terrain'),
  );
}

const rejectionText = ({ file, reason }: Rejection): string => `${file}: ${reason}`;
export const leftOutText = (rejection: Rejection): string => `left out ${rejectionText(rejection)}`;

/** Files that were left out are warnings while something else could be used, and faults otherwise. */
export function reportRejected(rejected: Rejection[], isFatal: boolean): void {
  if (!isFatal) return printNotes({ warnings: rejected.map(leftOutText) });
  for (const rejection of rejected) printError(rejectionText(rejection));
  throw new AlreadyReported();
}

function failOnRejected(rejected: Rejection[], { json }: InputOptions): void {
  if (json) printJson({ scans: [], rejected });
  reportRejected(rejected, true);
}

/** At least one scan, in order of time. */
export async function loadScans(
  scratch: Scratch,
  input: ScanInput,
  options: InputOptions,
  wanted: Wanted,
): Promise<{ scans: StoredScan[]; rejected: Rejection[] }> {
  const loaded = await scratch.load({
    ...wanted,
    radar: options.radar,
    paths: input.files,
    settings: await attachedSettings(scratch, input.settings, options),
  });
  const rejected = [...input.rejected, ...loaded.rejected];
  if (rejected.length > 0 && (loaded.scans.length === 0 || options.strict)) failOnRejected(rejected, options);
  reportRejected(rejected, false);
  if (loaded.scans.length === 0)
    throw new InputError(`the input holds no scan${wanted.window ? ' in that window' : ''}`);
  return { scans: loaded.scans, rejected };
}

/** The one storm of a scratch library's scans. Radars are never mixed. */
export function onlyStormId(scans: StoredScan[]): number {
  const ids = [...new Set(scans.map(({ site }) => site.id))];
  if (ids.length > 1) {
    throw new InputError(
      `the input holds ${ids.length} radars (${ids.join(', ')}); choose one with --radar ID, or blend them with --mosaic`,
    );
  }
  if (scans.some(({ stormId }) => stormId !== scans[0].stormId)) {
    throw new InputError(
      `the input holds several radars that are all called ${ids[0]}; give the files of one`,
    );
  }
  return scans[0].stormId;
}

export const scanLabel = ({ site, time, timeMs }: StoredScan): string =>
  `${site.id} ${timeMs === 0 ? 'undated' : time}`;
