import { describe, expect, it } from 'vitest';
import { commandLine } from '../../support/command-line.ts';
import { dataPath, hasRealData } from '../../support/real-data.ts';
import { tempFolders } from '../../support/temp-folder.ts';

const { json } = commandLine(tempFolders()());

describe.skipIf(!hasRealData)('--area', () => {
  it('takes a file of catchments, which then get the rain that the whole grid gives them', async () => {
    const basins = dataPath('catchments/freiberger_mulde.shp');
    const hour = dataPath('composites/radolan/raa01-rw_10000-1408102050-dwd---bin.gz');
    const run = (output: string, ...args: string[]) =>
      json(`accumulate --method none -o ${output}`, hour, ...args);
    const totalsMm = async (...args: string[]): Promise<number[]> =>
      (await run('basins.csv', '--places', basins, ...args)).series.map(
        (one: { totalSurfaceMm: number }) => one.totalSurfaceMm,
      );
    const wholeMm = await totalsMm();
    expect(Math.max(...wholeMm)).toBeGreaterThan(0);
    expect(await totalsMm('--area', basins)).toEqual(wholeMm.map((mm) => expect.closeTo(mm, 5)));
    expect((await run('area.tif', '--area', basins)).summary.surface.areaKm2).toBeLessThan(40_000);
  }, 120_000);
});
