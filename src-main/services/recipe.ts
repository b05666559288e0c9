// A storm's settings at one moment, and the keys by which results are tied to them.

import { METHOD_VERSION, OBSERVATION_SETTINGS } from '../../src-core/dependencies.ts';
import { recentResults } from '../../src-core/model/recent.ts';
import {
  effectiveSettings,
  parseSettings,
  SETTING_FIELDS,
  SETTING_KEYS,
} from '../../src-core/model/settings.ts';
import type { SettingKey, Settings, SettingsText } from '../../src-core/model/settings.ts';
import type { Storm } from '../api/contract.ts';
import { digest } from '../library/digest.ts';
import type { Library } from '../library/library.ts';
import type { Basis } from '../library/results.ts';
import { nearbyTerrain, staysFlat } from './attachments/terrain.ts';

const ANALYSIS_SETTINGS: SettingKey[] = ['site', 'siteFrom', 'gridCrs', 'area', 'nyquist'];
const CORRECTION_SETTINGS = SETTING_KEYS.filter((key) => SETTING_FIELDS[key].group !== 'Totals');
/** Comparisons and checks vary these, so their results live beside the storm's own. */
const VARIED_SETTINGS: SettingKey[] = ['method', 'interpolation'];

/** By value, so that "200,1.6" and "stratiform" share their results. Attachments' ids follow from their content. */
function keyOf(settings: Settings, keys: readonly SettingKey[], nearby: string[]): string {
  return digest(
    METHOD_VERSION,
    ...(keys.includes('terrain') ? nearby : []),
    keys.flatMap((key) => (settings[key] === null ? [] : [key, settings[key]])),
  );
}

/** Settings, parsed, with the basis of each kind of result under them. */
export interface KeyedSettings {
  /** With the defaults spelt out. */
  text: SettingsText;
  settings: Settings;
  /** The ids of the library's terrain that serves without being named. */
  nearbyTerrain: string[];
  /** Of all the settings that a correction depends on, and the method's version. */
  correctionKey: string;
  observationKey: string;
  bases: Record<'analysis' | 'correction' | 'totals', Basis>;
}

export interface Recipe extends KeyedSettings {
  storm: Storm;
}

function keySettings(given: SettingsText, nearby: string[]): KeyedSettings {
  const text = effectiveSettings(given);
  const settings = parseSettings(text);
  const basis = (keys: SettingKey[]): Basis => ({
    id: keyOf(settings, keys, nearby),
    settings: Object.fromEntries(keys.map((key) => [key, text[key]])),
    methodVersion: METHOD_VERSION,
    family: keyOf(
      settings,
      keys.filter((key) => !VARIED_SETTINGS.includes(key)),
      nearby,
    ),
  });
  const bases = {
    // A scan has one analysis, which the next overwrites, so none is pruned.
    analysis: { ...basis(ANALYSIS_SETTINGS), family: null },
    correction: basis(CORRECTION_SETTINGS),
    totals: basis(SETTING_KEYS),
  };
  const observationKey = keyOf(settings, [...ANALYSIS_SETTINGS, ...OBSERVATION_SETTINGS], nearby);
  return { text, settings, nearbyTerrain: nearby, correctionKey: bases.correction.id, observationKey, bases };
}

const recentSettings = recentResults<KeyedSettings>(16);

/** Those in `given` go over the others; an empty one was not given. */
export function keyed(
  settings: SettingsText,
  given: SettingsText = {},
  nearby: string[] = [],
): KeyedSettings {
  const text = {
    ...settings,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value?.trim())),
  };
  return recentSettings(JSON.stringify([text, nearby]), () => keySettings(text, nearby));
}

export function recipeOf(library: Library, storm: Storm, overrides?: SettingsText): Recipe {
  // Methods that are compared differ in their drift alone, so the storm's own amounts hold under each.
  const { amounts } = keyed(storm.settings).text;
  const given = { amounts, ...overrides, ...(staysFlat(storm) && { terrain: 'off' }) };
  const nearby = nearbyTerrain(library, storm, keyed(storm.settings, given).settings);
  return { storm, ...keyed(storm.settings, given, nearby) };
}

export function recipeFor(library: Library, stormId: number, overrides?: SettingsText): Recipe {
  return recipeOf(library, library.storms.get(stormId), overrides);
}

export function recipeForScan(library: Library, scanId: number): Recipe {
  return recipeFor(library, library.scans.stormOf(scanId) ?? library.scans.get(scanId).stormId);
}

/** For a result that depends on every setting, as totals do. */
export function basisOf(recipe: Recipe): Basis {
  return recipe.bases.totals;
}
