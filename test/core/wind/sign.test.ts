import { describe, expect, it } from 'vitest';
import { signLesson } from '../../../src-core/learn/velocity-sign.ts';
import type { Volume } from '../../../src-core/model/scan.ts';
import { parseSettings } from '../../../src-core/model/settings.ts';
import { analyse, learn, windReport } from '../../../src-core/pipeline.ts';
import { verticalVelocity } from '../../../src-core/wind/fall-velocity.ts';
import { plantedVolume, showers } from '../../support/planted.ts';
import { withVelocities } from '../../support/refold.ts';
import { seriesWinds } from '../../support/series-winds.ts';

const analysed = (volume: Volume) => analyse(volume, parseSettings());
const turned = (volume: Volume) => withVelocities(volume, (radialMs) => -radialMs);

describe('the fall of the rain', () => {
  it.each([
    [30, 40],
    [30, 9],
    [90, 40],
  ])('is measured at %i degrees in a gale, with a Nyquist velocity of %i m/s', (elevationDeg, nyquistMs) => {
    const volume = plantedVolume({ elevationsDeg: [elevationDeg], nyquistMs, wind: () => [25, -14] });
    expect(verticalVelocity(volume)?.upwardMs).toBeCloseTo(-5, 1);
  });

  it('is not measured where it would fold, in flat sweeps, or on one side of the radar', () => {
    const wind = (): [number, number] => [10, 0];
    const volumes = [
      plantedVolume({ elevationsDeg: [90], nyquistMs: 7, wind }),
      plantedVolume({ elevationsDeg: [9], wind }),
      plantedVolume({ elevationsDeg: [30], wind, rateMmH: (east) => (east > 0 ? 2 : 0) }),
    ];
    expect(volumes.map(verticalVelocity)).toEqual([null, null, null]);
  });

  it('settles the sign from one volume', () => {
    const volume = plantedVolume({ elevationsDeg: [1, 3, 35], wind: () => [10, 5] });
    const [right, wrong] = [volume, turned(volume)].map(analysed);
    expect(seriesWinds([right])).toMatchObject([{ signReversed: false, warnings: [] }]);
    const [wind] = seriesWinds([wrong]);
    expect(wind.levels[1]).toMatchObject({ uMs: expect.closeTo(10, 0), vMs: expect.closeTo(5, 0) });
    expect(signLesson(learn([wrong]).sign)).toMatchObject({
      finding: expect.stringMatching(/reversed.*5\.0 m\/s/),
      strength: 1,
    });
    expect(windReport(wrong, [], parseSettings({ velocitySign: 'away' }), {})).toMatchObject({
      signReversed: false,
      warnings: [expect.stringContaining('probably wrong')],
    });
  });
});

describe('the sign of a series', () => {
  const scan = (
    startS: number,
    rateMmH: (east: number, north: number, height: number, time: number) => number,
  ) => plantedVolume({ startS, elevationsDeg: [0.5, 2, 4], wind: () => [12, 0], rateMmH });

  it('holds for a scan whose own echo cannot be tracked', () => {
    const moving = [0, 300].map((startS) =>
      scan(startS, (east, north, _, timeS) => showers(east - 12 * timeS, north)),
    );
    const winds = seriesWinds([...moving, scan(2400, () => 2)].map(turned).map(analysed));
    expect(winds.map(({ signReversed }) => signReversed)).toEqual([true, true, true]);
  });

  it('is not turned by a storm that stands and leans in the wind, and is said to be unchecked', () => {
    const series = [0, 300].map((startS) =>
      analysed(scan(startS, (east, north, heightM) => showers(east + 2 * heightM, north))),
    );
    expect(learn(series.slice(0, 1)).sign.reversed).toBe(false);
    for (const wind of seriesWinds(series))
      expect(wind).toMatchObject({
        signReversed: false,
        warnings: [expect.stringContaining('moved the wrong way')],
      });
  });
});
