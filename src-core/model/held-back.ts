import type { SettingsText } from './settings.ts';

/** The upgrade turns these off for the storms of an earlier release, so that their numbers stay as they were. */
export const HELD_BACK = ['amounts', 'terrain'] as const;

export const keepsEarlierNumbers = (settings: SettingsText): boolean =>
  HELD_BACK.every((key) => settings[key] === 'off');
