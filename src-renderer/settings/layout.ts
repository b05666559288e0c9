// Which settings stand first in the form, and what the form says of them.

import { SETTING_FIELDS, SETTING_KEYS } from '../../src-core/model/settings.ts';
import type { SettingKey } from '../../src-core/model/settings.ts';
import type { Storm } from '../../src-main/api/contract.ts';

export type SettingGroups = [title: string, keys: SettingKey[]][];

/** In place of the command line's help, which speaks of flags' values. */
export const PLAIN_HELP: Partial<Record<SettingKey, string>> = {
  zr: 'turns reflectivity into rain, and moves totals most. Such as 300 1.4, or Z=300R^1.4',
  hailCap: 'stronger echo is taken for hail, and counts as this much',
  amounts: 'for blocked beams, attenuation and the bright band',
  sounding: 'gives the freezing level and a missing wind. Its humidity turns evaporation on',
  model: 'ERA5, GFS, HRRR or NAM on pressure levels; gives the wind and the freezing level',
  wind: 'only where the radar gives none, or a wrong one. Such as 12,270',
  ground: "a height above sea level, or elevation tiles finer than the built-in world's",
  height:
    'for a grid, its height above the ground; for a radar, a fixed height in place of the lowest clean beam',
  method: 'how the rain is carried from the beam to the ground',
  lean: 'as a share of what the wind alone would give, from 0 to 1.5; auto measures it',
};

/** The common ones for this kind of storm, and the rest under the schema's own groups. */
export function settingGroups({
  gridded,
  members,
}: Pick<Storm, 'gridded' | 'members'>): Record<'common' | 'expert', SettingGroups> {
  const air: SettingKey[] = ['sounding', 'freezingLevel', 'ground'];
  const common: SettingGroups = gridded
    ? [
        ['Wind and air', ['height', 'model', 'wind', ...air]],
        ['Rain', ['zr', 'hailCap', 'area']],
      ]
    : [
        ['Rain', ['zr', 'hailCap', 'amounts']],
        ['Wind and air', [...air, 'wind']],
      ];
  // A mosaic takes what describes one radar from that radar's storm.
  const unused = members ? 'Radar' : 'Mosaic';
  const rest = SETTING_KEYS.filter(
    (key) => SETTING_FIELDS[key].group !== unused && !common.some(([, keys]) => keys.includes(key)),
  );
  return { common, expert: [...Map.groupBy(rest, (key) => SETTING_FIELDS[key].group)] };
}
