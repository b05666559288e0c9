import { writeFileSync } from 'node:fs';
import { afterAll, expect, test, vi } from 'vitest';
import type { PlaceAccount } from '../../../src-core/model/account.ts';
import type { LatLon } from '../../../src-core/model/grid.ts';
import type { SettingsText } from '../../../src-core/model/settings.ts';
import { openServices } from '../../../src-main/services/index.ts';
import { CENTRE, commandLine, NOON_MS, plantGrid, TWO_CELLS_EAST } from '../../support/command-line.ts';
import { importAll, unpackFixture, watchTasks } from '../../support/libraries.ts';
import { EAST, MIDDLE, NETWORK, WEST, writeRadar } from '../../support/radar-network.ts';
import { minute } from '../../support/shower-volumes.ts';
import { tempFolders } from '../../support/temp-folder.ts';

vi.setConfig({ testTimeout: 120_000 });

const newFolder = tempFolders();
const folder = newFolder();
const stored = unpackFixture(1, folder);
const services = openServices({ folder, threads: 1 });
const { api } = services;
afterAll(() => services.close());

const point = ({ lat, lon }: LatLon) => ({ kind: 'point' as const, name: 'Here', lat, lon });
const byStep = ({ steps }: PlaceAccount) => Object.fromEntries(steps.map((step) => [step.step, step]));

test('a composite has only drift and gauges, as worked by hand', async () => {
  const cli = commandLine(newFolder());
  // 10 mm/h over the point, and 6 mm/h two cells upwind, for half an hour. The gauges catch 4.5 mm.
  for (const at of [0, 15, 30]) plantGrid(cli.path(`in/${at}.tif`), at, (column) => (column < 10 ? 6 : 10));
  const rows = [0, 0.02, -0.02].flatMap((north, k) =>
    [15, 30].map(
      (at) =>
        `G${k},${CENTRE.lat + north},15,${new Date(NOON_MS + at * 60_000).toISOString()},${at === 15 ? 1.5 : 3}`,
    ),
  );
  writeFileSync(cli.path('g.csv'), ['station,lat,lon,time,rain_mm', ...rows].join('\n'));
  await cli.run(`import in ${TWO_CELLS_EAST} --interpolation linear --threads 1`);
  const line = `review 1 --threads 1 --steps --point ${CENTRE.lat},15 --point 10,10,Far --adjust-to g.csv`;
  const [here, far] = (await cli.json(line)).storms[0].places;
  expect(byStep(here)).toMatchObject({
    measured: { depthMm: expect.closeTo(5, 2) },
    clutter: { state: 'not-run', changeMm: null },
    drift: { changeMm: expect.closeTo(-2, 2) },
    evaporation: { state: 'off', changeMm: null },
    gauges: { changeMm: expect.closeTo(1.5, 2), depthMm: here.totalMm },
  });
  expect([here.quality, here.verdict]).toEqual([null, expect.stringContaining('cannot be judged')]);
  expect(far.steps.flatMap(({ changeMm, depthMm }: never) => [changeMm, depthMm])).not.toContain(0);

  const { stdout } = await cli.run('review 1 --threads 1 --gauges g.csv');
  expect(stdout).toMatch(
    /G0: gauge 4\.5 mm, radar 3\.0 mm.*\n.*\n.*12:15:00Z +1\.50 +1\.50\n.*12:30:00Z +3\.00 +1\.50\n/,
  );
});

test('a storm of the first release says that its amounts are off', async () => {
  const storm = stored.storms.find(({ gridded, scanCount }) => !gridded && scanCount > 1)!;
  const { places } = await api.account({ selection: { stormId: storm.id }, places: [point(storm.site)] });
  const off = { state: 'off', changeMm: null };
  expect(byStep(places[0])).toMatchObject({ blockage: off, attenuation: off, profile: off });
});

test('each step ends on the total that the map has with the later steps off, for a radar and a mosaic', async () => {
  const settings = { ...NETWORK, cell: '4000', amounts: 'auto', band: 'x', method: 'full', humidity: '50' };
  const radars = [
    await writeRadar(newFolder(), WEST, [0, 10]),
    await writeRadar(newFolder(), EAST, [1, 11], 4),
  ];
  const { stormIds } = await importAll(services, radars, settings);
  const mosaic = await api.createMosaic({ stormIds });
  const window = { fromMs: minute(2), toMs: minute(9) };
  const places = [point({ ...MIDDLE, lon: 8.9 })];

  for (const stormId of [stormIds[0], mosaic.id]) {
    const selection = { stormId, window };
    const totalWith = async (change: SettingsText) => {
      await api.setSettings({ stormId, settings: { ...settings, ...change } });
      return (await api.placeSeries({ selection, places, stepMinutes: 1 })).series[0];
    };
    // A mosaic without amounts weighs its radars otherwise.
    const plain = stormId === mosaic.id ? null : await totalWith({ amounts: 'off', humidity: '' });
    const moist = await totalWith({ humidity: '' });
    const final = await totalWith({});
    const [account] = (await api.account({ selection, places })).places;
    const { measured, attenuation, drift, evaporation } = byStep(account);
    if (plain) expect(measured.depthMm! / plain.totalAloftMm!).toBeCloseTo(1, 3);
    expect(attenuation.changeMm! / measured.depthMm!).toBeGreaterThan(0.05);
    expect(attenuation.depthMm! / final.totalAloftMm!).toBeCloseTo(1, 5);
    expect(drift.depthMm! / moist.totalSurfaceMm!).toBeCloseTo(1, 3);
    expect(evaporation.changeMm! / drift.depthMm!).toBeLessThan(-0.05);
    const sumMm = account.steps.reduce((sum, { changeMm }) => sum + (changeMm ?? 0), measured.depthMm!);
    expect(sumMm / final.totalSurfaceMm!).toBeCloseTo(1, 5);

    const tasks = watchTasks(services);
    await api.account({
      selection: { stormId, window: { ...window, toMs: minute(8) } },
      places: [point(MIDDLE)],
    });
    expect(tasks.names.filter((name) => /undo|radar/.test(name))).toEqual([]);
  }

  // The east radar reads 4 dB high, so levelling takes 2 dB off where it alone sees.
  await api.setSettings({ stormId: mosaic.id, settings: { ...NETWORK, levelRadars: 'on' } });
  const {
    places: [east],
  } = await api.account({ selection: { stormId: mosaic.id }, places: [point({ lat: 52, lon: 10 })] });
  expect(east.totalMm! / byStep(east).measured.depthMm!).toBeCloseTo(10 ** (-2 / 16), 1);
  expect(byStep(east).levelling.depthMm).toBeCloseTo(east.totalMm!, 6);
});
