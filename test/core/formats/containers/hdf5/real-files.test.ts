import { describe, expect, it } from 'vitest';
import { readRaster } from '../../../../../src-core/formats/grids/geotiff/raster.ts';
import { readScans } from '../../../../../src-core/formats/intake/index.ts';
import { unpackValues } from '../../../../../src-core/model/moment.ts';
import { isoTime, NO_ECHO } from '../../../../../src-core/model/scan.ts';
import type { Volume } from '../../../../../src-core/model/scan.ts';
import { dataFile, dataFolder, hasRealData } from '../../../../support/real-data.ts';
import { readVolumes } from '../../../../support/reading.ts';

describe.skipIf(!hasRealData)('real files', () => {
  it('Montancy 2011 is five minutes apart, and dry where it is not raining', async () => {
    const { scans } = await readScans(dataFolder('odim/montancy'), { site: null });
    expect(scans.map(({ timeMs }) => isoTime(timeMs).slice(11, 16))).toEqual([
      '00:00',
      '00:05',
      '00:10',
      '00:15',
    ]);
    const values = unpackValues((scans[0] as Volume).sweeps[0].moments.reflectivity!);
    expect(values.filter((value) => value === NO_ECHO)).toHaveLength(44_236);
    expect(values.some(Number.isNaN)).toBe(false);
  });

  it("Vara's Nyquist velocities follow from its two pulse rates", async () => {
    const [{ sweeps }] = await readVolumes(dataFile('odim/vara/sevar_20110815T000000Z.h5'));
    expect(sweeps.map((sweep) => Math.round(sweep.nyquistMs!))).toEqual([
      24, 24, 24, 24, 48, 48, 48, 48, 48, 48,
    ]);
  });

  it('a sweep that lists more rays than it has is read as far as it goes', async () => {
    const [{ sweeps }] = await readVolumes(dataFile('cfradial/example_cfradial_ppi.nc'));
    expect(sweeps[0].azimuthsDeg).toHaveLength(40);
    expect(sweeps[0].moments.reflectivity).toMatchObject({ gates: 42, gateSpacingM: 960 });
  });

  it('the Bonn elevation model is in degrees', async () => {
    const { grid, assumptions } = await readRaster(dataFile('terrain/bonn_gtopo.tif'));
    expect(grid).toMatchObject({ crs: { epsg: 4326 }, west: 5, north: 52, columns: 480, rows: 360 });
    expect(assumptions).toHaveLength(1);
  });

  it.each([
    ['not-rain-scans/example_cfradial_rhi.nc', /an RHI/],
    ['not-rain-scans/SAFNWC_MSG3_CT___201304290415_BEL_________.h5', /satellite product/],
    ['terrain/bonn_gtopo.tif', /elevation model/],
  ])('%s is refused by name', async (path, cause) => {
    await expect(readVolumes(dataFile(path))).rejects.toThrow(cause);
  });
});
