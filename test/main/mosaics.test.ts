import { rmSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { cellAt } from '../../src-core/geo/placement.ts';
import type { Grid, LatLon } from '../../src-core/model/grid.ts';
import { markDamaged } from '../../src-main/library/connect.ts';
import { openServices } from '../../src-main/services/index.ts';
import { commandLine } from '../support/command-line.ts';
import { defectsIn, importAll } from '../support/libraries.ts';
import { EAST, MIDDLE, NETWORK, WEST, writeRadar } from '../support/radar-network.ts';
import { minute, SOUTH } from '../support/shower-volumes.ts';
import { tempFolders } from '../support/temp-folder.ts';

const newFolder = tempFolders();
const west = await writeRadar(newFolder(), WEST, [0, 5, 10, 15, 20]);
const east = await writeRadar(newFolder(), EAST, [1, 6, 11], 4);

function valueAt(grid: Grid, values: Float32Array | undefined, at: LatLon) {
  const { column, row } = cellAt(grid, at);
  return values![Math.round(row) * grid.columns + Math.round(column)];
}

test('the command line refuses several radars with a hint, and blends them with --mosaic', async () => {
  const cli = commandLine(newFolder());
  const line = 'accumulate -o total.tif --cell 4000 --range 70 --threads 1';
  expect((await cli.attempt(line, west, east)).stderr).toContain('or blend them with --mosaic');
  const { summary } = await cli.json(`${line} --mosaic`, west, east);
  expect(summary.correctedScans).toBe(5);
  expect(summary.warnings.join()).toMatch(/east has no usable scan.*2 of 5 scans/);
  expect(JSON.parse((await cli.map('total.tif')).metadata.inputs)).toHaveLength(8);
});

test('a radar whose scan cannot be corrected drops out, says why, and is back once its file is', async () => {
  const folder = newFolder();
  const importing = openServices({ folder, threads: 1 });
  const radars = [await writeRadar(newFolder(), WEST, [0]), await writeRadar(newFolder(), EAST, [1])];
  const { stormIds } = await importAll(importing, radars, NETWORK);
  await importing.close();

  const reopened = openServices({ folder, threads: 1 });
  const { api, context, close } = reopened;
  const { scans } = context.library;
  const [lost] = scans.locate(scans.source(scans.list().find(({ site }) => site.id === 'east')!.id));
  rmSync(lost.path);
  const { id: stormId } = await api.createMosaic({ stormIds });
  const [{ id: scanId }] = scans.list(stormId);
  const shown = async () => {
    const { grid, layers, report } = await api.scanLayers({ scanId, products: ['radar'] });
    const { revision } = context.library.storms.get(stormId);
    return {
      revision,
      warnings: report.warnings.join(),
      lead: report.radars![valueAt(grid, layers.radar, EAST) - 1],
    };
  };
  const without = await shown();
  await importAll(reopened, radars, NETWORK);
  const restored = await shown();
  await importAll(reopened, radars, NETWORK);
  const again = await shown();
  await close();
  expect(without.warnings).toContain(`A radar is left out: ${lost.name}: the library's copy is missing`);
  expect(without.lead).not.toBe('east');
  expect(restored.warnings).not.toContain('left out');
  expect(restored.lead).toBe('east');
  expect(restored.revision).not.toBe(without.revision);
  expect(again).toEqual(restored);
});

const folder = newFolder();
let services = openServices({ folder, threads: 1 });
afterAll(() => services.close());

test('a mosaic in a library follows its members through every edit', async () => {
  let { api } = services;
  await importAll(services, [west, east, await writeRadar(newFolder(), SOUTH, [0])], NETWORK);
  const before = (await api.overview()).storms;
  const [westId, eastId, southId] = ['west', 'east', 'south'].map(
    (id) => before.find(({ site }) => site.id === id)!.id,
  );
  await expect(api.createMosaic({ stormIds: [westId, southId] })).rejects.toThrow(
    'overlap in place and time',
  );
  const { id: stormId } = await api.createMosaic({ stormIds: [westId, eastId] });
  await api.setSettings({ stormId, settings: { ...NETWORK, method: 'full' } });
  expect((await api.overview()).storms.filter(({ members }) => !members)).toEqual(before);
  expect((await api.listScans({})).scans).toHaveLength(9);

  const totals = async () => {
    const { grid, layers } = await api.total({ selection: { stormId }, products: ['aloft', 'coverage'] });
    return { coverage: valueAt(grid, layers.coverage, EAST), westMm: valueAt(grid, layers.aloft, WEST) };
  };
  // Of 20 minutes: ten between its scans, and half of the interval after its last.
  expect((await totals()).coverage).toBeCloseTo(12.5 / 20, 2);
  await importAll(services, [await writeRadar(newFolder(), EAST, [16, 21], 4)], {});
  const whole = await totals();
  expect(whole.coverage).toBeCloseTo(1, 5);

  const scanId = (await api.timeline({ stormId })).scans[1].id;
  const { grid, layers, report } = await api.scanLayers({ scanId, products: ['radar', 'beam-height'] });
  expect(report.radars![valueAt(grid, layers.radar, EAST) - 1]).toBe('east');
  expect(valueAt(grid, layers['beam-height'], MIDDLE)).toBeCloseTo(460, -2);
  expect((await api.traceFall({ scanId, at: MIDDLE }))!.driftM).toBeGreaterThan(100);
  expect((await api.scanArrows({ scanId })).some(({ lon }) => lon > EAST.lon)).toBe(true);
  const line = {
    from: { lat: EAST.lat - 0.1, lon: EAST.lon + 0.1 },
    to: { lat: EAST.lat + 0.1, lon: EAST.lon + 0.1 },
  };
  const section = await api.scanSection({ scanId, line });
  expect([section.site.id, section.assumptions[0]]).toEqual([
    'east',
    expect.stringMatching(/one radar's view/),
  ]);
  await expect(
    api.scanLayers({ scanId, products: ['reflectivity'], tilt: { elevationDeg: 1 } }),
  ).rejects.toThrow('A mosaic has no tilts');

  const window = { fromMs: minute(5), toMs: minute(5) };
  const [pair] = (await api.mosaicCheck({ stormId, window })).calibration.pairs;
  expect(pair.offsetDb * (pair.radars[0] === 'east' ? 1 : -1)).toBeCloseTo(4, 0);

  const [, later] = await api.splitStorm({ stormId: eastId, atMs: minute(10) });
  expect((await totals()).coverage).toBeCloseTo(1, 5);
  await api.mergeStorms({ stormIds: [eastId, later.id] });
  expect(await totals()).toEqual(whole);
  await expect(api.splitStorm({ stormId, atMs: minute(10) })).rejects.toThrow('is a mosaic');

  await api.setSettings({ stormId, settings: { ...NETWORK, levelRadars: 'on' } });
  expect((await totals()).westMm / whole.westMm).toBeCloseTo(10 ** (2 / 16), 1);

  await services.close();
  markDamaged(folder);
  ({ api } = services = openServices({ folder, threads: 1 }));
  await services.rebuilt;
  expect((await api.timeline({ stormId })).scans).toHaveLength(5);

  await api.deleteStorm({ stormId: eastId });
  expect((await totals()).westMm / whole.westMm).toBeCloseTo(1, 1);
  await api.deleteStorm({ stormId: westId });
  expect((await api.overview()).storms.map(({ id }) => id)).toEqual([southId]);
  expect(defectsIn(services)).toEqual([]);
});
