import { expect, it } from 'vitest';
import { evaporationWarnings } from '../../../src-core/fall/evaporation-warnings.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';

const warnings = (aloft: number, evaporated: number) =>
  evaporationWarnings(
    { aloft, evaporated, landed: aloft - evaporated, left: 0 },
    parseSettings({ sounding: 'air.csv' }),
  );

it('says how much a sounding evaporates and how to stop it, unless that is little', () => {
  expect(warnings(200, 70)).toEqual([expect.stringMatching(/35% of the rain.*sounding.*--humidity to 100/)]);
  expect([...warnings(200, 2), ...warnings(0, 0)]).toEqual([]);
});
