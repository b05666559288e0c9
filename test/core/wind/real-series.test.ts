import { describe, expect, it } from 'vitest';
import { quantile } from '../../../src-core/model/quantile.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { velocityFrom } from '../../../src-core/model/wind.ts';
import { analyse } from '../../../src-core/pipeline.ts';
import { distanceMs, windAtHeight } from '../../../src-core/wind/profile.ts';
import { corrected } from '../../support/planted.ts';
import { hasRealData } from '../../support/real-data.ts';
import { CAPTAINS_FLAT, COROZAL, KHTX, KLBB, KLIX, KLOT, realVolumes } from '../../support/real-scans.ts';
import { withVelocities } from '../../support/refold.ts';
import { realAnalyses, seriesWinds } from '../../support/series-winds.ts';
import { betweenScans, summarise } from '../../support/wind-errors.ts';

describe.skipIf(!hasRealData)('the wind of real series', () => {
  // Speed and direction by height, as the gates in rain alone give them; good to 2 or 3 m/s.
  it.each([
    ['Blaisy, under migrating birds', 'odim/blaisy', { 500: [6.5, 270], 1000: [6.5, 270] }],
    ['Grèzes, in clutter', 'odim/grezes', { 500: [5.6, 260], 1000: [8.2, 260], 1500: [10.7, 260] }],
    ['Bordeaux, in clutter', 'odim/bordeaux', { 1500: [11, 245] }],
    ['Albis', 'switzerland/albis', { 2750: [16, 204] }],
  ])("is the rain's in every scan at %s", async (_, source, expected) => {
    const missesMs = seriesWinds(await realAnalyses(source)).flatMap(({ levels }) =>
      Object.entries(expected).map(([heightM, [speedMs, fromDeg]]) =>
        distanceMs(windAtHeight(levels, Number(heightM)), velocityFrom(speedMs, fromDeg)),
      ),
    );
    expect(quantile(missesMs, 0.5)).toBeLessThan(2);
    // In Blaisy's last scan, a shower over the radar has a slower wind of its own.
    expect(Math.max(...missesMs)).toBeLessThan(3.5);
  });

  it.each(['odim/aleria', 'odim/bollene', 'odim/helchteren'])(
    'is unknown in the clutter of %s',
    async (source) => {
      const [volume] = await realVolumes(source);
      expect(corrected(volume, { range: '60' }).report).toMatchObject({
        corrected: false,
        wind: { source: 'none' },
      });
    },
  );

  it("is not taken from Vantaa's noise, by night or by day", async () => {
    // The one shower moves at about 6 m/s from 200 degrees.
    const volumes = await realVolumes('odim/vantaa');
    const byDay = volumes.map((volume) =>
      analyse({ ...volume, timeMs: volume.timeMs + 10 * 3600_000 }, parseSettings()),
    );
    for (const { levels } of [await realAnalyses('odim/vantaa'), byDay].flatMap(seriesWinds)) {
      expect(levels.length).toBeGreaterThan(0);
      for (const level of levels)
        expect(distanceMs(level, velocityFrom(6, 200))).toBeLessThan(2 * level.errorMs);
    }
  });

  it.each(['odim/grezes', 'odim/bordeaux', 'odim/blaisy', 'odim/vara'])(
    'scatters between the scans of %s by no more than its errors say',
    async (source) => {
      const { count, foundMs, statedMs } = summarise(betweenScans(await realAnalyses(source)));
      expect(count).toBeGreaterThan(10);
      expect(foundMs).toBeLessThan(1.25 * statedMs);
    },
  );
});

describe.skipIf(!hasRealData)('the velocity sign of real series', () => {
  const doubted = (wind: { signReversed: boolean; warnings: string[] }) =>
    wind.signReversed || wind.warnings.join().includes('sign');

  it.each([
    'odim/bordeaux',
    'odim/grezes',
    'odim/blaisy',
    'odim/montancy',
    'cfradial/PAG_67_data_720-256-1000m_202101141015.nc',
    'switzerland/albis',
    'switzerland/monte-lema',
  ])('is turned in every scan of %s', async (source) => {
    for (const wind of seriesWinds(await realAnalyses(source)))
      expect(wind).toMatchObject({
        signReversed: true,
        warnings: expect.arrayContaining([expect.stringContaining('reversed')]),
      });
  });

  it.each([
    KHTX,
    CAPTAINS_FLAT,
    'odim/vara',
    'odim/karlskrona',
    'odim/angelholm',
    'odim/vilebo',
    'odim/avesnes',
    'odim/helchteren',
    'odim/proetzel',
    KLBB,
    KLIX,
    KLOT,
    COROZAL,
  ])('is left alone in %s, as a series and scan by scan', async (source) => {
    const series = await realAnalyses(source);
    expect([series, ...series.map((scan) => [scan])].flatMap(seriesWinds).filter(doubted)).toEqual([]);
  });

  it.each([KHTX, CAPTAINS_FLAT, 'odim/avesnes', KLOT])('is caught when planted in %s', async (source) => {
    const series = (await realVolumes(source)).slice(0, 2).map((volume) =>
      analyse(
        withVelocities(volume, (radialMs) => -radialMs),
        parseSettings(),
      ),
    );
    expect(seriesWinds(series).map(({ signReversed }) => signReversed)).toEqual(series.map(() => true));
  });
});
