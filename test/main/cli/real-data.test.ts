import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commandLine, sumOf } from '../../support/command-line.ts';
import { dataPath, hasRealData } from '../../support/real-data.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const cli = commandLine(tempFolders()());
const KLBB = dataPath('nexrad2/KLBB20160601_150025_V06');

describe.skipIf(!hasRealData)('real files', () => {
  test('info says what the series shows of the radar, unless told to be quick', async () => {
    const montancy = dataPath('odim/montancy');
    const [{ lessons, ...hour }, ...others] = (await cli.json('info', montancy)).learned;
    expect([hour, others]).toMatchObject([{ from: '2011-08-15T00:00:00Z', to: '2011-08-15T00:15:00Z' }, []]);
    expect(lessons).toContainEqual(
      expect.objectContaining({ subject: 'Velocity sign', finding: expect.stringContaining('is reversed') }),
    );
    expect((await cli.json('info --quick', montancy)).learned).toEqual([]);
  });

  test('info gives the site, time and sweeps, and what it refused', async () => {
    const { scans, rejected } = await cli.json(
      'info',
      KLBB,
      dataPath('not-rain-scans/example_cfradial_rhi.nc'),
    );
    expect(scans).toMatchObject([
      {
        site: {
          id: 'KLBB',
          lat: expect.closeTo(33.654, 2),
          lon: expect.closeTo(-101.814, 2),
          altitudeM: 1029,
        },
        time: '2016-06-01T15:00:25Z',
        warnings: [],
      },
    ]);
    expect(scans[0].sweeps[0]).toEqual({
      elevationDeg: expect.closeTo(0.5, 1),
      rays: 720,
      moments: expect.arrayContaining(['reflectivity']),
    });
    expect(rejected).toEqual([{ file: 'example_cfradial_rhi.nc', reason: expect.stringContaining('RHI') }]);
  });

  test("wind is near a fit to Py-ART's unfolded velocities", async () => {
    const [{ source, levels }] = (await cli.json('wind', KLBB)).scans;
    const { uMs, vMs } = levels.find((level: { heightM: number }) => level.heightM === 1000);
    expect(source).toBe('doppler');
    expect(Math.hypot(uMs + 5.8, vMs + 1.7)).toBeLessThan(3);
  });

  test("correct needs no option: the radar's UTM zone, 500 m cells, and the rain that the report counts", async () => {
    const { scans } = await cli.json('correct -o vara.tif', dataPath('odim/vara'));
    const map = await cli.map('vara.tif');
    expect([map.epsg, map.metadata.time.slice(0, 16), map.metadata.corrected]).toEqual([
      32633,
      '2011-08-15T02:15',
      'true',
    ]);
    expect(map.bounds.map((edge) => edge % 500)).toEqual([0, 0, 0, 0]);
    const cubicMetresAnHour = (sumOf(map.bands[0]) / 1000) * 500 ** 2;
    expect(cubicMetresAnHour / scans[0].budget.landedM3H).toBeCloseTo(1, 1);
  });

  test('verify scores the methods and the controls', async () => {
    const { scans, medianGainPercent } = await cli.json(
      'verify',
      dataPath('nexrad2/khtx/KHTX20080411_182140.gz'),
    );
    const { none, full } = scans[0].scores;
    expect(Object.keys(scans[0].scores).sort()).toEqual([
      'blurred',
      'both-controls',
      'full',
      'none',
      'paper',
      'sweep-times',
    ]);
    expect(full.rmseMmH).toBeLessThan(none.rmseMmH);
    expect(medianGainPercent.full).toBeCloseTo(100 * (1 - full.rmseMmH / none.rmseMmH), 0);
  });

  test('three radars import as three storms, whose exports agree with their comparison and with accumulate', async () => {
    const radars = ['odim/vara', 'odim/karlskrona', 'nexrad2/khtx'].map(dataPath).map((folder) =>
      readdirSync(folder)
        .sort()
        .slice(0, 3)
        .map((name) => join(folder, name)),
    );
    const imported = await cli.json('import --cell 2000', ...radars.flat());
    expect(imported).toMatchObject({ added: 9, rejected: [], storms: { length: 3 } });
    const { storms, files } = await cli.json('compare SE49 SE51 KHTX -o comparison');
    expect(storms.map((storm: { durationMinutes: number }) => Math.round(storm.durationMinutes))).toEqual([
      30, 30, 10,
    ]);
    // The two Swedish radars overlap; Alabama gets the table only.
    expect(files.filter((name: string) => /difference.*\.tif$/.test(name))).toHaveLength(1);

    await cli.run('export KHTX -o exported.tif');
    await cli.run('accumulate --cell 2000 -o direct.tif', ...radars[2]);
    const [exported, direct] = await Promise.all([cli.map('exported.tif'), cli.map('direct.tif')]);
    expect(exported.bands).toEqual(direct.bands);
    expect(((sumOf(exported.bands[0]) / 1000) * 2000 ** 2) / storms[2].summary.surface.volumeM3).toBeCloseTo(
      1,
      2,
    );
  });
});
