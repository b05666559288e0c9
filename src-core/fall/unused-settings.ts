import { parseSettings, settingFlag } from '../model/settings.ts';
import type { MethodName, SettingKey, Settings } from '../model/settings.ts';

/** Settings that one method alone reads. The amounts read the freezing level too. */
const READ_ONLY_BY: Partial<Record<SettingKey, MethodName>> = {
  fallSpeed: 'paper',
  share: 'paper',
  lean: 'full',
  surfaceWind: 'full',
  freezingLevel: 'full',
  humidity: 'full',
  modelEvaporation: 'full',
  cloudBase: 'full',
};

const DEFAULTS = parseSettings();

/** Someone who sets a thing will believe that the map reflects it. */
export function unusedSettingWarnings(settings: Settings): string[] {
  const unused = (Object.keys(READ_ONLY_BY) as SettingKey[]).filter(
    (key) =>
      READ_ONLY_BY[key] !== settings.method &&
      !(key === 'freezingLevel' && settings.amounts !== 'off') &&
      JSON.stringify(settings[key]) !== JSON.stringify(DEFAULTS[key]),
  );
  return unused.length > 0
    ? [`The ${settings.method} method does not use ${unused.map(settingFlag).join(' or ')}.`]
    : [];
}
