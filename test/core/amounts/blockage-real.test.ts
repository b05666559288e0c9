import { describe, expect, it } from 'vitest';
import { learnShadows } from '../../../src-core/learn/shadows.ts';
import { cleaned } from '../../../src-core/pipeline.ts';
import { hasRealData } from '../../support/real-data.ts';
import { realVolumes } from '../../support/real-scans.ts';
import { learnedSeries } from '../../support/series.ts';
import { sectorMean } from '../../support/shadowed.ts';

const lowSweeps = async (folder: string) =>
  (await realVolumes(`odim/${folder}`))
    .slice(0, 7)
    .map((volume) => ({ ...volume, sweeps: volume.sweeps.slice(0, 4) }));

describe.skipIf(!hasRealData)('real shadows', { timeout: 120_000 }, () => {
  it.each([
    ['karlskrona', 306, 309],
    ['montancy', 168, 180],
  ])(
    'the wedge of %s at %i to %i degrees comes within a factor of 1.5 of its flanks',
    async (folder, fromDeg, toDeg) => {
      const volumes = await lowSweeps(folder);
      const series = learnedSeries(volumes);
      const [seen, restored] = [{ amounts: 'off' }, { amountSteps: 'blockage' }].map((text) => {
        const maps = series.observations({ cell: '1000', range: '100', ...text }).map(({ aloft }) => aloft);
        const mean = (from: number, to: number) => sectorMean(maps, volumes[0], [from, to]);
        return (2 * mean(fromDeg, toDeg)) / (mean(fromDeg - 10, fromDeg - 5) + mean(toDeg + 5, toDeg + 10));
      });
      expect(seen).toBeLessThan(0.4);
      expect(restored).toBeGreaterThan(1 / 1.5);
      expect(restored).toBeLessThan(1.5);
    },
  );

  it("the edges of Vara's rain are no shadows", async () => {
    const { beams } = learnShadows((await lowSweeps('vara')).map((volume) => cleaned(volume)));
    expect(beams.map(({ lossDb }) => Math.max(...lossDb))).toEqual([0, 0, 0, 0]);
  });
});
