import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { openServices } from '../../../src-main/services/index.ts';
import { provenance } from '../../../src-main/services/provenance.ts';
import { recipeFor } from '../../../src-main/services/recipe.ts';
import { importAll } from '../../support/libraries.ts';
import { SMALL, writeShower } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const newFolder = tempFolders();
const sources = newFolder();
const services = openServices({ folder: newFolder(), threads: 1 });
const { api } = services;
afterAll(() => services.close());

/** A platform in the North Sea, with its antenna 200 m up. */
const PLATFORM = { id: 'platform', lat: 56, lon: 3, altitudeM: 200 };
const SETTINGS = { ...SMALL, height: '1000', qc: 'off' };

async function addTerrain(name: string, west: number, heightM: number) {
  const path = join(sources, name);
  writeFileSync(
    path,
    `ncols 1\nnrows 2\nxllcorner ${west}\nyllcorner 55.5\ncellsize 0.5\n${heightM} ${heightM}`,
  );
  return (await api.addAttachment({ kind: 'terrain', paths: [path] })).id;
}

test("a storm stands on the world's terrain, and on the library's where that reaches", async () => {
  const volume = await writeShower(join(sources, 'sea.h5'), 0, { site: PLATFORM });
  const [stormId] = (await importAll(services, [volume], SETTINGS)).stormIds;
  const [{ id: scanId }] = (await api.listScans({ stormId })).scans;
  const recipe = () => recipeFor(services.context.library, stormId);
  /** 10 km west and east of the radar. */
  async function beamHeightsM() {
    const { layers, grid } = await api.scanLayers({ scanId, products: ['beam-height'] });
    const middle = (grid.rows >> 1) * grid.columns + (grid.columns >> 1);
    return [-5, 5].map((cells) => layers['beam-height']![middle + cells]);
  }
  expect(await beamHeightsM()).toEqual([1200, 1200]);
  const before = recipe();

  await addTerrain('far.asc', 20, 500);
  expect(recipe().correctionKey).toBe(before.correctionKey);
  const id = await addTerrain('island.asc', 3, 150);
  expect(await beamHeightsM()).toEqual([1200, 1050]);
  expect(recipe().correctionKey).not.toBe(before.correctionKey);
  expect(recipe().storm.revision).not.toBe(before.storm.revision);
  expect(provenance(services.context, { scanId }).inputs.map(({ name }) => name)).toEqual([
    'sea.h5',
    'island.asc',
  ]);

  for (const flat of [{ terrain: 'off' }, { method: 'paper' }]) {
    await api.setSettings({ stormId, settings: { ...SETTINGS, ...flat } });
    expect(await beamHeightsM()).toEqual([1000, 1000]);
  }
  await api.setSettings({ stormId, settings: SETTINGS });
  await api.removeAttachment({ id });
  expect(recipe().correctionKey).toBe(before.correctionKey);
});
